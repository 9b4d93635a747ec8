//! Each numbered claim of Lemmas 5, 6 and 7.

use super::*;
use crate::model::Step;
use crate::paper::recursion::boxes::pack_into_boxes;
use crate::paper::recursion::grouping::group_lengths;
use crate::paper::recursion::matching::fill_boxes;
use crate::paper::recursion::subproblem::numbered;
use crate::paper::recursion::trace::{BoxKind, GuidePlacement, Interval, TaskBox, TreeTask};

const PARENT: Interval = Interval { start: 0, end: 64 };

fn placed(task: usize, start: i64, end: i64) -> GuidePlacement {
    GuidePlacement { task, class: 0, release: 0, start, length: end - start, artificial: false }
}

fn load(spans: impl Iterator<Item = (i64, i64, usize)>) -> Profile {
    Profile::sum_of(spans.map(|(start, end, count)| Step { start, end, value: count as i64 }))
}

fn assert_under(reserved: &Profile, tasks: &[GuidePlacement]) {
    let used = load(tasks.iter().map(|task| (task.start, task.end(), 1)));
    assert!((0..PARENT.end).all(|time| reserved.at(time) <= used.at(time)), "{reserved:?} exceeds {used:?}");
}

fn assert_partition<'a>(parts: impl Iterator<Item = &'a GuidePlacement>, tasks: &[GuidePlacement]) {
    let mut parts: Vec<_> = parts.copied().collect();
    parts.sort_by_key(|task| task.task);
    assert_eq!(parts, tasks);
}

fn shape(kind: BoxKind, start: i64, end: i64, count: usize) -> TaskBox {
    TaskBox { kind, owner: PARENT, class: 0, start, end, count }
}

fn real(release: i64, deadline: i64, length: i64) -> TreeTask {
    TreeTask { class: 0, length, release, deadline, artificial: false }
}

#[test]
fn lemma_5_boxes_lie_under_the_load_keep_most_tasks_and_hold_them() {
    for seed in seeds(400) {
        let mut random = random(seed);
        let (groups, count) = (random.random_range(2..=9), random.random_range(0..=130));
        let tasks: Vec<_> =
            (0..count).map(|task| placed(task, random.random_range(0..32), random.random_range(33..=64))).collect();
        let (boxes, dropped) = pack_into_boxes(tasks.clone(), groups);

        assert!(boxes.len() as i64 <= groups * groups);
        assert_partition(boxes.iter().flat_map(|packed| &packed.tasks).chain(&dropped), &tasks);
        assert_under(&load(boxes.iter().map(|packed| (packed.start, packed.end, packed.tasks.len()))), &tasks);
        assert!(dropped.len() as i64 * groups <= 3 * count as i64, "(2), seed {seed}");
        assert_eq!(dropped.is_empty(), count as i64 <= groups * groups);
        for packed in &boxes {
            let shape = shape(BoxKind::Crossing, packed.start, packed.end, packed.tasks.len());
            assert!(
                packed.tasks.iter().all(|task| shape.fits(&real(task.start, task.end(), task.length))),
                "(3), seed {seed}"
            );
        }
    }
}

#[test]
fn three_groups_keep_4_of_10_and_16_of_36_crossing_tasks_and_two_keep_1_of_3_lengths() {
    let tasks = |count| (0..count).map(|task| placed(task, 31, 33)).collect();
    assert_eq!([10, 36].map(|count| count - pack_into_boxes(tasks(count), 3).1.len()), [4, 16]);
    assert_eq!(group_lengths(tasks(3), 2).1.len(), 2);
}

#[test]
fn lemma_7_artificial_tasks_are_few_lengths_under_the_load_and_replaceable() {
    for seed in seeds(400) {
        let mut random = random(seed);
        let (groups, count) = (random.random_range(2..=7), random.random_range(0..=40));
        let starts: Vec<i64> = (0..count).map(|_| random.random_range(32..64)).collect();
        let tasks: Vec<_> =
            (0..count).map(|task| placed(task, starts[task], random.random_range(starts[task] + 1..=64))).collect();
        let (rounded, dropped) = group_lengths(tasks.clone(), groups);

        let lost = if count as i64 > groups { count.div_ceil(groups as usize) } else { 0 };
        assert!(
            dropped.len() == lost && lost as i64 * groups <= 2 * count as i64 && rounded.len() as i64 <= groups,
            "(1)"
        );
        let spans = rounded.iter().flat_map(|group| group.starts.iter().map(|&start| (start, start + group.length, 1)));
        assert_under(&load(spans), &tasks);
        assert_partition(rounded.iter().flat_map(|group| &group.tasks).chain(&dropped), &tasks);
        for group in &rounded {
            let shape = shape(BoxKind::Replacement, 64 - group.length, 64, group.tasks.len());
            let artificial = TreeTask { artificial: true, ..real(32, 64, group.length) };
            assert_eq!(shape.artificial_tasks().collect::<Vec<_>>(), vec![artificial; group.starts.len()], "(2)");
            assert!(group.tasks.iter().all(|task| shape.fits(&real(0, 64, task.length))), "(4)");
            // (5): whatever fits the box, even with a deadline inside it, can take any start of the artificial task.
            let others = (32..70).flat_map(|deadline| (1..=32).map(move |length| real(31, deadline, length)));
            assert!(
                others.filter(|task| shape.fits(task)).all(|task| 64 - group.length + task.length <= task.deadline)
            );
        }
    }
}

