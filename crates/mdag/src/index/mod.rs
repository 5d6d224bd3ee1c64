//! The stored layout, its counts and its file. A built index and a mapped one are the same type.

mod catalog;
mod counts;
mod file;
mod graph;
mod limbs;
mod packed;
mod region;
mod summary;
mod survey;
mod unfolded;
mod verify;

use std::{fmt, sync::Arc};

use counts::StoredCounts;
pub use file::is_index;
pub(crate) use graph::{Adjacency, Band, Edge, Graph, Node, owners};
pub(crate) use limbs::{CountPool, Slot};
pub(crate) use packed::Packed;
pub use summary::Stats;
pub(crate) use survey::{LabelLengths, label_lengths};
pub(crate) use unfolded::Unfolded;

use crate::{
    Result, Sequences,
    job::{Job, Resources},
};

/// The index of all the maximal common subsequences (MCSs) of some sequences.
///
/// It is the minimal automaton of that set, with every run of states that do not branch folded
/// into one edge. MCSs are ordered lexicographically by symbol and ranked from 0. The index
/// never changes, and cloning it is cheap.
///
/// A saved index is checked piece by piece as it is read, which is why queries can fail.
///
/// ```
/// let index = mdag::Mdag::new(["TCACAGAGA", "ACCCGTAGG"])?;
/// assert_eq!(index.count().to_string(), "5");
/// assert_eq!(index.rank("TAGG")?, Some(4_u8.into()));
/// # Ok::<(), mdag::Error>(())
/// ```
#[derive(Clone)]
pub struct Mdag<T> {
    pub(crate) sequences: Sequences<T>,
    pub(crate) index: Arc<Index>,
    pub(crate) slack: Option<usize>,
    pub(crate) required: Vec<Vec<T>>,
    pub(crate) resources: Resources,
}

impl<T> Mdag<T> {
    /// The sequences that were indexed.
    pub fn sequences(&self) -> &Sequences<T> {
        &self.sequences
    }

    /// The [slack](crate::Builder::slack) that the index was built with.
    pub fn slack(&self) -> Option<usize> {
        self.slack
    }

    /// The subsequences that [`containing`](Self::containing) has narrowed this index to.
    pub fn required(&self) -> &[Vec<T>] {
        &self.required
    }

    /// The memory budget of the queries, in bytes.
    pub fn max_memory(&self) -> u64 {
        self.resources.start().budget.limit
    }

    /// Starts an operation whose budget already counts the index.
    pub(crate) fn job(&self) -> Result<Job> {
        let job = self.resources.start();
        let held = if self.index.mapped { 0 } else { self.index.bytes() };
        job.budget.charge(self.sequences.set.bytes() + held)?;
        Ok(job)
    }

    /// Like [`Self::job`], for a pass that brings all of a mapped graph into memory.
    pub(crate) fn job_over_graph(&self) -> Result<Job> {
        let (job, bands) = (self.job()?, self.index.graph.bands.iter());
        job.budget.charge(bands.filter(|_| self.index.mapped).map(Band::bytes).sum())?;
        Ok(job)
    }
}

impl<T> fmt::Debug for Mdag<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mdag")
            .field("sequences", &self.sequences)
            .field("stats", &self.index.stats)
            .finish_non_exhaustive()
    }
}

/// The part of an index that knows symbols only by their codes.
pub(crate) struct Index {
    pub graph: Graph,
    /// One for each band.
    pub counts: Vec<StoredCounts>,
    pub stats: Stats,
    pub first_longest: Packed,
    /// The whole body of the file that this was read from.
    body: Option<region::Region>,
    mapped: bool,
}

impl Index {
    /// Works out the counts and the summary of a graph.
    pub fn complete(graph: Graph, job: &Job) -> Result<Self> {
        Self::complete_keeping(graph, job, |graph, longest, kept| {
            if counts::is_small(graph, longest) {
                kept.fill(u64::MAX);
            }
        })
    }

    /// `keep_more` may set the bits of further nodes that are to keep their counts.
    fn complete_keeping(
        graph: Graph,
        job: &Job,
        keep_more: impl FnOnce(&Graph, usize, &mut [u64]),
    ) -> Result<Self> {
        let survey = survey::Survey::new(&graph, job)?;
        let longest = summary::Longest::find(&graph, &survey, job)?;
        let mut kept = survey.into_entries();
        kept[0] |= 1;
        keep_more(&graph, longest.length(), &mut kept);
        let counts = counts::count_all(&graph, kept, job)?;
        let count = match graph.source() {
            Some(source) => counts[source.band].get(0)?,
            None => 0_u8.into(),
        };
        let (stats, first_longest) = longest.into_summary(&graph, count);
        Ok(Self { graph, counts, stats, first_longest, body: None, mapped: false })
    }

    pub fn bytes(&self) -> usize {
        let counts = self.counts.iter().map(StoredCounts::bytes);
        self.graph.bands.iter().map(Band::bytes).chain(counts).sum()
    }
}
