use super::*;
use crate::generate::{GenerateOptions, generate};
use crate::model::{Placement, Price, Ratio, Step, Violation};
use crate::paper::recursion::{LosingGuess, Orientation};
use crate::testing::{brute_force, optimum, small_instance};

fn quick(guesses: Guesses) -> RecurseOptions {
    RecurseOptions { guesses, time_limit: None, search_iterations: Some(300), ..RecurseOptions::default() }
}

fn run(instance: &Arc<Instance>, options: &RecurseOptions, ready: Option<ReadyGuide>) -> Result<Outcome, RecurseError> {
    recurse(instance, options, ready, &|| false, &mut |_| ())
}

fn large() -> Arc<Instance> {
    Arc::new(generate(&GenerateOptions { tasks: 150, ..GenerateOptions::default() }).unwrap())
}

#[test]
fn only_a_complete_enumeration_has_a_guarantee() {
    for seed in 0..20 {
        let instance = Arc::new(small_instance(seed, 6, 12));
        let [guided, all] =
            [Guesses::Guided, Guesses::All].map(|guesses| run(&instance, &quick(guesses), None).unwrap());
        let guaranteed = Ratio::new(if all.trace.path.doubled { 3 } else { 5 }, 2);
        assert_eq!(
            (guided.complete, guided.guarantee, all.complete, all.guarantee),
            (true, None, true, Some(guaranteed))
        );
        assert!(guided.profit <= all.profit && optimum(&instance) <= all.bound && all.warnings.is_empty());
        assert_eq!(serde_json::from_slice::<Outcome>(&serde_json::to_vec(&all).unwrap()).unwrap(), all);
    }
}

#[test]
fn each_limit_keeps_the_guided_result_and_says_so() {
    let instance = large();
    let ready = crate::run::solve::SolveOptions { time_limit: None, iterations: Some(300), ..Default::default() };
    let ready = crate::run::solve::solve(&instance, &ready, &|| false, &mut |_| ()).unwrap();
    let ready = Some(ReadyGuide { schedule: ready.schedule, bound: ready.bound });
    let all = RecurseOptions { search_time: Duration::ZERO, search_iterations: None, ..quick(Guesses::All) };
    let guided = run(&instance, &RecurseOptions { guesses: Guesses::Guided, ..all.clone() }, ready.clone()).unwrap();
    let outcomes = [
        (
            "time limit",
            run(&instance, &RecurseOptions { time_limit: Some(Duration::ZERO), ..all.clone() }, ready.clone()),
        ),
        ("memory limit", run(&instance, &RecurseOptions { memory_limit: 10_000, ..all.clone() }, ready.clone())),
        ("was stopped", recurse(&instance, &all, ready, &|| true, &mut |_| ())),
    ];
    for (cause, outcome) in outcomes {
        let Outcome { schedule, complete, guarantee, warnings, .. } = outcome.unwrap();
        assert_eq!((&schedule, complete, guarantee), (&guided.schedule, false, None));
        assert!(warnings[0].contains(cause) && warnings[0].contains("Use guided guesses"), "{warnings:?}");
    }
}

#[test]
fn searching_the_clipped_windows_guides_better_and_repeats_with_the_seed() {
    let (instance, options) = (large(), RecurseOptions { search_iterations: Some(3000), ..quick(Guesses::Guided) });
    let searched = run(&instance, &options, None).unwrap();
    assert_eq!(run(&instance, &options, None).unwrap(), searched);
    let ready = ReadyGuide { schedule: searched.trace.guide.clone().unwrap(), bound: searched.bound };
    let unsearched = RecurseOptions { search_time: Duration::ZERO, search_iterations: None, ..options };
    assert!(run(&instance, &unsearched, Some(ready)).unwrap().profit < searched.profit);
}

#[test]
fn progress_names_each_stage() {
    let instance = Arc::new(small_instance(2, 6, 12));
    for (guesses, last) in [(Guesses::Guided, Stage::Guided), (Guesses::All, Stage::Enumerating)] {
        let mut stages = Vec::new();
        recurse(&instance, &quick(guesses), None, &|| false, &mut |progress| stages.push(progress.stage)).unwrap();
        stages.dedup();
        assert_eq!(stages, [Stage::Searching, last]);
    }
}

#[test]
fn an_infeasible_guide_is_refused() {
    let instance = Arc::new(small_instance(2, 6, 12));
    let mut schedule = brute_force(&instance);
    schedule.placements.push(Placement { task: 99, start: 0 });
    let error = run(&instance, &quick(Guesses::Guided), Some(ReadyGuide { schedule, bound: 0 })).unwrap_err();
    assert_eq!(error, RecurseError::Guide(Violation::UnknownTask { task: 99 }));
}

