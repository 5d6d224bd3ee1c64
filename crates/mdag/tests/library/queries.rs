//! Every query against brute force.

use std::collections::{BTreeMap, BTreeSet};

use mdag::{BigUint, Builder, Listing, Mdag, Stage};
use proptest::prelude::*;

use crate::{
    generate::{config, small_inputs},
    oracle::{self, Text},
};

fn collect(listing: Listing<u16>) -> Vec<Text> {
    listing.map(Result::unwrap).collect()
}

fn starting_with(set: &[Text], prefix: &[u16]) -> Vec<Text> {
    set.iter().filter(|text| text.starts_with(prefix)).cloned().collect()
}

/// Every prefix in the set, and each of them with one more symbol, known or not.
fn probes(set: &[Text]) -> BTreeSet<Text> {
    let prefixes = set.iter().flat_map(|text| (0..=text.len()).map(|len| text[..len].to_vec()));
    let with_more = |prefix: Text| {
        [0, 1, 999].map(|symbol| [&prefix[..], &[symbol]].concat()).into_iter().chain([prefix])
    };
    prefixes.chain([Text::new()]).flat_map(with_more).collect()
}

fn assert_summary(index: &Mdag<u16>, set: &[Text]) {
    let mut lengths = BTreeMap::<usize, BigUint>::new();
    set.iter().for_each(|text| *lengths.entry(text.len()).or_default() += 1_u8);
    let of_length = |length: Option<usize>| {
        length.and_then(|length| lengths.get(&length).cloned()).unwrap_or_default()
    };
    let (stats, longest) = (index.stats(), lengths.keys().next_back().copied());
    assert_eq!(stats.count, set.len().into());
    assert_eq!((stats.shortest, stats.longest), (lengths.keys().next().copied(), longest));
    assert_eq!(stats.longest_count, of_length(longest));
    assert_eq!(
        stats.one_shorter_count,
        of_length(longest.and_then(|length| length.checked_sub(1)))
    );
    assert_eq!([stats.states, stats.transitions, stats.nodes, stats.edges], oracle::sizes(set));
    assert_eq!(
        index.longest().unwrap().as_ref(),
        set.iter().find(|text| Some(text.len()) == longest)
    );
    assert_eq!(index.exact_lengths().unwrap(), Vec::from_iter(lengths));
}

fn spelt_by_graph(index: &Mdag<u16>, stage: Stage) -> Vec<Text> {
    let mut nodes = Vec::new();
    let keep = |vertex: mdag::Vertex<u16>| {
        assert_eq!(vertex.id, nodes.len());
        nodes.push(vertex.edges);
        Ok::<(), mdag::Error>(())
    };
    index.visit(stage, keep).unwrap();
    let mut stack = Vec::from_iter((!nodes.is_empty()).then(|| (Text::new(), 0)));
    let mut spelt = Vec::new();
    while let Some((text, node)) = stack.pop() {
        stack
            .extend(nodes[node].iter().rev().map(|(label, to)| ([&text[..], label].concat(), *to)));
        spelt.extend(nodes[node].is_empty().then_some(text));
    }
    spelt
}

fn assert_holds_exactly(index: &Mdag<u16>, set: &[Text]) {
    assert_summary(index, set);
    let (mut listing, mut previous) = (index.list(), &Text::new());
    for (rank, text) in set.iter().enumerate() {
        let entry = listing.advance().unwrap().unwrap();
        assert_eq!(entry.symbols, text);
        assert_eq!(entry.kept, text.iter().zip(previous).take_while(|(a, b)| a == b).count());
        assert_eq!(index.select(rank).unwrap().as_ref(), Some(text));
        assert_eq!(collect(index.list_from(rank).unwrap()), set[rank..]);
        previous = text;
    }
    assert!(listing.advance().unwrap().is_none());
    assert_eq!(index.select(set.len()).unwrap(), None);
    assert!(collect(index.list_from(set.len()).unwrap()).is_empty());
    for probe in probes(set) {
        let (expected, rank) =
            (starting_with(set, &probe), set.iter().position(|text| *text == probe));
        assert_eq!(index.count_prefix(&probe).unwrap(), expected.len().into());
        assert_eq!(collect(index.list_prefix(&probe).unwrap()), expected);
        assert_eq!(index.rank(&probe).unwrap(), rank.map(BigUint::from));
        assert_eq!(index.contains(&probe).unwrap(), rank.is_some());
    }
    assert_eq!(spelt_by_graph(index, Stage::Compact), set);
    assert_eq!(spelt_by_graph(index, Stage::Minimal), set);
    index.verify().unwrap();
}

