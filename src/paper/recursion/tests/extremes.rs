//! Instances at the edges of what the model allows.

use super::*;
use crate::model::{LARGEST_NUMBER, Placement, Step};
use crate::paper::recursion::AccuracyError;

const HALF: Accuracy = Accuracy::Epsilon(Ratio::new(1, 2));

/// The profits with all guesses, and with those guided by `starts`.
fn profits(instance: &Instance, accuracy: Accuracy, starts: &[(usize, i64)]) -> [i64; 2] {
    let prepared = Prepared::new(instance, accuracy).unwrap();
    let whole = starts.iter().map(|&(task, start)| Placement { task, start }).collect();
    let guided = with_guided_guesses(&prepared, &Guide { whole, left_constrained: Vec::new() });
    [enumerate(&prepared, Enumeration::within(1 << 30)), guided].map(|trace| checked(&prepared, &trace))
}

#[test]
fn empty_instances_earn_nothing() {
    assert_eq!(profits(&Instance::default(), HALF, &[]), [0, 0]);
    assert_eq!(profits(&Instance::new(Profile::constant(0, 9, 1), Vec::new()), HALF, &[]), [0, 0]);
    assert_eq!(profits(&Instance::new(Profile::default(), vec![task(0, 4, 1, 1, 1)]), HALF, &[]), [0, 0]);
}

#[test]
fn free_tasks_always_run_and_useless_ones_never() {
    let free = [task(-9, -9, 0, 7, 1), task(20, 30, 5, 0, 2)];
    let useless = [task(0, 1, 2, 0, 4), task(0, 4, 1, 3, 1000), task(0, 4, 1, 1, 0), task(3, 9, 2, 1, 8)];
    let instance = Instance::new(Profile::constant(0, 4, 2), [&free[..], &useless, &[task(-5, 3, 3, 2, 16)]].concat());
    assert_eq!(profits(&instance, HALF, &[(6, 0), (4, 3)]), [19, 19]);
}

#[test]
fn the_largest_numbers_do_not_overflow() {
    let (most, third) = (LARGEST_NUMBER, LARGEST_NUMBER / 3);
    let tasks = vec![
        task(-most, most, most, third, third),
        task(-most, most - 1, third, third - 1, third - 1),
        task(most - 1, most, 1, 1, third),
    ];
    let instance = Instance::new(Profile::constant(-most, most, most), tasks);
    let tiny = Accuracy::Epsilon(Ratio::new(1, 10_i64.pow(18)));
    for accuracy in [HALF, tiny, Accuracy::Epsilon(Ratio::new(10_i64.pow(18), 1)), Accuracy::Groups(u32::MAX)] {
        assert_eq!(
            profits(&instance, accuracy, &[(0, -most), (1, -most), (2, most - 1)]),
            [3 * third - 1; 2],
            "{accuracy:?}"
        );
    }
}

#[test]
fn shifting_and_scaling_by_a_power_of_two_changes_no_profit() {
    for seed in seeds(60) {
        let instance = small_instance(seed, 6, 12);
        let (time, size) = (|time: i64| (time << 48) - (1 << 52) - 3, 1 << 42);
        let far =
            |t: &Task| task(time(t.release), time(t.deadline), t.length << 48, t.demand * size, t.profit * size + 1);
        let steps = instance.capacity.steps().iter().map(|step| Step {
            start: time(step.start),
            end: time(step.end),
            value: step.value * size,
        });
        let scaled = Instance::new(Profile::sum_of(steps), instance.tasks.iter().map(far).collect());
        assert_eq!(profits(&scaled, EXACT, &[])[0] / size, profits(&instance, EXACT, &[])[0], "seed {seed}");
    }
}

#[test]
fn a_meaningless_accuracy_is_refused() {
    let error = |accuracy| Prepared::new(&Instance::default(), accuracy).unwrap_err();
    assert_eq!(error(Accuracy::Groups(1)), AccuracyError::TooFewGroups(1));
    assert_eq!(error(Accuracy::Epsilon(Ratio::new(0, 1))), AccuracyError::EpsilonNotPositive);
    assert_eq!(error(Accuracy::Epsilon(Ratio::new(1, i64::MAX))), AccuracyError::EpsilonTooLong);
}
