//! Time-table propagation, with explanations.
//!
//! A task that must run and has few starts left covers `[last start, first start + length)` whichever it takes: its
//! compulsory part. No other task may overlap a moment at which the compulsory parts leave too little for it.

use std::cmp::Reverse;
use std::ops::Range;

use super::encoding::Encoding;
use super::trail::{Conflict, Domain, Literal, Trail};
use crate::model::Task;

/// A push over more than this many lengths of the task is explained at once, and not moment by moment.
const MOST_POINTWISE_STEPS: i64 = 4;

pub struct Timetable {
    /// The capacity that the compulsory parts leave, as the times from which each value holds.
    residual: Vec<(i64, i64)>,
    /// Each task's domain when it was last propagated, and its compulsory part as `residual` has it.
    domains: Vec<Option<Domain>>,
    parts: Vec<Range<i64>>,
    /// Covers the times at which the residual capacity has fallen since the last full pass.
    fallen: Option<Range<i64>>,
    by_demand: Vec<usize>,
    /// The tasks to blame for the last push or conflict, and its explanation.
    blamed: Vec<usize>,
    explanation: Vec<Literal>,
}

impl Timetable {
    pub fn new(encoding: &Encoding) -> Self {
        let capacity = &encoding.problem.capacity;
        let mut residual = vec![(i64::MIN, 0)];
        residual.extend(capacity.steps().iter().map(|step| (step.start, step.value)));
        residual.extend(capacity.span().map(|(_, end)| (end, 0)));
        let count = encoding.tasks().len();
        let mut by_demand: Vec<usize> = (0..count).collect();
        by_demand.sort_by_key(|&task| Reverse(encoding.tasks()[task].demand));
        Self {
            residual,
            domains: vec![None; count],
            parts: vec![0..0; count],
            fallen: None,
            by_demand,
            blamed: Vec::new(),
            explanation: Vec::new(),
        }
    }

    /// One pass over the tasks. The compulsory parts that it lengthens count from the next pass on.
    pub fn propagate(&mut self, encoding: &Encoding, trail: &mut Trail, work: &mut usize) -> Result<(), Conflict> {
        *work += 8 * self.parts.len();
        self.update_parts(encoding, trail, work);
        let fallen = self.fallen.clone().unwrap_or(0..0);
        let overloaded = self.below(fallen.clone(), 0).next();
        if let Some(overloaded) = overloaded {
            let moment = overloaded.start.midpoint(overloaded.end - 1);
            self.blame(encoding, moment, 0);
            self.explain(encoding, moment, moment);
            return Err(Conflict(self.explanation.clone()));
        }
        for (task, &Task { length, .. }) in encoding.tasks().iter().enumerate() {
            let domain = trail.domain(task);
            let meets_fall = |start: i64| start < fallen.end && fallen.start < start + length;
            let is_due = self.domains[task] != Some(domain) || meets_fall(domain.first) || meets_fall(domain.last);
            if is_due && domain.first < domain.last {
                *work += 60;
                self.raise_first(encoding, trail, task, work)?;
                self.lower_last(encoding, trail, task, work)?;
                self.domains[task] = Some(trail.domain(task));
            }
        }
        self.fallen = None;
        Ok(())
    }

    fn update_parts(&mut self, encoding: &Encoding, trail: &Trail, work: &mut usize) {
        for (task, &Task { length, demand, .. }) in encoding.tasks().iter().enumerate() {
            let Domain { first, last } = trail.domain(task);
            let has_part = last < first + length && last < encoding.domains[task].last;
            let part = if has_part { last..first + length } else { 0..0 };
            if part == self.parts[task] {
                continue;
            }
            *work += 150;
            let old = std::mem::replace(&mut self.parts[task], part.clone());
            self.add(old, demand);
            self.add(part.clone(), -demand);
            if has_part {
                let fallen = self.fallen.get_or_insert(part.clone());
                *fallen = fallen.start.min(part.start)..fallen.end.max(part.end);
            }
        }
    }

    fn add(&mut self, times: Range<i64>, change: i64) {
        if times.is_empty() {
            return;
        }
        let [first, last] = [times.start, times.end].map(|time| {
            let index = self.residual.partition_point(|&(from, _)| from < time);
            if self.residual.get(index).is_none_or(|&(from, _)| from > time) {
                self.residual.insert(index, (time, self.residual[index - 1].1));
            }
            index
        });
        self.residual[first..last].iter_mut().for_each(|(_, value)| *value += change);
        for index in [last, first] {
            if self.residual[index - 1].1 == self.residual[index].1 {
                self.residual.remove(index);
            }
        }
    }