fn assert_indexes(inputs: &[Text]) {
    let (set, index) = (oracle::all_mcs(inputs), Mdag::new(inputs).unwrap());
    assert_holds_exactly(&index, &set);
    assert_eq!(Builder::new().count(inputs).unwrap(), set.len().into());
    if inputs.len() == 2 {
        assert_eq!(spelt_by_graph(&index, Stage::Swings), set);
    }
}

fn near_longest(set: Vec<Text>, slack: usize) -> Vec<Text> {
    let longest = set.iter().map(Vec::len).max().unwrap();
    set.into_iter().filter(|text| text.len() + slack >= longest).collect()
}

#[test]
fn empty_identical_disjoint_and_one_letter_inputs() {
    let texts = ["", "a", "aaaa", "b", "abab", "baba", "cabc", "cbac"]
        .map(|text| text.bytes().map(u16::from).collect::<Text>());
    for (a, b) in texts.iter().flat_map(|a| texts.iter().map(move |b| (a, b))) {
        assert_indexes(&[a.clone(), b.clone()]);
    }
}

#[test]
fn a_family_is_not_its_pairs_folded() {
    let index = Mdag::new(["aaab", "baaa", "b"]).unwrap();
    assert_eq!(index.list().map(Result::unwrap).collect::<Vec<_>>(), [['b']]);
}

#[test]
fn fewer_than_two_sequences_are_refused() {
    assert!(matches!(Mdag::new(["abc"]), Err(mdag::Error::Invalid(_))));
    assert!(matches!(Mdag::new([""; 0]), Err(mdag::Error::Invalid(_))));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn pairs(inputs in small_inputs(2..=2)) {
        assert_indexes(&inputs);
    }

    #[test]
    fn families(inputs in small_inputs(3..=6)) {
        assert_indexes(&inputs);
    }

    #[test]
    fn order_and_duplicates_change_nothing(inputs in small_inputs(2..=4)) {
        let shuffled: Vec<&Text> = inputs.iter().rev().chain(&inputs[1..]).collect();
        assert_holds_exactly(&Mdag::new(shuffled).unwrap(), &oracle::all_mcs(&inputs));
    }

    #[test]
    fn slack(
        inputs in small_inputs(2..=4),
        slack in prop_oneof![0..4_usize, 4..15_usize, Just(usize::MAX / 2)],
    ) {
        let index = Builder::new().slack(slack).build(&inputs).unwrap();
        assert_holds_exactly(&index, &near_longest(oracle::all_mcs(&inputs), slack));
    }

    #[test]
    fn containing(
        inputs in small_inputs(2..=3),
        part in prop::collection::vec(0..3_u16, 0..4),
        slack in 0..12_usize,
    ) {
        let mut set = near_longest(oracle::all_mcs(&inputs), slack);
        set.retain(|text| oracle::is_subsequence(&part, text));
        let index = Builder::new().slack(slack).build(&inputs).unwrap();
        assert_holds_exactly(&index.containing(&part).unwrap(), &set);
    }

    #[test]
    fn the_first_few_without_an_index(inputs in small_inputs(2..=3), limit in 0..6_usize) {
        let set = oracle::all_mcs(&inputs);
        for probe in probes(&set) {
            let mut expected = starting_with(&set, &probe);
            expected.truncate(limit);
            assert_eq!(collect(Builder::new().first(&inputs, &probe, limit).unwrap()), expected);
        }
    }
}
