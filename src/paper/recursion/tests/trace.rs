//! Lemma 12 and the trace, on instances large enough for every lemma to group.

use super::*;
use crate::model::{Placement, Step};
use crate::paper::recursion::Guidance;
use crate::paper::recursion::trace::{BoxKind, Class, Interval, Origin, Run};

/// Many tasks of few classes, and a guide that runs two thirds of them under a capacity that it fills exactly.
fn planted(seed: u64, count: usize, slots: i64) -> (Instance, Guide) {
    let mut random = random(seed);
    let longest = random.random_range(1..=slots / 2);
    let (mut tasks, mut placements) = (Vec::new(), Vec::new());
    for position in 0..count {
        let length = random.random_range(1..=longest);
        let start = random.random_range(0..=slots - length);
        let window = (random.random_range(0..=start), random.random_range(start + length..=slots));
        let (release, deadline) = if seed.is_multiple_of(3) { (0, slots) } else { window };
        tasks.push(task(
            release,
            deadline,
            length,
            *[4, 5, 9].choose(&mut random).unwrap(),
            random.random_range(10..=14),
        ));
        placements.extend((position % 3 > 0).then_some(Placement { task: position, start }));
    }
    let mut instance = Instance::new(Profile::default(), tasks);
    let whole: crate::model::Schedule = placements.into_iter().collect();
    instance.capacity = whole.load(&instance);
    (instance, Guide { whole, left_constrained: Vec::new() })
}

/// Walks the whole tree and holds each subproblem against its halves.
fn assert_lemma_12(run: &Run, classes: &[Class], interval: Interval) {
    let view = run.subproblem(classes, interval);
    let own = &run.boxes[run.node(interval).map_or(0..0, |node| node.boxes.clone())];
    let loads = own.iter().filter_map(|traced| traced.shape.load(classes));
    let left = Profile::sum_of(
        view.capacity.steps().iter().copied().chain(loads.map(|load| Step { value: -load.value, ..load })),
    );
    assert!(left.steps().iter().all(|step| step.value >= 0));
    for inherited in &view.inherited {
        assert_eq!(
            view.tasks.iter().filter(|&&task| run.tasks[task].fills == Some(inherited.number)).count(),
            inherited.count
        );
    }
    let earning = own.iter().map(|traced| traced.shape).filter(|shape| shape.kind != BoxKind::Replacement);
    let mut profit: i64 = earning.map(|shape| classes[shape.class].profit * shape.count as i64).sum();
    if !interval.is_leaf() {
        let halves = interval.halves().map(|half| run.subproblem(classes, half));
        for inherited in &view.inherited {
            let shares = halves.each_ref().map(|half| {
                half.inherited.iter().find(|share| share.number == inherited.number).map_or(0, |share| share.count)
            });
            assert_eq!(shares, [inherited.left, inherited.count - inherited.left]);
        }
        profit += halves[0].profit + halves[1].profit;
        interval.halves().into_iter().for_each(|half| assert_lemma_12(run, classes, half));
    }
    assert_eq!(view.profit, profit);
}

fn assert_consistent(trace: &Trace) {
    for (range, run) in trace.ranges.iter().flat_map(|range| range.runs.iter().map(move |run| (range, run))) {
        assert_lemma_12(run, &range.classes, trace.path.root());
        for traced in &run.boxes {
            assert_eq!(traced.fillers.len(), traced.shape.count);
            assert!(traced.fillers.iter().all(|&task| traced.shape.fits(&run.tasks[task].task)));
        }
        let scheduled = || run.tasks.iter().filter(|traced| traced.start.is_some());
        let real = scheduled().filter(|traced| traced.real().is_some());
        assert_eq!(real.map(|traced| range.classes[traced.task.class].profit).sum::<i64>(), run.rounded_profit);
        for artificial in scheduled().filter(|traced| traced.task.artificial) {
            let heir = run.tasks[artificial.replaced_by.unwrap()];
            assert_eq!((heir.start, heir.fills.map(Origin::Artificial)), (artificial.start, Some(artificial.origin)));
        }
    }
}

