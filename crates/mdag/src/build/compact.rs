//! Turns a minimised draft into the bands of the compact DAG.

use std::sync::atomic::Ordering::Relaxed;

use super::{
    draft::DraftBand,
    minimise::{Cell, MERGED, Minimised},
};
use crate::{
    Result,
    index::{Band, Packed},
    job::{Job, Wavefront},
};

/// Where a band's nodes, links and edges start, or how many it has.
#[derive(Clone, Copy, Default)]
struct Tally {
    nodes: u32,
    links: u32,
    edges: u32,
}

/// The columns of one [`Band`] before they are packed.
#[derive(Default)]
struct Columns {
    edge_starts: Vec<u32>,
    symbols: Vec<u32>,
    targets: Vec<u32>,
    labels: Vec<u32>,
    link_symbols: Vec<u32>,
    link_nexts: Vec<u32>,
}

/// Once a kept state is placed, its cell says where an edge into it leads: `parents` is the
/// node it ends at, and `link` is 1 plus its link, or 0 if it is that node itself.
struct Placer<'a> {
    cells: &'a [Cell],
    starts: &'a [u32],
    source: u32,
    front: Wavefront<'a>,
}

pub(super) fn compact(Minimised { draft, cells }: Minimised, job: &Job) -> Result<Vec<Band>> {
    let link = cells[0].link.load(Relaxed);
    let source = if link & MERGED == 0 { 0 } else { link & !MERGED };
    let front = Wavefront::new(job, &draft.starts);
    let placer = Placer { cells: &cells, starts: &draft.starts, source, front };
    job.begin("compacting", cells.len());
    let sizes = job.run(draft.bands.iter().enumerate(), |(): &mut (), (index, band)| {
        Ok(placer.tally(index, band))
    })?;
    let mut firsts = vec![Tally::default()];
    for size in &sizes {
        let Tally { nodes, links, .. } = firsts[firsts.len() - 1];
        firsts.push(Tally { nodes: nodes + size.nodes, links: links + size.links, edges: 0 });
    }
    // Each draft band is freed as soon as it is packed.
    let tasks = draft.bands.into_iter().enumerate().rev();
    let mut bands = job.run(tasks, |columns: &mut Columns, (index, band)| {
        let Tally { nodes, links, edges } = sizes[index];
        let _columns =
            job.budget.lease(4 * (nodes as usize + 2 * links as usize + 3 * edges as usize))?;
        placer.place(index, &band, firsts[index], sizes[index], columns)?;
        drop(band);
        let band = columns.pack();
        job.budget.charge(band.bytes())?;
        Ok(band)
    })?;
    bands.retain(|band| band.edge_starts.len() > 1 || band.link_symbols.len() > 0);
    bands.reverse();
    Ok(bands)
}

impl Placer<'_> {
    #[inline(always)]
    fn is_kept(&self, state: u32) -> bool {
        self.cells[state as usize].link.load(Relaxed) & MERGED == 0
    }

    #[inline(always)]
    fn is_link(&self, state: u32, edges: usize) -> bool {
        (edges == 1) & (state != self.source)
    }

    fn tally(&self, index: usize, band: &DraftBand) -> Tally {
        let mut tally = Tally::default();
        for (local, state) in (self.starts[index]..self.starts[index + 1]).enumerate() {
            let edges = band.edges(local).len();
            let (is_kept, is_link) = (self.is_kept(state), self.is_link(state, edges));
            tally.links += u32::from(is_kept & is_link);
            tally.nodes += u32::from(is_kept & !is_link);
            tally.edges += u32::from(is_kept & !is_link) * edges as u32;
        }
        tally
    }

    /// The node and link that an edge of band `index` leads to.
    #[inline(always)]
    fn destination(&self, index: usize, mut target: u32) -> Result<(u32, u32)> {
        let link = self.cells[target as usize].link.load(Relaxed);
        if link & MERGED != 0 {
            target = link & !MERGED;
        }
        self.front.wait(index, target)?;
        let cell = &self.cells[target as usize];
        Ok((cell.parents.load(Relaxed), cell.link.load(Relaxed)))
    }

    fn place(
        &self,
        index: usize,
        band: &DraftBand,
        first: Tally,
        size: Tally,
        out: &mut Columns,
    ) -> Result<()> {
        out.resize(size);
        let mut left = size;
        for state in (self.starts[index]..self.starts[index + 1]).rev() {
            if self.is_kept(state) {
                let edges = band.edges((state - self.starts[index]) as usize);
                let destination =
                    |edge: usize| self.destination(index, band.targets[edge].load(Relaxed));
                let (node, link) = if self.is_link(state, edges.len()) {
                    let (node, next) = destination(edges.start)?;
                    left.links -= 1;
                    let link = first.links + left.links + 1;
                    out.link_symbols[left.links as usize] = band.symbols.get(edges.start);
                    out.link_nexts[left.links as usize] = next.saturating_sub(link);
                    (node, link)
                } else {
                    left.nodes -= 1;
                    let node = first.nodes + left.nodes;
                    for edge in edges.rev() {
                        let (target, link) = destination(edge)?;
                        left.edges -= 1;
                        out.symbols[left.edges as usize] = band.symbols.get(edge);
                        out.targets[left.edges as usize] = target - node - 1;
                        out.labels[left.edges as usize] = link.saturating_sub(first.links);
                    }
                    out.edge_starts[left.nodes as usize] = left.edges;
                    (node, 0)
                };
                self.cells[state as usize].parents.store(node, Relaxed);
                self.cells[state as usize].link.store(link, Relaxed);
            }
            self.front.passed(index, state)?;
        }
        Ok(())
    }
}

impl Columns {
    fn resize(&mut self, size: Tally) {
        self.edge_starts.resize(size.nodes as usize + 1, 0);
        self.edge_starts[size.nodes as usize] = size.edges;
        for column in [&mut self.symbols, &mut self.targets, &mut self.labels] {
            column.resize(size.edges as usize, 0);
        }
        for column in [&mut self.link_symbols, &mut self.link_nexts] {
            column.resize(size.links as usize, 0);
        }
    }

    fn pack(&self) -> Band {
        Band {
            edge_starts: Packed::new(&self.edge_starts),
            symbols: Packed::new(&self.symbols),
            targets: Packed::new(&self.targets),
            labels: Packed::new(&self.labels),
            link_symbols: Packed::new(&self.link_symbols),
            link_nexts: Packed::new(&self.link_nexts),
        }
    }
}
