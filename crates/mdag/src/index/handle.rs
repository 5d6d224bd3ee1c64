use std::{fmt, sync::Arc};

use super::{Band, Index};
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
