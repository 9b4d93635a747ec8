//! The choices of all classes of a subproblem, and the ways in which its tasks could make them.

use std::ops::Range;

use super::limits::Watch;
use super::rules::Rules;
use super::ways::{BYTES_PER_WAY, Choice, Lister, Way};
use crate::paper::recursion::matching::Matching;
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::{TaskBox, TreeTask};

/// Equal tasks.
#[derive(Debug)]
pub struct Kind {
    pub task: TreeTask,
    pub copies: usize,
    pub demand: i64,
    /// The position in [`Choices::classes`].
    pub class: usize,
}

#[derive(Debug)]
pub struct ClassChoices {
    pub kinds: Range<usize>,
    /// First a `Fill` for each half of each box in `inherited`, then `Idle` and `Stay`, then the rest in order.
    pub choices: Range<u32>,
    /// The inherited boxes, unless it is settled which tasks fill them.
    pub inherited: Vec<TaskBox>,
    /// The copies of all its kinds.
    pub tasks: usize,
    /// Whether it has more than K tasks, so that the lemmas' limits on boxes and lengths matter.
    pub is_large: bool,
}

impl ClassChoices {
    /// The choices with which a task runs. The first is `Stay`, and the one before it `Idle`.
    pub fn running(&self) -> Range<u32> {
        self.choices.start + 2 * self.inherited.len() as u32 + 1..self.choices.end
    }

    /// Each inherited box with its `Fill` for the left half. That for the right half is the next choice.
    pub fn fills(&self) -> impl Iterator<Item = (u32, &TaskBox)> {
        (self.choices.start..).step_by(2).zip(&self.inherited)
    }
}

#[derive(Debug, Default)]
pub struct Choices {
    pub classes: Vec<ClassChoices>,
    /// By class. Tasks that can do nothing are left out, and so are those that the inherited boxes are sure to take.
    pub kinds: Vec<Kind>,
    /// By class.
    pub choices: Vec<Choice>,
    /// By kind, then choice.
    pub ways: Vec<Way>,
    /// At each start within the interval.
    pub capacity: Vec<i64>,
    /// How many of those starts lie in the left half.
    pub left_starts: usize,
    /// n_b^L for each inherited box for which there is nothing to guess, and 0 for the others.
    pub settled_left_counts: Vec<usize>,
}

impl Choices {
    /// None if an inherited box cannot be filled, an artificial task can do nothing, or a limit is hit.
    pub fn of(subproblem: &Subproblem, rules: &Rules, watch: &mut Watch) -> Option<Self> {
        let interval = subproblem.interval;
        let before = |time| rules.starts.partition_point(|&start| start < time);
        let starts = &rules.starts[before(interval.start)..before(interval.end)];
        let steps = &subproblem.capacity;
        let mut lister = Lister { interval, starts, blocked: Vec::new() };
        let mut choices = Self {
            capacity: starts.iter().map(|&time| steps[steps.partition_point(|step| step.end <= time)].value).collect(),
            left_starts: lister.left_starts(),
            settled_left_counts: vec![0; subproblem.boxes.len()],
            ..Self::default()
        };

        let mut tasks: Vec<TreeTask> = subproblem.tasks.iter().map(|task| task.item).collect();
        tasks.sort_unstable();
        let has_tasks = |class| tasks.binary_search_by_key(&class, |task| task.class).is_ok();
        if !subproblem.boxes.iter().all(|inherited| has_tasks(inherited.item.class)) {
            return None;
        }
        let mut free = Vec::new();
        for class in tasks.chunk_by(|a, b| a.class == b.class) {
            class.clone_into(&mut free);
            let inherited = choices.settle_boxes(&mut free, subproblem)?;
            if !free.is_empty() {
                choices.add_class(&free, inherited, rules, &mut lister, watch)?;
            }
        }
        Some(choices)
    }

    /// The inherited boxes of the class of `tasks`, with their positions. But if they need every task that fits one,
    /// any split that those tasks can meet is as good as another: then both the boxes and those tasks are taken out.
    fn settle_boxes(&mut self, tasks: &mut Vec<TreeTask>, subproblem: &Subproblem) -> Option<Vec<(usize, TaskBox)>> {
        let all = subproblem.boxes.iter().map(|inherited| inherited.item).enumerate();
        let boxes: Vec<(usize, TaskBox)> = all.filter(|(_, shape)| shape.class == tasks[0].class).collect();
        let counts = || boxes.iter().map(|(_, shape)| shape.count);
        let fits_a_box = |task: &TreeTask| boxes.iter().any(|(_, shape)| shape.fits(task));
        if boxes.is_empty() || tasks.iter().filter(|task| fits_a_box(task)).count() > counts().sum() {
            return Some(boxes);
        }
        let mut matching = Matching::new(counts());
        for task in tasks.extract_if(.., |task| fits_a_box(task)) {
            matching.offer(task, |task, index| boxes[index].1.fits(task));
        }
        for (&(position, _), held) in boxes.iter().zip(&matching.held) {
            let early = held.iter().filter(|task| task.release < subproblem.interval.middle());
            self.settled_left_counts[position] = early.count();
        }
        (matching.missing() == 0).then(Vec::new)
    }

