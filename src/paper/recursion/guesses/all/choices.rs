//! What each task of a subproblem can ask of the guess, and the ways in which it can then run.

use std::ops::Range;

use super::ways::Lister;
use super::{Rules, Watch};
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::{TaskBox, TreeTask};

/// A way is listed again at each level, and copied into each partial guess that waits.
pub const BYTES_PER_WAY: usize = 32 * size_of::<Way>();

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Choice {
    /// Fill an inherited box. The half that holds the task's release then takes on one of the box's count.
    Spare,
    /// Ask for nothing: run within the half that holds the release, or not at all.
    Stay,
    /// Ask for room in a box of B̄, or in a leaf's slot.
    Cross { start: i64, end: i64 },
    /// Ask for an artificial task, and room in its box of B̃.
    GoRight { length: i64 },
}

/// One way for a task to end up under one of its choices.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    pub task: u32,
    /// Among the task's own choices.
    pub choice: u32,
    /// It takes room at the starts `first..last` of the subproblem. If at none, the task earns nothing.
    pub first: u32,
    pub last: u32,
}

impl Way {
    pub fn runs(&self) -> bool {
        self.first < self.last
    }

    pub fn span(&self) -> Range<usize> {
        self.first as usize..self.last as usize
    }
}

#[derive(Debug)]
pub struct Chooser {
    pub task: TreeTask,
    pub demand: i64,
    first_choice: usize,
    /// Whether it equals the task before it.
    pub is_twin: bool,
}

/// What a class owes to the inherited boxes.
#[derive(Debug)]
pub struct Debt {
    pub tasks: Range<usize>,
    /// The boxes' positions in the subproblem.
    pub positions: Vec<usize>,
    pub boxes: Vec<TaskBox>,
    pub count: usize,
    /// Whether the boxes need every task that fits one.
    pub is_forced: bool,
}

#[derive(Debug, Default)]
pub struct Choices {
    /// The tasks that can run or fill a box, by class.
    pub tasks: Vec<Chooser>,
    choices: Vec<Choice>,
    /// By task, then choice.
    pub ways: Vec<Way>,
    /// The capacity at each start within the interval.
    pub room: Vec<i64>,
    /// How many of those starts lie in the left half.
    pub left_starts: usize,
    pub debts: Vec<Debt>,
    /// The classes of more than K tasks.
    pub large_classes: Vec<Range<usize>>,
}

impl Choices {
    /// None if an artificial task can do nothing, or a limit is hit.
    pub(super) fn of(subproblem: &Subproblem, rules: &Rules, watch: &mut Watch) -> Option<Self> {
        let interval = subproblem.interval;
        let before = |time| rules.starts.partition_point(|&start| start < time);
        let starts = &rules.starts[before(interval.start)..before(interval.end)];
        let capacity = &subproblem.capacity;
        let room =
            starts.iter().map(|&time| capacity[capacity.partition_point(|step| step.end <= time)].value).collect();
        let mut choices =
            Self { room, left_starts: before(interval.middle()) - before(interval.start), ..Self::default() };

        let mut tasks: Vec<TreeTask> = subproblem.tasks.iter().map(|task| task.item).collect();
        tasks.sort_unstable();
        let mut lister = Lister { interval, starts, groups: rules.groups, blocked: Vec::new(), ways: Vec::new() };
        for class in tasks.chunk_by(|a, b| a.class == b.class) {
            choices.add_class(class, subproblem, rules, &mut lister, watch)?;
        }
        Some(choices)
    }

    fn add_class(
        &mut self,
        class: &[TreeTask],
        subproblem: &Subproblem,
        rules: &Rules,
        lister: &mut Lister,
        watch: &mut Watch,
    ) -> Option<()> {
        let (first, demand) = (self.tasks.len(), rules.classes[class[0].class].demand);
        let inherited = subproblem.boxes.iter().map(|inherited| inherited.item).enumerate();
        let (positions, boxes): (Vec<_>, Vec<_>) = inherited.filter(|(_, shape)| shape.class == class[0].class).unzip();
        let can_spare = |task: &TreeTask| boxes.iter().any(|shape| shape.fits(task));
        let count = boxes.iter().map(|shape| shape.count).sum();
        let is_forced = class.iter().filter(|task| can_spare(task)).count() == count;
        let is_free = |task: &&TreeTask| !(is_forced && can_spare(task));
        let is_large = class.iter().filter(is_free).count() as i64 > rules.groups && !lister.interval.is_leaf();
        let shared = is_large.then(|| lister.shared(class.iter().filter(is_free), demand, &self.room));

        lister.begin_class(demand, &self.room);
        for task in class {
            let most_ways = lister.most_ways(shared.as_ref());
            if !watch.allows(most_ways, BYTES_PER_WAY.saturating_mul(self.ways.len().saturating_add(most_ways))) {
                return None;
            }
            lister.ways.clear();
            if is_free(&task) {
                lister.list(task, shared.as_ref());
                // A guess with an artificial task that finds no place is no better than the guess without it.
                if !(task.artificial && rules.prunes) {
                    lister.ways.push((Choice::Stay, 0..0));
                }
            }
            if can_spare(task) {
                lister.ways.push((Choice::Spare, 0..0));
            }
            if lister.ways.is_empty() {
                return None;
            }
            if lister.ways.iter().any(|(choice, span)| *choice == Choice::Spare || !span.is_empty()) {
                self.add_task(*task, demand, &mut lister.ways);
            }
        }
        let tasks = first..self.tasks.len();
        self.large_classes.extend(is_large.then(|| tasks.clone()));
        self.debts.extend((count > 0).then_some(Debt { tasks, positions, boxes, count, is_forced }));
        Some(())
    }

    fn add_task(&mut self, task: TreeTask, demand: i64, ways: &mut [(Choice, Range<usize>)]) {
        ways.sort_by_key(|&(choice, _)| choice);
        let (number, first_choice) = (self.tasks.len() as u32, self.choices.len());
        for (choice, ways) in (0..).zip(ways.chunk_by(|a, b| a.0 == b.0)) {
            self.choices.push(ways[0].0);
            let way = |(_, span): &(_, Range<usize>)| Way {
                task: number,
                choice,
                first: span.start as u32,
                last: span.end as u32,
            };
            self.ways.extend(ways.iter().map(way));
        }
        let is_twin = self.tasks.last().is_some_and(|last| last.task == task);
        self.tasks.push(Chooser { task, demand, first_choice, is_twin });
    }

    pub fn choice(&self, way: &Way) -> Choice {
        self.choices[self.tasks[way.task as usize].first_choice + way.choice as usize]
    }
}
