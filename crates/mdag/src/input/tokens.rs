//! Cuts records into symbols and codes them.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::{
    Error, Result, Sequences, Token, Unit,
    job::Budget,
    sequence::{Code, Label, SequenceSet, intern},
};

/// What the table and the token of a distinct symbol take, beside its bytes.
const BYTES_PER_DISTINCT: usize = 160;

/// `texts` are names and contents; `range` counts from 1.
pub(super) fn code<'a>(
    texts: impl Iterator<Item = (&'a str, &'a [u8])>,
    unit: Unit,
    range: Option<&RangeInclusive<usize>>,
    budget: &Budget,
) -> Result<Sequences<Token>> {
    let (start, end) = range.map_or((1, usize::MAX), |range| (*range.start(), *range.end()));
    let mut known = FxHashMap::<&[u8], Code>::default();
    // Spares the hashing for symbols of one byte.
    let mut known_bytes = [None; 256];
    let (mut coded, mut labels) = (Vec::new(), Vec::new());
    for (name, text) in texts {
        let is_bytewise = unit == Unit::Byte || unit == Unit::Char && text.is_ascii();
        let len = if is_bytewise { text.len() } else { unit.split(text).count() };
        if start > len.max(1) {
            return Err(Error::Invalid(format!(
                "--range starts at {start}, past the end of {name}, which has {len} symbols"
            )));
        }
        let kept = start - 1..end.min(len);
        SequenceSet::check_limits(coded.len() + 1, kept.end)?;
        budget.charge(size_of::<Code>() * kept.len())?;
        let mut code = |symbol: &'a [u8]| -> Result<Code> {
            let next = known.len() as Code;
            let code = *known.entry(symbol).or_insert(next);
            if code == next {
                budget.charge(BYTES_PER_DISTINCT + symbol.len())?;
            }
            Ok(code)
        };
        let mut codes = Vec::with_capacity(kept.len());
        if is_bytewise {
            for symbol in text[kept].chunks(1) {
                let cached = &mut known_bytes[usize::from(symbol[0])];
                codes.push(match *cached {
                    Some(code) => code,
                    None => *cached.insert(code(symbol)?),
                });
            }
        } else {
            for symbol in unit.split(text).take(kept.end).skip(kept.start) {
                codes.push(code(symbol)?);
            }
        }
        coded.push(codes);
        labels.push(Label { name: name.into(), offset: start - 1 });
    }
    intern(
        known.into_iter().map(|(bytes, code)| (Token::new(bytes), code)).collect(),
        coded,
        labels,
    )
}
