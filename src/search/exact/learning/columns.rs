//! The starts of each task in ranges, the columns of the linear relaxation.
//!
//! The relaxation looks at the capacity only at some moments, its checkpoints. The starts of one column cover the same
//! checkpoints, and their earnings lie on a line. On a short horizon every slot is a checkpoint and every start a column.

use std::ops::Range;

use super::trail::Domain;
use crate::model::{Instance, Price, Task};
use crate::search::problem::is_rigid;

pub struct Column {
    pub starts: Domain,
    /// What the first start earns, and what each later one adds.
    pub earnings: i64,
    pub slope: i64,
}

impl Column {
    pub fn earnings_at(&self, start: i64) -> i64 {
        self.earnings + self.slope * (start - self.starts.first)
    }

    /// The first of its starts that earn most.
    pub fn best_start(&self) -> i64 {
        if self.slope > 0 { self.starts.last } else { self.starts.first }
    }
}

/// The columns in which a task runs at a checkpoint.
pub struct Use {
    pub columns: Range<usize>,
    pub demand: i64,
}

pub struct Checkpoint {
    pub capacity: i64,
    /// By falling demand.
    pub uses: Vec<Use>,
}

/// A valid inequality: the weights of the chosen columns sum to at most `limit`. No weight is negative or above it.
pub struct Inequality {
    pub terms: Vec<(Range<usize>, i64)>,
    pub limit: i64,
}

impl Checkpoint {
    pub fn inequality(&self) -> Inequality {
        Inequality {
            terms: self.uses.iter().map(|used| (used.columns.clone(), used.demand)).collect(),
            limit: self.capacity,
        }
    }
}

pub struct Columns {
    pub all: Vec<Column>,
    /// Each task's columns, in order of time. Starts at which it would not fit alone are in none.
    pub of_task: Vec<Range<usize>>,
    /// Those that could be overloaded, in order of time.
    pub checkpoints: Vec<Checkpoint>,
}

impl Columns {
    /// With as many checkpoints as `most_columns` allows. None if even a single one is too many.
    pub fn new(instance: &Instance, most_checkpoints: usize, most_columns: usize) -> Option<Self> {
        let price_steps = instance.price.as_ref().map_or(0, |price| price.steps().len());
        if instance.capacity.steps().len() + price_steps > most_columns {
            return None;
        }
        let mut count = most_checkpoints;
        while count > 0 {
            if let Some(columns) = Self::at(instance, &moments(&instance.tasks, count), most_columns) {
                return Some(columns);
            }
            count = count * 2 / 3;
        }
        None
    }

    fn at(instance: &Instance, moments: &[i64], most_columns: usize) -> Option<Self> {
        let mut all = Vec::new();
        let mut of_task = Vec::new();
        for task in 0..instance.tasks.len() {
            let first = all.len();
            all.extend(columns_of(instance, task, moments));
            of_task.push(first..all.len());
            if all.len() > most_columns {
                return None;
            }
        }
        let mut columns = Self { all, of_task, checkpoints: Vec::new() };
        for &moment in moments {
            let use_of = |(index, task): (usize, &Task)| Use {
                columns: columns.meeting(index, Domain { first: moment - task.length + 1, last: moment }),
                demand: task.demand,
            };
            let is_near = |(_, task): &(usize, &Task)| (task.release..task.deadline).contains(&moment);
            let near = instance.tasks.iter().enumerate().filter(is_near);
            let mut uses: Vec<Use> = near.map(use_of).filter(|used| !used.columns.is_empty()).collect();
            uses.sort_by_key(|used| -used.demand);
            let capacity = instance.capacity.at(moment);
            if uses.iter().map(|used| used.demand).sum::<i64>() > capacity {
                columns.checkpoints.push(Checkpoint { capacity, uses });
            }
        }
        Some(columns)
    }

    /// The task's columns that have a start in `starts`.
    pub fn meeting(&self, task: usize, starts: Domain) -> Range<usize> {
        let offset = self.of_task[task].start;
        let columns = &self.all[self.of_task[task].clone()];
        let first = columns.partition_point(|column| column.starts.last < starts.first);
        let end = columns.partition_point(|column| column.starts.first <= starts.last);
        offset + first..offset + if starts.first <= starts.last { end } else { first }
    }
}

/// At most `count` moments, spread evenly over the horizon. Without slack the load rises only at releases.
fn moments(tasks: &[Task], count: usize) -> Vec<i64> {
    if is_rigid(tasks) {
        let mut releases: Vec<i64> = tasks.iter().map(|task| task.release).collect();
        releases.sort_unstable();
        releases.dedup();
        return releases.iter().copied().step_by(releases.len().div_ceil(count)).collect();
    }
    let first = tasks.iter().map(|task| task.release).min().unwrap_or(0);
    let end = tasks.iter().map(|task| task.deadline).max().unwrap_or(0);
    let spacing = (end - first - 1) / count as i64 + 1;
    (0..).map(|index| first + spacing / 2 + index * spacing).take_while(|&moment| moment < end).collect()
}

fn columns_of(instance: &Instance, index: usize, moments: &[i64]) -> Vec<Column> {
    let task = &instance.tasks[index];
    let too_low = instance.capacity.within(task.release, task.deadline).filter(|step| step.value < task.demand);
    let blocked: Vec<Range<i64>> = too_low.map(|step| step.start - task.length + 1..step.end).collect();
    let price_steps = instance.price.iter().flat_map(Price::steps);

    let mut edges = vec![task.release, task.latest_start() + 1];
    edges.extend(blocked.iter().flat_map(|starts| [starts.start, starts.end]));
    let near = moments.iter().filter(|moment| (task.release..task.deadline).contains(moment));
    edges.extend(near.flat_map(|&moment| [moment - task.length + 1, moment + 1]));
    edges.extend(price_steps.flat_map(|step| [step.start - task.length, step.start]));
    edges.retain(|edge| (task.release..=task.latest_start() + 1).contains(edge));
    edges.sort_unstable();
    edges.dedup();

    let fits = |start: i64| {
        let next = blocked.partition_point(|starts| starts.end <= start);
        blocked.get(next).is_none_or(|starts| start < starts.start)
    };
    let column = |pair: &[i64]| {
        let starts = Domain { first: pair[0], last: pair[1] - 1 };
        let earnings = instance.earnings(index, starts.first);
        Column { starts, earnings, slope: instance.earnings(index, starts.last.min(starts.first + 1)) - earnings }
    };
    edges.windows(2).filter(|pair| fits(pair[0])).map(column).collect()
}