    /// The steps that meet `times` and leave less than `demand`, uncut.
    fn below(&self, times: Range<i64>, demand: i64) -> impl Iterator<Item = Range<i64>> {
        let first = self.residual.partition_point(|&(from, _)| from <= times.start) - 1;
        let steps = self.residual[first..].windows(2).take_while(move |pair| pair[0].0.max(times.start) < times.end);
        steps.filter(move |pair| pair[0].1 < demand).map(|pair| pair[0].0..pair[1].0)
    }

    fn raise_first(
        &mut self,
        encoding: &Encoding,
        trail: &mut Trail,
        task: usize,
        work: &mut usize,
    ) -> Result<(), Conflict> {
        let Task { length, demand, .. } = encoding.tasks()[task];
        let left_out = encoding.domains[task].last;
        let own_part = if self.parts[task].is_empty() { i64::MAX } else { self.parts[task].start };
        while trail.domain(task).first < left_out {
            let first = trail.domain(task).first;
            let end = own_part.min(first + length);
            let Some(blocked) = self.below(first..end, demand).last() else { break };
            *work += 100 + 2 * self.parts.len();
            let moment = blocked.end.min(end).min(left_out.max(blocked.start + 1)) - 1;
            let blamed = self.blame(encoding, moment, demand);
            let is_far = (blamed.end - moment) / MOST_POINTWISE_STEPS > length;
            let until = if is_far { blamed.end.min(left_out) - 1 } else { moment }.max(moment);
            self.explain(encoding, moment, until);
            self.explanation.push(Literal::at_least(task, moment - length + 1));
            trail.infer(Literal::at_least(task, left_out.min(until + 1)), &self.explanation)?;
        }
        Ok(())
    }

    fn lower_last(
        &mut self,
        encoding: &Encoding,
        trail: &mut Trail,
        task: usize,
        work: &mut usize,
    ) -> Result<(), Conflict> {
        let Task { length, demand, .. } = encoding.tasks()[task];
        let own_part_end = if self.parts[task].is_empty() { i64::MIN } else { self.parts[task].end };
        while trail.holds(encoding.runs(task)) {
            let last = trail.domain(task).last;
            let start = own_part_end.max(last);
            let Some(blocked) = self.below(start..last + length, demand).next() else { break };
            *work += 100 + 2 * self.parts.len();
            let moment = blocked.start.max(start);
            let blamed = self.blame(encoding, moment, demand);
            let is_far = (moment - blamed.start) / MOST_POINTWISE_STEPS > length;
            let from = if is_far { blamed.start } else { moment };
            self.explain(encoding, from, moment);
            self.explanation.push(Literal::at_most(task, moment.min(encoding.tasks()[task].latest_start())));
            trail.infer(Literal::at_most(task, from - length), &self.explanation)?;
        }
        Ok(())
    }

    /// Picks few tasks that leave less than `demand` at `moment`. Returns the times around it at which they do so.
    fn blame(&mut self, encoding: &Encoding, moment: i64, demand: i64) -> Range<i64> {
        let steps = encoding.problem.capacity.steps();
        let step = steps[steps.partition_point(|step| step.end <= moment)];
        let mut times = step.start..step.end;
        let mut residual = step.value;
        self.blamed.clear();
        for &task in &self.by_demand {
            if residual < demand {
                break;
            }
            let part = &self.parts[task];
            if part.contains(&moment) {
                self.blamed.push(task);
                residual -= encoding.tasks()[task].demand;
                times = times.start.max(part.start)..times.end.min(part.end);
            }
        }
        times
    }

    /// States that the blamed tasks run from `first` to `last`.
    fn explain(&mut self, encoding: &Encoding, first: i64, last: i64) {
        self.explanation.clear();
        for &blamed in &self.blamed {
            let task = &encoding.tasks()[blamed];
            self.explanation.push(Literal::at_most(blamed, first.min(task.latest_start())));
            self.explanation.push(Literal::at_least(blamed, last - task.length + 1));
        }
    }
}
