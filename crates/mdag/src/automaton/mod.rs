//! What a state is and where a symbol leads. Nothing here stores a graph.

mod anchors;
mod live;
mod many;
mod pair;
mod points;
mod slack;

pub(crate) use live::{Live, LivePair};
pub(crate) use many::Many;
pub(crate) use pair::{Pair, Steps, Swing};
pub(crate) use slack::{Fronts, NearLongest, PairLcs};

use crate::{
    Result,
    job::Budget,
    sequence::{Code, Next, Reduced},
};

/// A deterministic acyclic automaton whose states are runs of words. It may have dead ends.
pub(crate) trait Automaton: Sized + Send {
    fn start(&self) -> Vec<u32>;

    /// A key that every edge increases. Its upper half runs up to [`Self::rows`].
    fn order(&self, state: &[u32]) -> u64 {
        u64::from(state[0]) << 32
    }

    fn rows(&self) -> usize;

    /// A copy for another thread, if expanding a state depends on nothing that came before.
    fn fork(&self) -> Option<Self> {
        None
    }

    /// Emits the edges of `state` in the order of their symbols, and says whether it accepts.
    fn expand(&mut self, state: &[u32], emit: impl FnMut(Code, &[u32])) -> Result<bool>;
}

/// The next-occurrence tables of the reduced inputs, for an automaton that visits few cells.
pub(crate) fn next_tables<'a>(
    sequences: &'a [Vec<Code>],
    reduced: &Reduced,
    budget: &Budget,
) -> Result<Vec<Next<'a>>> {
    const ENTRIES: usize = 1 << 21;
    let most_entries = ENTRIES / sequences.len().max(1);
    let table = |one: &'a Vec<Code>| Next::new(one, reduced.alphabet.len(), most_entries, budget);
    sequences.iter().map(table).collect()
}
