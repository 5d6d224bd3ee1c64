//! One pass over a graph for its lengths, and for the nodes that are entered across a cut.

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use super::{Adjacency, Graph};
use crate::{
    Result,
    job::{Job, Table, Wavefront, zeroed},
    simd::vectorised,
};

/// How many symbols each chain spells, by 1 plus its first link; entry 0 is for no chain.
pub(crate) struct LabelLengths(Table<AtomicU32>);

impl LabelLengths {
    #[inline(always)]
    pub fn of(&self, link: Option<u32>) -> u32 {
        self.0[link.map_or(0, |id| id as usize + 1)].load(Relaxed)
    }

    /// Replaces `lengths` with the number of symbols on each edge of a band.
    #[inline(always)]
    pub fn of_edges(&self, graph: &Graph, band: usize, lengths: &mut Vec<u32>) -> Result<()> {
        graph.bands[band].labels.unpack_into(lengths)?;
        graph.first_link(band, lengths.iter().copied().max().unwrap_or(0))?;
        let first = graph.link_starts[band];
        for label in lengths {
            let entry = std::hint::select_unpredictable(*label > 0, first + *label, 0);
            *label = 1 + self.0[entry as usize].load(Relaxed);
        }
        Ok(())
    }
}

pub(crate) fn label_lengths(graph: &Graph, job: &Job) -> Result<LabelLengths> {
    let lengths: Table<AtomicU32> = zeroed(graph.links() + 1, &job.budget)?;
    let front = Wavefront::new(job, &graph.link_starts);
    job.begin("labels", graph.links());
    job.run_backwards(graph.bands.len(), |distances: &mut Vec<u32>, band| {
        graph.bands[band].link_nexts.unpack_into(distances)?;
        for chunk in Wavefront::chunks(distances.len()) {
            let first = graph.link_starts[band] + chunk.start as u32;
            for (id, &distance) in (first..first + chunk.len() as u32).zip(&distances[chunk]).rev()
            {
                graph.next_link(id, distance)?;
                front.wait(band, id + distance)?;
                // At the end of a chain this reads the link's own entry, which is still 0.
                let rest = lengths[(id + distance) as usize + 1].load(Relaxed);
                lengths[id as usize + 1].store(1 + rest, Relaxed);
            }
            front.passed(band, first)?;
        }
        Ok(())
    })?;
    Ok(LabelLengths(lengths))
}

pub(super) struct Survey {
    pub label_lengths: LabelLengths,
    /// The lengths of the shortest and the longest path from each node.
    extents: Table<[AtomicU32; 2]>,
    /// A bit for each node.
    entries: Table<AtomicU64>,
}

impl Survey {
    pub fn new(graph: &Graph, job: &Job) -> Result<Self> {
        let survey = Self {
            label_lengths: label_lengths(graph, job)?,
            extents: zeroed(graph.nodes(), &job.budget)?,
            entries: zeroed(graph.nodes() / 64 + 1, &job.budget)?,
        };
        let front = Wavefront::new(job, &graph.node_starts);
        job.begin("measuring", graph.nodes());
        job.expect_scratch(graph.most_scratch_bytes());
        job.run_backwards(graph.bands.len(), |scratch, band| {
            let _scratch = job.budget.lease(graph.scratch_bytes(band))?;
            survey_band(&survey, graph, band, &front, scratch)
        })?;
        Ok(survey)
    }

    #[inline(always)]
    pub fn extent(&self, node: u32) -> [u32; 2] {
        self.extents[node as usize].each_ref().map(|length| length.load(Relaxed))
    }

    pub fn into_entries(self) -> Vec<u64> {
        self.entries.iter().map(|word| word.load(Relaxed)).collect()
    }
}

vectorised!(
    fn survey_band(
        survey: &Survey,
        graph: &Graph,
        band: usize,
        front: &Wavefront<'_>,
        scratch: &mut (Adjacency, Vec<u32>),
    ) -> Result<()> {
        let (adjacency, lengths) = scratch;
        graph.unpack(band, adjacency)?;
        survey.label_lengths.of_edges(graph, band, lengths)?;
        let (first, end) = (graph.node_starts[band], graph.node_starts[band + 1]);
        for chunk in Wavefront::chunks(adjacency.nodes()) {
            let edges =
                adjacency.starts[chunk.start] as usize..adjacency.starts[chunk.end] as usize;
            let ends =
                adjacency.sources[edges.clone()].iter().zip(&adjacency.targets[edges.clone()]);
            let (mut node, mut shortest, mut longest) = (u32::MAX, 0, 0);
            for ((&source, &target), &length) in ends.zip(&lengths[edges]).rev() {
                if target >= end {
                    front.wait(band, target)?;
                    survey.entries[target as usize / 64].fetch_or(1 << (target % 64), Relaxed);
                }
                let [low, high] = survey.extent(target);
                let keep =
                    u32::from(std::mem::replace(&mut node, source) != source).wrapping_sub(1);
                shortest = low.saturating_add(length).min(shortest | !keep);
                longest = high.saturating_add(length).max(longest & keep);
                let [low, high] = &survey.extents[source as usize];
                low.store(shortest, Relaxed);
                high.store(longest, Relaxed);
            }
            front.passed(band, first + chunk.start as u32)?;
        }
        Ok(())
    }
);
