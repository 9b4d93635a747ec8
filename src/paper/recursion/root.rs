//! Section 2.1: the root subproblem of one demand range in one orientation, and a run from it.

use serde::{Deserialize, Serialize};

use super::combine::Combination;
use super::guess::GuidePlacement;
use super::guesses::all::{All, Watch};
use super::guesses::detour::{Detour, LosingGuess};
use super::guesses::guided::{Guided, Share};
use super::path::{Orientation, Path};
use super::preprocessing::{Prepared, Rounded};
use super::recurse::Recursion;
use super::source::Source;
use super::subproblem::{Subproblem, numbered};
use super::task_box::TreeTask;
use super::trace::{Guesses, Origin, Run, TracedTask};
use crate::model::{Placement, Profile, Schedule, Step, Stop};

/// Feasible schedules from which guided guesses are read.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Guide {
    /// Its left-constrained parts in the two orientations earn at least its own profit together.
    pub whole: Schedule,
    /// Schedules of [`Prepared::left_constrained`]. Each is used if it beats that part.
    pub left_constrained: Vec<(Orientation, Schedule)>,
}

/// A guide, and when to give up what is left of it.
#[derive(Clone, Copy)]
pub struct Guidance<'a> {
    pub guide: &'a Guide,
    pub stop: &'a dyn Stop,
}

impl<'a> From<&'a Guide> for Guidance<'a> {
    /// The guide is followed to its end.
    fn from(guide: &'a Guide) -> Self {
        Self { guide, stop: &|| false }
    }
}

pub struct Root<'a> {
    pub prepared: &'a Prepared<'a>,
    pub rounded: &'a Rounded,
    pub orientation: Orientation,
}

