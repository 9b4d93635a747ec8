//! The best schedule and the best bound known, component by component.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::presolve::{Component, Presolved};
use super::problem::{LEFT_OUT, Problem};
use super::score::{Score, Standing};

/// What is known about one component.
pub struct Record {
    pub profit: i64,
    /// The required jobs that the best schedule does not run, in order.
    pub missing: Vec<usize>,
    /// Counts the changes of `missing`.
    pub revision: u64,
    /// Every schedule misses at least this many.
    pub least_missing: usize,
    /// No schedule that runs the same required jobs earns more. While some are missing, this only ends the search.
    pub bound: i64,
    /// No schedule that runs all required jobs earns more, even with unlimited capacity.
    loose_bound: i64,
}

impl Record {
    /// Whether a schedule with more of the required jobs may exist.
    pub fn may_miss_fewer(&self) -> bool {
        self.missing.len() > self.least_missing
    }

    /// Whether a better schedule may exist.
    pub fn is_open(&self) -> bool {
        self.may_miss_fewer() || self.profit < self.bound
    }

    fn standing(&self) -> Standing {
        Standing {
            score: Score { missing: self.missing.len(), profit: self.profit },
            least_missing: self.least_missing,
            bound: if self.missing.is_empty() { self.bound } else { self.loose_bound },
        }
    }

    /// Forgets the bound, which was about other required jobs.
    fn reset_bound(&mut self, problem: &Problem, component: &Component) {
        self.bound = match self.missing.is_empty() {
            true => self.loose_bound,
            false => component.jobs.clone().map(|job| problem.best_of_job(job).max(0)).sum(),
        };
    }
}

pub struct Incumbent {
    presolved: Arc<Presolved>,
    starts: Vec<i64>,
    records: Vec<Record>,
    /// The sum over all components and what presolve has settled.
    standing: Standing,
    open_components: usize,
}

impl Incumbent {
    /// No task scheduled, and as the bound what the jobs would earn with unlimited capacity.
    pub fn new(presolved: Arc<Presolved>) -> Self {
        let (problem, settled) = (&presolved.problem, presolved.settled);
        let record = |component: &Component| {
            let missing = component.jobs.clone().filter(|&job| problem.jobs.is_required(job)).collect();
            let loose_bound = component.jobs.clone().map(|job| problem.best_of_job(job)).sum();
            let mut record = Record { profit: 0, missing, revision: 0, least_missing: 0, bound: 0, loose_bound };
            record.reset_bound(problem, component);
            record
        };
        let records: Vec<Record> = presolved.components.iter().map(record).collect();
        let mut standing = Standing { score: settled, least_missing: settled.missing, bound: settled.profit };
        records.iter().for_each(|record| standing.replace(Standing::default(), record.standing()));
        Self {
            starts: vec![LEFT_OUT; problem.tasks.len()],
            open_components: records.iter().filter(|record| record.is_open()).count(),
            records,
            standing,
            presolved,
        }
    }

    pub fn starts(&self) -> &[i64] {
        &self.starts
    }

    pub fn starts_of(&self, component: usize) -> &[i64] {
        &self.starts[self.presolved.components[component].tasks.clone()]
    }

    pub fn records(&self) -> &[Record] {
        &self.records
    }

    pub fn standing(&self) -> Standing {
        self.standing
    }

    /// Whether there is nothing left to search for.
    pub fn is_closed(&self) -> bool {
        self.open_components == 0
    }

    /// Changes a record, and keeps the totals in step.
    fn update(&mut self, component: usize, change: impl FnOnce(&mut Record)) {
        let record = &mut self.records[component];
        let (before, was_open) = (record.standing(), record.is_open());
        change(record);
        self.standing.replace(before, record.standing());
        self.open_components = self.open_components + usize::from(record.is_open()) - usize::from(was_open);
    }

    /// Notes that no schedule of the component with the same required jobs as the best one earns more than `bound`.
    pub fn prove(&mut self, component: usize, bound: i64) {
        let unit = self.presolved.components[component].profit_unit;
        self.update(component, |record| {
            record.bound = record.bound.min(bound - bound.rem_euclid(unit));
            debug_assert!(record.bound >= record.profit || !record.missing.is_empty());
        });
    }

    /// Notes that every schedule of the component misses at least `count` required jobs.
    pub fn prove_missing(&mut self, component: usize, count: usize) {
        self.update(component, |record| {
            debug_assert!(count <= record.missing.len());
            record.least_missing = record.least_missing.max(count);
        });
    }

    /// All that this incumbent knows, for [`Incumbent::receive`] of another one of the same instance.
    pub fn news(&self) -> impl Iterator<Item = i64> {
        let proofs = |record: &Record| [record.missing.len() as i64, record.least_missing as i64, record.bound];
        self.starts.iter().copied().chain(self.records.iter().flat_map(proofs))
    }

    pub fn receive(&mut self, news: &[i64]) {
        let (starts, proofs) = news.split_at(self.starts.len());
        self.offer_all(starts);
        for (component, &[missing, least_missing, bound]) in proofs.as_chunks().0.iter().enumerate() {
            self.prove_missing(component, least_missing as usize);
            if missing as usize == self.records[component].missing.len() {
                self.prove(component, bound);
            }
        }
    }

