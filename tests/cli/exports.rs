//! Files as other programs save them, and `inspect`, on the files of `tests/exports`.

use std::path::Path;

use serde_json::{Value, json};

use crate::support::{Ended, Folder};

fn run<'a>(words: impl IntoIterator<Item = &'a str>) -> Ended {
    let exports = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/exports");
    Folder::new().command("").current_dir(exports).args(words).output().unwrap().into()
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}

#[test]
fn every_export_is_read_right_or_asked_about() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../exports/cases.json")).unwrap();
    assert_eq!(cases.len(), 39);
    for case in cases {
        let ended = run(texts(&case["run"]).chain(["--json"]));
        if ended.status == Some(2) && case["or_asks"].as_str().is_some_and(|piece| ended.stderr.contains(piece)) {
            continue;
        }
        let said = format!("{}{}", ended.stdout, ended.stderr);
        assert_eq!(ended.status.map(i64::from), case["exit"].as_i64().or(Some(0)), "{case}: {said}");
        assert!(texts(&case["says"]).all(|piece| said.contains(piece)), "{case}: {said}");
        let answer: Value = serde_json::from_str(&ended.stdout).unwrap_or_default();
        let schedule = answer["schedule"].as_array().cloned().unwrap_or_default();
        assert!(case["scheduled"].as_u64().is_none_or(|count| count == schedule.len() as u64), "{case}: {said}");
        for (name, value) in case["fields"].as_object().into_iter().flatten() {
            assert_eq!(&answer[name], value, "{case}");
        }
        for (id, piece) in case["starts"].as_object().into_iter().flatten() {
            let start = schedule.iter().find(|placed| placed["id"] == *id).map(|placed| placed["start"].to_string());
            assert!(start.is_some_and(|start| start.contains(piece.as_str().unwrap())), "{case}: {said}");
        }
    }
}

#[test]
fn inspect_lists_the_headers_behind_each_role() {
    let roles = |line: &str| run(line.split(' ')).json()["roles"].clone();
    let expected = json!({
        "id": ["Session ID"], "release": ["Plug In Time"], "deadline": ["Unplug Time"],
        "length": ["Energy (kWh)", "Max Power (kW)"], "demand": ["Max Power (kW)"], "profit": []
    });
    assert_eq!(roles("inspect plug-times.csv --json"), expected);
    assert_eq!(roles("inspect split-dates.csv --json")["release"], json!(["Start Date", "Start Time"]));
    assert_eq!(roles("inspect period-end.json --json")["end"], json!(["period_end"]));
    assert_eq!(roles("inspect spot.csv --json"), json!({"start": ["time"], "end": [], "price": ["spot price"]}));
    run("inspect spot.csv --as capacity --json".split(' ')).assert_refused(&["spot price", "--price"]);
    run("inspect energy-only.csv --json".split(' ')).assert_refused(&["--demand"]);
    let text = run("inspect charging-time.csv".split(' ')).success();
    assert!(text.contains("demand = Energy (kWh) ÷ Charging Time") && text.contains("peaks at 21 kW"), "{text}");
}

#[test]
fn solve_says_how_it_read_the_file_and_convert_takes_both_kinds_of_to() {
    let ended = run(["solve", "plug-times.csv", "--capacity", "11 kW"]);
    assert!(ended.stderr.contains("length = Energy (kWh) ÷ Max Power (kW)"), "{ended:?}");
    let csv = run("convert two-sites.csv --capacity 1 --to 2026-05-05 --to csv".split(' ')).success();
    assert_eq!(csv.lines().skip(1).map(|line| &line[..5]).collect::<Vec<_>>(), ["east4", "west4"]);
}
