//! From a file's bytes to UTF-8 with `\n` line endings.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Fault;
use crate::Error;

const ADVICE: &str = "name its encoding with --encoding (such as windows-1252 or utf-16le), \
                      or compare bytes with --unit byte";

/// By its name on the web, or as Python spells that.
pub(super) fn named(label: &str) -> Result<&'static Encoding, Error> {
    let dashed = label.to_ascii_lowercase().replace('_', "-").replace("-sig", "");
    let spellings = [label, &dashed, &dashed.replace('-', ""), &dashed.replace("16-", "16")];
    let found =
        spellings.into_iter().find_map(|one| Encoding::for_label_no_replacement(one.as_bytes()));
    found.ok_or_else(|| {
        Error::Invalid(format!("--encoding {label} is unknown; try windows-1252 or utf-16le"))
    })
}

/// Decodes by the byte-order mark, or else by `given`. Bytes that claim no encoding pass
/// unchecked, since only some formats mind them.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    given: Option<&'static Encoding>,
) -> Result<Cow<'a, [u8]>, Fault> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Fault::new(
            "this is UTF-32; save it as UTF-8, or compare bytes with --unit byte",
        ));
    }
    let (encoding, body) = match (Encoding::for_bom(bytes), given) {
        (Some((marked, mark_len)), _) => (marked, &bytes[mark_len..]),
        (None, Some(given)) => (given, bytes),
        (None, None) => (unmarked_encoding(bytes)?, bytes),
    };
    let text =
        if encoding == UTF_8 { Cow::Borrowed(body) } else { transcode(body, encoding)?.into() };
    Ok(with_unix_line_endings(text))
}

/// In UTF-16, every other byte of Latin, Greek, Cyrillic, Hebrew or Arabic text is below 9.
/// Those are ordinary symbols too, so such text could be either.
fn unmarked_encoding(bytes: &[u8]) -> Result<&'static Encoding, Fault> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let smalls = [0, 1].map(|side| pairs.iter().filter(|pair| pair[side] < 9).count());
    let (encoding, low) = if smalls[0] < smalls[1] { (UTF_16LE, 0) } else { (UTF_16BE, 1) };
    let is_even = bytes.len().is_multiple_of(2);
    if pairs.len() < 4
        || !is_even
        || smalls[low] * 8 > pairs.len()
        || smalls[1 - low] * 4 < pairs.len() * 3
    {
        return Ok(UTF_8);
    }
    if matches!(pairs[0][low], b'>' | b'@') {
        return Ok(encoding);
    }
    let name = encoding.name().to_lowercase();
    Err(Fault::at(
        1,
        format!(
            "this looks like UTF-16 with no byte-order mark; \
             say which with --encoding {name} or --encoding utf-8"
        ),
    ))
}

fn transcode(mut bytes: &[u8], encoding: &'static Encoding) -> Result<Vec<u8>, Fault> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut buffer) = (Vec::new(), [0; 1 << 14]);
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut buffer, true);
        text.extend(&buffer[..written]);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                let line = line_after(&with_unix_line_endings(text.into()));
                return Err(Fault::at(
                    line,
                    format!("this is not valid {}; {ADVICE}", encoding.name()),
                ));
            }
        }
    }
}

fn with_unix_line_endings(text: Cow<'_, [u8]>) -> Cow<'_, [u8]> {
    if !text.contains(&b'\r') {
        return text;
    }
    let (mut text, mut after_return) = (text.into_owned(), false);
    text.retain_mut(|byte| {
        let is_repeat = after_return && *byte == b'\n';
        after_return = *byte == b'\r';
        *byte = if after_return { b'\n' } else { *byte };
        !is_repeat
    });
    text.into()
}

fn line_after(text: &[u8]) -> usize {
    1 + text.iter().filter(|&&byte| byte == b'\n').count()
}

pub(super) fn require_utf8(text: &[u8]) -> Result<(), Fault> {
    let Err(error) = str::from_utf8(text) else { return Ok(()) };
    let (good, bad) = text.split_at(error.valid_up_to());
    Err(Fault::at(line_after(good), format!("byte \\x{:02x} is not UTF-8; {ADVICE}", bad[0])))
}

/// A name only labels a sequence, so a legacy code page is guessed rather than refused.
pub(super) fn name_text(name: &[u8]) -> String {
    let legacy = |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(name).0.into_owned();
    str::from_utf8(name).map_or_else(legacy, str::to_owned)
}
