use serde_json::{Value, json};

use crate::support::Folder;

#[test]
fn every_guess_keeps_the_promise_of_epsilon() {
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
    assert_eq!(serde_json::from_str::<Value>(&folder.read("trace.json")).unwrap()["version"], 1);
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
fn people_are_told_whose_result_it_is() {
    let text = Folder::new().run("recurse three.json --guesses all").success();
    assert!(text.contains("recursion") && text.contains("the optimum is at most"), "{text}");
}

#[test]
fn bad_flags_are_refused_by_name() {
    let folder = Folder::new();
    for flags in
        ["--epsilon 0", "--epsilon -1", "--epsilon x", "--groups 1", "--guesses some", "--groups 2 --epsilon 1"]
    {
        folder.run(&format!("recurse three.json {flags}")).assert_refused(&[flags.split(' ').next().unwrap()]);
    }
    folder.run("recurse three.json --trace a.json --output a.json").assert_refused(&["also uses"]);
}
