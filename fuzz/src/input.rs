//! The readers of FASTA, FASTQ, text and queries. The first byte chooses the options.
#![no_main]

use mdag::{
    Token, Unit,
    input::{Format, Reader, Source},
};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, file)) = data.split_first() else { return };
    let choice = usize::from(choice);
    let format =
        [Format::Auto, Format::Fasta, Format::Fastq, Format::Text, Format::Lines][choice % 5];
    let unit = [Unit::Char, Unit::Byte, Unit::Word, Unit::Line][choice / 5 % 4];
    let reader = Reader::new().format(format).unit(unit).max_memory(16 << 20);
    let reader = match choice / 20 {
        1 => reader.ignore_case(true),
        2 => reader.encoding("shift_jis"),
        3 => reader.range(2..=9).pick(["2", "a"]),
        _ => reader,
    };
    let Ok(input) = reader.read([Source::Stream("file".into(), Box::new(file))]) else { return };
    let sequences = input.sequences;
    let _ = sequences.parse(file);
    for at in 0..sequences.len().min(4) {
        let (tokens, mut line): (Vec<Token>, _) =
            (sequences.symbols(at).cloned().collect(), String::new());
        sequences.notation().write(&tokens, &mut line);
        // One blank line is written as nothing.
        assert!(line.is_empty() || sequences.parse(line.as_bytes()).unwrap() == tokens);
    }
});
