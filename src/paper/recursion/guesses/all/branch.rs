//! Splits a partial guess in two, by a question about a count. The order of the questions changes the time taken,
//! never the best profit.
//!
//! Classes are taken from the highest demand down. The first question is how many of a class's tasks run at all. That
//! is not part of the guess, but the answer sharpens the bound. Then come the class's boxes, lengths and shares, in
//! the order in which the relaxation uses them most.

use super::choices::{Choices, ClassChoices};
use super::partial::{Count, Partial, TOLERANCE};
use super::ways::{Way, running_totals};

/// Two limits on one count that leave out none of its values, the more promising last.
type Question = [Count; 2];

impl Partial {
    /// The two halves of the guess, the more promising last. The guess itself, if it is whole.
    ///
    /// Without `foresight`, it is not asked how many tasks run.
    pub fn branch(self, choices: &Choices, foresight: bool) -> Result<[Self; 2], Self> {
        let mut is_whole = true;
        let mut most_urgent: Option<((i64, i64), &ClassChoices, Option<Count>)> = None;
        for ways in
            self.ways.chunk_by(|a, b| choices.kinds[a.kind as usize].class == choices.kinds[b.kind as usize].class)
        {
            let class = &choices.classes[choices.kind(ways).class];
            let (is_open, running) = self.open_questions(class, ways, choices);
            let running = running.filter(|_| foresight);
            is_whole &= !is_open;
            let kind = &choices.kinds[class.kinds.end - 1];
            let urgency = (kind.demand * if is_open { 3 } else { 2 }, kind.task.length);
            if (is_open || running.is_some()) && most_urgent.as_ref().is_none_or(|&(most, ..)| most <= urgency) {
                most_urgent = Some((urgency, class, running));
            }
        }
        let Some((_, class, running)) = most_urgent.filter(|_| !is_whole) else { return Err(self) };
        let question = match (class.tasks, running) {
            (1, Some(running)) => split(running, 1, true),
            (1, None) => self.earlier_or_later(class),
            (_, Some(running)) => self.split_near_relaxed(running),
            (_, None) => self.most_used_count(class, choices),
        };
        let mut halves = [self.clone(), self];
        halves.iter_mut().zip(question).for_each(|(half, count)| half.limit(count));
        Ok(halves)
    }

    /// Whether a count of the guess is still open for the class with these `ways`, and how many run, if that is open.
    fn open_questions(&self, class: &ClassChoices, ways: &[Way], choices: &Choices) -> (bool, Option<Count>) {
        let is_open = |count: &Count| count.least < count.most;
        if class.tasks > 1 {
            let running = Some(self.running(class, choices)).filter(is_open);
            return (self.guessed_counts(class, choices).iter().any(is_open), running);
        }
        let (first, last, stay) = (ways[0].choice, ways[ways.len() - 1].choice, class.running().start);
        (last > first.max(stay), (first < stay && stay <= last).then(|| Count::new(class.running(), 0, 1)))
    }

    /// A class of one task has at most one box or length, so its choices can be halved: is that among the later ones?
    fn earlier_or_later(&self, class: &ClassChoices) -> Question {
        let ways = self.ways_of(class);
        let mut totals = Vec::new();
        running_totals(&mut totals, self.multipliers.iter().copied());
        let charge = |way: &&Way| totals[way.span().end] - totals[way.span().start];
        let cheapest = ways.iter().filter(|way| way.runs()).min_by_key(charge).unwrap_or(&ways[0]).choice;
        let middle = ways[ways.len() / 2].choice.max(ways[0].choice.max(class.running().start) + 1);
        split(Count::new(middle..class.choices.end, 0, 1), 1, cheapest >= middle)
    }

    /// Where a class may have only a few boxes and lengths, it is first asked which, and then how many tasks each has.
    fn most_used_count(&self, class: &ClassChoices, choices: &Choices) -> Question {
        let is_new = |count: &Count| {
            let is_limited = class.is_large && class.running().contains(&count.choices.start);
            is_limited && count.least == 0 && self.relaxed_count(count) > TOLERANCE
        };
        let surplus = |count: &Count| self.relaxed_count(count) - count.least as f64;
        let open = self.guessed_counts(class, choices).into_iter().filter(|count| count.least < count.most);
        let count = open.max_by(|a, b| is_new(a).cmp(&is_new(b)).then(surplus(a).total_cmp(&surplus(b))));
        let count = count.expect("the class has an open count");
        if is_new(&count) { split(count, 1, true) } else { self.split_near_relaxed(count) }
    }

    /// The promising half holds the whole number that is nearest to the relaxed count, at one of its ends.
    fn split_near_relaxed(&self, count: Count) -> Question {
        let relaxed = self.relaxed_count(&count);
        let nearest = (relaxed.round() as usize).clamp(count.least, count.most);
        let rises = nearest == count.most || (nearest > count.least && relaxed < nearest as f64 + TOLERANCE);
        split(count, nearest + usize::from(!rises), rises)
    }
}

/// Fewer than `threshold`, or at least as many.
fn split(count: Count, threshold: usize, more_is_promising: bool) -> Question {
    let fewer = Count { most: threshold - 1, ..count.clone() };
    let more = Count { least: threshold, ..count };
    if more_is_promising { [fewer, more] } else { [more, fewer] }
}
