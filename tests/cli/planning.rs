//! Prices, required tasks, bags and `size`, on the files of `tests/questions`.

use std::path::Path;

use serde_json::{Value, json};

use crate::support::{Ended, Folder};

fn ask<'a>(words: impl IntoIterator<Item = &'a str>) -> Ended {
    let questions = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/questions");
    Folder::new().command("").current_dir(questions).args(words).output().unwrap().into()
}

/// What `solve` prints for people and for programs, where it ends with 4.
fn lacking(instance: &Value, flags: &str) -> (String, Value) {
    let run = |line: String| Folder::new().pipe(&instance.to_string(), &line);
    let (text, json) = (run(format!("solve - {flags}")), run(format!("solve - --json {flags}")));
    assert_eq!((text.status, json.status), (Some(4), Some(4)), "{text:?}");
    (text.stdout, serde_json::from_str(&json.stdout).unwrap())
}

fn required(id: &str, window: [i64; 2], length: i64, demand: i64) -> Value {
    json!({"id": id, "release": window[0], "deadline": window[1], "length": length, "demand": demand, "required": true})
}

#[test]
fn every_question_gets_its_answer() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../questions/cases.json")).unwrap();
    assert!(cases.len() > 10);
    for case in cases {
        let words = case["run"].as_array().unwrap().iter().map(|word| word.as_str().unwrap());
        let ended = ask(words.chain(["--json"]));
        assert_eq!(ended.status.map(i64::from), case["exit"].as_i64().or(Some(0)), "{case}: {ended:?}");
        let result: Value = serde_json::from_str(&ended.stdout).unwrap();
        let schedule = result["schedule"].as_array().unwrap();
        let entries = |key: &str| case[key].as_object().into_iter().flatten();
        assert!(entries("fields").all(|(name, value)| result.get(name) == Some(value)), "{case}: {result}");
        assert!(case["scheduled"].as_u64().is_none_or(|count| count == schedule.len() as u64), "{case}: {result}");
        for (id, expected) in entries("starts") {
            let start = schedule.iter().find(|placed| placed["id"] == *id).unwrap()["start"].to_string();
            assert_eq!(start.trim_matches('"').rsplit([' ', 'T']).next(), expected.as_str(), "{case}");
        }
        let mut pieces = case["says"].as_array().into_iter().flatten();
        assert!(pieces.all(|piece| result["warnings"].to_string().contains(piece.as_str().unwrap())), "{case}");
    }
}

#[test]
fn the_saving_is_measured_against_the_earliest_starts() {
    let words = ["solve", "wash.csv", "--capacity", "3 kW", "--price", "spot.csv"];
    let result = ask(words.into_iter().chain(["--json"])).json();
    assert_eq!((&result["saving"], &result["baseline"]), (&json!(0.17), &json!({"cost": 0.25, "fits": true})));
    let text = ask(words).success();
    assert!(text.contains("Cost 0.08 EUR, proven optimal") && text.contains("saves 0.17 EUR (68.0 %)"), "{text}");

    // Started at once, the two would exceed the capacity, and the text owns up to that.
    assert_eq!(
        ask(["solve", "share-the-valley.json", "--json"]).json()["baseline"],
        json!({"cost": 90, "fits": false})
    );
    assert!(ask(["solve", "share-the-valley.json"]).success().contains("would cost 90 and exceed the capacity"));
}

#[test]
fn where_all_is_required_the_text_speaks_of_the_cost_alone() {
    let text = ask(["solve", "two-speeds.json"]).success();
    assert!(text.contains("Cost -110, proven optimal") && !text.contains("Profit"), "{text}");
    let text = ask(["solve", "paid-to-run.json"]).success();
    assert!(text.contains("Profit 8, proven optimal.\nThe profit is net of a cost of -8."), "{text}");
}