/// Tasks released at 32, some of them artificial, and boxes both older and younger than those.
fn leaf(seed: u64, tasks: usize, boxes: usize) -> (Vec<TreeTask>, Vec<TaskBox>) {
    let mut random = random(seed);
    let mut task = |_| {
        let (artificial, length, class) =
            (random.random_bool(0.4), random.random_range(1..=8), usize::from(random.random_bool(0.1)));
        TreeTask {
            artificial,
            class,
            ..real(32, if artificial { 48 } else { random.random_range(32 + length..=56) }, length)
        }
    };
    let tasks = (0..tasks).map(&mut task).collect();
    let mut shape = |_| {
        let (owner, starts) =
            if random.random_bool(0.5) { (Interval { start: 32, end: 48 }, 32..40) } else { (PARENT, 26..44) };
        let start = random.random_range(starts);
        let end = (start.max(32) + random.random_range(3..=9)).min(owner.end);
        TaskBox { owner, ..shape(BoxKind::Crossing, start, end, random.random_range(1..=2)) }
    };
    (tasks, (0..boxes).map(&mut shape).collect())
}

/// Kuhn's algorithm on single places.
fn most_places_filled(tasks: &[TreeTask], boxes: &[TaskBox]) -> usize {
    fn seat(
        place: usize,
        places: &[TaskBox],
        tasks: &[TreeTask],
        seats: &mut [Option<usize>],
        seen: &mut [bool],
    ) -> bool {
        (0..tasks.len()).any(|task| {
            let is_new = places[place].fits(&tasks[task]) && !std::mem::replace(&mut seen[task], true);
            let is_free = is_new && seats[task].is_none_or(|other| seat(other, places, tasks, seats, seen));
            is_free.then(|| seats[task] = Some(place)).is_some()
        })
    }
    let places: Vec<TaskBox> = boxes.iter().flat_map(|&shape| vec![shape; shape.count]).collect();
    let mut seats = vec![None; tasks.len()];
    (0..places.len()).filter(|&place| seat(place, &places, tasks, &mut seats, &mut vec![false; tasks.len()])).count()
}

#[test]
fn lemma_6_the_matching_fills_the_boxes_whenever_that_is_possible() {
    let mut verdicts = [[0; 2]; 2];
    for seed in seeds(600) {
        let is_crowded = seed.is_multiple_of(40);
        let (tasks, boxes) =
            if is_crowded { leaf(seed, 400, 210 + seed as usize / 40 % 5 * 10) } else { leaf(seed, 8, 4) };
        let pairs = fill_boxes(
            &numbered(0, tasks.iter().copied()).collect::<Vec<_>>(),
            &numbered(0, boxes.iter().copied()).collect::<Vec<_>>(),
        );
        let places: usize = boxes.iter().map(|shape| shape.count).sum();
        assert_eq!(pairs.is_some(), most_places_filled(&tasks, &boxes) == places, "seed {seed}");
        verdicts[usize::from(is_crowded)][usize::from(pairs.is_some())] += 1;
        let Some(mut pairs) = pairs else { continue };
        assert!(pairs.iter().all(|&(task, shape)| boxes[shape].fits(&tasks[task])));
        assert!(
            (0..boxes.len()).all(|shape| pairs.iter().filter(|pair| pair.1 == shape).count() == boxes[shape].count)
        );
        pairs.sort_unstable();
        pairs.dedup_by_key(|pair| pair.0);
        assert_eq!(pairs.len(), places);
    }
    assert!(verdicts.as_flattened().iter().all(|&count| count > 0), "{verdicts:?}");
}
