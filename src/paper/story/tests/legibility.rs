//! What keeps the pictures of a large instance readable.

use super::{DEFAULT_ACCURACY, Told, whole_picture};
use crate::formats::Document;
use crate::model::{Instance, Placement, Profile, Step, Task};
use crate::paper::recursion::trace::BoxKind;
use crate::paper::story::Viewport;
use crate::paper::story::events::Topic;
use crate::paper::story::picture::{Role, Shape};
use crate::run::recurse::{Guesses, ReadyGuide};

const CAPACITY: i64 = 400;

/// 150 tasks of many classes, without slack and all scheduled.
fn crowded() -> Told {
    let task = |at: i64| {
        let (release, length) = (at * 37 % 200, 2 + at * 11 % 50);
        Task { release, deadline: release + length, length, demand: 1 + at % 12, profit: 1 + at % 5 }
    };
    let instance = Instance::new(Profile::constant(0, 256, CAPACITY), (0..150).map(task).collect());
    let schedule = (0..150).map(|task| Placement { task, start: instance.tasks[task].release }).collect();
    let guide = ReadyGuide { schedule, bound: instance.tasks.iter().map(|task| task.profit).sum() };
    Told::new(Document::new("", instance), Guesses::Guided, DEFAULT_ACCURACY, Some(guide))
}

#[test]
fn a_level_draws_its_own_boxes_and_the_earlier_ones_as_what_they_take_of_the_capacity() {
    let told = crowded();
    let range = &told.outcome.trace.ranges[0];
    let boxes =
        || range.chosen_run().boxes.iter().map(|traced| traced.shape).filter(|shape| shape.kind == BoxKind::Crossing);
    for scene in told.scenes().filter(|scene| scene.topic() == Topic::LevelDown && (1..=4).contains(&scene.level())) {
        let (slots, shapes) = (scene.event.interval.slots(), whole_picture(&scene).capacity);
        let drawn = shapes.iter().filter(|shape| shape.role == Role::Box).count();
        assert_eq!(drawn, boxes().filter(|shape| shape.owner.slots() == slots).count());
        let earlier = boxes().filter(|shape| shape.owner.slots() > slots);
        let taken = Profile::sum_of(earlier.map(|shape| Step {
            start: shape.start,
            end: shape.end,
            value: range.classes[shape.class].demand,
        }));
        let reserved: &Shape = shapes.iter().find(|shape| shape.role == Role::Reserved).unwrap();
        assert_eq!(reserved.roof, [0.0, CAPACITY as f64]);
        assert!(reserved.floor.len() > 2);
        assert!(reserved.floor.chunks(2).all(|corner| corner[1] as i64 == CAPACITY - taken.at(corner[0] as i64)));
    }
}

#[test]
fn chosen_rows_fit_the_panel_and_have_names() {
    let told = crowded();
    for height in [130.0, 260.0] {
        let viewport = Viewport { from: 0.0, to: 256.0, pixels: 1400.0, height, task: None };
        let shapes = told.first(Topic::Result).picture(&viewport).windows;
        assert_eq!(shapes.iter().filter(|shape| shape.role == Role::Name).count(), (height / 13.0) as usize);
        assert!(shapes.iter().all(|shape| shape.floor[1] + shape.height <= height));
    }
}

#[test]
fn with_more_classes_than_colours_a_colour_is_a_band_of_demands() {
    let told = crowded();
    let scene = told.first(Topic::Result);
    assert_eq!(scene.outline().colours.lines, ["1 to 2", "3 to 4", "5 to 6", "7 to 8", "9 to 10", "11 to 12"]);
    let tasks: Vec<_> = whole_picture(&scene).capacity.into_iter().filter(|shape| shape.role == Role::Task).collect();
    assert_eq!(tasks.len(), 150);
    assert!(tasks.iter().all(|shape| shape.class == Some((shape.height as usize - 1) / 2)));
}
