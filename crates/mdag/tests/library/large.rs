//! Inputs past brute force, and large enough for several bands, against a plain automaton.

use mdag::{BigUint, Builder, Mdag, Sequences, Token};

use crate::{
    generate::Random,
    oracle::{self, PlainAutomaton, Text},
};

fn assert_matches_plain_automaton(x: &[u16], y: &[u16]) {
    let plain = PlainAutomaton::new(x, y);
    let counts = plain.counts();
    let total = counts.last().unwrap();
    let builder = Builder::new().threads(3);
    let index = builder.build([x, y]).unwrap();
    let stats = index.stats();
    assert_eq!(
        [stats.states, stats.transitions],
        [plain.edges.len(), plain.edges.iter().map(Vec::len).sum()]
    );
    assert_eq!(index.count(), total);
    assert_eq!(&builder.count([x, y]).unwrap(), total);
    let ranks: Vec<BigUint> = (0..=12_u8).map(|twelfth| (total - 1_u8) * twelfth / 12_u8).collect();
    let expected: Vec<Text> =
        ranks.iter().map(|rank| plain.select(&counts, rank.clone())).collect();
    assert!(index.select_many(ranks.clone()).unwrap().into_iter().flatten().eq(expected.clone()));
    assert!(index.rank_many(&expected).unwrap().into_iter().flatten().eq(ranks.clone()));
    assert_eq!(index.select(ranks[5].clone()).unwrap().as_ref(), Some(&expected[5]));
    assert!(oracle::is_mcs(&expected[7], &[x.to_vec(), y.to_vec()]));
    let mut class = plain.edges.len() - 1;
    for (len, symbol) in (1..).zip(&expected[5]).take(40) {
        class = plain.edges[class].iter().find(|edge| edge.0 == *symbol).unwrap().1;
        assert_eq!(index.count_prefix(&expected[5][..len]).unwrap(), counts[class]);
    }
}

#[test]
fn lengths_around_the_word_size() {
    let mut random = Random::new(1);
    for len in [62, 63, 64, 65, 66, 126, 127, 128, 129, 130] {
        for symbols in [2, 4, 7, 20] {
            // Different ends, so that the lengths survive the stripping of common ones.
            let x = [&[0], &random.text(len - 2, symbols)[..], &[0]].concat();
            let y = [&[1], &random.text(len - 2, symbols)[..], &[1]].concat();
            assert_matches_plain_automaton(&x, &y);
        }
    }
}

#[test]
fn many_bands_of_every_kind_of_input() {
    let mut random = Random::new(2);
    let (dna, wide) = (random.text(900, 4), random.text(1500, 400));
    let mut runs =
        || (0..40).flat_map(|_| random.text(1, 3).repeat(1 + random.below(25))).collect::<Text>();
    let pairs = [
        (runs(), runs()),
        (random.edited(&dna, 12, 4), dna),
        (random.edited(&wide[..500], 3, 400), wide),
        (random.text(800, 15), random.text(700, 15)),
        (random.text(400, 2), random.text(500, 2)),
        (random.text(200, 4), [random.text(1500, 3), random.text(60, 4)].concat()),
        ([0, 1, 2].repeat(120), [2, 1, 0].repeat(120)),
    ];
    for (x, y) in pairs {
        assert_matches_plain_automaton(&x, &y);
    }
}

#[test]
fn a_child_with_thousands_of_parents() {
    let rising: Text = (0..60).collect();
    let falling: Text = (0..60).rev().collect();
    assert_matches_plain_automaton(&rising.repeat(3), &falling.repeat(3));
}

#[test]
fn lengths_and_every_slack_agree_with_the_plain_automaton() {
    let mut random = Random::new(3);
    let base = random.text(260, 4);
    let pairs = [
        (random.edited(&base, 40, 4), base),
        (random.text(200, 4), random.text(230, 4)),
        (random.text(300, 30), random.text(300, 30)),
    ];
    for (x, y) in pairs {
        let expected = Vec::from_iter(PlainAutomaton::new(&x, &y).lengths().pop().unwrap());
        let longest = expected.last().unwrap().0;
        assert_eq!(Mdag::new([&x, &y]).unwrap().exact_lengths().unwrap(), expected);
        for slack in [0, 1, 2, 7, 30, 70, 199] {
            let near = expected.iter().filter(|(length, _)| length + slack >= longest).cloned();
            let index = Builder::new().slack(slack).build([&x, &y]).unwrap();
            assert_eq!(index.exact_lengths().unwrap(), near.collect::<Vec<_>>(), "slack {slack}");
        }
    }
}

