//! Exact counts from their remainders, which keeps a row at one word for each length.

use num_bigint::BigUint;

use super::fold::{Arithmetic, Fold, padded};
use crate::{Result, simd::vectorised};

struct Modulo(u64);

impl Arithmetic for Modulo {
    type Cells = Vec<u64>;
    const BYTES_PER_CELL: usize = 8;

    fn one(&self) -> Vec<u64> {
        vec![1]
    }

    fn padded(&self, cells: &Vec<u64>, before: usize, len: usize) -> Vec<u64> {
        padded(cells, before, len)
    }

    fn add(&self, total: &mut Vec<u64>, offset: usize, cells: &Vec<u64>) {
        add_modulo(&mut total[offset..], cells, self.0);
    }
}

vectorised!(
    fn add_modulo(total: &mut [u64], cells: &[u64], modulus: u64) {
        for (total, cell) in total.iter_mut().zip(cells) {
            let sum = total.wrapping_add(*cell);
            *total = sum.min(sum.wrapping_sub(modulus));
        }
    }
);

/// The shortest length and the counts from there on, none of which is over `total`.
pub(super) fn exact(fold: &Fold<'_>, total: &BigUint) -> Result<(usize, Vec<BigUint>)> {
    let (mut shortest, mut counts) = (0, Vec::new());
    // The counts are known modulo this; the Chinese remainder theorem adds each new modulus.
    let mut known = BigUint::from(1_u8);
    for modulus in (1..1_u64 << 63).rev() {
        if known > *total {
            break;
        }
        let big = BigUint::from(modulus);
        let Some(inverse) = (&known % modulus).modinv(&big) else { continue };
        let remainders;
        (shortest, remainders) = fold.run(&Modulo(modulus))?;
        counts.resize(remainders.len(), BigUint::ZERO);
        for (count, remainder) in counts.iter_mut().zip(remainders) {
            let missing = (&big + remainder - &*count % modulus) * &inverse % modulus;
            *count += &known * missing;
        }
        known *= modulus;
    }
    Ok((shortest, counts))
}
