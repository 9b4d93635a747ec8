//! Every released command, with its flags, result fields and exit statuses. `home.json` has only one optimum.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use serde_json::{Value, json};

use crate::program::{Folder, assert_has};

/// The stored result of `solve`, without the wording of its reasons.
fn optimum(folder: &Folder) -> Value {
    let mut stored = folder.read_json("solved.json");
    stored["left_out"] = json!([{"id": "Wäsche"}, {"id": "sauna"}]);
    stored
}

#[test]
fn solve_prints_and_saves_the_stored_result() {
    let folder = Folder::new();
    let result = folder.json("solve home.json --time-limit 30 --threads 2 --seed 7 --json --output new.json");
    assert_has(&result, &optimum(&folder));
    assert_has(&folder.read_json("new.json"), &optimum(&folder));
    assert!(result["left_out"][0]["reason"].is_string());

    assert!(folder.text("solve home.json -o new.csv").contains("8.25"));
    let (stored, new) = (folder.read("solved.csv"), folder.read("new.csv"));
    assert!(new.starts_with("id,start,end,"), "{new}");
    let header: Vec<_> = new.lines().next().unwrap().split(',').collect();
    assert!(stored.lines().next().unwrap().split(',').all(|column| header.contains(&column)), "{new}");
    assert_has(&folder.json("check home.json new.csv --json"), &json!({"valid": true, "profit": 8.25}));

    let piped = folder.pipe(&folder.read("home.json"), "solve - --json");
    assert_has(&serde_json::from_slice(&piped.stdout).unwrap(), &optimum(&folder));
}

#[test]
fn solve_tells_its_history() {
    let result = Folder::new().json("solve home.json --json --history");
    let last = result["history"].as_array().unwrap().last().unwrap();
    assert_has(last, &json!({"profit": 8.25, "bound": 8.25}));
    assert!([&result["reading_seconds"], &result["seconds"], &last["seconds"]].iter().all(|time| time.is_number()));
}

#[test]
fn the_same_seed_threads_and_iterations_give_the_same_schedule() {
    let folder = Folder::new();
    folder.text("generate --tasks 300 -o many.json");
    let [first, second] = [(); 2].map(|()| folder.json("solve many.json --seed 5 --threads 2 --iterations 300 --json"));
    assert_eq!(first["schedule"], second["schedule"]);
    assert_eq!(first["status"], if first["profit"] == first["bound"] { "optimal" } else { "feasible" });
}

#[test]
fn recurse_keeps_its_promise() {
    let folder = Folder::new();
    let all = folder.json("recurse home.json --guesses all --epsilon 1/2 --time-limit 30 --json --output new.json");
    assert_has(&all, &json!({"guesses": "all", "complete": true, "bound": 8.25}));
    let number = |field: &str| all[field].as_f64().unwrap();
    assert!(number("guarantee") <= 2.5 && number("guarantee") * number("profit") >= 8.25, "{all}");
    assert!((1.0..=1.5).contains(&number("augmentation")) && all["warnings"].is_array(), "{all}");
    assert!(["id", "start", "end"].iter().all(|field| all["schedule"][0][field].is_string()), "{all}");
    assert_eq!(folder.json("check home.json new.json --augmentation 1.5 --json")["profit"], all["profit"]);

    let guided = folder
        .json("recurse home.json --guesses guided --groups 40 --threads 1 --seed 1 --iterations 500 --json -o new.csv");
    assert_has(&guided, &json!({"guesses": "guided", "complete": true, "guarantee": null}));
    folder.text(&format!("check home.json new.csv --augmentation {}", guided["augmentation"]));
}

#[test]
fn check_ends_with_1_on_a_violation() {
    let folder = Folder::new();
    folder.write("both.csv", "id,start\nWäsche,2026-05-04 09:00\n007,2026-05-04 09:00\n");
    let verdict: Value = serde_json::from_str(&folder.ending(1, "check home.json both.csv --json")).unwrap();
    assert_has(&verdict, &json!({"valid": false, "profit": 10.75, "scheduled": 2}));
    assert!(verdict["violations"][0].is_string());
    folder.text("check home.json both.csv --augmentation 2");
    assert!(folder.pipe(&folder.read("solved.json"), "check home.json -").status.success());
}

#[test]
fn bad_input_ends_with_2_and_its_cause_on_standard_error() {
    let folder = Folder::new();
    for (line, cause) in [("solve absent.json --json", "absent.json"), ("recurse home.json --groups 1", "--groups")] {
        let output = folder.pipe("", line);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause));
    }
}

#[test]
fn instances_are_written_in_each_format() {
    let folder = Folder::new();
    for command in ["reduce matching.json", "generate random --tasks 5 --slots 50 --seed 1", "convert home.json"] {
        let tasks = folder.json(command)["tasks"].as_array().unwrap().len();
        assert_eq!(folder.json(&format!("{command} --json")), folder.json(&format!("{command} --to json")));
        folder.write("printed.csv", folder.text(&format!("{command} --to csv")));
        folder.text(&format!("{command} --output saved.csv"));
        for file in ["printed.csv", "saved.csv"] {
            assert!(folder.read(file).starts_with("id,"));
            assert_eq!(folder.json(&format!("convert {file}"))["tasks"].as_array().unwrap().len(), tasks);
        }
        folder.text(&format!("{command} -o saved.lp"));
        assert_eq!(folder.read("saved.lp"), folder.text(&format!("{command} --to lp")));
    }
    assert_has(&folder.json("reduce matching.json"), &folder.read_json("reduced.json"));
    assert_has(&folder.json("convert home.json --integers"), &folder.read_json("home-integers.json"));
}

#[test]
fn the_program_tells_its_version_and_its_commands() {
    let folder = Folder::new();
    for flag in ["--version", "-V"] {
        assert!(folder.text(flag).contains(env!("CARGO_PKG_VERSION")));
    }
    for flag in ["--help", "-h", "help"] {
        assert!(folder.text(flag).contains("recurse"));
    }
}

#[test]
fn the_page_is_served_at_its_routes() {
    let folder = Folder::new();
    for line in ["serve --port 0 --no-open", "--port 0 --no-open"] {
        let mut server = folder.command(line).spawn().unwrap();
        let greeting = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let address = greeting.split("http://").nth(1).unwrap().split('/').next().unwrap();
        let answers = ["/", "/www/", "/pkg/twufp.js", "/pkg/twufp_bg.wasm"].map(|path| status_of(address, path).ok());
        server.kill().unwrap();
        server.wait().unwrap();
        assert!(address.starts_with("127.0.0.1:"));
        assert!(matches!(answers, [Some(200..400), Some(200), Some(200), Some(200)]), "{answers:?}");
    }
}

fn status_of(address: &str, path: &str) -> std::io::Result<u16> {
    let mut stream = TcpStream::connect(address)?;
    write!(stream, "GET {path} HTTP/1.1\r\nHost: {address}\r\nConnection: close\r\n\r\n")?;
    let mut start = [0; "HTTP/1.1 200".len()];
    stream.read_exact(&mut start)?;
    String::from_utf8_lossy(&start[9..]).parse().map_err(std::io::Error::other)
}
