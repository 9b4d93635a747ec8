//! Sentences whose numbers can be checked by hand.

use super::gallery::example;
use super::{DEFAULT_ACCURACY, Told, document, plain, whole_picture};
use crate::paper::recursion::trace::Orientation;
use crate::paper::story::Place;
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
            "The right half scheduled 1 artificial task, and the left half kept as many spare to take over: b replaces ã1 (2 to 4).",
        ),
        (
            Topic::FewBoxes,
            "A box is a start, an end and a count. With m = 8 slots and n = 6 tasks, a class has at most m²n = 384",
        ),
        (Topic::Result, "With guided guesses, the recursion schedules 4 of 6 tasks and earns 24."),
    ] {
        assert!(told.sentence(topic).starts_with(sentence), "{}", told.sentence(topic));
    }
    let leaves = told.scenes().find(|scene| scene.level() == 3).unwrap().narration();
    let ending = "name 4 tasks and 1 artificial one, and leave out 2 tasks. \
        In the result, 4 of 4 tasks (100 %) run exactly where the guide has them.";
    assert!(leaves.sentence.ends_with(ending), "{leaves:?}");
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
fn the_guarantee_names_the_source_of_guesses_and_all_guesses_show_their_losers() {
    let guarantee = |told: &Told| -> Vec<String> {
        told.first(Topic::Result).outline().guarantee.into_iter().flat_map(|fact| fact.lines).collect()
    };
    let guided = guarantee(&example("first"));
    assert!(guided[0].starts_with("Guided") && guided[0].contains("“complete”"));
    assert!(guided[2].starts_with("Nothing") && guided[3].contains("at least 96 %"));

    let told = example("identical");
    assert_eq!(
        guarantee(&told)[1],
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

#[test]
fn a_level_counts_only_the_intervals_in_which_something_is_guessed() {
    let json = r#"{"capacity": [{"start": 0, "end": 1024, "capacity": 1}], "tasks": [
        {"release": 1, "deadline": 3}, {"release": 901, "deadline": 903}]}"#;
    let told = Told::small(document(json), Guesses::Guided, DEFAULT_ACCURACY);
    let level = |level| told.scenes().find(|scene| scene.level() == level).unwrap().narration();
    assert_eq!(level(7).sentence, "Intervals of length 8 are cut at their midpoints, and nothing is guessed in any.");
    assert!(level(8).sentence.starts_with("Something is guessed in 2 intervals of length 4."));
    assert_eq!((level(7).look, level(8).look), (None, Some([888.0, 916.0])));
}

#[test]
fn all_schedules_stand_beside_the_bound_and_the_guesses_tried() {
    let json = r#"{"capacity": [1, 1, 1, 1], "tasks": [{"length": 2, "deadline": 3}, {"length": 1}]}"#;
    let told = Told::small(document(json), Guesses::All, Accuracy::Groups(2));
    let effort = told.first(Topic::FewGuesses).outline().effort.unwrap();
    // (2 + 1)(4 + 1) schedules; (mn)^(8WDK² log m) = 8^64 guesses a subproblem, and (2 · 8^64)³ = 10^174.3 a run.
    let tried = told.outcome.trace.counts.tried.to_string();
    assert_eq!(effort.counts.map(|count| count.figure), ["15", "10^174", &tried]);
    assert!(told.sentence(Topic::FewGuesses).contains("= 10^58 guesses"));
    assert!(effort.moral.starts_with("At this size the bound is worse"));
}

#[test]
fn prices_required_tasks_and_bags_are_said_to_be_ignored_and_change_no_figure() {
    let tasks = |extra: &str| {
        format!(
            r#""capacity": [1, 1, 1, 1], "tasks": [{{"length": 2, "profit": 5{extra}}}, {{"length": 2, "profit": 4{extra}}}]"#
        )
    };
    let tell = |json: String| Told::new(document(&json), Guesses::Guided, DEFAULT_ACCURACY, None);
    let without = tell(format!("{{{}}}", tasks("")));
    let price = r#""price": [{"start": 0, "end": 4, "price": 2}]"#;
    let with = tell(format!("{{{price}, {}}}", tasks(r#", "bag": "car", "required": true"#)));
    let ignored = |told: &Told| told.first(Topic::Problem).outline().ignored;
    assert_eq!(ignored(&without), None);
    assert!(ignored(&with).unwrap().starts_with("Prices, required tasks and bags are no part of the paper’s problem"));
    assert_eq!(with.sentence(Topic::Problem), without.sentence(Topic::Problem));
    assert!(
        with.sentence(Topic::Result)
            .contains("earns 9. In the paper’s problem, no schedule within the capacity earns more than 9,")
    );
    let no_profits =
        tell(format!(r#"{{{price}, "capacity": [1, 1, 1, 1], "tasks": [{{"length": 2}}, {{"length": 2}}]}}"#));
    assert!(ignored(&no_profits).unwrap().ends_with("each task earns 1."));
    assert!(no_profits.sentence(Topic::Problem).starts_with("Two tasks worth 2 in all"));
}

#[test]
fn steps_keep_the_numbers_that_links_of_version_1_hold() {
    let told = example("first");
    let topics = [-6, -1, 0, 1, 3, 40].map(|step| told.at(&Place::at(step)).topic());
    assert_eq!(topics, [Topic::Problem, Topic::Choice, Topic::LevelDown, Topic::Enter, Topic::Boxes, Topic::Result]);
}
