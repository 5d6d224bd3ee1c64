use proptest::{prelude::*, test_runner::RngSeed};
use regex::Regex;

use crate::{Desk, fasta};

#[test]
fn eight_log_lines_give_the_template_a_person_would_write() {
    let desk = Desk::new();
    let line = |n: usize| {
        format!(
            "day-{n} INFO the worker w{n} of the pool has taken job j{n} from the queue and \
             has run it in {n}0 ms with no errors so the result is stored\n"
        )
    };
    assert_eq!(line(1).split_whitespace().count(), 30);
    desk.write("log", (1..=8).map(line).collect::<String>());
    assert_eq!(
        desk.run("show log --format lines --unit word --as template"),
        "<*> INFO the worker <*> of the pool has taken job <*> from the queue and has run it \
         in <*> ms with no errors so the result is stored\n"
    );
    assert_eq!(desk.run("show -s <*>a -s <*>b --as template"), "\\x3c*><*>\n");
}

#[test]
fn positions_are_those_before_the_range() {
    let desk = Desk::new();
    let line = "show -s xxab=c -s yy=abc --range 3-6";
    assert_eq!(
        desk.run(&format!("{line} --as positions")),
        "symbol\tseq1\tseq2\na\t3\t4\nb\t4\t5\nc\t6\t6\n"
    );
    assert_eq!(desk.run(&format!("{line} --as cigar")), "1I2=1D1=\n");
    assert_eq!(
        desk.run(&format!("{line} --rank 1 --as positions")),
        "symbol\tseq1\tseq2\n\\x3d\t5\t3\nc\t6\t6\n"
    );
    assert!(desk.run(line).ends_with("seq1 3 -ab=c 6\nseq2 3 =ab-c 6\nMCS     ab c\n"));
    assert!(desk.run("show -s a-b -s ab").contains("seq1 1 a-b 3\nseq2 1 a·b 2\n"));
    desk.fails("show -s a -s a -s a --as cigar", 2, &["two sequences"]);
}

#[test]
fn a_graph_too_large_to_draw_is_refused() {
    let desk = Desk::new();
    desk.write("pair.fa", fasta(&[200, 200]));
    desk.command("export pair.fa --to dot", &[]).assert().code(3).stdout("");
    desk.fails("export pair.fa --to dot", 3, &["--range", "gfa"]);
    desk.fails("export pair.fa --to json --stage swings --slack 1", 2, &["two sequences"]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn the_regex_matches_every_input(
        texts in prop::collection::vec("[aab.*(\\[\\\\$^é\t\r  \n\n]{0,12}", 2..4),
        unit in prop::sample::select(vec!["char", "word", "line"]),
        case in prop::sample::select(vec!["--keep-case", "--ignore-case"]),
    ) {
        let literals: Vec<&str> = texts.iter().flat_map(|text| ["-s", text]).collect();
        let line = format!("show --as regex --unit {unit} {case}");
        let pattern = Desk::new().run_with(&line, &literals);
        let regex = Regex::new(pattern.strip_suffix('\n').unwrap()).unwrap();
        prop_assert!(texts.iter().all(|text| regex.is_match(text)), "{pattern}");
    }
}
