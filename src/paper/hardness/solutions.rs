//! Lemma 15 in both directions: a matching of `p` triples is a schedule of `p + 7q` tasks.

use super::{Element, HardnessError, Reduction, Side};
use crate::model::{Placement, Schedule, check};

impl Reduction {
    /// A checked schedule of `matching.len() + 7q` tasks. Its first bins hold the matched triples, in order.
    pub fn schedule_of(&self, matching: &[usize]) -> Result<Schedule, HardnessError> {
        let problem = self.problem();
        let covered = problem.covered_by(matching)?;
        let free_nodes = |axis: usize| {
            let covered = &covered[axis];
            (1..=problem.q()).filter(move |&node| covered[node].is_none()).map(move |node| Element::Node { axis, node })
        };
        let is_free = |&triple: &usize| covered[0][problem.triples()[triple][0]] != Some(triple);
        let free_triples = (0..problem.triples().len()).filter(is_free).map(Element::Triple);
        let leftovers = free_nodes(0).zip(free_nodes(1)).zip(free_nodes(2)).zip(free_triples);

        let mut schedule = Schedule::default();
        for (bin, &triple) in matching.iter().enumerate() {
            schedule.placements.extend(self.full_bin(bin, problem.quadruple(triple)));
        }
        for (bin, (((x, y), z), triple)) in (matching.len()..).zip(leftovers) {
            schedule.placements.extend(self.almost_full_bin(bin, [x, y, z, triple]));
        }
        check(self.instance(), &schedule)?;
        Ok(schedule)
    }

    /// The triples whose bins hold eight tasks: a matching of at least `tasks − 7q` triples, for any feasible schedule.
    pub fn matching_of(&self, schedule: &Schedule) -> Result<Vec<usize>, HardnessError> {
        check(self.instance(), schedule)?;
        let mut bins = vec![(0, None); self.problem().q()];
        for placement in &schedule.placements {
            let (tasks, triple) = &mut bins[self.bin_at(placement.start)];
            *tasks += 1;
            if let (Element::Triple(owner), _) = self.owner_of(placement.task) {
                *triple = Some(owner);
            }
        }
        Ok(bins.into_iter().filter(|&(tasks, _)| tasks == 8).filter_map(|(_, triple)| triple).collect())
    }

    /// Lemma 17: both tasks of four elements, at the two ends of a bin. They fit if the numbers sum to 0.
    pub(crate) fn full_bin(&self, bin: usize, quadruple: [Element; 4]) -> impl Iterator<Item = Placement> + '_ {
        let (start, end) = self.bin(bin);
        quadruple.into_iter().flat_map(move |element| {
            let (left, right) = (self.task_of(element, Side::Left), self.task_of(element, Side::Right));
            [
                Placement { task: left, start },
                Placement { task: right, start: end - self.instance().tasks[right].length },
            ]
        })
    }

    /// Lemma 18: any three nodes and any triple, without the triple's task on the side that would overflow.
    pub(super) fn almost_full_bin(&self, bin: usize, quadruple: [Element; 4]) -> impl Iterator<Item = Placement> + '_ {
        let sum: i128 = quadruple.iter().map(|&element| self.problem().number(element)).sum();
        let omitted = self.task_of(quadruple[3], if sum > 0 { Side::Left } else { Side::Right });
        self.full_bin(bin, quadruple).filter(move |placement| placement.task != omitted)
    }
}
