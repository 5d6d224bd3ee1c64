use super::{Graph, graph::STRAY_EDGE};
use crate::{
    Result,
    error::Damage,
    job::{Job, Table, zeroed},
    sequence::Code,
};

const UNREACHED: u32 = 0;

/// The minimal automaton behind a compact DAG. Its states are the nodes, then the links.
pub(crate) struct Unfolded<'a> {
    pub graph: &'a Graph,
    /// The node that each link's chain leads to.
    ends: Table<u32>,
}

impl<'a> Unfolded<'a> {
    pub fn new(graph: &'a Graph, job: &Job) -> Result<Self> {
        let mut ends = zeroed(graph.links(), &job.budget)?;
        let enter = |ends: &mut [u32], link: Option<u32>, end: u32| match link {
            Some(id)
                if ![UNREACHED, end].contains(&std::mem::replace(&mut ends[id as usize], end)) =>
            {
                Err(Damage("a chain of links leads to two nodes"))
            }
            _ => Ok(()),
        };
        job.begin("unfolding", graph.bands.len());
        for band in 0..graph.bands.len() {
            for id in graph.node_starts[band]..graph.node_starts[band + 1] {
                let node = super::Node { id, band };
                for place in graph.edges_of(node)? {
                    let edge = graph.edge(node, place)?;
                    enter(&mut ends, edge.label, edge.target.id)?;
                }
            }
            for id in graph.link_starts[band]..graph.link_starts[band + 1] {
                let end = ends[id as usize];
                if end == UNREACHED {
                    return Err(STRAY_EDGE.into());
                }
                enter(&mut ends, graph.link(id, &mut { band })?.1, end)?;
            }
            job.advance(1)?;
        }
        Ok(Self { graph, ends })
    }

    pub fn states(&self) -> u32 {
        (self.graph.nodes() + self.graph.links()) as u32
    }

    /// The link that a state is, if it is one.
    pub fn link(&self, state: u32) -> Option<u32> {
        state.checked_sub(self.graph.nodes() as u32)
    }

    /// The first node at or after a state.
    pub fn end(&self, state: u32) -> u32 {
        self.link(state).map_or(state, |link| self.ends[link as usize])
    }

    /// Gives the symbol and target of each transition, in the order of their symbols.
    pub fn transitions(&self, state: u32, mut emit: impl FnMut(Code, u32)) -> Result<(), Damage> {
        let state_of = |link: u32| self.graph.nodes() as u32 + link;
        if let Some(link) = self.link(state) {
            let (symbol, next) = self.graph.link(link, &mut 0)?;
            emit(symbol, next.map_or(self.end(state), state_of));
            return Ok(());
        }
        let node = self.graph.node(state)?;
        for place in self.graph.edges_of(node)? {
            let edge = self.graph.edge(node, place)?;
            emit(edge.symbol, edge.label.map_or(edge.target.id, state_of));
        }
        Ok(())
    }
}
