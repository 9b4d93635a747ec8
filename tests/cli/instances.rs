use crate::support::Folder;

#[test]
fn a_reduction_has_the_optimum_of_lemma_15() {
    let folder = Folder::new();
    let instance = folder.pipe(r#"{"q": 1, "triples": [[1,1,1]]}"#, "reduce -").success();
    assert_eq!(folder.pipe(&instance, "solve - --json").json()["profit"], 8);
    let instance = folder.pipe(r#"{"q": 2, "triples": [[1,1,1], [2,2,1]]}"#, "reduce -").json();
    assert_eq!((instance["tasks"].as_array().unwrap().len(), &instance["tasks"][0]["id"]), (16, &"x1-L".into()));
    folder.pipe(r#"{"q": 2, "triples": [[1,1,1]]}"#, "reduce -").assert_refused(&["stdin", "Lemma 15"]);
}

#[test]
fn every_family_is_generated_by_its_seed_and_can_be_solved() {
    let folder = Folder::new();
    for family in ["random", "rigid", "packing", "few-classes", "car-park", "cluster"] {
        let generate = |seed| folder.run(&format!("generate {family} --tasks 20 --seed {seed}")).json();
        let instance = generate(3);
        assert_eq!(instance["name"], format!("{family}-20-seed-3"));
        assert_eq!(instance, generate(3));
        assert_ne!(instance["tasks"], generate(4)["tasks"]);
        let result = folder.pipe(&instance.to_string(), "solve - --json --iterations 100").json();
        assert!(result["profit"].as_i64().unwrap() > 0 && result["warnings"] == serde_json::json!([]), "{result}");
    }
    folder.run("generate --tasks 1000001").assert_refused(&["1,000,000"]);
    folder.run("generate spiral").assert_refused(&["spiral", "car-park"]);
}

#[test]
fn conversions_keep_the_instance() {
    let folder = Folder::new();
    folder.run("convert three.json --output three.csv").success();
    assert_eq!(folder.read("three.csv"), folder.run("convert three.json --to csv").success());
    let (direct, by_csv) =
        (folder.run("convert three.json --json").json(), folder.run("convert three.csv --to json").json());
    assert_eq!((&direct["tasks"], &direct["capacity"]), (&by_csv["tasks"], &by_csv["capacity"]));
    assert!(folder.run("convert three.json --to lp").success().contains("Maximize"));
    folder.run("convert three.json --to xml").assert_refused(&["xml", "json, csv, lp"]);
}

#[test]
fn integers_replace_clock_times_and_decimals() {
    let table = "release,deadline,length,demand\n09:00,11:00,90 min,3.7\n";
    let instance = Folder::new().pipe(table, "convert - --capacity 11.1 --integers").json();
    let [release, deadline, length, demand] =
        ["release", "deadline", "length", "demand"].map(|field| instance["tasks"][0][field].as_i64().unwrap());
    assert_eq!((4 * length, demand), (3 * (deadline - release), 37));
    assert_eq!(instance["capacity"][0]["capacity"], 111);
}
