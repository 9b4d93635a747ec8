//! What must hold at every step of every story.

use super::{DEFAULT_ACCURACY, Told, document, whole_picture};
use crate::formats::Document;
use crate::model::{Instance, Placement, Profile, Task};
use crate::paper::story::events::Topic;
use crate::paper::story::picture::{Role, Shape};
use crate::paper::story::{Outline, Place, Scene, Viewport};
use crate::run::recurse::{Accuracy, Guesses, ReadyGuide};
use crate::testing::small_instance;

/// The levels met by following one kind of move from `place`, and the place where it ends.
fn walk(told: &Told, mut place: Place, next: fn(&Scene) -> Option<Place>) -> (Vec<u32>, Place) {
    let mut levels = vec![told.at(&place).level()];
    while let Some(onward) = next(&told.at(&place)) {
        place = onward;
        levels.push(told.at(&place).level());
    }
    (levels, place)
}

fn floor_at(shape: &Shape, time: f64) -> Option<f64> {
    shape.floor.chunks(2).rfind(|corner| corner[0] <= time && time < shape.end).map(|corner| corner[1])
}

pub(super) fn assert_consistent(told: &Told) {
    let (path, height) = (told.outcome.trace.path, told.outcome.trace.path.root().height());
    let there_and_back: Vec<u32> = (0..=height).chain((0..height.max(1)).rev()).collect();
    let (levels, end) = walk(told, Place::default(), |scene| scene.moves().next_level);
    assert_eq!((&levels, told.at(&end).topic()), (&there_and_back, Topic::Result));
    assert_eq!(walk(told, end, |scene| scene.moves().previous_level), (there_and_back, Place::default()));

    let outline: Outline = told.at(&Place::default()).outline();
    let peak = outline.peak.max(told.document.instance.capacity.peak() as f64);
    for scene in told.scenes() {
        let (narration, picture) = (scene.narration(), whole_picture(&scene));
        assert!(narration.sentence.ends_with('.') && !narration.idea.contains('{'), "{narration:?}");
        assert_eq!(narration.pseudocode.iter().any(|line| line.1), scene.topic() != Topic::Problem);
        for shapes in [&picture.tree, &picture.capacity, &picture.windows] {
            let mut keys: Vec<&String> = shapes.iter().map(|shape| &shape.key).collect();
            keys.sort_unstable();
            assert!(keys.windows(2).all(|pair| pair[0] != pair[1]), "{keys:?}");
        }
        // A box's tasks lie within it. Apart from that, nothing overlaps.
        for roles in [&[Role::Box, Role::UsedBox, Role::Guide][..], &[Role::Task, Role::Held, Role::Artificial]] {
            for time in (path.origin..path.origin + path.size).map(|time| time as f64) {
                let shapes = picture.capacity.iter().filter(|shape| roles.contains(&shape.role));
                let mut pile: Vec<_> =
                    shapes.filter_map(|shape| Some((floor_at(shape, time)?, shape.height))).collect();
                pile.sort_by(|a, b| a.0.total_cmp(&b.0));
                assert!(pile.windows(2).all(|pair| pair[0].0 + pair[0].1 <= pair[1].0), "{narration:?} {pile:?}");
                assert!(told.outcome.trace.ranges.len() > 1 || pile.last().is_none_or(|top| top.0 + top.1 <= peak));
            }
        }
        if matches!(scene.topic(), Topic::LevelDown | Topic::LevelUp) {
            for cell in picture.tree.iter().filter(|shape| shape.place.is_some()) {
                let visited = told.at(cell.place.as_ref().unwrap());
                let (part, interval) = visited.focus().unwrap();
                assert_eq!(part.span(interval), (cell.floor[0] as i64, cell.end as i64));
                assert!(visited.narration().subproblem.is_some());
            }
        }
        if let (Some(child), Some(focus)) = (narration.moves.child, scene.focus()) {
            assert_eq!(told.at(&told.at(&child).moves().parent.unwrap()).event.interval, focus.1);
        }
    }

    let result = whole_picture(&told.first(Topic::Result));
    let scheduled = result.windows.iter().filter(|shape| shape.role == Role::Task);
    let mut drawn: Vec<_> = scheduled.map(|shape| (shape.floor[0] as i64, shape.task.unwrap())).collect();
    drawn.sort_unstable();
    assert!(drawn.into_iter().eq(told.outcome.schedule.placements.iter().map(|placed| (placed.start, placed.task))));
    assert!(result.capacity.iter().all(|shape| shape.role != Role::Artificial));
}

#[test]
fn every_step_of_random_stories_is_consistent() {
    let mut topics = Vec::new();
    for seed in 0..150 {
        let accuracy = [DEFAULT_ACCURACY, Accuracy::Groups(2), Accuracy::Groups(3)][seed as usize % 3];
        let guesses = if seed % 5 == 0 { Guesses::All } else { Guesses::Guided };
        let told = Told::small(Document::new("", small_instance(seed, 6, 10)), guesses, accuracy);
        assert_consistent(&told);
        topics.extend(told.scenes().map(|scene| scene.topic()));
    }
    topics.sort_unstable();
    topics.dedup();
    assert_eq!(topics.len(), Topic::FewGuesses as usize + 1, "some topic never arose: {topics:?}");
}

#[test]
fn the_gallery_and_stories_with_nothing_to_tell_are_consistent() {
    for id in ["first", "boxes", "artificial", "rounding", "ranges", "half", "identical"] {
        assert_consistent(&super::gallery::example(id));
    }
    for json in [r#"{"capacity": [1, 1], "tasks": []}"#, r#"{"capacity": [1], "tasks": [{"demand": 2}]}"#] {
        assert_consistent(&Told::small(document(json), Guesses::Guided, DEFAULT_ACCURACY));
    }
}

#[test]
fn a_place_that_does_not_exist_leads_to_the_nearest_that_does() {
    let told = super::gallery::example("first");
    assert_eq!([i32::MIN, i32::MAX].map(|step| told.at(&Place::at(step)).topic()), [Topic::Problem, Topic::FewGuesses]);
    for interval in ["", "0:3", "0:8", "0:-8", "1:0", "x:y"] {
        assert_eq!(told.at(&Place { step: 0, interval: Some(interval.to_owned()) }).place, Place::default());
    }
}

#[test]
fn a_picture_stays_small_however_large_the_instance_and_still_has_the_selected_task() {
    let (count, stride) = (3000, 1_000_000_007);
    let task =
        |at: i64| Task { release: at * stride, deadline: (at + 40) * stride, length: 9 * stride, demand: 1, profit: 1 };
    let instance = Instance::new(Profile::constant(0, (count + 40) * stride, 40), (0..count).map(task).collect());
    let schedule = (0..count).map(|at| Placement { task: at as usize, start: (at + at % 7) * stride }).collect();
    let told = Told::new(
        Document::new("", instance),
        Guesses::Guided,
        DEFAULT_ACCURACY,
        Some(ReadyGuide { schedule, bound: count }),
    );
    let viewport =
        Viewport { from: 0.0, to: ((count + 40) * stride) as f64, pixels: 1400.0, height: 260.0, task: Some(1234) };
    let last = told.at(&Place::default()).outline().last;
    for step in (-6..last).step_by(last as usize / 40).chain([last]) {
        let picture = told.at(&Place::at(step)).picture(&viewport);
        assert!(picture.tree.len() + picture.capacity.len() + picture.windows.len() < 1200);
        assert!(picture.windows.iter().any(|shape| shape.task == Some(1234)));
    }
}
