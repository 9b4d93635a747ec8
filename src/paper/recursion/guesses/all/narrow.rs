//! Constraint propagation: strikes out the ways that no completion of a partial guess can use.

use std::ops::Range;

use super::choices::{Choices, ClassChoices};
use super::partial::{Count, Partial};
use super::rules::Rules;
use super::ways::{Choice, Way, by_kind, certain_span, reach, running_totals};
use crate::paper::recursion::matching::Matching;

impl Partial {
    /// Applies every rule until none strikes out more. False if the guess cannot be completed.
    pub fn narrow(&mut self, choices: &Choices, rules: &Rules) -> bool {
        loop {
            let before = self.ways.len();
            let mut large = choices.classes.iter().filter(|class| class.is_large);
            let holds = self.keep_counts(choices)
                && large.all(|class| self.keep_few_boxes(class, choices, rules.groups))
                && self.keep_capacity(choices, rules.prunes);
            if !holds {
                return false;
            }
            if self.ways.len() == before {
                return self.can_match(choices);
            }
        }
    }

    /// A count that has its most takes no other task, and one that needs every task that may join gets them all.
    /// After that the ways keep the count by themselves, and it is dropped. A class of one task never keeps a count.
    fn keep_counts(&mut self, choices: &Choices) -> bool {
        for position in (0..self.counts.len()).rev() {
            let count = &self.counts[position];
            let (sure, possible) = self.sure_and_possible(count, choices);
            if sure > count.most || possible < count.least {
                return false;
            }
            if count.least <= sure && possible <= count.most {
                self.counts.remove(position);
            } else if sure == count.most || possible == count.least {
                let count = self.counts.remove(position);
                let is_inside = |way: &Way| count.choices.contains(&way.choice);
                let torn = by_kind(&self.ways).filter(|ways| count.takes_some(ways) && !count.takes_all(ways));
                let torn: Vec<u32> = torn.map(|ways| ways[0].kind).collect();
                self.ways.retain(|way| is_inside(way) == (sure < count.most) || torn.binary_search(&way.kind).is_err());
            }
        }
        true
    }

    /// Lemmas 5 and 7 allow a class K² boxes and K artificial lengths.
    fn keep_few_boxes(&mut self, class: &ClassChoices, choices: &Choices, groups: i64) -> bool {
        let counts = self.guessed_counts(class, choices);
        let is_box: fn(Choice) -> bool = |choice| matches!(choice, Choice::Cross { .. });
        let is_length: fn(Choice) -> bool = |choice| matches!(choice, Choice::GoRight { .. });
        for (is_limited, allowed) in [(is_box, groups.saturating_mul(groups)), (is_length, groups)] {
            let is_limited = |choice: u32| class.choices.contains(&choice) && is_limited(choices.choice(choice));
            let used = counts.iter().filter(|count| count.least > 0).map(|count| count.choices.start);
            let used: Vec<u32> = used.filter(|&choice| is_limited(choice)).collect();
            if used.len() as i64 > allowed {
                return false;
            }
            if used.len() as i64 == allowed {
                self.ways.retain(|way| !is_limited(way.choice) || used.contains(&way.choice));
            }
        }
        true
    }

    /// A way must fit beside the boxes guessed so far and, with `foresight`, beside what other tasks take whichever way
    /// they go.
    fn keep_capacity(&mut self, choices: &Choices, foresight: bool) -> bool {
        let is_box = |way: &Way| matches!(choices.choice(way.choice), Choice::Cross { .. });
        let mut residual = choices.capacity.clone();
        let mut take = |span: Range<usize>, load: i64| residual[span].iter_mut().for_each(|left| *left -= load);
        let mut guessed_boxes = Vec::new();
        for count in self.counts.iter().filter(|count| count.choices.len() == 1 && count.least > 0) {
            if let Some(way) = self.ways.iter().find(|way| way.choice == count.choices.start).filter(|way| is_box(way))
            {
                take(way.span(), choices.kinds[way.kind as usize].demand * count.least as i64);
                guessed_boxes.push(way.choice);
            }
        }
        let is_in_guessed_box = |way: &Way| guessed_boxes.contains(&way.choice);
        let mut certain: Vec<Range<usize>> = Vec::with_capacity(choices.kinds.len());
        for ways in by_kind(&self.ways) {
            // A task that may fill a guessed box could be counted twice.
            let is_added = (foresight || ways.iter().all(is_box)) && !ways.iter().any(is_in_guessed_box);
            let span = if is_added { certain_span(ways) } else { 0..0 };
            take(span.clone(), choices.kind(ways).demand * choices.kind(ways).copies as i64);
            certain.push(span);
        }
        if certain.len() < choices.kinds.len() || residual.iter().any(|&left| left < 0) {
            return false;
        }

        let mut fitting = Vec::with_capacity(self.ways.len());
        let mut blocked: Vec<i64> = Vec::with_capacity(residual.len() + 1);
        for ((ways, own), kind) in by_kind(&self.ways).zip(certain).zip(&choices.kinds) {
            let reach = reach(ways);
            let is_blocked = |start| residual[start] < kind.demand && !own.contains(&start);
            running_totals(&mut blocked, reach.clone().map(|start| is_blocked(start).into()));
            let fits = |way: &Way| blocked[way.span().start - reach.start] == blocked[way.span().end - reach.start];
            let is_exempt = |way: &Way| is_in_guessed_box(way) || !(foresight || is_box(way));
            fitting.extend(ways.iter().filter(|way| !way.runs() || fits(way) || is_exempt(way)));
        }
        self.ways = fitting;
        true
    }

    /// Whether there are enough tasks for the least of all counts together. This is the test of Lemma 6, but only its
    /// answer is kept.
    fn can_match(&self, choices: &Choices) -> bool {
        if self.counts.is_empty() {
            return true;
        }
        // A count needs tasks only for what the counts inside it do not bring.
        let mut needs: Vec<usize> = Vec::with_capacity(self.counts.len());
        for count in &self.counts {
            let inner =
                self.counts.iter().zip(&needs).filter(|(inner, _)| count.choices.contains(&inner.choices.start));
            let brought: usize = inner.map(|(_, need)| need).sum();
            if brought > count.most {
                return false;
            }
            needs.push(count.least.saturating_sub(brought));
        }
        // A task that has no way outside the counts that are known exactly must be among their tasks.
        let exact: Vec<&Count> = self.counts.iter().filter(|count| count.least == count.most).collect();
        let is_bound =
            |ways: &&[Way]| ways.iter().all(|way| exact.iter().any(|count| count.choices.contains(&way.choice)));
        let (bound, others): (Vec<&[Way]>, Vec<&[Way]>) = by_kind(&self.ways).partition(is_bound);
        let mut matching = Matching::new(needs);
        let mut offer_all = |ways| {
            (0..choices.kind(ways).copies)
                .all(|_| matching.offer(ways, |ways, index| self.counts[index].takes_some(ways)))
        };
        if !bound.into_iter().all(&mut offer_all) {
            return false;
        }
        for ways in others {
            offer_all(ways);
        }
        matching.missing() == 0
    }
}
