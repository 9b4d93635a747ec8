//! Each example of the page's gallery, with the page's settings, makes the point that its summary claims.

use serde_json::Value;

use super::{DEFAULT_ACCURACY, Told, document, whole_picture};
use crate::model::Ratio;
use crate::paper::recursion::trace::{BoxKind, Orientation, Run};
use crate::paper::story::events::Topic;
use crate::paper::story::picture::Role;
use crate::run::recurse::{Accuracy, Guesses};
use crate::testing::optimum;

fn file(name: &str) -> String {
    std::fs::read_to_string(format!("{}/www/study/examples/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub(super) fn example(id: &str) -> Told {
    let gallery: Vec<Value> = serde_json::from_str(&file("gallery")).unwrap();
    let settings = &gallery.iter().find(|entry| entry["id"] == id).unwrap()["settings"];
    let accuracy = settings["groups"].as_u64().map_or(DEFAULT_ACCURACY, |groups| Accuracy::Groups(groups as u32));
    let guesses = if settings["guesses"] == "all" { Guesses::All } else { Guesses::Guided };
    Told::new(document(&file(id)), guesses, accuracy, None)
}

fn run(told: &Told) -> &Run {
    told.outcome.trace.ranges[0].chosen_run()
}

/// The length and count of each box of a kind.
fn boxes(told: &Told, kind: BoxKind) -> Vec<(i64, usize)> {
    let shapes = run(told).boxes.iter().map(|traced| traced.shape).filter(|shape| shape.kind == kind);
    shapes.map(|shape| (shape.end - shape.start, shape.count)).collect()
}

#[test]
fn the_first_has_a_box_an_artificial_task_and_a_given_up_half() {
    let told = example("first");
    assert_eq!((optimum(&told.document.instance), told.outcome.profit), (25, 24));
    assert_eq!((run(&told).orientation, told.outcome.trace.ledger.unwrap().left_constraint), (Orientation::Forward, 1));
    assert_eq!(boxes(&told, BoxKind::Replacement), [(2, 1)]);
    assert!(told.story.parts[0].floors.is_some(), "its boxes must be whole rectangles");
}

#[test]
fn four_boxes_of_two_stand_for_eighteen_tasks_under_their_real_load() {
    let told = example("boxes");
    assert_eq!(boxes(&told, BoxKind::Crossing), [(11, 2), (9, 2), (6, 2), (5, 2)]);
    assert_eq!(told.outcome.trace.ledger.unwrap().boxes, 10);
    let picture = whole_picture(&told.first(Topic::Boxes));
    let real_load = picture.capacity.iter().find(|shape| shape.role == Role::RealLoad).unwrap();
    let load_at = |time: f64| real_load.floor.chunks(2).rfind(|corner| corner[0] <= time).unwrap()[1];
    let drawn: Vec<_> = picture.capacity.iter().filter(|shape| shape.role == Role::Box).collect();
    assert_eq!(drawn.len(), 4);
    for shape in drawn {
        let [start, floor] = shape.floor[..] else { panic!("{shape:?} is no rectangle") };
        assert!(floor + shape.height <= load_at(start).min(load_at(shape.end - 1.0)));
    }
    assert_eq!(picture.windows.iter().filter(|shape| shape.role == Role::Dropped).count(), 10);
}

#[test]
fn nine_lengths_become_two_and_real_tasks_replace_all_six_artificial_ones() {
    let told = example("artificial");
    assert_eq!(boxes(&told, BoxKind::Replacement), [(7, 3), (5, 3)]);
    let tasks = &run(&told).tasks;
    let replacements = tasks.iter().filter_map(|task| task.replaced_by);
    assert_eq!(replacements.filter(|&task| tasks[task].real().is_some()).count(), 6);
    let count =
        |topic, role| whole_picture(&told.first(topic)).capacity.iter().filter(|shape| shape.role == role).count();
    assert_eq!([count(Topic::Fill, Role::Artificial), count(Topic::Fill, Role::Task)], [6, 0]);
    assert_eq!([count(Topic::Replace, Role::Artificial), count(Topic::Replace, Role::Task)], [0, 6]);
    let rounded = whole_picture(&told.first(Topic::Group)).windows;
    assert_eq!(rounded.iter().filter(|shape| shape.role == Role::RoundedUp).count(), 4);
}

#[test]
fn eleven_different_tasks_become_three_classes_and_the_capacity_grows() {
    let told = example("rounding");
    let mut kinds: Vec<_> = told.document.instance.tasks.iter().map(|task| (task.demand, task.profit)).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let range = &told.outcome.trace.ranges[0];
    assert_eq!((kinds.len(), range.classes.len(), range.growth), (11, 3, Ratio::new(4, 3)));
    assert!(whole_picture(&told.first(Topic::Rounding)).capacity.iter().any(|shape| shape.role == Role::Augmented));
}

#[test]
fn even_all_guesses_earn_little_more_than_half() {
    let told = example("half");
    assert_eq!((told.outcome.guesses, told.outcome.complete), (Guesses::All, true));
    assert_eq!((told.outcome.profit, optimum(&told.document.instance)), (22, 42));
}

#[test]
fn identical_windows_lose_nothing() {
    let told = example("identical");
    assert!(told.outcome.trace.path.doubled);
    assert_eq!(
        (told.outcome.profit, told.outcome.guarantee),
        (optimum(&told.document.instance), Some(Ratio::new(3, 2)))
    );
    assert!(told.outcome.schedule.placements.len() < told.document.instance.tasks.len());
}

#[test]
fn the_car_park_wants_more_than_the_sun_gives_and_is_told_in_its_units() {
    let told = example("solar");
    assert!(told.outcome.bound < told.document.instance.tasks.iter().map(|task| task.profit).sum());
    assert!(told.sentence(Topic::Problem).contains(" kWh in all compete for a capacity of up to 59 kW."));
    assert!(told.sentence(Topic::LevelDown).starts_with("The time from 07:00 to 23:00 is cut at 15:00."));
}

#[test]
fn the_cluster_has_shared_boxes_and_artificial_tasks() {
    let told = example("cluster");
    assert_eq!((told.document.instance.tasks.len(), told.outcome.trace.ranges[0].classes.len()), (140, 3));
    assert!(told.outcome.trace.ledger.unwrap().boxes > 0);
    assert!(!boxes(&told, BoxKind::Replacement).is_empty());
}

#[test]
fn giving_up_the_kettle_parts_the_demands_into_two_ranges() {
    let told = example("ranges");
    assert_eq!((told.outcome.trace.offsets.len(), told.outcome.trace.ranges.len()), (3, 2));
    let given_up: Vec<_> =
        told.outcome.trace.set_aside.iter().map(|aside| told.document.ids[aside.task].as_str()).collect();
    assert_eq!(given_up, ["kettle"]);
    assert!(told.sentence(Topic::Rounding).ends_with("Set aside: 1 task between demand ranges (Lemma 20)."));
    let bars = told.first(Topic::Rounding).inset().unwrap().shapes;
    assert_eq!([Role::Current, Role::Opened].map(|role| bars.iter().filter(|bar| bar.role == role).count()), [1, 2]);
    assert!(told.outcome.augmentation > Ratio::ONE);
}
