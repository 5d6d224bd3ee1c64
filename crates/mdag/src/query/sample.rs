use num_bigint::BigUint;
use rand_chacha::{
    ChaCha20Rng,
    rand_core::{RngCore, SeedableRng},
};

use crate::{Mdag, Result};

impl<T: Ord + Clone> Mdag<T> {
    /// `n` MCSs drawn exactly uniformly, with replacement; none if the index is empty.
    ///
    /// A seed gives the same draws on every platform, and a larger `n` only adds to them.
    ///
    /// ```
    /// let index = mdag::Mdag::new(["TCACAGAGA", "ACCCGTAGG"])?;
    /// for mcs in index.sample(10, 7) {
    ///     assert!(index.contains(mcs?)?);
    /// }
    /// # Ok::<(), mdag::Error>(())
    /// ```
    pub fn sample(&self, n: usize, seed: u64) -> impl Iterator<Item = Result<Vec<T>>> {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut random = ChaCha20Rng::from_seed(key);
        let mut left = if *self.count() == BigUint::ZERO { 0 } else { n };
        let batch_len = self.batch_len(8);
        let batches = std::iter::from_fn(move || {
            let len = Some(left.min(batch_len)).filter(|&len| len > 0)?;
            let batch = self.select_codes((0..len).map(|_| below(self.count(), &mut random)));
            left = if batch.is_ok() { left - len } else { 0 };
            Some(batch)
        });
        batches.flat_map(|batch| {
            let (found, failure) =
                batch.map_or_else(|error| (Vec::new(), Some(error)), |found| (found, None));
            let decoded =
                found.into_iter().flatten().map(|codes| Ok(self.sequences.decode(&codes)));
            decoded.chain(failure.map(Err))
        })
    }
}

/// Draws as many bits as `limit` has until they are below it. Spelt out here, since a library
/// may change its method and with it every seed's results.
fn below(limit: &BigUint, random: &mut ChaCha20Rng) -> BigUint {
    let words = limit.bits().div_ceil(32);
    loop {
        let drawn = BigUint::new((0..words).map(|_| random.next_u32()).collect());
        let drawn = drawn >> (32 * words - limit.bits());
        if drawn < *limit {
            return drawn;
        }
    }
}
