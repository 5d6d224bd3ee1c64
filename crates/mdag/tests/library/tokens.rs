//! Whatever is written for a run of tokens reads back as that run.

use mdag::{Sequences, Token, Unit};
use proptest::{collection::vec, prelude::*};

use crate::generate::config;

fn assert_round_trip(unit: Unit, tokens: Vec<Token>) {
    let sequences = Sequences::new([&tokens, &tokens]).unwrap().with_unit(unit);
    let mut line = String::new();
    sequences.notation().write(&tokens, &mut line);
    assert!(!line.contains(|c: char| c.is_control() || c == '\u{2028}'), "{line:?}");
    assert_eq!(sequences.parse(line.as_bytes()).unwrap(), tokens, "{line}");
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn characters(text in "[a\\\\\t\n\r\0xe\u{301}\u{85}\u{2028}👈 ]*") {
        assert_round_trip(Unit::Char, text.chars().map(|c| Token::new(c.to_string())).collect());
    }

    #[test]
    fn bytes(bytes in vec(any::<u8>(), 0..20)) {
        assert_round_trip(Unit::Byte, bytes.chunks(1).map(Token::new).collect());
    }

    #[test]
    fn words(words in vec("[ae\\\\ \u{a0}\n]{0,3}", 0..5)) {
        assert_round_trip(Unit::Word, words.iter().map(Token::new).collect());
    }

    #[test]
    fn lines(lines in vec("[an\\\\ \t]{0,3}", 2..5)) {
        assert_round_trip(Unit::Line, lines.iter().map(Token::new).collect());
    }

    #[test]
    fn tokens_sort_by_their_bytes(a in vec(0..3_u8, 0..10), b in vec(0..3_u8, 0..10)) {
        assert_eq!(Token::new(&a).cmp(&Token::new(&b)), a.cmp(&b));
    }
}

#[test]
fn a_stray_backslash_is_an_error() {
    let sequences = Sequences::new([[Token::new("a")]]).unwrap().with_unit(Unit::Char);
    for line in ["a\\", "\\q", "\\x4", "\\xzz"] {
        assert!(
            sequences.parse(line.as_bytes()).unwrap_err().to_string().contains("not an escape")
        );
    }
}