/// What Lemmas 5 and 7 must lose in the chosen runs, from the number of tasks that each class brings to each midpoint.
fn lemmas_losses(trace: &Trace) -> [i64; 2] {
    let groups = trace.groups as usize;
    let first_part = |tasks: usize| tasks.div_ceil(groups);
    let dropped_by = |kind, tasks: usize| match kind {
        BoxKind::Crossing if tasks > groups * groups => {
            first_part(tasks) + (1..groups).map(|set| first_part(first_part(tasks - set))).sum::<usize>()
        }
        BoxKind::Replacement if tasks > groups => first_part(tasks),
        _ => 0,
    };
    [BoxKind::Crossing, BoxKind::Replacement].map(|kind| {
        let mut loss = 0;
        for (range, run) in trace.ranges.iter().map(|range| (range, range.chosen_run())) {
            for node in &run.nodes {
                let mut tasks = vec![0; range.classes.len()];
                let boxes = run.boxes[node.boxes.clone()].iter().filter(|traced| traced.shape.kind == kind);
                boxes.for_each(|traced| tasks[traced.shape.class] += traced.shape.count);
                let dropped = node.dropped.iter().filter(|dropped| dropped.kind == kind);
                dropped.for_each(|dropped| tasks[dropped.placement.class] += 1);
                let losses = tasks.iter().zip(&range.classes);
                loss += losses.map(|(&tasks, class)| dropped_by(kind, tasks) as i64 * class.profit).sum::<i64>();
            }
        }
        loss
    })
}

#[test]
fn lemma_12_every_subproblem_adds_up_and_the_ledger_balances() {
    let (mut chained, mut moved, mut lost) = (0, 0, [0; 3]);
    for seed in seeds(60) {
        let (instance, guide) = planted(seed, 240, 20 + seed as i64 % 50);
        let groups = [2, 3, 5, 30][seed as usize % 4];
        let prepared = Prepared::new(&instance, Accuracy::Groups(groups as u32)).unwrap();
        let trace = with_guided_guesses(&prepared, &guide);
        assert_consistent(&trace);
        let ledger = trace.ledger.unwrap();
        assert_eq!((ledger.guide, ledger.result), (guide.whole.profit(&instance), checked(&prepared, &trace)));
        let rounded = ledger.guide - ledger.set_aside - ledger.left_constraint - ledger.rounding;
        assert_eq!(rounded - ledger.boxes - ledger.grouping + ledger.true_profits, ledger.result, "seed {seed}");
        assert_eq!([ledger.boxes, ledger.grouping], lemmas_losses(&trace), "seed {seed}");

        let run = trace.ranges[0].chosen_run();
        chained += run
            .tasks
            .iter()
            .filter(|traced| traced.replaced_by.is_some_and(|heir| run.tasks[heir].task.artificial))
            .count();
        moved += trace.schedule().placements.iter().filter(|placed| placed.task % 3 == 0).count();
        lost = [lost[0] + ledger.rounding, lost[1] + ledger.boxes, lost[2] + ledger.grouping];
    }
    assert!(chained > 0 && lost.iter().all(|&lost| lost > 0), "{chained} {lost:?}");
    assert!(moved > 0, "the matchings must be free to take tasks that the guide left out");
}

#[test]
fn lemma_12_holds_on_the_winning_branch_of_all_guesses() {
    for seed in seeds(150) {
        let instance = mixed_instance(seed, 7, 13);
        let prepared = Prepared::new(&instance, if seed % 4 < 2 { EXACT } else { Accuracy::Groups(2) }).unwrap();
        let trace = enumerate(&prepared, Enumeration::within(1 << 30));
        assert_consistent(&trace);
        for node in trace.ranges.iter().flat_map(|range| &range.runs).flat_map(|run| &run.nodes) {
            assert!(
                node.counts.tried > 0 && node.losers.iter().all(|loser| loser.profit <= node.profit),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_long_path_adds_no_nodes_for_its_quiet_levels() {
    let (instance, guide) = planted(1, 3000, 1 << 52);
    let prepared = Prepared::new(&instance, Accuracy::Groups(1000)).unwrap();
    let trace = with_guided_guesses(&prepared, &guide);
    assert!(2 * checked(&prepared, &trace) >= guide.whole.profit(&instance));
    assert!(trace.ranges[0].runs.iter().all(|run| run.nodes.len() <= 3 * run.tasks.len()));
}

#[test]
fn a_guide_that_is_given_up_half_way_leaves_a_feasible_part() {
    let (instance, guide) = planted(1, 1500, 1 << 12);
    let prepared = Prepared::new(&instance, Accuracy::Groups(3)).unwrap();
    let stopped_after = |allowed: u32| {
        let looks = std::cell::Cell::new(0);
        let trace = with_guided_guesses(
            &prepared,
            Guidance { guide: &guide, stop: &|| looks.replace(looks.get() + 1) >= allowed },
        );
        let first = &trace.ranges[0].runs[0];
        assert_eq!(trace.ledger.is_none(), trace.ranges[0].chosen_run().is_cut_short);
        checked(&prepared, &trace);
        (first.is_cut_short, first.profit)
    };
    let [never_begun, cut, whole] = [0, 2, u32::MAX].map(stopped_after);
    assert!(never_begun == (true, 0) && cut.0 && !whole.0 && 0 < cut.1 && cut.1 < whole.1, "{cut:?} {whole:?}");
}
