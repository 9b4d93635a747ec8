//! The forms and defaults of JSON instances.

use super::*;

fn json(text: &str) -> Document {
    accepted(&[text], &options("{}"))
}

#[test]
fn fields_that_are_left_out_take_their_defaults() {
    let slots = json(r#"{"capacity": [2, 2, 0], "tasks": [{}, {"id": "b", "release": 0.5, "profit": 0}]}"#);
    assert_eq!(rows(&slots), ["1,0,3,3,1,1", "b,0.5,3,2.5,1,0", "", "start,end,capacity", "0,2,2", "2,3,0"]);
    let constant = json(r#"{"capacity": 2, "tasks": [{"deadline": 4}, {"release": 2, "length": 1}]}"#);
    assert_eq!(rows(&constant), ["1,0,4,4,1,1,2", "2,2,4,1,1,1,2"]);
    assert_eq!(optimum(&json(r#"{"capacity": 5, "tasks": [{"demand": 3}, {"demand": 3, "profit": 2}]}"#)), "2");
    assert_eq!(optimum(&json(r#"{"capacity": [], "tasks": [{"deadline": 1}]}"#)), "0");
    assert_refused(&[r#"{"capacity": 5, "tasks": [{"length": 3}]}"#], &options("{}"), &["no task has a deadline"]);
}

#[test]
fn ids_keep_their_json_type() {
    let document =
        json(r#"{"capacity": [1], "tasks": [{"id": 7}, {"id": "8"}, {}, {"id": 1.50}, {"id": " \u00e4\n"}]}"#);
    let ids: Vec<String> = document.ids.iter().map(Id::to_json).collect();
    assert_eq!(ids, ["7", "\"8\"", "3", "1.50", "\" ä\\n\""]);
}

#[test]
fn nothing_is_ignored_in_silence() {
    let document = json(r#"{"$schema": "x", "note": {}, "capacity": [1], "tasks": [{"proft": [5], "demand": null}]}"#);
    assert_eq!(document.warnings.len(), 3);
    ["“note” was not used", "“proft” was not used", "“null” was replaced"]
        .iter()
        .for_each(|part| assert_warns(&document, part));
}

#[test]
fn bad_input_names_the_task_the_field_and_the_value() {
    for (tasks, part) in [
        (r#"[{}, {"id": "b", "demand": "lots"}]"#, "task 2 (“b”), field “demand”: “lots” is not a number"),
        (r#"[{"length": -1}]"#, "task 1, field “length”: “-1” is negative"),
        (r#"[{"profit": true}]"#, "“true” is neither"),
        (r#"[{"profit": ""}]"#, "“” is not a number"),
        (r#"[{"profit": 1, "profit": 2}]"#, "task 1 has field “profit” twice"),
        (r#"[{"id": 2}, {}]"#, "task 1 and task 2 have the same id"),
        (r#"[{"id": ""}]"#, "is empty"),
        ("[5]", "task 1 must be an object"),
        ("{}", "must be a list"),
        ("[\n{\"profit\": NaN}]", "line 2"),
    ] {
        assert_refused(&[&format!(r#"{{"capacity": [1], "tasks": {tasks}}}"#)], &options("{}"), &[part]);
    }
    assert_refused(&[r#"{"tasks": [], "capacity": [{}]}"#], &options("{}"), &["named as the capacity"]);
    let steps = r#"{"tasks": [], "capacity": [{"start": 0, "end": 1, "capacity": 1}, {"start": 1, "capacity": 1}]}"#;
    assert_refused(&[steps], &options("{}"), &["capacity step 2, field “end”: the value is missing"]);
}

#[test]
fn digits_beyond_the_limits_are_rounded_to_the_safe_side() {
    let document = json(
        r#"{"capacity": [{"start": 0, "end": 0.33333333333333333333, "capacity": 1.99999999999999999999},
                         {"start": 0.33333333333333333333, "end": 0.66666666666666666666, "capacity": 3},
                         {"start": 0.66666666666666666666, "end": 1, "capacity": 1}],
            "tasks": [{"release": 1e-30, "deadline": 0.99999999999999999, "length": 0.30000000000000004,
                       "demand": 1.00000000000000000001, "profit": 0.99999999999999999999}]}"#,
    );
    let expected = [
        "1,0.000000000000001,0.999999999999999,0.300000000000001,1.000000000000001,1",
        "",
        "start,end,capacity",
        "0,0.333333333333334,1.999999999999999",
        "0.333333333333334,0.666666666666666,3",
        "0.666666666666666,1,1",
    ];
    assert_eq!(rows(&document), expected);
    assert_eq!(document.warnings.iter().filter(|warning| warning.contains("was rounded")).count(), 8);
}

#[test]
fn noisy_times_leave_room_for_the_capacitys_slots() {
    let document = json(r#"{"capacity": [1, 1], "tasks": [{"deadline": 0.30000000000000004}]}"#);
    assert_eq!(rows(&document), ["1,0,0.3,0.3,1,1", "", "start,end,capacity", "0,2,1"]);
}

#[test]
fn a_bare_list_or_json_lines_are_tasks() {
    let list = accepted(&[r#"[{"deadline": 2}, {"deadline": "3"}]"#], &under("1"));
    assert_eq!(rows(&list), ["1,0,2,2,1,1,1", "2,0,3,3,1,1,1"]);
    assert_eq!(accepted(&["{\"deadline\": 2}\n{\"deadline\": 3}\n"], &under("1")).instance, list.instance);
}

#[test]
fn the_schema_names_exactly_the_fields_that_are_written() {
    let schema: serde_json::Value = serde_json::from_str(include_str!("../../../docs/instance.schema.json")).unwrap();
    let tables = "deadline (h),demand (kW),profit (€),bag,required\n1,1,1,a,yes\n\nstart,end,price (€/kWh)\n0,1,2";
    let written = accepted(&[tables], &under("1")).to_json();
    let written: serde_json::Value = serde_json::from_str(&written).unwrap();
    let keys = |value: &serde_json::Value| -> Vec<String> {
        value.as_object().unwrap().keys().filter(|&key| key != "$schema").cloned().collect()
    };
    assert_eq!(keys(&schema["properties"]), keys(&written));
    assert_eq!(keys(&schema["properties"]["units"]["properties"]), keys(&written["units"]));
    assert_eq!(keys(&schema["$defs"]["task"]["properties"]), keys(&written["tasks"][0]));
    assert_eq!(keys(&schema["$defs"]["step"]["properties"]), keys(&written["capacity"][0]));
    assert_eq!(keys(&schema["$defs"]["priceStep"]["properties"]), keys(&written["price"][0]));
}
