//! Other projects' FASTA and FASTQ specimens, where a copy lies beside the checkout.
#![cfg(feature = "input")]

use std::{fs, path::Path};

use mdag::{
    Error,
    input::{Reader, Source},
};

/// How many gap characters each record of a FASTA file has.
fn gaps(path: &Path) -> Vec<usize> {
    let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
    let records = text.split("\n>").map(|record| record.split_once('\n').unwrap_or_default().1);
    records.map(|body| body.matches(['-', '.']).count()).collect()
}

#[test]
#[ignore = "needs ../shared/formats; scripts/test runs it where that exists"]
fn each_specimen_is_read_as_its_table_says() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/formats");
    let table = fs::read_to_string(root.join("README.md")).unwrap();
    let rows = table.lines().map(|row| row.split('|').map(str::trim).collect::<Vec<_>>());
    let lengths = |file: &str| {
        let sequences = Reader::new().read([Source::File(root.join(file))])?.sequences;
        Ok::<Vec<usize>, Error>(
            (0..sequences.len()).map(|at| sequences.symbols(at).len()).collect(),
        )
    };
    let mut checked = 0;
    for row in rows.filter(|row| row.len() > 5 && row[1].contains('/')) {
        let (file, verdict, measured) = (row[1], row[2], row[4]);
        match (verdict, measured.split_once(": ")) {
            ("valid", Some((_, expected))) => {
                let mut expected: Vec<usize> =
                    expected.split(',').map(|len| len.parse().unwrap()).collect();
                if !file.ends_with("fastq") {
                    expected
                        .iter_mut()
                        .zip(gaps(&root.join(file)))
                        .for_each(|(len, gaps)| *len -= gaps);
                }
                assert_eq!(lengths(file).unwrap(), expected, "{file}");
            }
            // Its only fault is comment lines, which are read.
            ("invalid", _) if file.ends_with("f003.fasta") => {
                assert_eq!(lengths(file).unwrap(), [79, 33])
            }
            ("invalid", _) => {
                assert!(matches!(lengths(file), Err(Error::Input { line: Some(_), .. })), "{file}")
            }
            ("dialect", _) => assert_eq!(lengths(file).unwrap(), [107], "{file}"),
            _ if file.contains("test.fa.") => assert_eq!(lengths(file).unwrap(), [10, 4], "{file}"),
            _ if file.contains(".fastq.") => assert_eq!(lengths(file).unwrap(), [25; 3], "{file}"),
            _ => assert!(lengths(file).unwrap().len() > 1, "{file}"),
        }
        checked += 1;
    }
    assert!(checked > 100);
}
