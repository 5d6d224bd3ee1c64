use std::{
    ops::Range,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use bytes::Bytes;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::error::Damage;

/// The bytes under one checksum.
pub(super) const BLOCK: usize = 4096;

/// Seeded with the block's number, so that a block in the wrong place fails too.
pub(super) fn checksum(number: usize, block: &[u8]) -> [u8; 8] {
    xxh3_64_with_seed(block, number as u64).to_le_bytes()
}

/// Checks each block of a file's body the first time it is read.
struct Guard {
    body: Bytes,
    checksums: Bytes,
    checked: Vec<AtomicBool>,
}

impl Guard {
    #[cold]
    fn check(&self, number: usize) -> Result<(), Damage> {
        let block = &self.body[number * BLOCK..self.body.len().min((number + 1) * BLOCK)];
        if checksum(number, block) != self.checksums[number * 8..][..8] {
            return Err(Damage("a block does not match its checksum"));
        }
        self.checked[number].store(true, Relaxed);
        Ok(())
    }
}

/// Bytes of an index, in memory or in a file.
#[derive(Clone)]
pub(crate) struct Region {
    bytes: Bytes,
    /// For a file: its guard, and where these bytes start in its body.
    guard: Option<(Arc<Guard>, usize)>,
}

impl From<Vec<u8>> for Region {
    fn from(bytes: Vec<u8>) -> Self {
        Self { bytes: bytes.into(), guard: None }
    }
}

impl Region {
    const OUT_OF_BOUNDS: Damage = Damage("an offset is out of bounds");

    /// `checksums` must have eight bytes for each block of `body`.
    pub(super) fn guarded(body: Bytes, checksums: Bytes) -> Self {
        let checked = bytemuck::zeroed_vec(body.len().div_ceil(BLOCK));
        Self { bytes: body.clone(), guard: Some((Arc::new(Guard { body, checksums, checked }), 0)) }
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Takes the first `len` bytes off.
    pub(super) fn split_front(&mut self, len: usize) -> Result<Self, Damage> {
        if len > self.len() {
            return Err(Self::OUT_OF_BOUNDS);
        }
        let front = Self { bytes: self.bytes.split_to(len), guard: self.guard.clone() };
        if let Some((_, offset)) = &mut self.guard {
            *offset += len;
        }
        Ok(front)
    }

    #[inline(always)]
    pub fn get(&self, range: Range<usize>) -> Result<&[u8], Damage> {
        let bytes = self.bytes.get(range.clone()).ok_or(Self::OUT_OF_BOUNDS)?;
        if let Some((guard, offset)) = &self.guard {
            for number in (offset + range.start) / BLOCK..(offset + range.end).div_ceil(BLOCK) {
                if !guard.checked[number].load(Relaxed) {
                    guard.check(number)?;
                }
            }
        }
        Ok(bytes)
    }

    pub fn all(&self) -> Result<&[u8], Damage> {
        self.get(0..self.len())
    }
}
