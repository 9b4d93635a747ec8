//! What a result guarantees: where its guesses came from, what was proven in advance, and what is known afterwards.

use super::fact::Fact;
use super::scene::Scene;
use super::voice::{factor, percent};
use super::words::{agree, capital, count, grouped, list};
use crate::model::{Features, Ratio};
use crate::paper::recursion::trace::{Counts, Guesses};
use crate::run::recurse::GuideKind;

impl Scene<'_> {
    pub(super) fn guarantees(&self) -> Vec<Fact> {
        let mut facts = vec![Fact::one("Guesses", self.source_of_guesses())];
        facts.extend(self.likeness().map(|likeness| Fact::one("Like the guide", likeness)));
        facts.push(Fact::one("In advance", self.guarantee()));
        facts.push(Fact::one("Afterwards", self.certificate()));
        facts.push(Fact::one("Capacity", self.load_in_words()));
        facts
    }

    /// Whose schedule the guide is.
    pub(super) fn guide_name(&self) -> &'static str {
        match self.outcome.guide {
            GuideKind::Search => "the search’s schedule",
            GuideKind::Greedy => "a greedy schedule",
            GuideKind::Given => "your own schedule",
            GuideKind::None => "no schedule",
        }
    }

    /// How much of the result the guide had already decided.
    pub(super) fn likeness(&self) -> Option<String> {
        let (equal, all) = self.trace.placements_like_guide().filter(|&(_, all)| all > 0)?;
        Some(format!(
            "In the result, {} of {} ({}) {} exactly where the guide has {}.",
            grouped(equal as u64),
            count(all, "task"),
            percent(equal as i64, all as i64),
            agree(equal, "runs", "run"),
            agree(equal, "it", "them"),
        ))
    }

    /// What the instance has and the paper's problem does not.
    pub(super) fn ignored(&self) -> Option<String> {
        let Features { price, required, bags } = self.instance.features();
        let used = [(price, "prices"), (required, "required tasks"), (bags, "bags")];
        let names = list(used.into_iter().filter(|&(is_used, _)| is_used).map(|(_, name)| name.to_owned()));
        (!names.is_empty()).then(|| {
            let has_profits = self.document.instance.tasks.first() == self.instance.tasks.first();
            let profits = if has_profits { "" } else { " The file gives no profits, so each task earns 1." };
            format!(
                "{} are no part of the paper’s problem, and are ignored here. Every profit and bound in this story is \
                 for the problem without them, and cannot be compared with the best schedule’s.{profits}",
                capital(&names)
            )
        })
    }

    fn source_of_guesses(&self) -> String {
        let Counts { tried, pruned, reused, .. } = self.trace.counts;
        let counts = format!("{} tried, {} pruned and {} reused", grouped(tried), grouped(pruned), grouped(reused));
        let branch = match self.outcome.guide {
            GuideKind::None => "No guide helped.",
            _ if self.parts().any(|part| part.is_guided()) => "None beat the guided guesses, so those are shown.",
            _ => "The guide only set a profit to beat.",
        };
        match (self.outcome.guesses, self.outcome.complete) {
            (Guesses::Guided, _) => format!(
                "Guided: one for each subproblem, read off {} as in Lemma 11. The run is “complete” once it has \
                 followed each of them, which says nothing about the optimum.",
                self.guide_name()
            ),
            (Guesses::All, true) => format!("All of them: {counts}. {branch}"),
            (Guesses::All, false) => format!("All of them, until a limit ended the run: {counts}. {branch}"),
        }
    }

    fn guarantee(&self) -> String {
        let theorem = if self.trace.path.doubled { "Theorem 3, as all windows are identical" } else { "Theorem 2" };
        match (self.outcome.guarantee, self.outcome.guesses, self.outcome.complete) {
            _ if self.story.detour.is_some() => "Nothing: the theorems speak only of the run that wins.".to_owned(),
            (Some(ratio), ..) => format!(
                "The profit is at least the optimum ÷ {}, which is {} of it ({theorem}).",
                factor(ratio),
                percent(ratio.denominator, ratio.numerator)
            ),
            (None, Guesses::Guided, _) => {
                "Nothing: the theorems need every guess to be tried, which suits a few dozen tasks at most.".to_owned()
            }
            (None, _, false) => "Nothing, since not every guess was tried. Guided guesses suit this size.".to_owned(),
            (None, _, true) => {
                format!("Nothing: with only {} groups, the lemmas’ losses can add up to everything.", self.trace.groups)
            }
        }
    }

    pub(super) fn certificate(&self) -> String {
        let (profit, bound) = (self.outcome.profit, self.outcome.bound);
        let opening = if self.ignored().is_some() { "In the paper’s problem, no" } else { "No" };
        let proven = format!("{opening} schedule within the capacity earns more than {}", self.profit(bound));
        match profit.cmp(&bound) {
            std::cmp::Ordering::Less => {
                format!("{proven}, so this is at least {} of the optimum.", percent(profit, bound))
            }
            std::cmp::Ordering::Equal => format!("{proven}, so this is as good as the optimum."),
            std::cmp::Ordering::Greater => format!("{proven}. This earns more by using extra capacity."),
        }
    }

    pub(super) fn load_in_words(&self) -> String {
        match self.outcome.augmentation {
            augmentation if augmentation == Ratio::ONE => "The load fits the true capacity.".to_owned(),
            augmentation => format!(
                "The load reaches {} × the capacity: the paper allows itself a little extra (resource augmentation).",
                factor(augmentation)
            ),
        }
    }
}