    fn add_class(
        &mut self,
        tasks: &[TreeTask],
        inherited: Vec<(usize, TaskBox)>,
        rules: &Rules,
        lister: &mut Lister,
        watch: &mut Watch,
    ) -> Option<()> {
        let (demand, middle) = (rules.classes[tasks[0].class].demand, lister.interval.middle());
        let is_large = tasks.len() as i64 > rules.groups && !lister.interval.is_leaf();
        let shared = is_large.then(|| {
            let mut early: Vec<TreeTask> = tasks.iter().copied().filter(|task| task.release < middle).collect();
            let fit_across = self.capacity[..self.left_starts].last().map_or(0, |capacity| capacity / demand);
            let must_share_boxes = fit_across.min(early.len() as i64) > rules.groups.saturating_mul(rules.groups);
            early.dedup();
            lister.shared(&early, must_share_boxes)
        });

        lister.begin_class(demand, &self.capacity);
        let first_kind = self.kinds.len();
        let mut ways: Vec<(usize, Choice, usize, usize)> = Vec::new();
        for equal in tasks.chunk_by(|a, b| a == b) {
            let (task, kind, first_way) = (equal[0], self.kinds.len(), ways.len());
            let most_ways = lister.most_ways(shared.as_ref());
            if !watch.allows(most_ways, BYTES_PER_WAY.saturating_mul(self.ways.len() + ways.len() + most_ways)) {
                return None;
            }
            for &(position, _) in inherited.iter().filter(|(_, shape)| shape.fits(&task)) {
                ways.push((kind, Choice::Fill { position, is_right: task.release >= middle }, 0, 0));
            }
            lister.list(&task, shared.as_ref(), |choice, span| ways.push((kind, choice, span.start, span.end)));
            // A guess with an artificial task that finds no place is no better than the guess without it.
            let may_idle = !(task.artificial && rules.prunes);
            match (ways.len() > first_way, may_idle) {
                (false, false) => return None,
                (false, true) => continue,
                (true, _) => ways.extend(may_idle.then_some((kind, Choice::Idle, 0, 0))),
            }
            self.kinds.push(Kind { task, copies: equal.len(), demand, class: self.classes.len() });
        }
        if ways.is_empty() {
            return Some(());
        }

        let first_choice = self.choices.len();
        self.add_ways(ways, inherited.iter().map(|&(position, _)| position));
        self.classes.push(ClassChoices {
            kinds: first_kind..self.kinds.len(),
            choices: first_choice as u32..self.choices.len() as u32,
            inherited: inherited.into_iter().map(|(_, shape)| shape).collect(),
            tasks: self.kinds[first_kind..].iter().map(|kind| kind.copies).sum(),
            is_large,
        });
        Some(())
    }

    /// Numbers the choices of one class, and adds its ways: each a kind, a choice and the two ends of a span.
    fn add_ways(&mut self, mut ways: Vec<(usize, Choice, usize, usize)>, inherited: impl Iterator<Item = usize>) {
        ways.sort_unstable();
        ways.dedup();
        let fills = inherited.flat_map(|position| [false, true].map(|is_right| Choice::Fill { position, is_right }));
        let mut choices: Vec<Choice> =
            fills.chain([Choice::Idle, Choice::Stay]).chain(ways.iter().map(|way| way.1)).collect();
        choices.sort_unstable();
        choices.dedup();
        self.ways.extend(ways.into_iter().map(|(kind, choice, first, last)| Way {
            kind: kind as u32,
            choice: (self.choices.len() + choices.partition_point(|other| *other < choice)) as u32,
            first: first as u32,
            last: last as u32,
        }));
        self.choices.extend(choices);
    }

    pub fn choice(&self, number: u32) -> Choice {
        self.choices[number as usize]
    }

    pub fn class_of(&self, choice: u32) -> &ClassChoices {
        &self.classes[self.classes.partition_point(|class| class.choices.end <= choice)]
    }

    /// The most tasks in one class.
    pub fn largest_class(&self) -> usize {
        self.classes.iter().map(|class| class.tasks).max().unwrap_or(0)
    }

    /// The kind whose ways these are.
    pub fn kind(&self, ways: &[Way]) -> &Kind {
        &self.kinds[ways[0].kind as usize]
    }
}
