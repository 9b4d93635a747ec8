//! The paper's guesses taken literally, from all boxes, lengths and splits: the oracle for the enumeration.

use std::collections::HashMap;

use super::*;
use crate::model::Step;
use crate::paper::recursion::guess::Guess;
use crate::paper::recursion::root::Root;
use crate::paper::recursion::source::{Opened, Outlook, Source};
use crate::paper::recursion::subproblem::{Numbered, Subproblem};
use crate::paper::recursion::trace::{BoxKind, Class, Guesses, TaskBox, TreeTask};
use crate::paper::recursion::{capacity, matching::Matching};

struct Literal {
    groups: usize,
    classes: Vec<Class>,
    /// By a subproblem's whole description.
    known: HashMap<String, Outlook>,
}

fn can_fill(tasks: &[Numbered<TreeTask>], boxes: Vec<TaskBox>) -> bool {
    let mut matching = Matching::new(boxes.iter().map(|shape| shape.count));
    for task in tasks {
        matching.offer(task.item, |task, index| boxes[index].fits(task));
    }
    matching.missing() == 0
}

impl Literal {
    /// Every multiset of boxes of one class that fits the capacity and that the left half's tasks can fill.
    fn box_sets(&self, subproblem: &Subproblem, class: usize) -> Vec<Vec<TaskBox>> {
        let (owner, middle) = (subproblem.interval, subproblem.interval.middle());
        let shape = |kind, start, end| TaskBox { kind, owner, class, start, end, count: 0 };
        let crossing = (owner.start..middle)
            .flat_map(|start| (middle + 1..=owner.end).map(move |end| shape(BoxKind::Crossing, start, end)));
        let replacement = (middle..owner.end).map(|start| shape(BoxKind::Replacement, start, owner.end));
        let shapes: Vec<_> = if owner.is_leaf() {
            vec![shape(BoxKind::Slot, owner.start, owner.end)]
        } else {
            crossing.chain(replacement).collect()
        };
        let mut sets = vec![Vec::<TaskBox>::new()];
        let early: Vec<_> =
            subproblem.tasks.iter().filter(|task| owner.is_leaf() || task.item.release < middle).copied().collect();
        for shape in shapes {
            for set in sets.clone() {
                let larger =
                    (1..=subproblem.tasks.len()).map(|count| [set.clone(), vec![TaskBox { count, ..shape }]].concat());
                sets.extend(larger.take_while(|set| {
                    let loads = set.iter().filter_map(|shape| shape.load(&self.classes));
                    can_fill(&early, set.clone()) && capacity::less(&subproblem.capacity, loads).is_some()
                }));
            }
        }
        let count = |set: &[TaskBox], kind| set.iter().filter(|shape| shape.kind == kind).count();
        sets.retain(|set| {
            count(set, BoxKind::Crossing) <= self.groups.pow(2) && count(set, BoxKind::Replacement) <= self.groups
        });
        sets
    }
}

impl Source for Literal {
    type Hint = ();
    type Guesses = (String, Option<Vec<Guess>>);

    fn open(&mut self, subproblem: &Subproblem, (): ()) -> Opened<Self::Guesses> {
        let boxes: Vec<TaskBox> = subproblem.boxes.iter().map(|shape| shape.item).collect();
        if !can_fill(&subproblem.tasks, boxes.clone()) {
            return Opened { outlook: Outlook::AtMost(-1), reused: false, guesses: Default::default() };
        }
        let tasks: Vec<TreeTask> = subproblem.tasks.iter().map(|task| task.item).collect();
        let needs = |shape: &TaskBox| (shape.count, tasks.iter().map(|task| shape.fits(task)).collect());
        let mut needs: Vec<(usize, Vec<bool>)> = boxes.iter().map(needs).collect();
        needs.sort();
        let key = format!("{:?}", (&subproblem.capacity, tasks, needs));
        let outlook = self.known.get(&key).copied().unwrap_or(Outlook::AtMost(1 << 40));
        Opened { outlook, reused: false, guesses: (key, None) }
    }

