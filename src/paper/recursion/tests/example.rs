//! The example that docs/algorithm.md works through, and its traces as version 1 wrote them.

use super::*;
use crate::model::{Placement, check};
use crate::paper::recursion::trace::BoxKind::{Crossing, Replacement, Slot};
use crate::paper::recursion::trace::Interval;

/// With all guesses, and with guided ones. Never rewrite this file: later releases must open it as it is.
const FROZEN: &str = include_str!("traces-v1.json");

fn example() -> Instance {
    let tasks =
        vec![task(2, 6, 4, 1, 5), task(0, 8, 2, 1, 3), task(0, 2, 2, 2, 4), task(6, 7, 1, 2, 2), task(3, 5, 2, 1, 1)];
    Instance::new(Profile::from_slots(&[2, 2, 2, 2, 1, 1, 2, 2]), tasks)
}

#[test]
fn the_worked_example_goes_as_the_manual_says() {
    let instance = example();
    let prepared = Prepared::new(&instance, Accuracy::Epsilon(Ratio::new(1, 2))).unwrap();
    let trace = enumerate(&prepared, Enumeration::within(1 << 20));
    assert_eq!((trace.groups, rounded_profits(&trace), trace.ranges[0].chosen), (50, vec![14, 14], 0));
    let run = trace.ranges[0].chosen_run();
    let boxes = run.boxes.iter().map(|traced| {
        let (shape, filler) = (traced.shape, run.tasks[traced.fillers[0]].real());
        (shape.owner.start..shape.owner.end, shape.kind, shape.start..shape.end, filler)
    });
    let expected = [
        (0..8, Crossing, 2..6, Some(0)),
        (0..4, Replacement, 2..4, Some(1)),
        (0..2, Crossing, 0..2, Some(2)),
        (2..4, Crossing, 2..4, None),
        (6..7, Slot, 6..7, Some(3)),
    ];
    assert_eq!(boxes.collect::<Vec<_>>(), expected);
    let starts = [(2, 0), (0, 2), (1, 2), (3, 6)].map(|(task, start)| Placement { task, start });
    assert_eq!(trace.schedule().placements, starts);
}

#[test]
fn traces_of_version_1_open() {
    for trace in serde_json::from_str::<[Trace; 2]>(FROZEN).unwrap() {
        assert_eq!(check(&example(), &trace.schedule()), Ok(14));
        let range = &trace.ranges[0];
        let left_half = range.chosen_run().subproblem(&range.classes, Interval { start: 0, end: 4 });
        assert_eq!((left_half.profit, left_half.inherited.len(), left_half.capacity.at(2)), (7, 1, 1));
    }
}

#[test]
fn the_released_trace_opens_whole_and_so_does_todays() {
    let text = include_str!("../../../../tests/released/samples/trace.json");
    let mut again = serde_json::to_value(serde_json::from_str::<Trace>(text).unwrap()).unwrap();
    assert_eq!(again.as_object_mut().unwrap().remove("subproblems"), Some(0.into()));
    assert_eq!(again, serde_json::from_str::<serde_json::Value>(text).unwrap());

    let today = enumerate(&Prepared::new(&example(), EXACT).unwrap(), Enumeration::within(1 << 20));
    assert_eq!(serde_json::from_str::<Trace>(&serde_json::to_string(&today).unwrap()).unwrap(), today);
}

#[test]
fn a_trace_from_a_later_release_is_refused_by_its_version() {
    let error = serde_json::from_str::<[Trace; 2]>(&FROZEN.replace(r#""version":1"#, r#""version":999"#)).unwrap_err();
    assert!(error.to_string().contains("the trace has version 999"), "{error}");
}
