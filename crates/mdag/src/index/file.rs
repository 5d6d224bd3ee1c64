//! The frame of an index file: a header, the body, and a checksum for each block of the body.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::Path,
};

use bytes::Bytes;

use super::{
    Mdag, catalog,
    region::{BLOCK, Region, checksum},
};
use crate::{Error, Result, Storable, error::Damage, job::Resources};

const MAGIC: [u8; 8] = *b"\x89MDAG\r\n\x1a";
const VERSION: u32 = 1;
const HEADER: usize = 32;
const CUT_SHORT: Damage = Damage("it is cut short");

/// Whether bytes that start like this are an index file, whole or not.
///
/// One wrong byte in the magic is forgiven, so that a damaged index is never read as text.
pub fn is_index(start: &[u8]) -> bool {
    let wrong = start.iter().zip(MAGIC).filter(|&(&byte, magic)| byte != magic).count();
    !start.is_empty() && wrong <= usize::from(start.len() >= MAGIC.len())
}

fn header(version: u32, body_len: u64) -> Vec<u8> {
    let mut header =
        [&MAGIC[..], &version.to_le_bytes(), &[0; 4], &body_len.to_le_bytes()].concat();
    header.extend(checksum(0, &header));
    header
}

impl<T: Storable> Mdag<T> {
    /// Opens a saved index by mapping its file, which must not be changed while it is open.
    /// Replacing it, as [`save`](Self::save) does, is safe.
    ///
    /// Any index opens as `Mdag<Token>`. To set threads or memory, use [`crate::Builder::open`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path.as_ref(), Resources::default())
    }

    pub(crate) fn open_with(path: &Path, resources: Resources) -> Result<Self> {
        let mut file = File::open(path).map_err(Error::io(path))?;
        if !file.metadata().map_err(Error::io(path))?.is_file() {
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes).map_err(Error::io(path))?;
            return Self::read(bytes.into(), false, resources);
        }
        // SAFETY: the mapping is only read, every access is bounds-checked, and this library
        // never writes an index in place. Others must not either, as documented above.
        let mapping = unsafe { memmap2::Mmap::map(&file) }.map_err(Error::io(path))?;
        Self::read(Bytes::from_owner(mapping), true, resources)
    }

    /// Reads an index from the bytes of its file.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        Self::read(bytes.into(), false, Resources::default())
    }

    pub(crate) fn read(mut file: Bytes, mapped: bool, resources: Resources) -> Result<Self> {
        if !is_index(&file) {
            return Err(Error::Invalid("this is not an mdag index file".into()));
        }
        let found: [u8; HEADER] = *file.first_chunk().ok_or(CUT_SHORT)?;
        let field = |range: std::ops::Range<usize>| {
            found[range].iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
        };
        let (version, body_len) = (field(8..12) as u32, field(16..24));
        if version > VERSION && found.starts_with(&MAGIC) {
            return Err(Error::NewerFormat(version));
        }
        if found[..] != header(VERSION, body_len) {
            return Err(Damage("its header does not match its checksum").into());
        }
        let size = body_len.saturating_add(body_len.div_ceil(BLOCK as u64) * 8 + HEADER as u64);
        if file.len() as u64 != size {
            let too_long = file.len() as u64 > size;
            return Err(if too_long { Damage("bytes follow its end") } else { CUT_SHORT }.into());
        }
        let checksums = file.split_off(HEADER + body_len as usize);
        catalog::decode(Region::guarded(file.split_off(HEADER), checksums), mapped, resources)
    }

    /// The bytes that [`save`](Self::save) would write.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write(|chunk| {
            bytes.extend(chunk);
            Ok(())
        })?;
        Ok(bytes)
    }

    /// Writes the index, with its sequences and options, to a file.
    ///
    /// The file is written under a temporary name and renamed, so whatever happens the path
    /// holds either what it held before or the whole index.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let given = path.as_ref();
        // Through a symbolic link, replace the file and keep the link.
        let path = fs::canonicalize(given).unwrap_or_else(|_| given.to_owned());
        let mut file = temporary_beside(&path).map_err(Error::io(given))?;
        self.write(|chunk| file.as_file_mut().write_all(chunk).map_err(Error::io(given)))?;
        file.as_file().sync_all().map_err(Error::io(given))?;
        file.persist(&path).map_err(|failure| Error::io(given)(failure.error))?;
        Ok(())
    }

    fn write(&self, mut output: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        const CHUNK: usize = 64 * BLOCK;
        let pieces = catalog::encode(self);
        let body_len: usize = pieces.iter().map(Region::len).sum();
        let job = self.resources.start();
        job.begin("writing", body_len);
        output(&header(VERSION, body_len as u64))?;
        let (mut chunk, mut checksums) = (Vec::with_capacity(CHUNK), Vec::new());
        let mut flush = |chunk: &mut Vec<u8>| {
            chunk
                .chunks(BLOCK)
                .for_each(|one| checksums.extend(checksum(checksums.len() / 8, one)));
            output(chunk)?;
            job.advance(chunk.drain(..).len())
        };
        for piece in &pieces {
            let mut rest = piece.all()?;
            while !rest.is_empty() {
                let (now, later) = rest.split_at(rest.len().min(CHUNK - chunk.len()));
                chunk.extend(now);
                rest = later;
                if chunk.len() == CHUNK {
                    flush(&mut chunk)?;
                }
            }
        }
        flush(&mut chunk)?;
        output(&checksums)
    }
}

/// A file that can be renamed to `path`, with the permissions that `path` has or would get.
fn temporary_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return Err(io::Error::other("an index can only replace an ordinary file"));
    }
    let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
    let file = tempfile::Builder::new()
        .prefix(".mdag-")
        .suffix(".tmp")
        .make_in(directory.unwrap_or(Path::new(".")), |path| File::create_new(path))?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok(file)
}
