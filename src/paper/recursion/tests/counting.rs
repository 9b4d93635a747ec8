//! Lemmas 8 and 9, and the figures of the trade-off against K.

use std::collections::HashSet;

use super::*;
use crate::paper::recursion::boxes::pack_into_boxes;
use crate::paper::recursion::counting::{Sizes, log_schedules};
use crate::paper::recursion::grouping::group_lengths;
use crate::paper::recursion::trace::{BoxKind, GuidePlacement};
use crate::paper::recursion::trade_off::{self, Figures, finest_sharing, groups_to_try};

fn count(logarithm: f64) -> u64 {
    10_f64.powf(logarithm).round() as u64
}

#[test]
fn lemma_9_bounds_the_boxes_of_a_class_within_a_factor_of_two() {
    for (tasks, slots) in [(1, 1), (3, 4), (5, 16), (40, 8)] {
        let paths = (0..slots).flat_map(|start| (start + 1..=slots).map(move |end| (start, end)));
        let boxes: HashSet<_> = paths.flat_map(|path| (1..=tasks).map(move |height| (path, height))).collect();
        let bound = count(Sizes { tasks, slots, profits: 3, demands: 2, groups: 2 }.log_boxes());
        assert!(boxes.len() as u64 <= bound && bound < 2 * boxes.len() as u64, "{tasks} tasks, {slots} slots");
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
