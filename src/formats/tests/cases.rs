//! The files in tests/inputs, against the answers in expected.tsv.

use super::*;

#[test]
fn every_row_of_the_expected_answers_holds() {
    let expected = String::from_utf8(fixture("expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = expected.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows.len(), 20);
    for row in rows {
        let (name, capacity, profit, mention) = (row[0], row[1], row[2], row[3]);
        let is_file = capacity.ends_with(".csv");
        let contents = [(name, fixture(name))].into_iter().chain(is_file.then(|| (capacity, fixture(capacity))));
        let contents: Vec<_> = contents.collect();
        let files: Vec<_> = contents.iter().map(|(name, bytes)| InputFile { name, bytes }).collect();
        let options = ReadOptions { capacity: (!is_file).then(|| capacity.into()), ..ReadOptions::default() };
        let (answer, output) = match read(&files, &options) {
            Ok(document) => (optimum(&document), document.warnings.join("\n")),
            Err(error) => ("error".into(), error.to_string()),
        };
        assert_eq!(answer, profit, "{name}: {output}");
        assert!(output.contains(mention), "{name}: {output}");
        let warns = !mention.is_empty() || ["beyond-capacity.json", "zeroes.json", "overnight.csv"].contains(&name);
        assert_eq!(!output.is_empty(), warns, "{name}: {output}");
    }
}
