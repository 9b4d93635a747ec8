//! Every released option for reading, on the command line and in the library.

use serde_json::{Value, json};
use twufp::Instance;

use crate::program::{Folder, assert_has};

const TRACE: &[u8] = b"; MaxProcs: 64\n\
    1  0 5 100  8 -1 -1  8 200 -1 1 1 1 1 1 1 -1 -1\n\
    2 20 7  30 16 -1 -1 16 200 -1 1 1 1 1 1 1 -1 -1\n";

/// With `options`, every command that reads accepts `file`, and it holds `tasks`.
#[track_caller]
fn assert_reads(file: &[u8], options: &[(&str, &str)], tasks: &Value) {
    let folder = Folder::new();
    folder.write("file", file);
    let flags: String = options.iter().map(|(name, value)| format!(" --{name} {}", value.replace(' ', "~"))).collect();
    assert_has(&folder.json(&format!("convert file{flags}"))["tasks"], tasks);
    for command in ["solve file -o result.json", "check file result.json", "recurse file"] {
        folder.text(&format!("{command}{flags}"));
    }
    let written = Instance::read(&[("file", file)], options).unwrap().to_json();
    assert_has(&serde_json::from_str::<Value>(&written).unwrap()["tasks"], tasks);
}

#[test]
fn the_spelling_of_a_table_can_be_given() {
    assert_reads(
        b"id|release|deadline|length|demand|profit\n\xe4\xe0|0|4|2|1,234|1.500\n",
        &[("capacity", "2"), ("encoding", "windows-1251"), ("delimiter", "pipe"), ("decimal", "comma")],
        &json!([{"id": "да", "demand": 1.234, "profit": 1500}]),
    );
}

#[test]
fn the_meaning_of_times_can_be_given() {
    assert_reads(
        b"release,deadline,length,demand\n03/04/2026 09:00,03/04/2026 11:00,90,1\n",
        &[("capacity", "1"), ("date-order", "dmy"), ("length-unit", "min")],
        &json!([{"release": "2026-04-03 09:00", "length": "90 min"}]),
    );
    assert_reads(
        b"release,deadline,length,demand\n2026-04-03 09:00,2026-04-03T11:00+01:00,1 h,1\n",
        &[("capacity", "1"), ("utc-offset", "+01:00")],
        &json!([{"release": "2026-04-03T09:00+01:00"}]),
    );
    assert_reads(
        b"release,deadline,length,demand\n01:00,04:00,1 h,1\n22:00,23:00,1 h,1\n",
        &[("capacity", "1"), ("day-starts", "12:00")],
        &json!([{"deadline": "04:00 +1d"}, {"deadline": "23:00"}]),
    );
    assert_reads(
        b"release,deadline,length,demand\n0,4,120 min,1\n",
        &[("capacity", "1"), ("time-unit", "h")],
        &json!([{"deadline": 4, "length": 2}]),
    );
}

#[test]
fn columns_and_sheets_can_be_named() {
    assert_reads(
        b"release,deadline,Spell,Thing,profit\n09:00,11:00,1.5,3,7\n",
        &[("capacity", "22 kW"), ("column", "Spell=length:h"), ("column", "#4=demand:kW"), ("column", "profit=unused")],
        &json!([{"length": "90 min", "demand": 3, "profit": 1}]),
    );
    let sheets = [("sheet", "Week 19"), ("capacity-sheet", "Meter")];
    assert_reads(include_bytes!("samples/plan.xlsx"), &sheets, &json!([{"id": "Wäsche & Co"}, {"id": 2}]));
}

#[test]
fn workload_traces_and_knapsack_files_are_read() {
    assert_reads(TRACE, &[], &json!([{"deadline": 300, "profit": 800}, {"deadline": 110, "profit": 480}]));
    assert_reads(
        TRACE,
        &[("swf-slack", "logged"), ("swf-profit", "one"), ("swf-jobs", "1")],
        &json!([{"deadline": 105, "profit": 1}]),
    );
    assert_reads(b"1\n10\n6 5 0 4\n", &[], &json!([{"release": 0, "deadline": 4, "demand": 5, "profit": 6}]));
}

#[test]
fn a_capacity_may_be_a_second_file_and_fields_have_defaults() {
    let folder = Folder::new();
    folder.write("tasks.csv", "release,deadline,length,demand\n0,4,2,1\n0,4,2,2\n");
    folder.write("steps.csv", "time,capacity\n0,1\n2,2\n");
    let schedule = json!([{"id": 1, "start": 0, "end": 2}, {"id": 2, "start": 2, "end": 4}]);
    assert_has(&folder.json("solve tasks.csv --capacity steps.csv --json")["schedule"], &schedule);
    folder.write("slots.json", r#"{"capacity": [1, 1, 2], "tasks": [{}]}"#);
    let task = json!({"id": 1, "release": 0, "deadline": 3, "length": 3, "demand": 1, "profit": 1});
    assert_has(&folder.json("convert slots.json")["tasks"][0], &task);
}