#[test]
fn reasons_name_the_other_of_the_bag_and_the_loss() {
    let reason = |line: &str| ask(line.split(' ')).json()["left_out"][0]["reason"].clone();
    assert_eq!(reason("solve two-speeds.json --json"), "fast of the same bag runs instead");
    let loss = "it costs more than it earns: 6 at its cheapest start, for a profit of 5";
    assert_eq!(reason("solve paid-to-run.json --json"), loss);
}

#[test]
fn an_overloaded_interval_is_named_with_its_tasks_and_the_remedy() {
    let tasks = [required("oven", [2, 6], 3, 3), required("car", [2, 6], 3, 4), required("lamp", [8, 9], 1, 1)];
    let (text, result) = lacking(&json!({"capacity": 5, "tasks": tasks}), "");
    let clash = json!({"tasks": ["car", "oven"], "start": 3, "end": 5, "need": 7, "capacity": 5});
    assert_eq!(result["shortage"], json!({"enough": 2, "least": 2, "clash": clash}));
    assert_eq!((&result["status"], &result["bound"]), (&json!("infeasible"), &Value::Null));
    for piece in ["It is proven", "From 3 to 5, car and oven need 7", "only 5", "With 2 more", "less would not do"] {
        assert!(text.contains(piece), "{piece} in {text}");
    }
}

#[test]
fn tasks_that_only_fail_to_fit_side_by_side_are_named_without_the_others() {
    let tasks =
        [["a", "b", "c"].map(|id| required(id, [0, 5], 2, 3)), ["x", "y", "z"].map(|id| required(id, [0, 9], 1, 1))];
    let (text, result) = lacking(&json!({"capacity": 5, "tasks": tasks.concat()}), "");
    let clash = json!({"tasks": ["a", "b", "c"], "start": 0, "end": 5, "need": 3.6, "capacity": 5});
    assert_eq!(result["shortage"], json!({"enough": 1, "least": 1, "clash": clash}));
    assert!(text.contains("exceed the capacity at some moment wherever they start"), "{text}");
}

#[test]
fn more_capacity_is_not_promised_to_help_a_task_without_a_price() {
    let price = json!([{"start": 0, "end": 4, "price": 1}]);
    let tasks = [required("early", [0, 4], 2, 1), required("late", [3, 8], 2, 1)];
    let (text, result) = lacking(&json!({"capacity": 1, "price": price, "tasks": tasks}), "");
    assert_eq!((&result["missing"], &result["shortage"]["enough"]), (&json!(["late"]), &Value::Null));
    assert!(text.contains("Even alone, late cannot run") && !text.contains("more capacity"), "{text}");
}

#[test]
fn what_was_not_found_is_not_called_impossible() {
    // The pieces of a rectangle all fit, but one iteration does not find out how.
    let mut instance = Folder::new().run("generate packing --tasks 200").json();
    instance["tasks"].as_array_mut().unwrap().iter_mut().for_each(|task| task["required"] = true.into());
    let (text, result) = lacking(&instance, "--iterations 1 --threads 1");
    assert_eq!((&result["status"], &result["shortage"]["least"]), (&json!("unknown"), &json!(0)));
    assert!(text.contains("One may exist") && !text.contains("proven"), "{text}");
}

#[test]
fn size_speaks_to_people_and_saves_a_schedule_that_fits() {
    assert!(ask(["size", "how-large.csv"]).success().contains("Capacity needed: 4.7, proven optimal."));
    assert!(ask(["size", "how-large.csv", "--capacity", "4"]).success().contains("Capacity to add: 0.7"));
    assert!(ask(["size", "how-large.csv", "--capacity", "5"]).success().contains("nothing must be added"));

    let folder = Folder::new();
    folder.write("tasks.csv", "id,release,deadline,length,demand\na,0,4,3,2\nb,0,4,3,2\nshort,0,1,2,9\n");
    let result = folder.run("size tasks.csv --json -o sized.csv").json();
    assert_eq!((&result["added"], &result["left_out"][0]["id"]), (&json!(4), &json!("short")));
    assert_eq!(folder.run("check tasks.csv sized.csv --capacity 4 --json").json()["scheduled"], 2);
}
