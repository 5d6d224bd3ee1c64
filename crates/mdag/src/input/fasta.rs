use super::{
    Fault,
    record::{Record, filled_lines},
    residues::is_bare_sequence,
};

/// The records, and the number of the first line that was skipped as a title.
pub(super) fn parse(file: &str, text: &[u8]) -> Result<(Vec<Record>, Option<usize>), Fault> {
    let (mut records, mut title) = (Vec::<Record>::new(), None);
    for line in filled_lines(text).filter(|line| !line.is_comment()) {
        match (line.after(b'>'), records.last_mut()) {
            (Some(header), _) => records.push(Record::of_title(header, file, line.number)),
            (None, Some(record)) => record.add_residues(line)?,
            (None, None) if is_bare_sequence(line.text) => {
                let cause = "a sequence comes before the first `>` header; give it one";
                return Err(Fault::at(line.number, cause));
            }
            (None, None) => title = title.or(Some(line.number)),
        }
    }
    if records.is_empty() {
        return Err(Fault::at(1, "there is no `>` header"));
    }
    Ok((records, title))
}
