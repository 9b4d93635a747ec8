//! The tasks of an instance, grouped by bag.

use rustc_hash::FxHashMap;

use crate::model::Instance;

/// A *job* is a bag, or a task that is in none. At most one task of a job runs, and exactly one of a required job.
///
/// Jobs are numbered in the order of their first tasks. Without bags, each has the number of its task.
pub struct Jobs {
    of_task: Vec<u32>,
    /// The tasks, job by job, and where those of each job begin.
    members: Vec<u32>,
    offsets: Vec<u32>,
    required: Vec<bool>,
}

impl Jobs {
    pub fn new(instance: &Instance) -> Self {
        let mut of_bag = vec![None; instance.bag_count()];
        let mut of_task = Vec::with_capacity(instance.tasks.len());
        let (mut offsets, mut required) = (vec![0], Vec::new());
        for task in 0..instance.tasks.len() {
            let job = instance.bag(task).map_or(required.len(), |bag| *of_bag[bag].get_or_insert(required.len()));
            if job == required.len() {
                required.push(false);
                offsets.push(0);
            }
            required[job] |= instance.is_required(task);
            offsets[job + 1] += 1;
            of_task.push(job as u32);
        }
        for job in 0..required.len() {
            offsets[job + 1] += offsets[job];
        }
        let mut members: Vec<u32> = (0..of_task.len() as u32).collect();
        members.sort_by_key(|&task| of_task[task as usize]);
        Self { of_task, members, offsets, required }
    }

    pub fn count(&self) -> usize {
        self.required.len()
    }

    /// The job that `task` belongs to.
    pub fn of(&self, task: usize) -> usize {
        self.of_task[task] as usize
    }

    /// The tasks of `job`, in order.
    pub fn members(&self, job: usize) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone + '_ {
        self.members[self.offsets[job] as usize..self.offsets[job + 1] as usize].iter().map(|&task| task as usize)
    }

    pub fn first(&self, job: usize) -> usize {
        self.members[self.offsets[job] as usize] as usize
    }

    pub fn last(&self, job: usize) -> usize {
        self.members[self.offsets[job + 1] as usize - 1] as usize
    }

    /// Whether the job has several tasks to choose from.
    pub fn is_bag(&self, job: usize) -> bool {
        self.members(job).len() > 1
    }

    pub fn is_required(&self, job: usize) -> bool {
        self.required[job]
    }

    pub fn required(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.count()).filter(|&job| self.required[job])
    }

    /// [`Instance::bags`] for an instance of only these `tasks`. A task that is alone in its bag there has none.
    pub fn bags_among(&self, tasks: &[usize]) -> Vec<Option<u32>> {
        let (mut sizes, mut bags) = (FxHashMap::<usize, usize>::default(), FxHashMap::default());
        for job in tasks.iter().map(|&task| self.of(task)).filter(|&job| self.is_bag(job)) {
            let size = sizes.entry(job).or_default();
            *size += 1;
            if *size == 2 {
                bags.insert(job, bags.len() as u32);
            }
        }
        if bags.is_empty() { Vec::new() } else { tasks.iter().map(|&task| bags.get(&self.of(task)).copied()).collect() }
    }

    /// [`Instance::required`] for an instance of only these `tasks`, in which the jobs that `stay` are still required.
    pub fn required_among(&self, tasks: &[usize], stay: impl Fn(usize) -> bool) -> Vec<bool> {
        let marks = tasks.iter().map(|&task| self.is_required(self.of(task)) && stay(self.of(task)));
        if marks.clone().any(|is_required| is_required) { marks.collect() } else { Vec::new() }
    }
}
