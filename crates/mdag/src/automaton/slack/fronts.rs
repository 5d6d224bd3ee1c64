//! Exact LCS lengths of the suffixes of three or more sequences, by dominant points.
//!
//! Front `r` holds the least amounts of each sequence, counted from its end, that contain a
//! common subsequence of `r` symbols. A point is dropped once some pair of sequences shows that
//! it cannot lead to the wanted length, so for similar sequences the fronts stay tiny.

use super::{PairLcs, Reach};
use crate::{
    Result,
    automaton::{
        next_tables,
        points::{Antichain, Nearest, at_most},
    },
    job::{Job, Lease},
    sequence::{Code, Next, Reduced},
};

/// Each sequence is paired with this many of those after it.
const PARTNERS: usize = 4;

pub(crate) struct Fronts {
    pub longest: u32,
    lengths: Vec<u32>,
    points: Vec<u32>,
    /// Where each front starts in `points`, then where the last one ends.
    starts: Vec<usize>,
    left: Vec<u32>,
    lease: Lease,
}

impl Fronts {
    /// Fronts that are exact for lengths down to `slack` below the longest.
    pub fn new(reduced: &Reduced, slack: u32, job: &Job) -> Result<Self> {
        let _copy = job.budget.lease(reduced.cores.iter().map(|core| 4 * core.len()).sum())?;
        let reverse = |core: &Vec<Code>| core.iter().rev().copied().collect();
        let reversed: Vec<Vec<Code>> = reduced.cores.iter().map(reverse).collect();
        let tables = next_tables(&reversed, reduced, &job.budget)?;
        let alphabet_len = reduced.alphabet.len();
        let pairs = pair_bounds(&tables, alphabet_len, u32::MAX, job)?;
        let ceiling = pairs.iter().map(|(_, pair)| pair.longest).min().unwrap_or(0);
        drop(pairs);
        // A wanted length that is too great fails early; any other reveals the longest.
        let mut wanted = ceiling;
        loop {
            let fronts = Self::reaching(wanted, &tables, alphabet_len, job)?;
            if fronts.longest < wanted {
                wanted = wanted.saturating_sub((ceiling - wanted) / 3 + 1);
            } else if fronts.longest.saturating_sub(slack) < wanted {
                wanted = fronts.longest.saturating_sub(slack);
            } else {
                return Ok(fronts);
            }
        }
    }

    fn reaching(wanted: u32, tables: &[Next<'_>], alphabet_len: usize, job: &Job) -> Result<Self> {
        let width = tables.len();
        let mut pairs = pair_bounds(tables, alphabet_len, wanted, job)?;
        let mut fronts = Self {
            longest: 0,
            lengths: tables.iter().map(|table| table.nowhere() - 1).collect(),
            points: vec![0; width],
            starts: vec![0, width],
            left: vec![0; width],
            lease: job.budget.lease(0)?,
        };
        let mut nearest = Nearest::new(tables, alphabet_len);
        let mut next = Antichain { words: Vec::new() };
        job.begin("longest", wanted as usize);
        loop {
            let need = wanted.saturating_sub(fronts.longest + 1);
            next.words.clear();
            for from in fronts.front(fronts.longest).chunks_exact(width) {
                nearest.find(from);
                'points: for point in nearest.points.chunks_exact(width) {
                    for ([a, b], pair) in pairs.iter_mut().filter(|_| need > 0) {
                        if !pair.allows(&[point[*a], point[*b]], need)? {
                            continue 'points;
                        }
                    }
                    next.insert(point);
                }
            }
            if next.words.is_empty() {
                return Ok(fronts);
            }
            fronts.lease.grow(size_of_val(next.words.as_slice()) + size_of::<usize>())?;
            fronts.points.extend(&next.words);
            fronts.starts.push(fronts.points.len());
            fronts.longest += 1;
            job.advance(1)?;
        }
    }

    fn front(&self, length: u32) -> &[u32] {
        &self.points[self.starts[length as usize]..self.starts[length as usize + 1]]
    }
}

fn pair_bounds<'a>(
    tables: &'a [Next<'a>],
    alphabet_len: usize,
    wanted: u32,
    job: &'a Job,
) -> Result<Vec<([usize; 2], PairLcs<'a>)>> {
    let partners = |a: usize| (a + 1..tables.len()).take(PARTNERS).map(move |b| [a, b]);
    let bound = |[a, b]: [usize; 2]| {
        let shortest = |longest: u32| longest.min(wanted);
        Ok(([a, b], PairLcs::new([&tables[a], &tables[b]], alphabet_len, shortest, job)?))
    };
    (0..tables.len()).flat_map(partners).map(bound).collect()
}

impl Reach for Fronts {
    fn allows(&mut self, ends: &[u32], need: u32) -> Result<bool> {
        for ((left, length), end) in self.left.iter_mut().zip(&self.lengths).zip(ends) {
            *left = length - end;
        }
        let mut front = self.front(need).chunks_exact(self.left.len());
        Ok(front.any(|point| at_most(point, &self.left)))
    }
}
