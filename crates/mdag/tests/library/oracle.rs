//! Slow and plain. Nothing here shares code or ideas of layout with the library.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use mdag::BigUint;

pub type Text = Vec<u16>;

pub fn is_subsequence(part: &[u16], whole: &[u16]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|symbol| rest.any(|other| other == symbol))
}

pub fn is_common(part: &[u16], inputs: &[Text]) -> bool {
    inputs.iter().all(|input| is_subsequence(part, input))
}

pub fn inserted(text: &[u16], position: usize, symbol: u16) -> Text {
    [&text[..position], &[symbol], &text[position..]].concat()
}

/// The definition: common, and no longer common with any symbol inserted anywhere.
pub fn is_mcs(text: &[u16], inputs: &[Text]) -> bool {
    let symbols: BTreeSet<u16> = inputs[0].iter().copied().collect();
    let fits = |position| symbols.iter().any(|&s| is_common(&inserted(text, position, s), inputs));
    is_common(text, inputs) && !(0..=text.len()).any(fits)
}

pub fn common_subsequences(inputs: &[Text]) -> BTreeSet<Text> {
    let mut found = BTreeSet::from([Text::new()]);
    for &symbol in &inputs[0] {
        let longer = found.iter().map(|text| inserted(text, text.len(), symbol));
        let longer: Vec<Text> = longer.filter(|text| is_common(text, inputs)).collect();
        found.extend(longer);
    }
    found
}

/// In order.
pub fn all_mcs(inputs: &[Text]) -> Vec<Text> {
    common_subsequences(inputs).into_iter().filter(|text| is_mcs(text, inputs)).collect()
}

/// The states, transitions, nodes and edges of a set's minimal automaton, by Myhill and Nerode:
/// a state is a distinct set of continuations.
pub fn sizes(set: &[Text]) -> [usize; 4] {
    let mut continuations = BTreeMap::<&[u16], Vec<&[u16]>>::new();
    for text in set {
        for (prefix, rest) in (0..=text.len()).map(|at| text.split_at(at)) {
            continuations.entry(prefix).or_default().push(rest);
        }
    }
    let states: BTreeSet<_> = continuations.values().collect();
    let degree = |state: &Vec<&[u16]>| {
        state.iter().filter_map(|rest| rest.first()).collect::<BTreeSet<_>>().len()
    };
    let nodes =
        states.iter().filter(|state| degree(state) != 1 || **state == &continuations[&[][..]]);
    let transitions = states.iter().map(|state| degree(state)).sum();
    [states.len(), transitions, nodes.clone().count(), nodes.map(|state| degree(state)).sum()]
}

/// The minimal automaton of a pair, from its textbook rule: hash tables, recursion, all symbols
/// against all, and dead ends found by walking into them.
pub struct PlainAutomaton<'a> {
    inputs: [&'a [u16]; 2],
    symbols: BTreeSet<u16>,
    classes: HashMap<[usize; 4], Option<usize>>,
    signatures: HashMap<Vec<(u16, usize)>, usize>,
    /// Each class's edges. Children come before their parents, and the source is last.
    pub edges: Vec<Vec<(u16, usize)>>,
}

impl<'a> PlainAutomaton<'a> {
    pub fn new(x: &'a [u16], y: &'a [u16]) -> Self {
        let (classes, signatures, edges) = Default::default();
        let symbols = x.iter().copied().collect();
        let mut automaton = Self { inputs: [x, y], symbols, classes, signatures, edges };
        automaton.class([0, 0, x.len() + 1, y.len() + 1]);
        automaton
    }

    fn next(&self, input: usize, symbol: u16, after: usize) -> usize {
        let text = self.inputs[input];
        (after + 1..=text.len()).find(|&at| text[at - 1] == symbol).unwrap_or(text.len() + 1)
    }

    fn class(&mut self, state @ [l, m, t, b]: [usize; 4]) -> Option<usize> {
        if let Some(&known) = self.classes.get(&state) {
            return known;
        }
        let [n_x, n_y] = self.inputs.map(<[u16]>::len);
        let matches = self.symbols.iter().map(|&c| (c, self.next(0, c, l), self.next(1, c, m)));
        let matches: Vec<_> = matches.filter(|&(_, i, j)| i <= n_x && j <= n_y).collect();
        let mut edges = Vec::new();
        for &(c, i, j) in &matches {
            let top =
                matches.iter().filter(|other| other.2 < j).map(|other| other.1).fold(t, usize::min);
            let bottom =
                matches.iter().filter(|other| other.1 < i).map(|other| other.2).fold(b, usize::min);
            if top >= i && bottom >= j {
                let target = [i, j, self.next(0, c, top), self.next(1, c, bottom)];
                edges.extend(self.class(target).map(|class| (c, class)));
            }
        }
        let is_live = !edges.is_empty() || matches.is_empty() && t > n_x && b > n_y;
        let class = is_live.then(|| {
            *self.signatures.entry(edges.clone()).or_insert_with(|| {
                self.edges.push(edges);
                self.edges.len() - 1
            })
        });
        self.classes.insert(state, class);
        class
    }

    /// For each class, how many strings it accepts of each length.
    pub fn lengths(&self) -> Vec<BTreeMap<usize, BigUint>> {
        let mut all: Vec<BTreeMap<usize, BigUint>> = Vec::new();
        for edges in &self.edges {
            let mut own: BTreeMap<_, _> =
                edges.is_empty().then(|| (0, BigUint::from(1_u8))).into_iter().collect();
            for (length, count) in edges.iter().flat_map(|&(_, child)| &all[child]) {
                *own.entry(length + 1).or_default() += count;
            }
            all.push(own);
        }
        all
    }

    /// For each class, how many strings it accepts.
    pub fn counts(&self) -> Vec<BigUint> {
        let mut counts: Vec<BigUint> = Vec::new();
        for edges in &self.edges {
            let below: BigUint = edges.iter().map(|&(_, child)| &counts[child]).sum();
            counts.push(below + u8::from(edges.is_empty()));
        }
        counts
    }

    pub fn select(&self, counts: &[BigUint], mut rank: BigUint) -> Text {
        let (mut text, mut edges) = (Text::new(), self.edges.last().unwrap().as_slice());
        while let Some((&(symbol, child), later)) = edges.split_first() {
            if rank < counts[child] {
                text.push(symbol);
                edges = &self.edges[child];
            } else {
                rank -= &counts[child];
                edges = later;
            }
        }
        text
    }
}
