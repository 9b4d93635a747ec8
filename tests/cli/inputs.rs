use std::path::Path;

use crate::support::{Ended, Folder};

/// Every row of `expected.tsv`: the profit or the refusal, and that `check` accepts both forms of the result.
#[test]
fn files_that_users_bring_get_the_expected_answers() {
    let inputs = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs");
    let (folder, expected) = (Folder::new(), std::fs::read_to_string(inputs.join("expected.tsv")).unwrap());
    assert!(expected.lines().count() > 20);
    for row in expected.lines().skip(1) {
        let [file, capacity, profit, mention, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let run = |command: &str, more: &[&Path]| -> Ended {
            let mut command = folder.command(command);
            command.current_dir(&inputs).arg(file).args(more);
            command.args(["--capacity", capacity].iter().filter(|_| !capacity.is_empty())).output().unwrap().into()
        };
        let (json, csv) = (folder.path("result.json"), folder.path("result.csv"));
        let for_people = run("solve", &["--output".as_ref(), &csv]);
        let for_programs = run("solve --json", &["--output".as_ref(), &json]);
        if profit == "error" {
            for_people.assert_refused(&[file, mention]);
            for_programs.assert_refused(&[file, mention]);
            continue;
        }
        assert!(for_people.stderr.contains(mention) && for_programs.stdout.contains(mention), "{row}");
        assert!(for_people.success().contains(&format!("Profit {profit}")), "{row}");
        let result = for_programs.json();
        assert_eq!((result["profit"].to_string().as_str(), &result["status"]), (profit, &"optimal".into()), "{row}");
        for saved in [json, csv] {
            assert_eq!(run("check --json", &[&saved]).json()["profit"], result["profit"], "{row}");
        }
    }
}
