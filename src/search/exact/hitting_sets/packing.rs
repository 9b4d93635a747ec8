//! Whether a set of tasks can all be scheduled: depth first, the most urgent task first, remembering failures.

use rustc_hash::FxHashMap;

use crate::model::Task;
use crate::search::problem::LEFT_OUT;
use crate::search::problem::Problem;
use crate::search::profile::Breakpoints;
use crate::search::work::STEP;

/// The memory budget: each node may be remembered, in about 100 bytes.
pub const MOST_NODES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Fits,
    DoesNotFit,
    Unknown,
}

/// A point of choice: no task starts before `now` from here on.
struct Frame {
    /// The tasks placed, then the number and end of each that runs beyond `now`.
    state: Vec<u64>,
    now: i64,
    /// The tasks that could go next with their starts, the most urgent last. The last one is placed.
    branches: Vec<(usize, i64)>,
}

pub struct Packing {
    /// In order of deadline, with their numbers in the problem.
    tasks: Vec<(Task, usize)>,
    starts: Vec<i64>,
    residual: Breakpoints,
    frames: Vec<Frame>,
    /// For each state that failed, the earliest `now` at which it did.
    failures: FxHashMap<Vec<u64>, i64>,
    nodes_left: usize,
}

impl Packing {
    pub fn new(problem: &Problem, members: &[usize], node_limit: usize) -> Self {
        let mut tasks: Vec<_> = members.iter().map(|&index| (problem.tasks[index], index)).collect();
        tasks.sort_by_key(|(task, _)| task.deadline);
        Self {
            starts: vec![LEFT_OUT; tasks.len()],
            tasks,
            residual: Breakpoints::new(&problem.capacity),
            frames: Vec::new(),
            failures: FxHashMap::default(),
            nodes_left: node_limit + members.len(),
        }
    }

    /// After [`Verdict::Fits`], the start of each of the problem's `count` tasks.
    pub fn starts(&self, count: usize) -> Vec<i64> {
        let mut starts = vec![LEFT_OUT; count];
        self.tasks.iter().zip(&self.starts).for_each(|(&(_, index), &start)| starts[index] = start);
        starts
    }

    /// Returns the work done, and the verdict once there is one.
    pub fn step(&mut self) -> (u64, Option<Verdict>) {
        let mut work = 0;
        while work < STEP as u64 {
            work += 200 + 20 * (self.tasks.len() - self.frames.len()) as u64;
            if self.frames.len() == self.tasks.len() {
                return (work, Some(Verdict::Fits));
            } else if self.nodes_left == 0 {
                return (work, Some(Verdict::Unknown));
            }
            self.nodes_left -= 1;
            match self.choices() {
                Some(frame) => self.frames.push(frame),
                None if self.backtrack() => {}
                None => return (work, Some(Verdict::DoesNotFit)),
            }
            self.place_last_branch(1);
        }
        (work, None)
    }

    /// Places the deepest frame's last branch, or with a `sign` of -1 takes it back.
    fn place_last_branch(&mut self, sign: i64) {
        if let Some(&(index, start)) = self.frames.last().and_then(|frame| frame.branches.last()) {
            let (task, _) = &self.tasks[index];
            self.residual.add(start, start + task.length, -sign * task.demand);
            self.starts[index] = if sign > 0 { start } else { LEFT_OUT };
        }
    }

    /// Takes placements back until a frame has another branch. False if none has.
    fn backtrack(&mut self) -> bool {
        loop {
            self.place_last_branch(-1);
            let Some(mut frame) = self.frames.pop() else { return false };
            frame.branches.pop();
            if !frame.branches.is_empty() {
                self.frames.push(frame);
                return true;
            }
            self.failures.insert(frame.state, frame.now);
        }
    }

    /// The next point of choice, or None if the tasks left cannot all fit.
    fn choices(&self) -> Option<Frame> {
        let after = self.frames.last().and_then(|frame| frame.branches.last()).map_or(0, |&(_, start)| start);
        let waiting = || self.tasks.iter().enumerate().filter(|&(index, _)| self.starts[index] == LEFT_OUT);
        let (mut branches, mut first_end) = (Vec::new(), i64::MAX);
        for (index, (task, _)) in waiting() {
            if task.release < first_end {
                let start = self.residual.earliest_fit(task, task.release.max(after), task.latest_start())?;
                first_end = first_end.min(start + task.length);
                branches.push((index, start));
            }
        }
        // To wait until another task could have run in full is never better than running it.
        branches.retain(|&(_, start)| start < first_end);
        let now = branches.iter().map(|&(_, start)| start).min()?;
        let (mut energy, mut reached) = (0, now);
        for (_, (task, _)) in waiting() {
            energy += self.residual.integral(std::mem::replace(&mut reached, task.deadline), task.deadline);
            energy -= i128::from(task.length * task.demand);
            if energy < 0 {
                return None;
            }
        }
        let mut state = vec![0; self.tasks.len().div_ceil(64)];
        for (index, &start) in self.starts.iter().enumerate().filter(|&(_, &start)| start != LEFT_OUT) {
            state[index / 64] |= 1 << (index % 64);
            if start + self.tasks[index].0.length > now {
                state.extend([index as u64, start as u64]);
            }
        }
        branches.sort_by_key(|&(index, start)| std::cmp::Reverse((start > now, index)));
        self.failures.get(&state).is_none_or(|&failed| now < failed).then_some(Frame { state, now, branches })
    }
}
