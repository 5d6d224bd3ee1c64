use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::{Graph, Mdag, Node, Packed, survey::Survey};
use crate::{Result, error::Damage, job::Job, sequence::Code};

/// A summary of an index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The number of MCSs.
    pub count: BigUint,
    /// The length of the shortest; `None` if [`Mdag::containing`] left none.
    pub shortest: Option<usize>,
    /// The length of the longest; `None` likewise.
    pub longest: Option<usize>,
    /// How many have that length.
    pub longest_count: BigUint,
    /// How many in the index are one shorter.
    pub one_shorter_count: BigUint,
    /// The states of the minimal automaton, which has one sink and no end marker.
    pub states: usize,
    /// The transitions of the minimal automaton.
    pub transitions: usize,
    /// The nodes of the compact DAG: the source, the sink and the states that branch.
    pub nodes: usize,
    /// The edges of the compact DAG.
    pub edges: usize,
}

impl Stats {
    /// `counts` are of all the MCSs, of the longest and of those one shorter.
    pub(super) fn new(graph: &Graph, extent: [u32; 2], counts: [BigUint; 3]) -> Self {
        let [shortest, longest] = extent.map(|length| graph.source().map(|_| length as usize));
        let [count, longest_count, one_shorter_count] = counts;
        let (nodes, edges) = (graph.nodes(), graph.edges());
        let (states, transitions) = (nodes + graph.links(), edges + graph.links());
        Self {
            count,
            shortest,
            longest,
            longest_count,
            one_shorter_count,
            states,
            transitions,
            nodes,
            edges,
        }
    }
}

impl<T: Ord + Clone> Mdag<T> {
    /// The exact number of MCSs.
    pub fn count(&self) -> &BigUint {
        &self.index.stats.count
    }

    /// The counts, lengths and sizes, which are known from the build.
    pub fn stats(&self) -> &Stats {
        &self.index.stats
    }

    /// The first in order of the longest MCSs; `None` if the index is empty.
    pub fn longest(&self) -> Result<Option<Vec<T>>> {
        let codes = self.index.first_longest.unpack()?;
        if codes.iter().any(|&code| code as usize >= self.sequences.alphabet.len()) {
            return Err(Damage("a symbol is not in the alphabet").into());
        }
        Ok(self.index.graph.source().map(|_| self.sequences.decode(&codes)))
    }
}

/// What is known of the longest MCSs.
#[derive(Default)]
pub(super) struct Longest {
    extent: [u32; 2],
    /// How many have the greatest length and how many one less, unless all are equally long.
    counts: Option<[BigUint; 2]>,
    first: Vec<Code>,
}

impl Longest {
    pub fn find(graph: &Graph, survey: &Survey, job: &Job) -> Result<Self> {
        let Some(source) = graph.source() else { return Ok(Self::default()) };
        let extent = survey.extent(source.id);
        let paths = Paths { graph, survey };
        let counts = (extent[0] < extent[1]).then(|| paths.count(source, job)).transpose()?;
        Ok(Self { extent, counts, first: paths.first(source)? })
    }

    pub fn length(&self) -> usize {
        self.first.len()
    }

    pub fn into_summary(self, graph: &Graph, count: BigUint) -> (Stats, Packed) {
        let [longest, one_shorter] = self.counts.unwrap_or_else(|| [count.clone(), BigUint::ZERO]);
        (Stats::new(graph, self.extent, [count, longest, one_shorter]), Packed::new(&self.first))
    }
}

struct Paths<'a> {
    graph: &'a Graph,
    survey: &'a Survey,
}

impl Paths<'_> {
    /// How much shorter the longest path from `node` gets by starting with `edge`.
    fn loss(&self, node: Node, edge: super::Edge) -> u32 {
        let rest = self.survey.extent(edge.target.id)[1];
        let through = rest.saturating_add(1 + self.survey.label_lengths.of(edge.label));
        self.survey.extent(node.id)[1] - through
    }

    fn first(&self, mut node: Node) -> Result<Vec<Code>> {
        let mut text = Vec::new();
        let mut places = self.graph.edges_of(node)?;
        while let Some(place) = places.next() {
            let edge = self.graph.edge(node, place)?;
            if self.loss(node, edge) == 0 {
                self.graph.spell(edge, &mut text)?;
                node = edge.target;
                places = self.graph.edges_of(node)?;
            }
        }
        if text.len() > self.graph.nodes() + self.graph.links() {
            return Err(Damage("a chain of links is spelt twice on one path").into());
        }
        Ok(text)
    }

    /// Pushes counts forward along the few paths that lose at most one symbol.
    fn count(&self, source: Node, job: &Job) -> Result<[BigUint; 2]> {
        let mut frontier = BTreeMap::from([(source, [BigUint::from(1_u8), BigUint::ZERO])]);
        let mut last = Default::default();
        while let Some((node, counts)) = frontier.pop_first() {
            for place in self.graph.edges_of(node)? {
                let edge = self.graph.edge(node, place)?;
                let loss = self.loss(node, edge) as usize;
                for (lost, count) in (loss..2).zip(&counts) {
                    if *count != BigUint::ZERO {
                        frontier.entry(edge.target).or_default()[lost] += count;
                    }
                }
            }
            if node.id.is_multiple_of(256) {
                job.advance(0)?;
            }
            last = counts;
        }
        Ok(last)
    }
}
