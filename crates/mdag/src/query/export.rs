//! The graph itself, edge by edge.

use std::collections::BTreeMap;

use crate::{
    Error, Mdag, Result,
    automaton::{LivePair, Steps, Swing},
    index::Unfolded,
    sequence::{Code, Reduced},
};

/// A stage in the construction of an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The live states of two sequences before minimising, with their swings.
    Swings,
    /// The minimal automaton: one symbol on each edge.
    Minimal,
    /// The compact DAG: every node but the source and the sink branches.
    Compact,
}

/// A node of the graph with the edges out of it. One with no edges accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex<T> {
    /// Its number. The source is 0.
    pub id: usize,
    /// At [`Stage::Swings`], `(l, m, t, b)`: the prefix ends at positions `l` and `m`, from 1,
    /// and with a symbol inserted at `(t, m)` or `(l, b)`. One past a sequence's end is nowhere.
    pub swing: Option<[usize; 4]>,
    /// What each edge spells and the node it leads to, in the order of their symbols.
    pub edges: Vec<(Vec<T>, usize)>,
}

impl<T: Ord + Clone> Mdag<T> {
    /// Gives each node of the graph to `visit`, in the order of their numbers, until that fails.
    ///
    /// [`Stage::Swings`] needs an index of all the MCSs of two sequences.
    pub fn visit<E: From<Error>>(
        &self,
        stage: Stage,
        mut visit: impl FnMut(Vertex<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (graph, job) = (&self.index.graph, self.job_over_graph()?);
        let edge = |codes: &[Code], to: u32| (self.sequences.decode(codes), to as usize);
        let mut give = |id: u32, swing, edges| {
            if id.is_multiple_of(1024) {
                job.advance(0)?;
            }
            visit(Vertex { id: id as usize, swing, edges })
        };
        match stage {
            Stage::Compact => (0..graph.nodes() as u32).try_for_each(|id| {
                let spelt = || -> Result<Vec<_>> {
                    let node = graph.node(id)?;
                    let spell = |place| {
                        let (found, mut codes) = (graph.edge(node, place)?, Vec::new());
                        graph.spell(found, &mut codes)?;
                        Ok(edge(&codes, found.target.id))
                    };
                    graph.edges_of(node)?.map(spell).collect()
                };
                give(id, None, spelt()?)
            }),
            Stage::Minimal => {
                let unfolded = Unfolded::new(graph, &job)?;
                (0..unfolded.states()).try_for_each(|id| {
                    let mut edges = Vec::new();
                    let add = |symbol, to| edges.push(edge(&[symbol], to));
                    unfolded.transitions(id, add).map_err(Error::from)?;
                    give(id, None, edges)
                })
            }
            Stage::Swings => {
                if self.sequences.len() != 2 || self.slack.is_some() || !self.required.is_empty() {
                    let cause = "swings exist only for all the MCSs of exactly two sequences";
                    return Err(Error::Invalid(cause.into()).into());
                }
                let set = &self.sequences.set;
                let inputs = Reduced::verbatim(&set.slices(), set.alphabet_len);
                let pair = LivePair::new(&inputs, &job)?;
                let (automaton, mut steps) = (pair.automaton(), Steps::default());
                // Numbered as they are found, and visited in that order.
                let mut found = vec![automaton.pair.source()];
                let mut ids = BTreeMap::<Swing, u32>::new();
                let mut id = 0;
                while let Some(&state) = found.get(id) {
                    job.budget.charge(64)?;
                    let mut edges = Vec::new();
                    automaton.step(std::iter::once(state), &mut steps);
                    for step in steps.as_slice() {
                        let to = *ids.entry(step.to).or_insert_with(|| {
                            found.push(step.to);
                            found.len() as u32 - 1
                        });
                        edges.push(edge(&[step.symbol], to));
                    }
                    give(id as u32, Some(state.words().map(|word| word as usize)), edges)?;
                    id += 1;
                }
                Ok(())
            }
        }
    }
}
