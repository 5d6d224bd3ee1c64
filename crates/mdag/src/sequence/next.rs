//! Where a symbol next occurs. Positions count from 1, and `len + 1` means nowhere.

use super::Code;
use crate::{
    Result,
    job::{Budget, Table, zeroed},
};

/// The positions of each symbol: linear memory for any alphabet.
pub(crate) struct Occurrences<'a> {
    sequence: &'a [Code],
    starts: Table<u32>,
    positions: Table<u32>,
    /// How far to look in the sequence itself before searching the lists.
    glance: usize,
}

impl<'a> Occurrences<'a> {
    pub fn new(sequence: &'a [Code], alphabet_len: usize, budget: &Budget) -> Result<Self> {
        let mut starts = zeroed::<u32>(alphabet_len + 2, budget)?;
        let mut positions = zeroed::<u32>(sequence.len(), budget)?;
        sequence.iter().for_each(|&symbol| starts[symbol as usize + 2] += 1);
        (1..starts.len()).for_each(|symbol| starts[symbol] += starts[symbol - 1]);
        for (position, &symbol) in (1..).zip(sequence) {
            let free = &mut starts[symbol as usize + 1];
            positions[*free as usize] = position;
            *free += 1;
        }
        Ok(Self { sequence, starts, positions, glance: if alphabet_len <= 32 { 32 } else { 1 } })
    }

    pub fn of(&self, symbol: Code) -> &[u32] {
        let symbol = symbol as usize;
        &self.positions[self.starts[symbol] as usize..self.starts[symbol + 1] as usize]
    }

    pub fn after(&self, symbol: Code, position: u32) -> u32 {
        let ahead = self.sequence.get(position as usize..).unwrap_or_default();
        if let Some(steps) = ahead.iter().take(self.glance).position(|&other| other == symbol) {
            return position + 1 + steps as u32;
        }
        let positions = self.of(symbol);
        let found = positions.get(positions.partition_point(|&at| at <= position));
        found.copied().unwrap_or(self.sequence.len() as u32 + 1)
    }

    /// The last position of `symbol` before `position`, or 0.
    pub fn before(&self, symbol: Code, position: u32) -> u32 {
        let behind = self.sequence[..position as usize - 1].iter().rev();
        if let Some(steps) = behind.take(self.glance).position(|&other| other == symbol) {
            return position - 1 - steps as u32;
        }
        let positions = self.of(symbol);
        positions[..positions.partition_point(|&at| at < position)].last().copied().unwrap_or(0)
    }
}

/// Next occurrences from a full table where one pays, and from [`Occurrences`] otherwise.
pub(crate) struct Next<'a> {
    pub sequence: &'a [Code],
    pub occurrences: Occurrences<'a>,
    table: Table<u32>,
    /// The entries in a row of the table, or 0 if there is none.
    stride: usize,
}

impl<'a> Next<'a> {
    pub fn new(
        sequence: &'a [Code],
        alphabet_len: usize,
        most_entries: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let rows = sequence.len() + 2;
        let padded = alphabet_len.max(1).next_multiple_of(4);
        let stride = if rows.saturating_mul(padded) <= most_entries { padded } else { 0 };
        let mut table = zeroed(rows * stride, budget)?;
        if stride > 0 {
            table[sequence.len() * stride..].fill(sequence.len() as u32 + 1);
            for (row, &symbol) in sequence.iter().enumerate().rev() {
                table.copy_within((row + 1) * stride..(row + 2) * stride, row * stride);
                table[row * stride + symbol as usize] = row as u32 + 1;
            }
        }
        let occurrences = Occurrences::new(sequence, alphabet_len, budget)?;
        Ok(Self { sequence, occurrences, table, stride })
    }

    #[inline(always)]
    pub fn nowhere(&self) -> u32 {
        self.sequence.len() as u32 + 1
    }

    #[inline(always)]
    pub fn symbol_at(&self, position: u32) -> Code {
        self.sequence[position as usize - 1]
    }

    #[inline(always)]
    pub fn after(&self, symbol: Code, position: u32) -> u32 {
        match self.stride {
            0 => self.occurrences.after(symbol, position),
            stride => self.table[position as usize * stride + symbol as usize],
        }
    }

    pub fn stride(&self) -> usize {
        self.stride
    }

    /// The table as rows, one for each position. `STRIDE` must be [`Self::stride`].
    #[inline(always)]
    pub fn rows<const STRIDE: usize>(&self) -> &[[u32; STRIDE]] {
        self.table.as_chunks().0
    }
}