    /// Takes what is better in a valid schedule of every component.
    pub fn offer_all(&mut self, starts: &[i64]) {
        for component in 0..self.records.len() {
            self.offer(component, &starts[self.presolved.components[component].tasks.clone()]);
        }
    }

    /// Takes what is better in a valid schedule of one component.
    ///
    /// The tasks on which two schedules differ fall into groups that share neither time nor a bag. Either schedule
    /// may supply each group, so the result is at least as good as both.
    pub fn offer(&mut self, component: usize, offered: &[i64]) {
        let record = &self.records[component];
        if !record.is_open() && record.missing.is_empty() {
            return;
        }
        let presolved = self.presolved.clone();
        let (problem, part) = (&*presolved.problem, &presolved.components[component]);
        let offered = |task: usize| offered[task - part.tasks.start];
        let differing = part.tasks.clone().filter(|&task| self.starts[task] != offered(task));
        let groups = independent_groups(problem, differing.map(|task| (task, self.starts[task], offered(task))));
        let mut gain = None;
        for group in groups.chunk_by(|a, b| a.0 == b.0) {
            let tasks = || group.iter().map(|&(_, task)| task);
            let own = worth(problem, tasks().map(|task| (task, self.starts[task])));
            let other = worth(problem, tasks().map(|task| (task, offered(task))));
            if other > own {
                tasks().for_each(|task| self.starts[task] = offered(task));
                *gain.get_or_insert(0) += other.1 - own.1;
            }
        }
        let Some(gain) = gain else { return };
        let is_missing =
            |&job: &usize| problem.jobs.is_required(job) && problem.running_member(job, &self.starts).is_none();
        let missing = match self.records[component].missing.is_empty() {
            true => Vec::new(),
            false => part.jobs.clone().filter(is_missing).collect(),
        };
        self.update(component, |record| {
            record.profit += gain;
            if missing != record.missing {
                record.missing = missing;
                record.revision += 1;
                record.reset_bound(problem, part);
            }
        });
    }
}

/// How many required jobs these tasks run at these starts, and what they earn.
fn worth(problem: &Problem, starts: impl Iterator<Item = (usize, i64)>) -> (usize, i64) {
    starts.filter(|&(_, start)| start != LEFT_OUT).fold((0, 0), |(required, profit), (task, start)| {
        (required + usize::from(problem.is_required(task)), profit + problem.earnings(task, start))
    })
}

/// Groups tasks, each given with its two starts, so that no two groups share time or a bag. Returns pairs of a group
/// and a task, group by group.
fn independent_groups(problem: &Problem, changes: impl Iterator<Item = (usize, i64, i64)>) -> Vec<(usize, usize)> {
    let hull = |(task, one, other): (usize, i64, i64)| {
        let (early, late) = (one.min(other), one.max(other));
        (if early == LEFT_OUT { late } else { early }, late + problem.tasks[task].length, task)
    };
    let mut hulls: Vec<_> = changes.map(hull).collect();
    hulls.sort_unstable_by_key(|&(from, ..)| from);
    // A union-find forest over the groups in time, which bags then join.
    let mut parents: Vec<usize> = Vec::new();
    let root = |parents: &mut [usize], mut group: usize| {
        while parents[group] != group {
            parents[group] = parents[parents[group]];
            group = parents[group];
        }
        group
    };
    let (mut groups, mut group_of_bag, mut reach) = (Vec::new(), FxHashMap::default(), i64::MIN);
    for (from, to, task) in hulls {
        if from >= reach {
            parents.push(parents.len());
        }
        reach = reach.max(to);
        let group = parents.len() - 1;
        if let Some(other) = problem.bag(task).and_then(|bag| group_of_bag.insert(bag, group)) {
            let joined = root(&mut parents, other);
            parents[joined] = root(&mut parents, group);
        }
        groups.push((group, task));
    }
    groups.iter_mut().for_each(|(group, _)| *group = root(&mut parents, *group));
    groups.sort_unstable_by_key(|&(group, _)| group);
    groups
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Instance, Profile, Task};

    #[test]
    fn two_schedules_combine_into_a_better_one() {
        let task = |release, deadline, profit| Task { release, deadline, length: 2, demand: 1, profit };
        let tasks = vec![task(0, 2, 5), task(0, 2, 1), task(1, 4, 1), task(3, 5, 1), task(3, 5, 5)];
        let mut incumbent = Incumbent::new(Arc::new(Presolved::new(&Instance::new(Profile::constant(0, 5, 1), tasks))));
        incumbent.offer_all(&[0, LEFT_OUT, LEFT_OUT, 3, LEFT_OUT]);
        incumbent.offer_all(&[LEFT_OUT, 0, LEFT_OUT, LEFT_OUT, 3]);
        assert_eq!(
            (incumbent.standing().score.profit, incumbent.starts()),
            (10, &[0, LEFT_OUT, LEFT_OUT, LEFT_OUT, 3][..])
        );
    }
}
