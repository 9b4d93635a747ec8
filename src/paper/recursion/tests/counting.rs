//! Lemmas 8 and 9, and the figures of the trade-off against K.

use std::collections::BTreeSet;

use super::*;
use crate::model::Step;
use crate::paper::recursion::boxes::pack_into_boxes;
use crate::paper::recursion::counting::{Sizes, log_schedules};
use crate::paper::recursion::grouping::group_lengths;
use crate::paper::recursion::guesses::all::{All, Watch};
use crate::paper::recursion::root::Root;
use crate::paper::recursion::source::Source;
use crate::paper::recursion::trace::{BoxKind, GuidePlacement};
use crate::paper::recursion::trade_off::{self, Figures, finest_sharing, groups_to_try};

fn count(logarithm: f64) -> u64 {
    10_f64.powf(logarithm).round() as u64
}

#[test]
fn lemma_9_bounds_the_boxes_of_a_class_within_a_factor_of_two() {
    for (tasks, slots) in [(1, 1), (3, 4), (5, 16), (40, 8)] {
        let paths = (0..slots).flat_map(|start| (start + 1..=slots).map(move |end| (start, end)));
        let boxes: BTreeSet<_> = paths.flat_map(|path| (1..=tasks).map(move |height| (path, height))).collect();
        let bound = count(Sizes { tasks, slots, profits: 3, demands: 2, groups: 2 }.log_boxes());
        assert!(boxes.len() as u64 <= bound && bound < 2 * boxes.len() as u64, "{tasks} tasks, {slots} slots");
    }
}

/// The unpruned guesses of the root, each as the starts, ends and counts of its boxes.
fn root_guesses(instance: &Instance) -> Vec<Vec<(BoxKind, i64, i64, usize)>> {
    let prepared = Prepared::new(instance, Accuracy::Groups(2)).unwrap();
    let rounded = prepared.round(&prepared.partitions()[0].ranges[0]);
    let root = Root { prepared: &prepared, rounded: &rounded, orientation: Orientation::Forward }.subproblem();
    let mut ignore = |_, _| ();
    let mut watch = Watch::new(Enumeration { prunes: false, ..EVERYTHING_ON }, &|| false, &mut ignore);
    let mut all = All::new(&root, &rounded.classes, 2, &mut watch).unwrap();
    let mut pending = all.open(&root, Vec::new()).guesses;
    let guesses = std::iter::from_fn(|| all.next(&root, &mut pending, -1, &mut 0));
    guesses
        .map(|(guess, _)| guess.shapes().map(|shape| (shape.kind, shape.start, shape.end, shape.count)).collect())
        .collect()
}

#[test]
fn lemma_8_a_guess_is_counts_so_unlike_tasks_give_polynomially_many() {
    // Each task has its own deadline. Only [31, 33) has capacity, so all that a guess can say is how many run there.
    for tasks in [4, 8, 16] {
        let capacity =
            Profile::sum_of([(0, 64, 0), (31, 33, 99)].map(|(start, end, value)| Step { start, end, value }));
        let instance = Instance::new(capacity, (0..tasks).map(|index| task(index, 33 + index, 2, 1, 1)).collect());
        assert_eq!(root_guesses(&instance).len() as i64, tasks + 1, "not one for each of the 2ⁿ sets");
    }
    for seed in seeds(30).map(|seed| 6 * seed + 3) {
        let instance = mixed_instance(seed, 7, 4);
        if Prepared::new(&instance, EXACT).unwrap().partitions()[0].ranges.is_empty() {
            continue;
        }
        let guesses = root_guesses(&instance);
        assert_eq!(guesses.iter().collect::<BTreeSet<_>>().len(), guesses.len(), "seed {seed} repeats a guess");
        let boxes = |guess: &[(BoxKind, _, _, _)], kind| guess.iter().filter(|shape| shape.0 == kind).count();
        assert!(
            guesses.iter().all(|guess| boxes(guess, BoxKind::Crossing) <= 4 && boxes(guess, BoxKind::Replacement) <= 2)
        );
    }
}

#[test]
fn lemma_8_many_tasks_of_one_class_take_few_guesses_without_a_guide() {
    for tasks in [20, 40, 80] {
        let four_lengths = (0..tasks).map(|index| task(0, 8 + index, 1 + index % 4, 1, 1));
        let twenty_deadlines = (0..tasks).map(|index| task(0, 64 - index % 20, 20, 1, 1));
        // Of the first 20, the 19 shortest fill 46 of 48 units of area. Otherwise all tasks fit.
        for (instance, optimum) in [
            (
                Instance::new(Profile::constant(0, 8, tasks / 3), four_lengths.collect()),
                if tasks == 20 { 19 } else { tasks },
            ),
            (Instance::new(Profile::constant(0, 64, tasks / 2), twenty_deadlines.collect()), tasks),
        ] {
            let prepared = Prepared::new(&instance, Accuracy::Groups(2)).unwrap();
            let trace = enumerate(&prepared, EVERYTHING_ON);
            assert_eq!(checked(&prepared, &trace), optimum);
            assert!(trace.subproblems <= trace.counts.tried && trace.counts.tried < 500, "{:?}", trace.counts);
        }
    }
}

