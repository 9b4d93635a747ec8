//! The files that the release wrote still open, and mean the same.

use serde_json::json;

use crate::program::{Folder, assert_has};

#[test]
fn stored_instances_open_whole() {
    let folder = Folder::new();
    for file in ["home.json", "home.csv"] {
        assert_has(&folder.json(&format!("convert {file} --to json")), &folder.read_json("home.json"));
    }
    for file in ["home-integers.json", "reduced.json", "generated-car-park.json"] {
        assert_has(&folder.json(&format!("convert {file} --to json")), &folder.read_json(file));
    }
    for file in ["plan.xlsx", "plan.ods"] {
        assert_has(&folder.json(&format!("solve {file} --json")), &json!({"status": "optimal", "profit": 15.1}));
    }
}

#[test]
fn stored_results_pass_the_checker() {
    let folder = Folder::new();
    for instance in ["home.json", "home.csv"] {
        for result in ["solved.json", "solved.csv", "recursed.json", "recursed.csv"] {
            assert_has(
                &folder.json(&format!("check {instance} {result} --json")),
                &json!({"valid": true, "profit": 8.25, "scheduled": 2, "violations": []}),
            );
        }
    }
}

/// No command reads a trace, so the recursion's own tests open `trace.json`.
#[test]
fn a_trace_has_the_stored_fields_or_a_higher_version() {
    let folder = Folder::new();
    folder.text("recurse home.json --guesses all --trace new.json");
    let (stored, new) = (folder.read_json("trace.json"), folder.read_json("new.json"));
    let has_the_fields = stored.as_object().unwrap().keys().all(|key| new.get(key).is_some());
    let version = new["version"].as_u64().unwrap();
    assert!(version > 1 || (version == 1 && has_the_fields), "{new}");
}

#[test]
fn a_model_for_mip_solvers_has_the_stored_sections() {
    let folder = Folder::new();
    let (stored, new) = (folder.read("home.lp"), folder.text("convert home.json --to lp"));
    for section in ["Maximize", "Subject To", "Binaries", "End"] {
        assert!([&stored, &new].iter().all(|model| model.lines().any(|line| line == section)), "{section}");
    }
}

#[test]
fn a_seed_gives_the_stored_instance() {
    let folder = Folder::new();
    for family in ["random", "rigid", "packing", "few-classes", "car-park", "cluster"] {
        let stored = folder.read_json(&format!("generated-{family}.json"));
        assert_has(&folder.json(&format!("generate {family} --tasks 6 --seed 3")), &stored);
    }
}
