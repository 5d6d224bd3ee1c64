//! The automaton of two sequences, after Conte, Grossi, Punzi and Uno (2023).

use super::Automaton;
use crate::{
    Result,
    sequence::{Code, Next},
};

/// A prefix, by where it ends when matched leftmost and where it stops being maximal: with one
/// symbol inserted it would end at `(top, column)` or at `(row, bottom)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Swing {
    pub row: u32,
    pub column: u32,
    pub top: u32,
    pub bottom: u32,
}

impl Swing {
    pub fn words(self) -> [u32; 4] {
        [self.row, self.column, self.top, self.bottom]
    }
}

/// Scratch space for [`Pair::step`]: matches, as symbol and swing.
pub(crate) type Stairs = Vec<(Code, Swing)>;

pub(crate) struct Pair<'a> {
    pub rows: &'a Next<'a>,
    pub columns: &'a Next<'a>,
    /// The width of both tables' rows, or 0 if they differ.
    lanes: usize,
    stairs: Stairs,
}

impl<'a> Pair<'a> {
    pub fn new(rows: &'a Next<'a>, columns: &'a Next<'a>) -> Self {
        let lanes = if rows.stride() == columns.stride() { rows.stride() } else { 0 };
        Self { rows, columns, lanes, stairs: Stairs::new() }
    }

    pub fn source(&self) -> Swing {
        Swing { row: 0, column: 0, top: self.rows.nowhere(), bottom: self.columns.nowhere() }
    }

    /// Emits the edges of `from` in the order of their symbols.
    #[inline(always)]
    pub fn step(&self, from: Swing, stairs: &mut Stairs, mut emit: impl FnMut(Code, Swing)) {
        match self.lanes {
            4 => self.step_in_lanes::<4>(from, emit),
            8 => self.step_in_lanes::<8>(from, emit),
            _ => {
                self.find_stairs(from, stairs);
                for &(symbol, to) in stairs.iter() {
                    let top = self.rows.after(symbol, to.top);
                    emit(
                        symbol,
                        Swing { top, bottom: self.columns.after(symbol, to.bottom), ..to },
                    );
                }
            }
        }
    }

    /// For a few symbols, comparing all against all takes a handful of vector instructions.
    #[inline(always)]
    fn step_in_lanes<const N: usize>(&self, from: Swing, mut emit: impl FnMut(Code, Swing)) {
        let (row_table, column_table) = (self.rows.rows::<N>(), self.columns.rows::<N>());
        let (rows, columns) = (row_table[from.row as usize], column_table[from.column as usize]);
        let (mut tops, mut bottoms) = ([from.top; N], [from.bottom; N]);
        let unless = |condition: bool| u32::from(condition).wrapping_sub(1);
        for other in 0..N {
            for lane in 0..N {
                tops[lane] = tops[lane].min(rows[other] | unless(columns[other] < columns[lane]));
            }
            for lane in 0..N {
                bottoms[lane] =
                    bottoms[lane].min(columns[other] | unless(rows[other] < rows[lane]));
            }
        }
        let (last_row, last_column) = (self.rows.nowhere() - 1, self.columns.nowhere() - 1);
        let mut open = 0_u32;
        for lane in 0..N {
            let fits = (rows[lane] <= tops[lane].min(last_row))
                & (columns[lane] <= bottoms[lane].min(last_column));
            open |= u32::from(fits) << lane;
        }
        while open != 0 {
            let lane = open.trailing_zeros() as usize % N;
            open &= open - 1;
            let top = row_table[tops[lane] as usize][lane];
            let bottom = column_table[bottoms[lane] as usize][lane];
            emit(lane as Code, Swing { row: rows[lane], column: columns[lane], top, bottom });
        }
    }

    /// Finds the matches within the swings that have no other above and to the left of them,
    /// each with its neighbours' row and column as `top` and `bottom`.
    ///
    /// Rows are scanned until they pass the nearest column found, then the columns before that
    /// one: about 2√σ steps for σ symbols.
    #[inline(always)]
    fn find_stairs(&self, from: Swing, stairs: &mut Stairs) {
        stairs.clear();
        let mut row_limit = (from.top + 1).min(self.rows.nowhere());
        let mut column_limit = (from.bottom + 1).min(self.columns.nowhere());
        let stair = |row, column| Swing { row, column, ..from };
        let mut row = from.row + 1;
        while row < row_limit && row - from.row < column_limit - from.column {
            let symbol = self.rows.symbol_at(row);
            let column = self.columns.after(symbol, from.column);
            if column < column_limit {
                stairs.push((symbol, stair(row, column)));
                column_limit = column;
            }
            row += 1;
        }
        let from_rows = stairs.len();
        for column in from.column + 1..column_limit {
            if row_limit <= row {
                break;
            }
            let symbol = self.columns.symbol_at(column);
            let found = self.rows.after(symbol, from.row);
            if found < row_limit {
                stairs.push((symbol, stair(found, column)));
                row_limit = found;
            }
        }
        stairs[from_rows..].reverse();
        for next in 1..stairs.len() {
            stairs[next - 1].1.top = stairs[next].1.row;
            stairs[next].1.bottom = stairs[next - 1].1.column;
        }
        stairs.sort_unstable_by_key(|&(symbol, _)| symbol);
    }
}

impl Automaton for Pair<'_> {
    fn start(&self) -> Vec<u32> {
        self.source().words().to_vec()
    }

    fn rows(&self) -> usize {
        self.rows.sequence.len()
    }

    fn expand(&mut self, state: &[u32], mut emit: impl FnMut(Code, &[u32])) -> Result<bool> {
        let from = Swing { row: state[0], column: state[1], top: state[2], bottom: state[3] };
        let mut accepts = from.top == self.rows.nowhere() && from.bottom == self.columns.nowhere();
        let mut stairs = std::mem::take(&mut self.stairs);
        self.step(from, &mut stairs, |symbol, to| {
            accepts = false;
            emit(symbol, &to.words());
        });
        self.stairs = stairs;
        Ok(accepts)
    }
}