    fn close(&mut self, (key, _): Self::Guesses, outcome: Outlook) {
        self.known.insert(key, outcome);
    }

    fn next(
        &mut self,
        subproblem: &Subproblem,
        guesses: &mut Self::Guesses,
        _: i64,
        _: &mut u64,
    ) -> Option<(Guess, [(); 2])> {
        let guesses = guesses.1.get_or_insert_with(|| {
            let mut guesses = vec![Guess::default()];
            for class in 0..=subproblem.tasks.iter().map(|task| task.item.class).max().unwrap_or(0) {
                let sets = self.box_sets(subproblem, class);
                let extended =
                    |guess: &Guess, set: &[TaskBox]| Guess::new(guess.shapes().chain(set.iter().copied()), Vec::new());
                guesses = guesses.iter().flat_map(|guess| sets.iter().map(|set| extended(guess, set))).collect();
            }
            for inherited in subproblem.boxes.iter().filter(|_| !subproblem.interval.is_leaf()) {
                let split = |guess: &Guess, left| Guess {
                    left_counts: [&guess.left_counts[..], &[left]].concat(),
                    ..guess.clone()
                };
                guesses = guesses
                    .iter()
                    .flat_map(|guess| (0..=inherited.item.count).map(move |left| split(guess, left)))
                    .collect();
            }
            guesses
        });
        guesses.pop().map(|guess| (guess, [(), ()]))
    }
}

/// The enumeration's trace, once its profits are seen to be the literal ones.
fn compared(instance: &Instance, groups: u32) -> Trace {
    let prepared = Prepared::new(instance, Accuracy::Groups(groups)).unwrap();
    let (trace, mut literal) = (enumerate(&prepared, EVERYTHING_ON), Vec::new());
    let offset = trace.offsets.iter().position(|offset| offset.chosen).unwrap_or(0);
    for range in &prepared.partitions()[offset].ranges {
        for &orientation in prepared.orientations() {
            let root = Root { prepared: &prepared, rounded: &prepared.round(range), orientation };
            let classes = root.rounded.classes.clone();
            let mut source = Literal { groups: groups as usize, classes, known: HashMap::new() };
            literal.push(root.run(&mut source, (), -1, Guesses::All).unwrap().rounded_profit);
        }
    }
    assert_eq!(rounded_profits(&trace), literal, "{instance:?}");
    trace
}

#[test]
fn the_enumeration_earns_as_much_as_the_literal_one_of_all_boxes_lengths_and_splits() {
    for seed in seeds(64) {
        let instance = if seed % 4 < 2 { mixed_instance(seed, 3, 8) } else { mixed_instance(seed, 5, 4) };
        compared(&instance, if seed % 8 < 4 { 2 } else { 100 });
    }
}

/// Six tasks cross the root's midpoint under a capacity that they fill, and must make do with four boxes.
#[test]
fn the_enumeration_earns_as_much_as_the_literal_one_where_boxes_must_be_shared() {
    let mut losses = 0;
    for seed in seeds(6) {
        let mut random = random(seed);
        let spans: Vec<(i64, i64)> = (0..6).map(|_| (random.random_range(0..4), random.random_range(5..=8))).collect();
        let capacity = Profile::sum_of(spans.iter().map(|&(start, end)| Step { start, end, value: 1 }).chain([Step {
            start: 0,
            end: 8,
            value: 0,
        }]));
        let tasks =
            spans.iter().map(|&(start, end)| task(start, end + random.random_range(0..=3) / 3, end - start, 1, 1));
        let trace = compared(&Instance::new(capacity, tasks.collect()), 2);
        losses += usize::from(rounded_profits(&trace).iter().any(|&profit| profit < 6));
    }
    assert!(losses > 0, "the limit of K² boxes never cost anything");
}
