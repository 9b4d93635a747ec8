//! The limits, and input that is hostile or just noise.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;

#[test]
fn numbers_beyond_the_limit_are_refused_by_name() {
    let tasks = |tasks: &str| format!(r#"{{"capacity": 1, "tasks": [{tasks}]}}"#);
    assert_eq!(
        optimum(&accepted(&[&tasks(r#"{"deadline": 9007199254740991, "profit": 9007199254740991}"#)], &options("{}"))),
        "9007199254740991"
    );
    for (list, part) in [
        (r#"{"deadline": 9007199254740992}"#, "“9007199254740992”"),
        (r#"{"deadline": 1e400}"#, "“1e400”"),
        (r#"{"deadline": 1e15, "length": 0.5}"#, "decimal place"),
        (r#"{"profit": 5e15}, {"profit": 5e15}"#, "total"),
        (r#"{"demand": 5e15}, {"demand": 5e15}"#, "total"),
        (r#"{"release": -9e15, "deadline": 9e15}"#, "window"),
    ] {
        assert_refused(&[&tasks(list)], &options("{}"), &["2^53−1", part]);
    }
}

#[test]
fn too_many_rows_columns_or_bytes_are_refused_by_name() {
    let list = |element: &str| [element].repeat(1_000_001).join(",");
    assert_refused(&[&format!("[{}]", list("{}"))], &under("1"), &["1,000,000 tasks"]);
    assert_refused(&[&format!(r#"{{"capacity": [{}]}}"#, list("1"))], &under("1"), &["1,000,000 capacity steps"]);
    assert_refused(&[&format!("deadline\n{}", "1\n".repeat(1_000_001))], &under("1"), &["1,000,000 tasks"]);
    assert_refused(&["1000001\n1\n1 1 0 1"], &under("1"), &["1,000,000 tasks"]);
    assert_refused(&[&list("1")], &under("1"), &["16,384 columns"]);
    assert!(read_bytes(&vec![0; MOST_BYTES + 1], &under("1")).unwrap_err().to_string().contains("256 MB"));
}

#[test]
fn a_huge_row_is_refused_before_it_is_held_whole_and_nothing_after_it_is_dropped() {
    let table = |middle: &str| format!("id,deadline\na,1\n{}\nb,2\n", middle.repeat((9 << 20) / middle.len()));
    assert_refused(&[&table("\"\n\",")], &under("1"), &["after row 2", "16,384 columns"]);
    assert_refused(&[&table("ä")], &under("1"), &["after row 2", "8 MB"]);
    assert_refused(&[&table("\n")], &under("1"), &["empty lines", "8 MB"]);
}

#[test]
fn deep_json_does_not_exhaust_the_stack() {
    let (open, close) = ("[".repeat(500_000), "]".repeat(500_000));
    assert_refused(&[&open], &under("1"), &["not valid JSON"]);
    assert_refused(&[&format!("{open}{close}")], &under("1"), &["must be an object"]);
    let error = assert_refused(&[&format!(r#"[{{"demand": {open}{close}}}]"#)], &under("1"), &["“demand”"]);
    assert!(error.to_string().len() < 300);
}

/// Whatever is accepted must keep the model's limits and read back the same.
#[test]
fn damaged_files_and_noise_never_panic() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let expected = String::from_utf8(fixture("expected.tsv")).unwrap();
    let names = expected.lines().skip(1).filter_map(|line| line.split('\t').next());
    let mut samples: Vec<Vec<u8>> = names.chain(["plan.xlsx", "plan.ods"]).map(fixture).collect();
    samples.extend([TEMPLATE_CSV.into(), Vec::new()]);
    let pieces: Vec<&str> =
        "\"|,|;|\n|:|.|-|e99|0|9|999999999|h| +1d|Z|{|]|ä|\t|null|/|(min)|00:00|e-20".split('|').collect();
    let mut read_back = 0;
    for _ in 0..8000 {
        let mut bytes = samples.choose(&mut random).unwrap().clone();
        for _ in 0..random.random_range(1..if bytes.is_empty() { 40 } else { 4 }) {
            let start = random.random_range(0..=bytes.len());
            let end = bytes.len().min(start + random.random_range(0..3));
            let noise = [random.random::<u8>()];
            let piece = if random.random_bool(0.2) { &noise } else { pieces.choose(&mut random).unwrap().as_bytes() };
            bytes.splice(start..end, piece.iter().copied());
        }
        match read_bytes(&bytes, &under(["", "3"].choose(&mut random).unwrap())) {
            Ok(document) => {
                super::round_trips::assert_reads_back(&document);
                read_back += 1;
            }
            Err(error) => assert!(!error.problems.is_empty()),
        }
    }
    assert!(read_back > 1000, "only {read_back} files were accepted");
}
