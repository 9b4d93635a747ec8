//! Reading, and every refusal.

use super::{reduce, worked_problem};
use crate::model::Placement;
use crate::paper::hardness::{HardnessError, MatchingProblem, Reduction};

#[test]
fn json_and_typed_lines_give_the_same_problem() {
    let json = serde_json::to_string(&worked_problem()).unwrap();
    assert_eq!(json, r#"{"q":2,"triples":[[1,1,1],[2,2,1],[2,1,2]]}"#);
    assert_eq!(MatchingProblem::from_json(format!("\u{feff}{json}").as_bytes()), Ok(worked_problem()));
    assert_eq!(MatchingProblem::from_lines(" 2", "1 1 1\r\n\n(2, 2, 1)\n [2,1,2],"), Ok(worked_problem()));
    assert_eq!(reduce(&worked_problem()).task_ids()[10..14], ["z2-L", "z2-R", "h1-L", "h1-R"]);
}

#[test]
fn a_refusal_says_which_condition_breaks() {
    for (json, cause) in [
        ("", "not a matching problem such as"),
        (r#"{"q": 1}"#, "missing field `triples`"),
        (r#"{"q": 0, "triples": []}"#, "q is 0, but"),
        (r#"{"q": 1.5, "triples": []}"#, "q is 1.5, but"),
        (r#"{"q": 1, "triples": [[1,1]]}"#, "triple 1 is [1,1], but a triple is three whole numbers"),
        (r#"{"q": 1, "triples": [[1,1,1], [1,"a",1]]}"#, r#"triple 2 is [1,"a",1]"#),
        (r#"{"q": 1, "triples": [[1,0,1]]}"#, "triple 1 names y = 0, but nodes are numbered from 1 to q = 1"),
        (r#"{"q": 1, "triples": [[-1,1,1]]}"#, "triple 1 names x = -1"),
        (r#"{"q": 2, "triples": [[1,1,1], [1,1,3]]}"#, "triple 2 names z = 3"),
        (r#"{"q": 2, "triples": [[1,1,1], [2,2,2], [1,1,1]]}"#, "triples 1 and 3 are the same"),
        (r#"{"q": 3, "triples": [[1,1,1], [2,2,2]]}"#, "Lemma 15 needs at least q = 3 triples"),
    ] {
        let message = MatchingProblem::from_json(json.as_bytes()).unwrap_err().to_string();
        assert!(message.contains(cause), "{json}: {message}");
    }
    let typed = MatchingProblem::from_lines("1", "1 one 1").unwrap_err();
    assert_eq!(typed, HardnessError::BadTriple { triple: 1, found: "1 one 1".to_owned() });
}

#[test]
fn what_would_pass_the_limits_is_refused() {
    let refusal = |q, occurrences| MatchingProblem::generate(q, occurrences, 0).and_then(Reduction::new).err();
    assert_eq!(refusal(200, 3), None);
    assert!(matches!(refusal(300, 3), Some(HardnessError::TooLarge { quantity: "total demand", .. })));
    assert!(matches!(refusal(400, 1), Some(HardnessError::TooLarge { quantity: "number of slots", .. })));
    assert!(matches!(refusal(usize::MAX, 3), Some(HardnessError::TooLarge { quantity: "number of tasks", .. })));
    assert_eq!(refusal(3, 0), Some(HardnessError::NoOccurrences));
}

#[test]
fn neither_direction_accepts_a_wrong_solution() {
    let reduction = reduce(&worked_problem());
    let refusal = |matching: &[usize]| reduction.schedule_of(matching).unwrap_err().to_string();
    assert_eq!(refusal(&[0, 1]), "not a matching: triples 1 and 2 share the node z1");
    assert_eq!(refusal(&[3]), "there is no triple 4: the problem has 3");
    let crowded = (0..8).map(|task| Placement { task, start: 0 }).collect();
    assert!(matches!(reduction.matching_of(&crowded), Err(HardnessError::Infeasible(_))));
}
