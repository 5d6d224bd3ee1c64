//! Lays out any [`Automaton`] in the order of its rows, and drops its dead ends.

use std::{collections::BTreeMap, hash::BuildHasher, ops::Range};

use hashbrown::{HashTable, hash_table::Entry};
use rustc_hash::FxBuildHasher;

use super::draft::{DraftBand, MOST_STATES, OpenBand, too_many_states};
use crate::{
    Result,
    automaton::Automaton,
    job::{Job, zeroed},
    sequence::Code,
};

const DEAD: u32 = u32::MAX;
/// A band has at least this many states, and this many for each edge that leaves it.
const LEAST_BAND: usize = 1 << 13;
const STATES_PER_CUT_EDGE: usize = 4;
const WORK_BETWEEN_CHECKS: usize = 1 << 16;

/// The bands of the live states; none if the automaton accepts nothing.
pub(super) fn sweep(
    mut automaton: impl Automaton,
    recode: impl Fn(Code) -> Code,
    job: &Job,
) -> Result<Vec<DraftBand>> {
    let mut lease = job.budget.lease(0)?;
    let mut rows = Rows::default();
    let mut all = OpenBand::default();
    let mut cuts = vec![0];
    // The states of one row: where each is in the row's records, and its number.
    let mut seen = HashTable::<(Range<usize>, u32)>::new();
    let (mut work, mut reported) = (0, 0);
    job.begin("sweeping", automaton.rows());
    let start = automaton.start();
    rows.push(automaton.order(&start), DEAD, &start);
    while let Some((order, records)) = rows.waiting.pop_first() {
        let mut at = 0;
        while at < records.len() {
            let (edge, place) = (records[at], at + 2..at + 2 + records[at + 1] as usize);
            let (state, fresh) = (&records[place.clone()], all.ends.len() as u32);
            let is_alone = place.len() + 2 == records.len();
            (at, rows.edges, work) = (place.end, rows.edges - 1, work + place.len());
            let id = if is_alone { fresh } else { number(&mut seen, &records, place, fresh) };
            if let Some(target) = all.targets.get_mut(edge as usize) {
                *target = id;
            }
            if id == fresh {
                let first_edge = all.targets.len();
                let mut targets = std::mem::take(&mut rows.emitted);
                let accepts = automaton.expand(state, |symbol, target| {
                    targets.push(target.len() as u32);
                    targets.extend_from_slice(target);
                    all.add_edge(recode(symbol), DEAD);
                })?;
                work += targets.len();
                rows.push_all(&automaton, first_edge as u32, targets);
                if !accepts && all.targets.len() == first_edge {
                    all.add_edge(0, DEAD);
                }
                all.end_state();
            }
            if work >= WORK_BETWEEN_CHECKS {
                if all.targets.len() > MOST_STATES {
                    return Err(too_many_states());
                }
                // A table that grows holds its old and new storage at once.
                lease.resize(all.bytes() + rows.bytes + 2 * seen.allocation_size())?;
                let row = (order >> 32) as usize;
                job.advance(row - std::mem::replace(&mut reported, row))?;
                work = 0;
            }
        }
        seen.clear();
        rows.recycle(records);
        if all.ends.len() - cuts[cuts.len() - 1] >= LEAST_BAND.max(STATES_PER_CUT_EDGE * rows.edges)
        {
            cuts.push(all.ends.len());
        }
    }
    drop((automaton, rows, seen));
    lease.resize(all.bytes())?;
    cuts.push(all.ends.len());
    live_bands(&all, &cuts, job)
}

/// The number of the state at `place`, which is `fresh` if this row has not had it yet.
#[inline]
fn number(
    seen: &mut HashTable<(Range<usize>, u32)>,
    records: &[u32],
    place: Range<usize>,
    fresh: u32,
) -> u32 {
    let words = |place: &Range<usize>| &records[place.clone()];
    let hash = |place: &Range<usize>| FxBuildHasher.hash_one(words(place));
    match seen.entry(
        hash(&place),
        |(other, _)| words(other) == words(&place),
        |(other, _)| hash(other),
    ) {
        Entry::Occupied(known) => known.get().1,
        Entry::Vacant(vacant) => vacant.insert((place, fresh)).get().1,
    }
}

/// The edges that wait for a later row. Each is a record: the edge, a length and a state.
#[derive(Default)]
struct Rows {
    waiting: BTreeMap<u64, Vec<u32>>,
    edges: usize,
    bytes: usize,
    spare: Vec<Vec<u32>>,
    /// The targets of one state, each after its length.
    emitted: Vec<u32>,
}

impl Rows {
    const BYTES_PER_ROW: usize = 96;
    /// A larger buffer is freed, or every row would end up holding one.
    const LARGEST_SPARE: usize = 64;

    #[inline]
    fn push(&mut self, order: u64, edge: u32, state: &[u32]) {
        let records = self.waiting.entry(order).or_insert_with(|| {
            self.bytes += Self::BYTES_PER_ROW;
            self.spare.pop().unwrap_or_default()
        });
        records.extend([edge, state.len() as u32]);
        records.extend_from_slice(state);
        self.bytes += 8 + size_of_val(state);
        self.edges += 1;
    }

    #[inline]
    fn push_all(&mut self, automaton: &impl Automaton, mut edge: u32, mut emitted: Vec<u32>) {
        let mut rest = emitted.as_slice();
        while let Some((&len, after)) = rest.split_first() {
            let (state, after) = after.split_at(len as usize);
            self.push(automaton.order(state), edge, state);
            (edge, rest) = (edge + 1, after);
        }
        emitted.clear();
        self.emitted = emitted;
    }

    fn recycle(&mut self, mut records: Vec<u32>) {
        self.bytes -= Self::BYTES_PER_ROW + size_of_val(records.as_slice());
        if records.capacity() <= Self::LARGEST_SPARE {
            records.clear();
            self.spare.push(records);
        }
    }
}

fn live_bands(all: &OpenBand, cuts: &[usize], job: &Job) -> Result<Vec<DraftBand>> {
    let states = all.ends.len();
    let edges = |state: usize| {
        state.checked_sub(1).map_or(0, |before| all.ends[before] as usize)..all.ends[state] as usize
    };
    // How many live states there are from each state on.
    let mut live_from = zeroed::<u32>(states + 1, &job.budget)?;
    let is_live = |live_from: &[u32], state: u32| {
        state != DEAD && live_from[state as usize] > live_from[state as usize + 1]
    };
    for state in (0..states).rev() {
        let targets = &all.targets[edges(state)];
        let lives = targets.is_empty() || targets.iter().any(|&to| is_live(&live_from, to));
        live_from[state] = live_from[state + 1] + u32::from(lives);
    }
    if !is_live(&live_from, 0) {
        return Ok(Vec::new());
    }
    let renumbered = |state: usize| live_from[0] - live_from[state];
    let mut band = OpenBand::default();
    let copy_band = |cut: &[usize]| {
        let (first, end) = (renumbered(cut[0]), renumbered(cut[1]));
        let _open = job.budget.lease(all.bytes() / states * (end - first) as usize)?;
        for state in (cut[0]..cut[1]).filter(|&state| is_live(&live_from, state as u32)) {
            for edge in edges(state).filter(|&edge| is_live(&live_from, all.targets[edge])) {
                let to = renumbered(all.targets[edge] as usize);
                let target = if to < end { to - first } else { band.add_exit(to) };
                band.add_edge(all.symbols.get(edge), target);
            }
            band.end_state();
        }
        job.advance(0)?;
        band.close(job)
    };
    cuts.windows(2).map(copy_band).collect()
}
