//! Splits a partial guess in two. The order of the questions changes the time taken, never the best profit.
//!
//! First: which tasks fill the inherited boxes? Then, from the highest demand down: does the task run at all, and
//! if so, with its earlier or its later choices?

use super::choices::{Choice, Choices, Way};
use super::partial::{Partial, by_task, is_decided, running_totals};

impl Partial {
    /// The two halves of the guess, the more promising last. The guess itself, if it is whole.
    ///
    /// Whether a task that stays runs is not part of the guess. With `foresight` it is asked all the same, because
    /// the answer sharpens the bound.
    pub fn branch(mut self, choices: &Choices, foresight: bool) -> Result<[Self; 2], Self> {
        if by_task(&self.ways).all(is_decided) {
            return Err(self);
        }
        let may_spare = |ways: &[Way]| !is_decided(ways) && choices.choice(&ways[0]) == Choice::Spare;
        let may_idle = |ways: &[Way]| foresight && ways.iter().any(Way::runs) && !ways.iter().all(Way::runs);
        let urgency = |ways: &&[Way]| {
            let chooser = &choices.tasks[ways[0].task as usize];
            (may_spare(ways), chooser.demand * if is_decided(ways) { 2 } else { 3 }, chooser.task.length)
        };
        let open = by_task(&self.ways).filter(|ways| !is_decided(ways) || may_idle(ways));
        let ways = open.max_by_key(urgency).expect("a task is undecided");

        let mut rents = Vec::new();
        running_totals(&mut rents, self.prices.iter().copied());
        let rent = |way: &&Way| rents[way.span().end] - rents[way.span().start];
        let cheapest = ways.iter().filter(|way| way.runs()).min_by_key(rent).unwrap_or(&ways[0]).choice;
        let middle = ways[ways.len() / 2].choice.max(ways[0].choice + 1);
        let (task, may_spare, may_idle) = (ways[0].task, may_spare(ways), may_idle(ways));
        let is_promising = |way: &Way| match (may_spare, may_idle) {
            (true, _) => choices.choice(way) == Choice::Spare,
            (false, true) => way.runs(),
            (false, false) => (way.choice < middle) == (cheapest < middle),
        };
        let mut promising = self.clone();
        promising.ways.retain(|way| way.task != task || is_promising(way));
        self.ways.retain(|way| way.task != task || !is_promising(way));
        Ok([self, promising])
    }
}
