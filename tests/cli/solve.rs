use serde_json::json;

use crate::support::{Folder, THREE_TASKS};

#[test]
fn json_is_the_whole_output() {
    let ended = Folder::new().run("solve three.json --json");
    assert_eq!(ended.stderr, "");
    let result = ended.json();
    assert_eq!([&result["status"], &result["profit"], &result["bound"]], [&json!("optimal"), &json!(8), &json!(8)]);
    assert_eq!(result["schedule"], json!([{"id": "b", "start": 0, "end": 2}, {"id": "c", "start": 2, "end": 4}]));
    assert_eq!((&result["left_out"][0]["id"], &result["warnings"]), (&json!("a"), &json!([])));
}

#[test]
fn people_get_tables_and_a_summary() {
    let text = Folder::new().pipe(THREE_TASKS, "solve -").success();
    let tables = "Scheduled  Start  End  Demand  Profit\n\
                  b              0    2       2       4\n\
                  c              2    4       2       4\n\n\
                  Left out  Reason\n\
                  a         ";
    assert!(text.starts_with(tables) && text.ends_with("Profit 8, proven optimal.\n"), "{text}");
}

#[test]
fn equal_seeds_threads_and_iterations_give_equal_output() {
    let folder = Folder::new();
    folder.run("generate --tasks 300 --output random.json").success();
    for threads in [1, 3] {
        let solve =
            |seed| folder.run(&format!("solve random.json --json --iterations 9000 --threads {threads} --seed {seed}"));
        let first = solve(1).success();
        assert_eq!(first, solve(1).success());
        assert_ne!(first, solve(2).success());
    }
}

#[test]
fn the_history_leads_to_the_result() {
    let result = Folder::new().run("solve three.json --json --history").json();
    let last = result["history"].as_array().unwrap().last().unwrap();
    assert_eq!((&last["profit"], &last["bound"], &result["profit"]), (&json!(8), &json!(8), &json!(8)));
    assert!(last["seconds"].as_f64().unwrap() <= result["seconds"].as_f64().unwrap());
}

#[test]
fn no_time_still_gives_a_valid_result() {
    let folder = Folder::new();
    let result = folder.run("solve three.json --json --time-limit 0").success();
    folder.pipe(&result, "check three.json -").success();
}

#[test]
fn a_capacity_is_a_number_or_a_file() {
    let folder = Folder::new();
    folder.write("tasks.csv", &format!("release,deadline,length,demand\n{}", "0,1,1,1\n".repeat(9)));
    for name in ["3", "2026 meter", "2026.csv"] {
        folder.write(name, "start,end,capacity\n0,1,5\n");
    }
    for (capacity, profit) in [("3", 3), ("4.5", 4), ("./3", 5), ("2026 meter", 5), ("2026.csv", 5)] {
        let output = folder.command("solve tasks.csv --json --capacity").arg(capacity).output().unwrap();
        assert_eq!(crate::support::Ended::from(output).json()["profit"], profit, "{capacity}");
    }
    assert_eq!(folder.pipe("start,end,capacity\n0,1,7\n", "solve tasks.csv --capacity - --json").json()["profit"], 7);
    folder.run("solve tasks.csv --capacity 2027.csv").assert_refused(&["cannot read 2027.csv"]);
    folder.run("solve tasks.csv").assert_refused(&["--capacity"]);
}

#[test]
fn bad_flags_and_files_are_refused_by_name() {
    let folder = Folder::new();
    for (flag, values) in [
        ("--time-limit", &["-1", "nan", "inf", "1e300", "soon"][..]),
        ("--threads", &["0", "-2", "1.5", "100000"]),
        ("--seed", &["-1", "x"]),
        ("--iterations", &["-1", "1e3"]),
    ] {
        for value in values {
            folder.run(&format!("solve three.json --json {flag} {value}")).assert_refused(&[flag, value]);
        }
    }
    folder.run("solve").assert_refused(&["FILE"]);
    folder.run("slove three.json").assert_refused(&["slove"]);
    folder.run("solve missing.json").assert_refused(&["cannot read missing.json"]);
    folder.run("solve .").assert_refused(&["cannot read ."]);
    folder.pipe("{\"tasks\": [", "solve - --json").assert_refused(&["stdin"]);
    std::fs::File::create(folder.path("huge.csv")).unwrap().set_len((256 << 20) + 1).unwrap();
    folder.run("solve huge.csv").assert_refused(&["huge.csv", "256 MB"]);
}

#[test]
fn a_file_cannot_steer_the_terminal() {
    let folder = Folder::new();
    let id = r"\u001b[2J\u009b\r\nProfit 99";
    let task =
        |demand| format!(r#"{{"id": "{id}{demand}", "release": 0, "deadline": 1, "demand": {demand}, "{id}": 1}}"#);
    let solved = folder.pipe(&format!(r#"{{"capacity": 1, "tasks": [{}, {}]}}"#, task(1), task(2)), "solve -");
    assert!(solved.stdout.contains(r"\u001b[2J\u009b\u000d\u000aProfit 99"), "{solved:?}");
    for ended in [solved, folder.run("solve \u{1b}[2J.json"), folder.run("solve three.json --seed \u{9b}2J")] {
        assert!(!(ended.stdout.clone() + &ended.stderr).contains(['\u{1b}', '\u{9b}', '\r']), "{ended:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_prints_the_best_so_far() {
    let folder = Folder::new();
    folder.run("generate --tasks 2000 --output random.json").success();
    let mut child = folder.command("solve random.json --json --time-limit 600 --threads 2").spawn().unwrap();
    // The main thread, the one that waits for the signal, and the second lane: the search has begun.
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 3 {
        assert!(child.try_wait().unwrap().is_none(), "it ended by itself");
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let ended = crate::support::Ended::from(child.wait_with_output().unwrap());
    assert!(ended.stderr.contains("Interrupted"), "{ended:?}");
    let result = ended.json();
    assert!(result["profit"].as_i64().unwrap() > 0);
    assert_eq!(folder.pipe(&result.to_string(), "check random.json - --json").json()["profit"], result["profit"]);
}

#[test]
fn stats_list_the_methods_that_ran_and_none_that_is_switched_off() {
    let folder = Folder::new();
    folder.run("generate --tasks 100 -o many.json").success();
    let methods = |flags: &str| {
        let result =
            folder.run(&format!("solve many.json --iterations 3000 --threads 1 --stats --json {flags}")).json();
        let stats = result["stats"].as_array().unwrap();
        assert!(stats.iter().all(|method| method["seconds"].is_number() && method["iterations"].as_u64() > Some(0)));
        stats.iter().map(|method| method["method"].as_str().unwrap().to_owned()).collect::<Vec<_>>().join(" ")
    };
    assert!(methods("").contains("annealing"));
    assert!(!methods("--without annealing,beam-search").contains("annealing"));
    assert!(folder.run("solve three.json --stats").success().contains("Bound lowered"));
    folder.run("solve three.json --without luck").assert_refused(&["luck", "annealing"]);
}
