//! Sentences whose numbers can be checked by hand.

use super::gallery::example;
use super::{DEFAULT_ACCURACY, Told, document, plain, whole_picture};
use crate::paper::recursion::trace::Orientation;
use crate::paper::story::events::Topic;
use crate::paper::story::picture::Role;
use crate::run::recurse::{Accuracy, Guesses};

#[test]
fn the_first_example_is_told_with_its_own_numbers() {
    let told = example("first");
    for (topic, sentence) in [
        (Topic::LevelDown, "The time from 0 to 8 is cut at 4. Across the cut, 1 box holds room for 1 task."),
        (Topic::Cross, "In the guide, 1 task of 1 class runs across the midpoint 4: c."),
        (Topic::Boxes, "Box 1 keeps room for 1 task from 2 to 7 (demand 2, profit 8)."),
        (Topic::Group, "The guide runs b wholly right of 2, though its window opens left of it."),
        (Topic::Artificial, "The right half, 2 to 4, gets 1 artificial task of length 2: ã1."),
        (Topic::Split, "The left half gets 4 tasks and owes 1 to box 1. The right half gets 2 tasks and owes nothing."),
        (Topic::Match, "The slot from 0 to 1 has 2 tasks. The matching gives a to box 4 and b to box 2."),
        (
            Topic::Replace,
            "The right half scheduled 1 artificial task, and the left half set aside as many to take over: b replaces ã1 (2 to 4).",
        ),
        (Topic::Result, "With guided guesses, the recursion schedules 4 of 6 tasks and earns 24."),
    ] {
        assert!(told.sentence(topic).starts_with(sentence), "{}", told.sentence(topic));
    }
    let leaves = told.scenes().find(|scene| scene.level() == 3).unwrap().narration();
    assert!(leaves.sentence.ends_with("choose 4 tasks and 1 artificial one, and leave out 2 tasks."), "{leaves:?}");
    let ledger = told.first(Topic::Halves).narration().ledger;
    let lines: Vec<_> =
        ledger.iter().filter(|line| line.amount != "0").map(|line| (&*line.amount, line.current)).collect();
    assert_eq!(lines, [("25", false), ("−1", true), ("24", false)]);
}

#[test]
fn a_mirrored_run_is_told_in_the_users_time() {
    let told = Told::small(
        document(
            r#"{"capacity": [0, 0, 0, 0, 1, 1, 1, 1], "tasks": [
                {"id": "late", "release": 6, "deadline": 8, "length": 2},
                {"id": "free", "release": 1, "deadline": 8, "length": 2}]}"#,
        ),
        Guesses::Guided,
        DEFAULT_ACCURACY,
    );
    assert_eq!(told.outcome.trace.ranges[0].chosen_run().orientation, Orientation::Mirrored);
    assert!(
        told.sentence(Topic::Group)
            .starts_with("The guide runs free wholly left of 6, though its window closes right of it.")
    );
    assert!(told.sentence(Topic::Replace).ends_with("free replaces ã1 (4 to 6)."));
    let scene = told.first(Topic::Artificial);
    assert!(scene.narration().pseudocode.contains(&("    guess artificial tasks for the left half".to_owned(), true)));
    let artificial = whole_picture(&scene).windows.into_iter().find(|shape| shape.role == Role::Artificial).unwrap();
    assert_eq!((artificial.floor[0], artificial.end), (4.0, 6.0));
}

#[test]
fn demand_ranges_free_tasks_and_tasks_set_aside_are_all_named() {
    let tasks = [1_i64, 1, 1_000_000, 1_000_000, 0, 9_000_000].into_iter().enumerate();
    let tasks: Vec<_> = tasks
        .map(|(at, demand)| format!(r#"{{"release": {}, "deadline": 4, "length": 2, "demand": {demand}}}"#, at % 2))
        .collect();
    let json = format!(r#"{{"capacity": 2000002, "tasks": [{}]}}"#, tasks.join(","));
    let told = Told::small(document(&json), Guesses::Guided, Accuracy::Groups(3));
    assert!(
        told.sentence(Topic::Rounding)
            .ends_with("2 ranges are solved separately (Lemma 20). Set aside: 1 task that cannot fit even alone.")
    );
    assert!(told.sentence(Topic::Result).contains("schedules 5 (1 taking no room) of 6 tasks"));
    assert!(told.scenes().any(|scene| scene.narration().heading.ends_with("demand range 2")));
    super::invariants::assert_consistent(&told);
}

#[test]
fn the_promise_names_the_source_of_guesses_and_all_guesses_show_their_losers() {
    let promise = |told: &Told| -> Vec<String> {
        told.first(Topic::Result).outline().promise.into_iter().flat_map(|fact| fact.lines).collect()
    };
    let guided = promise(&example("first"));
    assert!(guided[0].starts_with("Guided") && guided[1].starts_with("Nothing") && guided[2].contains("at least 96 %"));

    let told = example("identical");
    assert_eq!(
        promise(&told)[1],
        "The profit is at least the optimum ÷ 1.5, which is 66 % of it (Theorem 3, as all windows are identical)."
    );
    let narration = told.first(Topic::Boxes).narration();
    assert!(plain(&narration).ends_with("This is the guess that earned most."));
    let facts = narration.subproblem.unwrap().facts;
    let lines = |label| &facts.iter().find(|fact| fact.label == label).unwrap().lines;
    assert!(lines("Guesses")[0].contains(" tried, "));
    assert!(lines("Best losers")[0].contains(" with "), "{facts:?}");
}

#[test]
fn a_replacement_in_a_given_up_half_is_pointed_out() {
    let told = Told::small(example("first").document, Guesses::All, DEFAULT_ACCURACY);
    let remarks: Vec<_> =
        told.scenes().map(|scene| plain(&scene.narration())).filter(|text| text.contains("wins back")).collect();
    assert_eq!((told.outcome.profit, remarks.len()), (25, 1));
    assert!(remarks[0].ends_with("e replaces ã2 (7 to 8). That even wins back a start that was given up, for e."));
}
