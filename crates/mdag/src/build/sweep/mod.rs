//! Lays out any [`Automaton`] row by row. The states of a large row are expanded on all threads.

mod prune;
mod rows;

use std::ops::Range;

use super::draft::{DraftBand, MOST_STATES, OpenBand, too_many_states};
use crate::{Result, automaton::Automaton, job::Job, sequence::Code};
use rows::Rows;

const DEAD: u32 = u32::MAX;
/// A band has at least this many states, and this many for each edge that leaves it.
const LEAST_BAND: usize = 1 << 13;
const STATES_PER_CUT_EDGE: usize = 4;
/// The words of state that repay starting a thread, and the most that one takes at a time.
const LEAST_SHARE: usize = 1 << 11;
const GREATEST_SHARE: usize = 1 << 15;
const STATES_BETWEEN_CHECKS: usize = 1 << 10;

/// One thread's automaton and what it found for its share of a row.
struct Expander<A> {
    automaton: A,
    /// Each edge's symbol, its target's row, and where that target ends in `targets`.
    edges: Vec<(Code, u64, usize)>,
    targets: Vec<u32>,
    /// For each state, where its edges end and whether it accepts.
    states: Vec<(usize, bool)>,
}

impl<A: Automaton> Expander<A> {
    fn new(automaton: A) -> Self {
        Self { automaton, edges: Vec::new(), targets: Vec::new(), states: Vec::new() }
    }

    #[inline]
    fn expand(&mut self, rows: &Rows, share: Range<usize>) -> Result<()> {
        for index in share {
            let accepts = self.automaton.expand(rows.state(index), |symbol, target| {
                self.targets.extend_from_slice(target);
                self.edges.push((symbol, 0, self.targets.len()));
            })?;
            self.states.push((self.edges.len(), accepts));
        }
        let mut start = 0;
        for (_, order, end) in &mut self.edges {
            *order = self.automaton.order(&self.targets[std::mem::replace(&mut start, *end)..*end]);
        }
        Ok(())
    }

    /// Adds what was found to the graph, with the edges left waiting for their targets.
    #[inline]
    fn hand_in(&mut self, all: &mut OpenBand, rows: &mut Rows, recode: impl Fn(Code) -> Code) {
        let (mut first_edge, mut start) = (0, 0);
        for (edges_end, accepts) in self.states.drain(..) {
            for &(symbol, order, end) in &self.edges[first_edge..edges_end] {
                rows.push(order, all.targets.len() as u32, &self.targets[start..end]);
                all.add_edge(recode(symbol), DEAD);
                start = end;
            }
            if !accepts && first_edge == edges_end {
                all.add_edge(0, DEAD);
            }
            all.end_state();
            first_edge = edges_end;
        }
        self.edges.clear();
        self.targets.clear();
    }
}

/// The bands of the live states; none if the automaton accepts nothing.
pub(super) fn sweep(
    automaton: impl Automaton,
    recode: impl Fn(Code) -> Code,
    job: &Job,
) -> Result<Vec<DraftBand>> {
    let mut lease = job.budget.lease(0)?;
    let (mut rows, mut all, mut cuts) = (Rows::default(), OpenBand::default(), vec![0]);
    let (mut checked, mut reported) = (0, 0);
    job.begin("sweeping", automaton.rows());
    let start = automaton.start();
    rows.push(automaton.order(&start), DEAD, &start);
    let mut expanders: Vec<_> =
        (1..job.threads).map_while(|_| automaton.fork()).map(Expander::new).collect();
    expanders.push(Expander::new(automaton));
    while let Some(order) = rows.take_first(|edge, index| {
        if let Some(target) = all.targets.get_mut(edge as usize) {
            *target = all.ends.len() as u32 + index;
        }
    }) {
        let mut left = 0..rows.states.len();
        while !left.is_empty() {
            let words = rows.state(left.start).len();
            let threads = (left.len() * words / LEAST_SHARE).clamp(1, expanders.len());
            let share = left.len().div_ceil(threads).min(GREATEST_SHARE.div_ceil(words));
            let mut next_share = || {
                let start = left.start;
                left.start = left.end.min(start + share);
                start..left.start
            };
            match &mut expanders[..threads] {
                [alone] => alone.expand(&rows, next_share())?,
                several => {
                    let tasks = several.iter_mut().map(|expander| (expander, next_share()));
                    job.run(tasks, |(): &mut (), (expander, share)| expander.expand(&rows, share))?;
                }
            }
            expanders[..threads]
                .iter_mut()
                .for_each(|one| one.hand_in(&mut all, &mut rows, &recode));
            checked += threads * share * words.div_ceil(16);
            if checked >= STATES_BETWEEN_CHECKS {
                if all.targets.len() > MOST_STATES {
                    return Err(too_many_states());
                }
                lease.resize(all.bytes() + rows.bytes())?;
                let row = (order >> 32) as usize;
                job.advance(row - std::mem::replace(&mut reported, row))?;
                checked = 0;
            }
        }
        if all.ends.len() - cuts[cuts.len() - 1] >= LEAST_BAND.max(STATES_PER_CUT_EDGE * rows.edges)
        {
            cuts.push(all.ends.len());
        }
    }
    drop((expanders, rows));
    lease.resize(all.bytes())?;
    cuts.push(all.ends.len());
    prune::live_bands(&all, &cuts, job)
}
