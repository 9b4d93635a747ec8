use super::*;
use crate::generate::{GenerateOptions, generate};
use crate::model::Placement;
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
        let promised = Ratio::new(if all.trace.path.doubled { 3 } else { 5 }, 2);
        assert_eq!(
            (guided.complete, guided.guarantee, all.complete, all.guarantee),
            (true, None, true, Some(promised))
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