#[test]
fn lemma_8_bound_is_polynomial_in_the_tasks_and_so_falls_below_their_sets() {
    let sizes = |tasks| Sizes { tasks, slots: 16, profits: 1, demands: 2, groups: 2 };
    let degree = |tasks| (sizes(10 * tasks).log_calls() - sizes(tasks).log_calls()).round();
    assert_eq!([degree(10), degree(100_000)], [1280.0; 2], "8 · 2 classes · K² · log m, on each of 5 levels");
    let is_below_the_sets = |tasks: usize| sizes(tasks).log_calls() < tasks as f64 * 2_f64.log10();
    let break_even = count(sizes(5).log_break_even()) as usize;
    assert!(!is_below_the_sets(break_even - 1) && is_below_the_sets(break_even + 1), "{break_even}");
}

#[test]
fn all_schedules_are_counted_within_the_capacitys_span() {
    let tasks = vec![task(0, 8, 3, 1, 1), task(-5, 2, 2, 9, 1), task(7, 30, 2, 1, 1), task(5, 30, 1, 1, 1)];
    assert_eq!(count(log_schedules(&Instance::new(Profile::constant(0, 8, 1), tasks))), 7 * 2 * 4);
}

#[test]
fn a_box_of_several_needs_exactly_as_many_tasks_as_is_said() {
    let placed = |task| GuidePlacement { task, class: 0, release: 0, start: 3, length: 2, artificial: false };
    let tasks = |count: i64| (0..count as usize).map(placed).collect();
    for groups in 2..7 {
        let boxes_share = |count| pack_into_boxes(tasks(count), groups).0.iter().any(|packed| packed.tasks.len() > 1);
        let groups_share = |count| group_lengths(tasks(count), groups).0.iter().any(|group| group.tasks.len() > 1);
        assert!((0..99).all(|count| boxes_share(count) == (count >= trade_off::crossing_needed(groups))));
        assert!((0..99).all(|count| groups_share(count) == (count >= trade_off::sent_right_needed(groups))));
    }
}

#[test]
fn the_finest_sharing_is_the_largest_k_with_a_box_of_several_or_says_what_is_missing() {
    let results = |crossing: usize| -> Vec<Figures> {
        let tasks = [vec![task(1, 3, 2, 1, 1); crossing], vec![task(0, 1, 1, 1, 1)]].concat();
        let whole = (0..crossing).map(|task| crate::model::Placement { task, start: 1 }).collect();
        let guide = Guide { whole, left_constrained: Vec::new() };
        let instance = Instance::new(Profile::constant(0, 4, 99), tasks);
        let ladder = groups_to_try(&instance, Ratio::new(1, 2)).unwrap();
        assert_eq!(ladder, [2, 3, 4, 6, 8, 12, 16, 24, 32, 40]);
        let figures = |groups| {
            let trace = with_guided_guesses(&Prepared::new(&instance, Accuracy::Groups(groups)).unwrap(), &guide);
            let figures = Figures::of(&trace, &instance);
            let fullest =
                trace.fullest_box().map(|(range, number)| trace.ranges[range].chosen_run().boxes[number].shape);
            assert!(fullest.is_none_or(|shape| shape.kind == BoxKind::Crossing));
            assert_eq!(fullest.map_or(1, |shape| shape.count), figures.largest_box);
            figures
        };
        ladder.into_iter().map(figures).collect()
    };
    // K = 4 cuts 32 tasks into 16 pairs and keeps 9; K = 6 gives each task its own box.
    let many = results(32);
    let finest = finest_sharing(&many).unwrap();
    assert_eq!((finest.groups, finest.boxes, finest.shared_boxes, finest.largest_box, finest.profit), (4, 9, 9, 2, 18));
    assert_eq!((many[3].boxes, many[3].profit, many[3].classes, many[3].largest_class), (32, 32, 1, 33));
    let why = finest_sharing(&results(7)).unwrap_err();
    assert_eq!((why.groups, why.most_crossing, why.crossing_needed, why.most_sent_right), (2, 7, 8, 0));
}