/// The lengths in an index of slack 2 must be the last of those in the full index.
#[test]
fn slack_agrees_with_the_full_index() {
    let mut random = Random::new(4);
    for (count, len, every) in
        [(2, 1100, 100), (2, 1000, 60), (3, 70, 12), (3, 90, 1), (4, 40, 10), (4, 35, 1)]
    {
        let base = random.text(len, 4);
        let inputs: Vec<Text> = (0..count).map(|_| random.edited(&base, every, 4)).collect();
        let mut expected = Mdag::new(&inputs).unwrap().lengths().unwrap();
        let longest = expected.last().unwrap().0;
        expected.retain(|(length, _)| length + 2 >= longest);
        assert_eq!(Builder::new().slack(2).build(&inputs).unwrap().lengths().unwrap(), expected);
    }
}

#[test]
fn approximate_lengths_hold_nine_digits_far_past_f64() {
    // Each block has two MCSs of one symbol and one of two, so counts run from 1 to over 3^700.
    let blocks = |order: [u16; 4]| {
        (0..800).flat_map(|block| order.map(|symbol| 4 * block + symbol)).collect::<Text>()
    };
    let index = Mdag::new([blocks([0, 1, 2, 3]), blocks([3, 2, 0, 1])]).unwrap();
    let (exact, approximate) = (index.exact_lengths().unwrap(), index.lengths().unwrap());
    assert_eq!((exact.len(), approximate.len()), (801, 801));
    assert_eq!(exact.iter().map(|(_, count)| count).sum::<BigUint>(), BigUint::from(3_u8).pow(800));
    for ((length, count), (same_length, magnitude)) in exact.iter().zip(approximate) {
        let (digits, printed) = (count.to_string(), magnitude.to_string());
        let (factor, exponent) = printed.split_once('e').unwrap();
        let scaled: f64 = format!("{digits}e-{exponent}").parse().unwrap();
        assert_eq!(*length, same_length);
        assert!(
            (scaled / factor.parse::<f64>().unwrap() - 1.0).abs() < 1e-9,
            "{printed} for {digits}"
        );
    }
}

#[test]
fn the_file_does_not_depend_on_the_threads() {
    let mut random = Random::new(5);
    let base = random.text(1200, 4);
    let tokens =
        |text: Text| text.iter().map(|symbol| Token::new(symbol.to_be_bytes())).collect::<Vec<_>>();
    let sequences = Sequences::new([tokens(random.edited(&base, 60, 4)), tokens(base)]).unwrap();
    let bytes =
        |threads| Builder::new().threads(threads).build(&sequences).unwrap().to_bytes().unwrap();
    let expected = bytes(1);
    for threads in [2, 3, 8, 32] {
        assert!(bytes(threads) == expected, "{threads} threads");
    }
}

#[test]
fn a_path_of_a_million_symbols_needs_no_deep_stack() {
    let mut random = Random::new(6);
    let base = random.text(1_000_000, 4);
    let sequences = Sequences::new([random.edited(&base, 20_000, 4), base]).unwrap();
    let index = Builder::new().slack(0).build(&sequences).unwrap();
    let first = index.list().next().unwrap().unwrap();
    assert!(first.len() > 999_900);
    assert_eq!(index.rank(&first).unwrap(), Some(BigUint::ZERO));
    assert_eq!(sequences.check(&first).unwrap(), mdag::Verdict::Maximal);
}

#[test]
fn samples_are_uniform() {
    let inputs = ["abcabcabca", "cbacbacbac"];
    let index = Mdag::new(inputs).unwrap();
    let all: Vec<_> = index.list().map(Result::unwrap).collect();
    let mut seen = vec![0.0; all.len()];
    let each = 400.0;
    for sample in index.sample(all.len() * each as usize, 1) {
        seen[all.binary_search(&sample.unwrap()).unwrap()] += 1.0;
    }
    let chi_squared: f64 = seen.iter().map(|count| (count - each) * (count - each) / each).sum();
    let freedom = all.len() as f64 - 1.0;
    assert!(freedom > 20.0);
    assert!(
        (chi_squared - freedom).abs() < 3.0 * (2.0 * freedom).sqrt(),
        "{chi_squared} on {freedom}"
    );
}

/// The first word of ChaCha20 under the zero key is 0xade0b876 (RFC 8439, appendix A.1).
#[test]
fn a_seed_gives_the_same_samples_everywhere() {
    let swaps = |order: [u16; 2]| {
        (0..31).flat_map(|swap| order.map(|symbol| 2 * swap + symbol)).collect::<Text>()
    };
    let index = Mdag::new([swaps([0, 1]), swaps([1, 0])]).unwrap();
    // Ranks are below 2^31, so the stream's first two words, which are not, are drawn again.
    let samples: Vec<_> = index.sample(2, 0).map(Result::unwrap).collect();
    let expected = [0x28bd_8653_u32, 0x1aed_8da0].map(|rank| Some(rank.into()));
    assert_eq!(index.rank_many(samples).unwrap(), expected);
}
