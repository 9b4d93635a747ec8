//! The instance σ(K) of a matching problem K: a row of bins, and two tasks for each element.

use super::{Element, HardnessError, MatchingProblem};
use crate::model::{Instance, LARGEST_NUMBER, MOST_TASKS, Profile, Step, Task};

/// Which of an element's two tasks: `t_L` goes to the left end of a bin, `t_R` to the right end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// A matching problem with the scheduling instance that it reduces to.
#[derive(Clone, Debug)]
pub struct Reduction {
    problem: MatchingProblem,
    instance: Instance,
    unit: i64,
}

impl Reduction {
    /// Builds σ(K), unless it would pass the limits on an instance.
    pub fn new(problem: MatchingProblem) -> Result<Self, HardnessError> {
        let within = |quantity, value: i128, limit: i64| {
            i64::try_from(value).ok().filter(|&value| value <= limit).ok_or(HardnessError::TooLarge { quantity, limit })
        };
        let q = problem.q() as i128;
        let elements = 3 * q + problem.triples().len() as i128;
        within("number of tasks", 2 * elements, MOST_TASKS as i64)?;
        let mu = 1 + problem.elements().map(|element| 10 * problem.number(element).abs()).max().unwrap_or(0);
        let unit = 5 * mu + 4;
        let horizon = within("number of slots", (2 * unit + 1) * q - 1, LARGEST_NUMBER)?;
        within("total demand", (2 * unit + 1) * elements, LARGEST_NUMBER)?;

        let unit = unit as i64;
        let task = |length, demand| Task { release: 0, deadline: horizon, length, demand, profit: 1 };
        let tasks = problem.elements().flat_map(|element| {
            let difference = 10 * problem.number(element) as i64;
            [task(unit - difference, unit + difference + 1), task(unit + difference, unit - difference)]
        });
        let halves = (0..problem.q()).map(|bin| bin_start(unit, bin)).flat_map(|start| {
            let middle = start + unit;
            [
                Step { start, end: middle, value: 4 * unit + 4 },
                Step { start: middle, end: middle + unit, value: 4 * unit },
            ]
        });
        let instance = Instance::new(Profile::sum_of(halves), tasks.collect());
        Ok(Self { problem, instance, unit })
    }

    /// The matching problem K.
    pub fn problem(&self) -> &MatchingProblem {
        &self.problem
    }

    /// The instance σ(K). Every window is the whole path and every profit is 1.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The tasks' names, in their order: `x1-L`, `x1-R`, … for the nodes, then `h1-L`, … for the triples.
    pub fn task_ids(&self) -> Vec<String> {
        self.problem.elements().flat_map(|element| [format!("{element}-L"), format!("{element}-R")]).collect()
    }

    /// The paper's `A`: about every task's length and demand, and half the length of a bin.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn unit(&self) -> i64 {
        self.unit
    }

    /// The start and end of a bin, counted from 0.
    pub(crate) fn bin(&self, bin: usize) -> (i64, i64) {
        let start = bin_start(self.unit, bin);
        (start, start + 2 * self.unit)
    }

    /// The bin that holds a slot of positive capacity.
    pub(crate) fn bin_at(&self, time: i64) -> usize {
        (time / bin_start(self.unit, 1)) as usize
    }

    /// The position of one of an element's tasks.
    pub(crate) fn task_of(&self, element: Element, side: Side) -> usize {
        2 * self.problem.position(element) + usize::from(side == Side::Right)
    }

    /// Whose task stands at a position.
    pub(crate) fn owner_of(&self, task: usize) -> (Element, Side) {
        let (position, q) = (task / 2, self.problem.q());
        let element = match position.checked_sub(3 * q) {
            Some(triple) => Element::Triple(triple),
            None => Element::Node { axis: position / q, node: position % q + 1 },
        };
        (element, if task.is_multiple_of(2) { Side::Left } else { Side::Right })
    }
}

/// One slot without capacity keeps each bin from the next.
fn bin_start(unit: i64, bin: usize) -> i64 {
    (2 * unit + 1) * bin as i64
}
