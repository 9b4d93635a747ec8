use serde_json::{Value, json};

use crate::support::Folder;

#[test]
fn every_guess_keeps_the_guarantee_of_epsilon() {
    let folder = Folder::new();
    let result = folder.run("recurse three.json --guesses all --epsilon 0.5 --json").json();
    assert_eq!((&result["guesses"], &result["complete"]), (&json!("all"), &json!(true)));
    let [profit, guarantee, augmentation] =
        ["profit", "guarantee", "augmentation"].map(|field| result[field].as_f64().unwrap());
    assert!(guarantee <= 2.5 && profit * guarantee >= 8.0 && (1.0..=1.5).contains(&augmentation), "{result}");
    let verdict = folder.pipe(&result.to_string(), "check three.json - --augmentation 1.5 --json").json();
    assert_eq!(verdict["profit"], result["profit"]);
}

#[test]
fn guided_guesses_give_a_checked_schedule_and_a_trace() {
    let folder = Folder::new();
    folder.run("generate few-classes --tasks 60 --output classes.json").success();
    let result = folder.run("recurse classes.json --groups 3 --time-limit 0.3 --trace trace.json --json").json();
    assert_eq!(result["guesses"], "guided");
    assert!(result["profit"].as_i64().unwrap() > 0);
    let check = format!("check classes.json - --json --augmentation {}", result["augmentation"]);
    assert_eq!(folder.pipe(&result.to_string(), &check).json()["profit"], result["profit"]);
    assert_eq!(serde_json::from_str::<Value>(&folder.read("trace.json")).unwrap()["version"], 2);
}

#[test]
fn a_run_that_is_cut_short_claims_no_guarantee() {
    let folder = Folder::new();
    folder.run("generate --tasks 200 --output random.json").success();
    let result = folder.run("recurse random.json --guesses all --time-limit 0.1 --json").json();
    assert_eq!((&result["complete"], &result["guarantee"]), (&json!(false), &Value::Null));
    assert!(result["warnings"].to_string().contains("guided"), "{result}");
}

#[test]
fn without_a_guide_all_guesses_are_tried_and_counted() {
    let folder = Folder::new();
    let result = folder.run("recurse three.json --no-guide --trace trace.json --json").json();
    assert_eq!((&result["guesses"], &result["complete"], &result["bound"]), (&json!("all"), &json!(true), &json!(8)));
    assert!(["guesses_tried", "subproblems"].iter().all(|field| result[field].as_u64().unwrap() > 0), "{result}");
    assert_eq!(serde_json::from_str::<Value>(&folder.read("trace.json")).unwrap()["guide"], Value::Null);
}

#[test]
fn the_hunt_prints_an_instance_on_which_the_recursion_misses_the_optimum() {
    let folder = Folder::new();
    let found = folder.run("hunt --tries 1000").json().to_string();
    let profit = |command| folder.pipe(&found, command).json()["profit"].as_i64().unwrap();
    assert!(profit("recurse - --no-guide --json") < profit("solve - --json"), "{found}");
    folder.run("hunt --tasks 0").assert_refused(&["--tasks"]);
}

#[test]
fn people_are_told_whose_result_it_is() {
    let text = Folder::new().run("recurse three.json --guesses all").success();
    assert!(text.contains("recursion") && text.contains("the optimum is at most"), "{text}");
}

#[test]
fn bad_flags_are_refused_by_name() {
    let folder = Folder::new();
    for flags in [
        "--epsilon 0",
        "--epsilon -1",
        "--epsilon x",
        "--groups 1",
        "--guesses some",
        "--groups 2 --epsilon 1",
        "--no-guide --guesses guided",
    ] {
        folder.run(&format!("recurse three.json {flags}")).assert_refused(&[flags.split(' ').next().unwrap()]);
    }
    folder.run("recurse three.json --trace a.json --output a.json").assert_refused(&["also uses"]);
}