#[test]
fn each_kind_of_guide_is_the_one_followed_and_serves_any_k() {
    let instance = large();
    let options = |guide| RecurseOptions { guide, ..quick(Guesses::Guided) };
    let [searched, greedy] =
        [GuideKind::Search, GuideKind::Greedy].map(|kind| run(&instance, &options(kind), None).unwrap());
    let followed = |outcome: &Outcome| outcome.trace.guide.clone().unwrap();
    assert!(followed(&greedy).profit(&instance) < followed(&searched).profit(&instance));

    let own: crate::model::Schedule = followed(&searched).placements.into_iter().take(9).collect();
    let ready = ReadyGuide { schedule: own.clone(), bound: searched.bound };
    let given = run(&instance, &options(GuideKind::Given), Some(ready)).unwrap();
    let (equal, all) = given.trace.placements_like_guide().unwrap();
    assert!(followed(&given) == own && (1..=all).contains(&equal) && all <= 9, "{equal} of {all}");
    for kind in [GuideKind::Given, GuideKind::None] {
        assert_eq!(run(&instance, &options(kind), None), Err(RecurseError::NoGuide));
    }

    let guides = find_guides(&instance, &options(GuideKind::Search), None, &|| false).unwrap();
    let coarse = RecurseOptions { accuracy: Accuracy::Groups(2), ..options(GuideKind::Search) };
    assert_eq!(recurse_with(&instance, &coarse, &guides, &|| false, &mut |_| ()), run(&instance, &coarse, None));
}

#[test]
fn a_losing_guess_costs_the_whole_run_what_it_costs_its_subproblem() {
    let (mut opened, mut costly) = (0, 0);
    for seed in 0..25 {
        let instance = Arc::new(small_instance(seed, 7, 12));
        let accuracy = Accuracy::Groups([2, 50][seed as usize % 2]);
        let options = RecurseOptions { guide: GuideKind::None, accuracy, ..quick(Guesses::All) };
        let outcome = run(&instance, &options, None).unwrap();
        let Some(winner) = outcome.trace.ranges.first().map(|range| range.chosen_run()) else { continue };
        for node in &winner.nodes {
            for (position, loser) in node.losers.iter().enumerate() {
                let losing = LosingGuess { interval: node.interval, position };
                let detour = outcome.with_losing_guess(&instance, 0, losing, &|| false).unwrap().unwrap();
                let run = detour.trace.ranges[0].chosen_run();
                let boxes = &run.boxes[run.node(node.interval).map_or(0..0, |node| node.boxes.clone())];
                assert!(boxes.iter().map(|traced| &traced.shape).eq(&loser.boxes), "seed {seed}");
                assert_eq!(winner.rounded_profit - run.rounded_profit, node.profit - loser.profit, "seed {seed}");
                opened += 1;
                costly += usize::from(detour.profit < outcome.profit);
            }
        }
    }
    assert!(0 < costly && costly < opened, "{costly} of {opened}");
}

#[test]
fn the_orientation_that_lost_has_its_own_result_and_ledger() {
    let instance = large();
    let outcome = run(&instance, &quick(Guesses::Guided), None).unwrap();
    let mut profits = [Orientation::Forward, Orientation::Mirrored].map(|orientation| {
        let oriented = outcome.in_orientation(&instance, orientation).unwrap();
        assert_eq!(oriented.trace.ledger.unwrap().result, oriented.profit);
        oriented.profit
    });
    profits.sort_unstable();
    assert!(profits[0] < profits[1] && profits[1] == outcome.profit, "{profits:?}");
}

#[test]
fn prices_required_tasks_and_bags_change_nothing_but_the_warnings() {
    let plain = Arc::new(small_instance(2, 6, 12));
    let extended = Arc::new(Instance {
        price: Some(Price::new([Step { start: 0, end: 2, value: 1000 }])),
        bags: vec![Some(0); plain.tasks.len()],
        required: vec![true; plain.tasks.len()],
        ..(*plain).clone()
    });
    for guesses in [Guesses::Guided, Guesses::All] {
        let expected = run(&plain, &quick(guesses), None).unwrap();
        let priced_bound = ReadyGuide { schedule: Default::default(), bound: 0 };
        let outcome = run(&extended, &quick(guesses), Some(priced_bound)).unwrap();
        assert!(outcome.warnings[0].contains("ignores the instance's prices, required tasks and bags"));
        assert!(expected.schedule.placements.len() > 1);
        assert_eq!(Outcome { warnings: Vec::new(), ..outcome }, expected);
    }
}

#[test]
fn the_hunt_repeats_with_its_seed_and_finds_a_true_loss_within_the_guarantee() {
    let options = hunt::HuntOptions { tries: 1000, ..Default::default() };
    let find = hunt::hunt(&options, &|| false).unwrap();
    assert_eq!(hunt::hunt(&options, &|| false).unwrap(), find);
    let unguided = RecurseOptions { guide: GuideKind::None, ..quick(Guesses::All) };
    assert_eq!(
        (find.optimum, find.profit),
        (optimum(&find.instance), run(&find.instance, &unguided, None).unwrap().profit)
    );
    assert!(Ratio::ONE < find.ratio() && find.ratio() <= Ratio::new(5, 2), "{find:?}");
    assert_eq!(hunt::hunt(&options, &|| true).unwrap().tries, 1);
}
