use crate::support::Folder;

fn schedule(starts: &[(&str, i64)]) -> String {
    let entries: Vec<_> = starts.iter().map(|(id, start)| serde_json::json!({"id": id, "start": start})).collect();
    serde_json::json!({"schedule": entries}).to_string()
}

#[test]
fn a_valid_schedule_gets_its_profit() {
    let (folder, result) = (Folder::new(), schedule(&[("b", 0), ("c", 2)]));
    assert_eq!(folder.pipe(&result, "check three.json -").success(), "Valid: 2 tasks, profit 8\n");
    assert_eq!(folder.pipe(&result, "check three.json - --json").json()["profit"], 8);
}

#[test]
fn each_violation_exits_with_1() {
    let folder = Folder::new();
    for (starts, word) in [
        (&[("b", 0), ("c", 1)][..], "capacity"),
        (&[("b", 1)], "deadline"),
        (&[("c", 0), ("c", 2)], "twice"),
        (&[("stranger", 0)], "stranger"),
    ] {
        let ended = folder.pipe(&schedule(starts), "check three.json -");
        assert!(ended.status == Some(1) && ended.stdout.contains(word), "{word} in {ended:?}");
        let ended = folder.pipe(&schedule(starts), "check three.json - --json");
        let verdict: serde_json::Value = serde_json::from_str(&ended.stdout).unwrap();
        assert_eq!((ended.status, &verdict["valid"]), (Some(1), &false.into()));
    }
}

#[test]
fn augmentation_is_exact() {
    let (folder, both) = (Folder::new(), schedule(&[("b", 0), ("c", 0)]));
    let status = |factor| folder.pipe(&both, &format!("check three.json - --augmentation {factor}")).status;
    assert_eq!(["2", "1.999999", "0.5", "-1", "much"].map(status), [0, 1, 2, 2, 2].map(Some));
}

#[test]
fn an_unreadable_result_is_bad_input_and_no_violation() {
    let folder = Folder::new();
    folder.pipe("{\"schedule\": [", "check three.json -").assert_refused(&["stdin"]);
    folder.run("check three.json missing.json").assert_refused(&["missing.json"]);
    folder.pipe(crate::support::THREE_TASKS, "check - -").assert_refused(&["standard input"]);
}
