//! Detours, and the comparison of values of K.

use super::gallery::example;
use super::invariants::assert_consistent;
use super::{DEFAULT_ACCURACY, Told, document, plain};
use crate::paper::recursion::trade_off::Figures;
use crate::paper::story::events::Topic;
use crate::paper::story::picture::Role;
use crate::paper::story::{Detour, Place, Story, TradeOff};
use crate::run::recurse::{Accuracy, Guesses, ReadyGuide};
use crate::testing::small_instance;

fn detour(winner: &Told, text: &str) -> Option<Told> {
    let (detour, document) = (Detour::parse(text)?, winner.document.clone());
    let outcome = detour.outcome(&document.instance, &winner.outcome, &|| false).unwrap()?;
    let story = Story::of_detour(&document, &outcome.trace, detour, winner.outcome.profit);
    Some(Told { document, outcome, story })
}

#[test]
fn the_run_that_lost_is_told_as_such() {
    let json = r#"{"capacity": [0, 0, 0, 0, 1, 1, 1, 1], "tasks": [
        {"release": 6, "deadline": 8, "length": 2}, {"release": 1, "deadline": 8, "length": 2}]}"#;
    let lost = detour(&Told::small(document(json), Guesses::Guided, DEFAULT_ACCURACY), "lost").unwrap();
    let departure = lost.at(&Place::default()).outline().departure.unwrap();
    let sentence = "This is the first run, which was not kept. It earns 1, which is 1 less than the winner.";
    assert_eq!((departure.sentence.as_str(), departure.step), (sentence, 0));
    assert!(lost.sentence(Topic::Choice).ends_with("those of the run that was not kept."));
    assert_consistent(&lost);
}

#[test]
fn every_listed_loser_opens_at_its_interval_and_costs_what_its_subproblem_lost() {
    let mut opened = 0;
    for seed in 0..12 {
        let document = crate::formats::Document::new("", small_instance(seed, 5, 8));
        let winner = Told::small(document, Guesses::All, DEFAULT_ACCURACY);
        for scene in winner.scenes().filter(|scene| matches!(scene.topic(), Topic::Enter | Topic::Match)) {
            let (part, interval) = scene.focus().unwrap();
            let node = part.run.node(interval).unwrap();
            let listed = scene.narration().subproblem.unwrap().facts.into_iter().flat_map(|fact| fact.detours);
            for (text, loser) in listed.zip(&node.losers) {
                let told = detour(&winner, &text).unwrap();
                let run = told.outcome.trace.ranges[part.number].chosen_run();
                assert_eq!(part.run.rounded_profit - run.rounded_profit, node.profit - loser.profit);
                let there =
                    told.at(&told.at(&Place::default()).outline().departure.map(|at| Place::at(at.step)).unwrap());
                assert_eq!(there.level(), scene.level());
                assert!(there.focus().is_none_or(|(_, own)| own == interval), "{text} of seed {seed}");
                assert!(!plain(&there.narration()).contains("earned most"));
                opened += 1;
            }
        }
    }
    assert!(opened > 20, "only {opened} losers");
}

#[test]
fn a_detour_that_does_not_exist_is_none() {
    let winner = example("identical");
    for text in ["", "lost", "0:0:16", "0:0:16:99", "7:0:16:0", "0:3:5:0", "0:8:0:0", "0:-16:0:0"] {
        assert!(detour(&winner, text).is_none(), "{text}");
    }
}

/// The example's own guide, followed with each K.
fn runs(id: &str, groups: &[u32]) -> (Vec<Told>, TradeOff) {
    let Told { document, outcome, .. } = example(id);
    let guide = ReadyGuide { schedule: outcome.trace.guide.unwrap(), bound: outcome.bound };
    let run =
        |&groups: &u32| Told::new(document.clone(), Guesses::Guided, Accuracy::Groups(groups), Some(guide.clone()));
    let runs: Vec<Told> = groups.iter().map(run).collect();
    let figures: Vec<_> = runs.iter().map(|told| Figures::of(&told.outcome.trace, &document.instance)).collect();
    (runs, TradeOff::new(&document, &figures))
}

#[test]
fn the_offer_leads_to_a_step_that_shows_a_box_with_several_tasks() {
    for (id, offer, role) in [("boxes", 3, Role::Box), ("artificial", 6, Role::ReplacementBox)] {
        let groups = [2, 3, 4, 6, 8, 12];
        let (runs, trade_off) = runs(id, &groups);
        assert_eq!(trade_off.offer, Some(offer.into()), "{}", trade_off.sentence);
        let told = &runs[groups.iter().position(|&groups| groups == offer).unwrap()];
        let narration = told.at(&Place::at(told.at(&Place::default()).outline().shared_box.unwrap())).narration();
        assert!(narration.sentence.contains(" alone holds 2 tasks."), "{}", narration.sentence);
        assert!(narration.inset.unwrap().shapes.iter().any(|shape| shape.role == role));
        let profits = trade_off.series.iter().find(|series| series.label == "Profit").unwrap();
        assert!(profits.bars.iter().zip(&runs).all(|((text, _), told)| *text == told.outcome.profit.to_string()));
    }
}

#[test]
fn where_no_box_is_shared_the_reason_is_given() {
    let (_, trade_off) = runs("first", &[2, 3, 50]);
    assert_eq!(trade_off.offer, None);
    let reason = "Even at K = 2, that takes 8 tasks of one class across a midpoint or 4 sent past one, and here there \
        are at most 1 and 1.";
    assert!(trade_off.sentence.ends_with(reason), "{}", trade_off.sentence);
}