impl Root<'_> {
    /// The run with the guesses that the better left-constrained schedule of `guide` implies, and the number of its
    /// subproblems.
    pub fn guided(&self, Guidance { guide, stop }: Guidance) -> (Run, u64) {
        if stop.should_stop() {
            return (Run { is_cut_short: true, ..self.empty_run(Guesses::Guided) }, 0);
        }
        let profit = |part: &[GuidePlacement]| -> i64 {
            part.iter().map(|placement| self.prepared.instance.tasks[placement.task].profit).sum()
        };
        let part = self.left_constrained_part(&guide.whole);
        let own = guide.left_constrained.iter().find(|(orientation, _)| *orientation == self.orientation);
        let own =
            own.map(|(_, schedule)| self.left_constrained_part(schedule)).filter(|own| profit(own) > profit(&part));
        let has_own_guide = own.is_some();
        let guide = own.unwrap_or(part);

        let mut source = Guided {
            classes: &self.rounded.classes,
            groups: self.prepared.groups,
            subproblems: 0,
            stop,
            is_stopped: false,
        };
        let share = Share { scheduled: guide.clone(), boxed: Vec::new() };
        let run = self.run(&mut source, share, -1, Guesses::Guided).expect("by Lemma 11 the guesses are feasible");
        (Run { guide, has_own_guide, is_cut_short: source.is_stopped, ..run }, source.subproblems)
    }

    /// The run with the best of all guesses, if they earn a rounded profit above `floor` within the limits, or are
    /// soon found to equal it.
    pub fn enumerated(&self, watch: &mut Watch, floor: i64) -> Option<Run> {
        watch.begin_run();
        let prunes = watch.enumeration.prunes;
        let root = self.subproblem();
        let mut source = All::new(&root, &self.rounded.classes, self.prepared.groups, watch)?;
        // The enumeration looks only for solutions above a target profit. A target near the upper bound prunes most,
        // and missing it is cheap, so the target begins there and is lowered until a solution is found.
        let mut target = if prunes { source.open(&root, Vec::new()).outlook.at_most() } else { floor };
        loop {
            target = floor.max(target - target / 32 - 1);
            let run = self.run(&mut source, Vec::new(), target, Guesses::All);
            if run.is_some() || source.is_cut_short() {
                return run;
            }
            if target == floor {
                // Nothing beats the floor. A branch that equals it has counts and losers to show.
                source.begin_tie();
                return self.run(&mut source, Vec::new(), floor - 1, Guesses::All);
            }
        }
    }

    /// `run` again, but with the `losing` guess, and the best guesses below that. None if a limit is hit.
    pub fn detour(&self, run: &Run, losing: LosingGuess, watch: &mut Watch) -> Option<Run> {
        watch.begin_run();
        let root = self.subproblem();
        let all = All::new(&root, &self.rounded.classes, self.prepared.groups, watch)?;
        let node = run.node(losing.interval)?;
        let loser = node.losers.get(losing.position)?;
        let profit = run.rounded_profit - node.profit + loser.profit;
        let mut source = Detour { run, classes: &self.rounded.classes, interval: losing.interval, loser, all };
        self.run(&mut source, Vec::new(), profit - 1, Guesses::All)
    }

    /// The run with the best guesses of `source`, if they earn a rounded profit above `floor`.
    pub fn run<S: Source>(&self, source: &mut S, hint: S::Hint, floor: i64, guesses: Guesses) -> Option<Run> {
        let mut run = self.empty_run(guesses);
        let root = subproblem_of(&run, &self.prepared.path);
        let opened = source.open(&root, hint);
        let mut recursion = Recursion { source, classes: &self.rounded.classes };
        let plan = recursion.solve(&root, opened, floor)?;
        run.rounded_profit = plan.profit();
        let instance = self.prepared.instance;
        Combination { recursion, instance, run: &mut run }.combine(root, plan);
        run.profit = run.placements(&self.prepared.path).map(|placement| instance.tasks[placement.task].profit).sum();
        Some(run)
    }

    pub fn subproblem(&self) -> Subproblem {
        subproblem_of(&self.empty_run(Guesses::All), &self.prepared.path)
    }

    /// The run that schedules nothing.
    pub fn empty_run(&self, guesses: Guesses) -> Run {
        let Prepared { instance, path, .. } = self.prepared;
        let orientation = self.orientation;
        let on_path = instance.capacity.within(path.origin, path.origin + path.slots);
        let augmented = on_path.map(|step| Step { value: self.rounded.augmented(step.value), ..step });
        let in_tree = |&(position, class): &(usize, usize)| {
            let task = &instance.tasks[position];
            let (release, deadline) = path.window(orientation, task);
            let task = TreeTask { class, length: task.length, release, deadline, artificial: false };
            TracedTask::new(task, Origin::Real(position))
        };
        let mut tasks: Vec<TracedTask> = self.rounded.tasks.iter().map(in_tree).collect();
        tasks.sort_by_key(|traced| traced.task.release);
        Run {
            orientation,
            guesses,
            capacity: Profile::sum_of(path.steps(orientation, augmented)),
            tasks,
            boxes: Vec::new(),
            nodes: Vec::new(),
            guide: Vec::new(),
            has_own_guide: false,
            is_cut_short: false,
            rounded_profit: 0,
            profit: 0,
        }
    }

    /// OPT^(L) ∪ OPT^(M) of a schedule, within this range.
    fn left_constrained_part(&self, schedule: &Schedule) -> Vec<GuidePlacement> {
        let Prepared { instance, path, .. } = self.prepared;
        let orientation = self.orientation;
        let in_tree = |&placement: &Placement| {
            let Placement { task, start } = placement;
            let (_, class) =
                self.rounded.tasks[self.rounded.tasks.binary_search_by_key(&task, |&(task, _)| task).ok()?];
            let (release, _) = path.window(orientation, &instance.tasks[task]);
            let length = instance.tasks[task].length;
            let (start, _) = path.to_tree(orientation, start, start + length);
            let is_kept = self.prepared.is_left_constrained(orientation, placement);
            is_kept.then_some(GuidePlacement { task, class, release, start, length, artificial: false })
        };
        schedule.placements.iter().filter_map(in_tree).collect()
    }
}

fn subproblem_of(empty: &Run, path: &Path) -> Subproblem {
    Subproblem {
        interval: path.root(),
        capacity: empty.capacity.steps().to_vec(),
        tasks: numbered(0, empty.tasks.iter().map(|traced| traced.task)).collect(),
        boxes: Vec::new(),
    }
}
