//! `check`, `extend` and `embed` against their definitions.

use mdag::{Sequences, Verdict};
use proptest::prelude::*;

use crate::{
    generate::{Random, config, small_inputs},
    oracle::{self, Text},
};

/// The gaps, ends included, in which an embedding skips something.
fn breaks(positions: &[usize], len: usize) -> usize {
    let after = [0].into_iter().chain(positions.iter().map(|at| at + 1));
    after.zip(positions.iter().chain([&len])).filter(|(expected, found)| expected != *found).count()
}

fn all_embeddings(part: &[u16], whole: &[u16]) -> Vec<Vec<usize>> {
    part.iter().fold(vec![Vec::new()], |shorter, symbol| {
        let longer = |positions: &Vec<usize>| {
            let later = positions.last().map_or(0, |last| last + 1)..whole.len();
            later
                .filter(|&at| whole[at] == *symbol)
                .map(|at| [&positions[..], &[at]].concat())
                .collect::<Vec<_>>()
        };
        shorter.iter().flat_map(longer).collect()
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn check_and_extend(
        inputs in small_inputs(2..=6),
        stray in prop::collection::vec(0..4_u16, 0..6),
    ) {
        let sequences = Sequences::new(&inputs).unwrap();
        for query in oracle::common_subsequences(&inputs).into_iter().chain([stray, vec![999]]) {
            match sequences.check(&query).unwrap() {
                Verdict::Maximal => assert!(oracle::is_mcs(&query, &inputs)),
                Verdict::Extendable { position, symbol, .. } => {
                    let longer = oracle::inserted(&query, position, symbol);
                    assert!(oracle::is_common(&longer, &inputs));
                }
                Verdict::NotCommon { sequence, matched, .. } => {
                    assert!(oracle::is_subsequence(&query[..matched], &inputs[sequence]));
                    assert!(!oracle::is_subsequence(&query[..=matched], &inputs[sequence]));
                }
                other => panic!("{other:?}"),
            }
            let extended = sequences.extend(&query).unwrap();
            assert_eq!(extended.is_some(), oracle::is_common(&query, &inputs));
            if let Some(mcs) = extended {
                assert!(oracle::is_mcs(&mcs, &inputs) && oracle::is_subsequence(&query, &mcs));
            }
        }
    }

    #[test]
    fn positions_spell_the_mcs(inputs in small_inputs(2..=4)) {
        let sequences = Sequences::new(&inputs).unwrap();
        for mcs in oracle::all_mcs(&inputs) {
            for (positions, input) in sequences.embed(&mcs).unwrap().iter().zip(&inputs) {
                assert!(all_embeddings(&mcs, input).contains(positions));
            }
        }
        assert_eq!(sequences.embed([999]), None);
    }

    #[test]
    fn an_embedding_has_the_fewest_breaks(
        whole in prop::collection::vec(0..2_u16, 0..14),
        part in prop::collection::vec(0..2_u16, 0..6),
    ) {
        let fewest = all_embeddings(&part, &whole).iter().map(|one| breaks(one, whole.len())).min();
        let chosen = Sequences::new([&whole, &part]).unwrap().embed(&part);
        assert_eq!(chosen.map(|positions| breaks(&positions[0], whole.len())), fewest);
    }
}

#[test]
fn extend_on_longer_and_repetitive_inputs() {
    let mut random = Random::new(7);
    let families: [Vec<Text>; 3] = [
        (0..5).map(|_| random.text(400, 4)).collect(),
        (0..3).map(|_| random.text(600, 60)).collect(),
        vec![
            [[0].repeat(200), [1].repeat(200)].concat(),
            [1, 0].repeat(150),
            [1, 1, 0].repeat(100),
        ],
    ];
    for inputs in families {
        let sequences = Sequences::new(&inputs).unwrap();
        let mcs = sequences.extend([]).unwrap().unwrap();
        assert!(oracle::is_mcs(&mcs, &inputs));
        assert_eq!(sequences.check(&mcs).unwrap(), Verdict::Maximal);
    }
}
