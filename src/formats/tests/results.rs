//! Writing results, and checking anyone's.

use serde_json::{Value, json};

use super::*;
use crate::model::{LeftOut, Ratio, Reason};

const TASKS: &str = "id,release,deadline,length,demand (kW),profit\na,0,5,2,1.5,0.1\n7,0,5,2,1.5,0.2\n=c,0,1,2,9,5\n";

/// The JSON of a schedule for which a search has proven `bound`.
pub fn solve_json(document: &Document, schedule: &Schedule, bound: i64) -> String {
    let result = crate::run::entry::conclude(document, schedule.clone(), Some(bound), &Default::default(), &|| false);
    document.solve_json(&result.unwrap(), &[])
}

fn violations(document: &Document, result: &str, allowed: &str) -> Vec<String> {
    let result = InputFile { name: "result", bytes: result.as_bytes() };
    document.check(result, parse_ratio(allowed).unwrap()).unwrap_or_else(|error| panic!("{error}")).violations
}

#[test]
fn results_speak_in_the_users_terms() {
    let document = accepted(&[TASKS], &under("2"));
    let schedule: Schedule = [Placement { task: 0, start: 2 }, Placement { task: 1, start: 0 }].into_iter().collect();
    let left_out = [LeftOut { task: 2, reason: Reason::WindowTooShort }];
    let solved = |bound| serde_json::from_str::<Value>(&solve_json(&document, &schedule, bound)).unwrap();
    let placed = json!([{"id": 7, "start": 0, "end": 2}, {"id": "a", "start": 2, "end": 4}]);
    let reason = "its window is too short: 1 for a length of 2";
    let left = json!([{"id": "=c", "reason": reason}]);
    assert_eq!(
        solved(3),
        json!({"status": "optimal", "profit": 0.3, "bound": 0.3, "cost": 0, "schedule": placed, "left_out": left, "missing": [], "warnings": []})
    );
    assert_eq!(solved(4)["status"], "feasible");
    let csv = document.schedule_csv(&schedule, &left_out);
    assert_eq!(
        csv,
        format!(
            "id,start,end,demand (kW),profit,left out because\n7,0,2,1.5,0.2,\na,2,4,1.5,0.1,\n'=c,,,9,5,{reason}\n"
        )
    );
    assert_eq!(violations(&document, &csv, "1"), [""; 0]);
    let crowded = Reason::CrowdedOut { by: vec![0, 1], others: 3, fits_at_a_loss: false };
    assert_eq!(document.reason(&LeftOut { task: 2, reason: crowded }), "crowded out by a, 7 and 3 more");
    assert!(
        document
            .reason(&LeftOut { task: 2, reason: Reason::TooLarge { capacity: 20 } })
            .ends_with("9 kW exceeds the capacity wherever it starts, with at most 2 kW for its whole length")
    );

    let (warnings, extra) = (&["slow".into()], &[("groups", "3".into())]);
    let facts = RecurseFacts {
        guesses: "all",
        complete: false,
        guarantee: None,
        augmentation: Ratio::new(4, 3),
        warnings,
        extra,
    };
    let expected = json!({"profit": 0.3, "guesses": "all", "complete": false, "guarantee": null, "augmentation": 1.333334,
                          "groups": 3, "schedule": placed, "warnings": ["slow"]});
    assert_eq!(serde_json::from_str::<Value>(&document.recurse_json(&schedule, &facts)).unwrap(), expected);
}

#[test]
fn starts_between_the_instances_ticks_are_checked_exactly() {
    let document = accepted(&[TASKS], &under("2"));
    let result =
        |second: &str| format!(r#"{{"schedule": [{{"id": "a", "start": 0.25}}, {{"id": 7, "start": {second}}}]}}"#);
    assert_eq!(violations(&document, &result("2.25"), "1"), [""; 0]);
    let overload = "at 2.24999999999 the load of 3 kW exceeds the capacity of 2 kW; running then: “a”, “7”";
    assert_eq!(violations(&document, &result("2.24999999999"), "1"), [overload]);
    assert_eq!(violations(&document, &result("1"), "1.5"), [""; 0]);
    assert!(violations(&document, &result("1"), "1.4999")[0].contains("1.4999 times the capacity"));
    assert!(violations(&document, &result("3.0001"), "1")[0].ends_with("ends at 5.0001, after its deadline at 5"));
}

#[test]
fn a_violation_is_worded_at_the_finest_scale_too() {
    let document = accepted(&["deadline\n1e-18", "start,end,capacity\n0,1e-18,1"], &options("{}"));
    assert!(violations(&document, "id,start\n1,1e-19", "1")[0].contains("ends at 0.0000000000000000011"));
}

#[test]
fn each_false_claim_is_a_violation() {
    let document = accepted(&[TASKS], &under("2"));
    let both = r#""schedule": [{"id": "a", "start": 0}, {"id": "7", "start": 2}]"#;
    assert_eq!(violations(&document, &format!(r#"{{"profit": 0.30000000000000004, {both}}}"#), "1"), [""; 0]);
    for (result, part) in [
        (format!(r#"{{"profit": 0.31, {both}}}"#), "claims a profit of 0.31, but its schedule earns 0.3"),
        (format!(r#"{{"bound": 0.2, {both}}}"#), "claims a bound of 0.2"),
        (format!(r#"{{"status": "optimal", "bound": 1, {both}}}"#), "claims to be optimal"),
        (r#"[{"id": "a", "start": 0, "end": 1}]"#.into(), "“a” is said to end at 1, but its length makes it end at 2"),
        (r#"[{"id": "a", "start": 0}, {"id": "a", "start": 2}]"#.into(), "“a” is scheduled twice"),
        (r#"[{"id": "z", "start": 0}]"#.into(), "“z” is unknown"),
        (r#"[{"id": "a", "start": -0.5}]"#.into(), "starts at -0.5, before its release at 0"),
    ] {
        let found = violations(&document, &result, "1");
        assert!(found.first().is_some_and(|first| first.contains(part)), "{result}: {found:?}");
    }
}

#[test]
fn a_result_that_cannot_be_read_is_an_error_and_never_valid() {
    let document = accepted(&[TASKS], &under("2"));
    for result in [
        "",
        "{}",
        "{\"schedule\": 5}",
        r#"[{"id": "a"}]"#,
        r#"[{"id": "a", "start": "09:00"}]"#,
        TASKS,
        "hello",
        "id,when\na,0",
    ] {
        assert!(
            document.check(InputFile { name: "result", bytes: result.as_bytes() }, Ratio::ONE).is_err(),
            "{result}"
        );
    }
}

#[test]
fn a_clock_time_without_its_day_is_put_into_its_window() {
    let document = read_bytes(&fixture("overnight.csv"), &under("3")).unwrap();
    assert_eq!(violations(&document, "id,start,end\nboiler,23:00,04:00\ndryer,04:00,06:00", "1"), [""; 0]);
    assert!(violations(&document, "id,start\nboiler,23:00\ndryer,03:59:59", "1")[0].starts_with("at 03:59:59 +1d"));
    assert!(violations(&document, "id,start\nboiler,22:59", "1")[0].contains("before its release at 23:00"));
}
