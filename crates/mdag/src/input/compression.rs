//! Reads a stream to its end, unpacking it if it starts like an archive.

use std::io::{self, BufReader, Read};

use bytesize::ByteSize;

use super::Fault;
use crate::{Error, Result, job::Lease};

/// Above a human genome in FASTA.
const MOST_BYTES: u64 = 4 << 30;
/// Files do get compressed twice by accident.
const MOST_LAYERS: usize = 3;
/// The bytes as read, as decoded and as records can all be held at once.
const COPIES: usize = 3;

type Stream<'a> = Box<dyn Read + 'a>;

/// Removes one layer of compression, and names it.
fn unpack(mut stream: Stream<'_>) -> io::Result<(Stream<'_>, Option<&'static str>)> {
    let mut start = Vec::new();
    stream.by_ref().take(10).read_to_end(&mut start)?;
    let whole = BufReader::new(io::Cursor::new(start.clone()).chain(stream));
    Ok(match start.as_slice() {
        [0x1f, 0x8b, ..] => (Box::new(flate2::bufread::MultiGzDecoder::new(whole)), Some("gzip")),
        [b'B', b'Z', b'h', b'1'..=b'9', block @ ..]
            if b"1AY&SY".starts_with(block) || block.starts_with(b"\x17rE8") =>
        {
            (Box::new(bzip2::bufread::MultiBzDecoder::new(whole)), Some("bzip2"))
        }
        [0xfd, b'7', b'z', b'X', ..] => {
            (Box::new(liblzma::bufread::XzDecoder::new_multi_decoder(whole)), Some("xz"))
        }
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            (Box::new(zstd::Decoder::with_buffer(whole)?), Some("zstd"))
        }
        _ => (Box::new(whole), None),
    })
}

/// `lease` grows with what is read, so that a huge input stops before it is held.
pub(super) fn read_all(name: &str, mut stream: Stream<'_>, lease: &mut Lease) -> Result<Vec<u8>> {
    const CHUNK: u64 = 1 << 20;
    let failed = |archive: Option<&str>, cause: io::Error| match archive {
        Some(kind) => {
            Fault::new(format!("the {kind} data is cut short or damaged ({cause})")).in_file(name)
        }
        None => Error::io(name)(cause),
    };
    let mut archive = None;
    for _ in 0..MOST_LAYERS {
        let layer;
        (stream, layer) = unpack(stream).map_err(|cause| failed(archive, cause))?;
        archive = layer.or(archive);
    }
    let mut bytes = Vec::new();
    while stream
        .by_ref()
        .take(CHUNK)
        .read_to_end(&mut bytes)
        .map_err(|cause| failed(archive, cause))?
        > 0
    {
        if bytes.len() as u64 > MOST_BYTES {
            let limit = ByteSize(MOST_BYTES);
            return Err(Error::TooLarge(format!(
                "{name} holds over {limit}, the limit for one input"
            )));
        }
        lease.resize(COPIES * bytes.len())?;
    }
    Ok(bytes)
}
