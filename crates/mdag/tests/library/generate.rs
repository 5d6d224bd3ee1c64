//! Seeded inputs.

use proptest::{collection::vec, prelude::*, test_runner::RngSeed};
use rand_chacha::{
    ChaCha8Rng,
    rand_core::{RngCore, SeedableRng},
};

use crate::oracle::Text;

/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` widen a run.
pub fn config() -> ProptestConfig {
    let default = ProptestConfig::default();
    let rng_seed =
        if default.rng_seed == RngSeed::Random { RngSeed::Fixed(2023) } else { default.rng_seed };
    ProptestConfig { rng_seed, failure_persistence: None, ..default }
}

/// Sets small enough for brute force: unrelated texts, or shuffles and edits of one.
pub fn small_inputs(count: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Vec<Text>> {
    let alphabets = prop::sample::select(vec![1_u16, 2, 2, 3, 3, 4, 4, 6, 12]);
    (alphabets, count, any::<u64>()).prop_flat_map(|(symbols, count, seed)| {
        let mut random = Random::new(seed);
        let base = random.text(12, symbols);
        let edited = (0..count).map(|_| random.edited(&base, 4, symbols)).collect();
        let shuffled =
            vec(Just((0..symbols).chain(base).take(13).collect::<Text>()).prop_shuffle(), count);
        prop_oneof![vec(vec(0..symbols, 0..13), count), Just(edited), shuffled]
    })
}

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.0.next_u64() % limit as u64) as usize
    }

    pub fn text(&mut self, len: usize, symbols: u16) -> Text {
        (0..len).map(|_| self.below(symbols.into()) as u16).collect()
    }

    /// With an insertion, deletion or substitution at one in `every` symbols.
    pub fn edited(&mut self, text: &[u16], every: usize, symbols: u16) -> Text {
        let edit = |&symbol: &u16| match self.below(3 * every) {
            0 => Vec::new(),
            1 => self.text(1, symbols),
            2 => [vec![symbol], self.text(1, symbols)].concat(),
            _ => vec![symbol],
        };
        text.iter().flat_map(edit).collect()
    }
}
