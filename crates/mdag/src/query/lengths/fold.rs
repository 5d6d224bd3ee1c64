//! A backward pass in which each node holds a row: its number of paths of each length.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use crate::{
    Result,
    error::Damage,
    index::{Adjacency, Graph, LabelLengths, label_lengths},
    job::{Job, Lease, Wavefront, lock},
};

/// The kind of number that rows hold.
pub(super) trait Arithmetic: Sync {
    type Cells: Clone + Send + Sync;
    const BYTES_PER_CELL: usize;

    /// A row of one cell, which holds 1.
    fn one(&self) -> Self::Cells;
    /// `cells` with zeros around it: `before` of them in front, and `len` cells in all.
    fn padded(&self, cells: &Self::Cells, before: usize, len: usize) -> Self::Cells;
    fn add(&self, total: &mut Self::Cells, offset: usize, cells: &Self::Cells);
}

struct Row<Cells> {
    /// The lengths that the cells stand for.
    lengths: std::ops::Range<usize>,
    cells: Cells,
    _lease: Lease,
}

/// A row and how many edges have yet to use it; it is dropped with the last.
struct Waiting<Cells> {
    row: Option<Arc<Row<Cells>>>,
    uses: u32,
}

impl<Cells> Waiting<Cells> {
    fn take(&mut self) -> Option<Arc<Row<Cells>>> {
        self.uses -= 1;
        if self.uses == 0 { self.row.take() } else { self.row.clone() }
    }
}

pub(super) struct Fold<'a> {
    graph: &'a Graph,
    job: &'a Job,
    label_lengths: LabelLengths,
    /// How many edges from earlier bands enter a node. The source has one, for the result.
    entries: FxHashMap<u32, u32>,
}

type Handover<Cells> = FxHashMap<u32, Mutex<Waiting<Cells>>>;

impl<'a> Fold<'a> {
    /// `None` if the graph is empty.
    pub fn new(graph: &'a Graph, job: &'a Job) -> Result<Option<Self>> {
        if graph.source().is_none() {
            return Ok(None);
        }
        let (mut entries, mut adjacency) = (FxHashMap::from_iter([(0, 1)]), Adjacency::default());
        for band in 0..graph.bands.len() {
            graph.unpack(band, &mut adjacency)?;
            let before = entries.len();
            let leaving = adjacency.targets.iter().filter(|&&to| to >= graph.node_starts[band + 1]);
            leaving.for_each(|&to| *entries.entry(to).or_default() += 1);
            job.budget.charge(80 * (entries.len() - before))?;
        }
        Ok(Some(Self { graph, job, label_lengths: label_lengths(graph, job)?, entries }))
    }

    /// The shortest length, and the source's row from there on.
    pub fn run<A: Arithmetic>(&self, arithmetic: &A) -> Result<(usize, A::Cells)> {
        let waiting = |(&node, &uses)| (node, Mutex::new(Waiting { row: None, uses }));
        let handover: Handover<A::Cells> = self.entries.iter().map(waiting).collect();
        let front = Wavefront::new(self.job, &self.graph.node_starts);
        self.job.begin("lengths", self.graph.nodes());
        // Rows take several times what the edges do.
        self.job.expect_scratch(4 * self.graph.most_scratch_bytes());
        self.job.run_backwards(self.graph.bands.len(), |scratch, band| {
            self.fold_band(arithmetic, band, &handover, &front, scratch)
        })?;
        let row = lock(&handover[&0]).take().ok_or(Damage("the source is missing"))?;
        Ok((row.lengths.start, row.cells.clone()))
    }

    fn fold_band<A: Arithmetic>(
        &self,
        arithmetic: &A,
        band: usize,
        handover: &Handover<A::Cells>,
        front: &Wavefront<'_>,
        (adjacency, edge_lengths): &mut (Adjacency, Vec<u32>),
    ) -> Result<()> {
        let _scratch = self.job.budget.lease(self.graph.scratch_bytes(band) * 3 / 2)?;
        self.graph.unpack(band, adjacency)?;
        self.label_lengths.of_edges(self.graph, band, edge_lengths)?;
        let first = self.graph.node_starts[band];
        let mut rows: Vec<_> =
            (0..adjacency.nodes()).map(|_| Waiting { row: None, uses: 0 }).collect();
        for target in &adjacency.targets {
            if let Some(waiting) = rows.get_mut((target - first) as usize) {
                waiting.uses += 1;
            }
        }
        let mut children = Vec::new();
        for local in (0..adjacency.nodes()).rev() {
            for edge in adjacency.edges(local) {
                let target = adjacency.targets[edge];
                front.wait(band, target)?;
                let row = match rows.get_mut((target - first) as usize) {
                    Some(waiting) => waiting.take(),
                    None => lock(&handover[&target]).take(),
                };
                children.extend(row.map(|row| (edge_lengths[edge] as usize, row)));
            }
            let (node, row) =
                (first + local as u32, Arc::new(self.combine(arithmetic, &children)?));
            children.clear();
            if let Some(waiting) = handover.get(&node) {
                lock(waiting).row = Some(Arc::clone(&row));
            }
            rows[local].row = (rows[local].uses > 0).then_some(row);
            if local.is_multiple_of(64) {
                front.passed(band, node)?;
            }
        }
        Ok(())
    }

    fn combine<A: Arithmetic>(
        &self,
        arithmetic: &A,
        children: &[(usize, Arc<Row<A::Cells>>)],
    ) -> Result<Row<A::Cells>> {
        let start = children.iter().map(|(edge, row)| edge + row.lengths.start).min().unwrap_or(0);
        let end = children.iter().map(|(edge, row)| edge + row.lengths.end).max().unwrap_or(1);
        // Rows of ever-changing sizes leave the allocator with holes of about a third.
        let _lease = self.job.budget.lease((end - start) * A::BYTES_PER_CELL * 4 / 3 + 128)?;
        let mut shifted =
            children.iter().map(|(edge, row)| (edge + row.lengths.start - start, &row.cells));
        let mut cells = match shifted.next() {
            Some((offset, cells)) => arithmetic.padded(cells, offset, end - start),
            None => arithmetic.one(),
        };
        shifted.for_each(|(offset, other)| arithmetic.add(&mut cells, offset, other));
        Ok(Row { lengths: start..end, cells, _lease })
    }
}

pub(super) fn padded<Cell: Copy + Default>(cells: &[Cell], before: usize, len: usize) -> Vec<Cell> {
    let mut row = Vec::with_capacity(len);
    row.resize(before, Cell::default());
    row.extend_from_slice(cells);
    row.resize(len, Cell::default());
    row
}
