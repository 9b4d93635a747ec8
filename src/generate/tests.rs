use super::*;
use crate::model::{LARGEST_NUMBER, MOST_STEPS, Task, check};

const FAMILIES: [Family; 6] =
    [Family::Random, Family::Rigid, Family::Packing, Family::FewClasses, Family::CarPark, Family::Cluster];

fn instance(family: Family, tasks: usize, seed: u64, slots: Option<u32>) -> Instance {
    generate(&GenerateOptions { family, tasks, seed, slots }).unwrap()
}

fn assert_sound(instance: &Instance, count: usize) {
    let (start, end) = instance.capacity.span().unwrap();
    assert_eq!(instance.tasks.len(), count);
    assert!(instance.capacity.steps().len() <= MOST_STEPS);
    assert!(instance.capacity.steps().iter().all(|step| step.value > 0));
    assert!(instance.tasks.iter().map(|task| task.profit + task.demand).sum::<i64>() <= LARGEST_NUMBER);
    for task in &instance.tasks {
        assert!(start <= task.release && task.release <= task.latest_start() && task.deadline <= end, "{task:?}");
        assert!(task.length > 0 && task.demand > 0 && task.profit > 0, "{task:?}");
    }
}

#[test]
fn every_family_gives_sound_instances_of_every_shape() {
    for family in FAMILIES {
        for (seed, tasks) in (0..).zip([1, 2, 3, 12, 81, 1000]) {
            for slots in [None, Some(1), Some(2), Some(16), Some(100_000)] {
                assert_sound(&instance(family, tasks, seed, slots), tasks);
            }
        }
        assert_sound(&instance(family, 5, 0, Some(MOST_SLOTS)), 5);
    }
}

#[test]
fn the_largest_instances_keep_the_limits() {
    for family in [Family::Random, Family::CarPark] {
        assert_sound(&instance(family, MOST_TASKS, 0, None), MOST_TASKS);
    }
    let refusal = |tasks, slots| generate(&GenerateOptions { tasks, slots, ..Default::default() }).unwrap_err();
    assert_eq!(refusal(0, None), GenerateError::Tasks(0));
    assert_eq!(refusal(MOST_TASKS + 1, None), GenerateError::Tasks(MOST_TASKS + 1));
    assert_eq!(refusal(1, Some(0)), GenerateError::Slots(0));
}

#[test]
fn the_seed_decides_the_instance() {
    for family in FAMILIES {
        assert_eq!(instance(family, 50, 7, None), instance(family, 50, 7, None));
        assert_ne!(instance(family, 50, 7, None), instance(family, 50, 8, None));
    }
}

#[test]
fn every_family_asks_for_all_the_room_or_more_but_not_far_more() {
    for family in FAMILIES {
        let Instance { capacity, tasks, .. } = instance(family, 2000, 1, None);
        let asked: i64 = tasks.iter().map(|task| task.length * task.demand).sum();
        let room: i64 = capacity.steps().iter().map(|step| (step.end - step.start) * step.value).sum();
        assert!(room <= asked && asked <= 3 * room, "{family:?} asks for {asked} of {room}");
    }
}

#[test]
fn the_pieces_of_a_packing_fill_the_capacity_exactly() {
    for seed in 0..50 {
        let (instance, schedule) = packing::cut(&mut Dice(SeedableRng::seed_from_u64(seed)), 1 + seed as i64, None);
        assert_eq!(check(&instance, &schedule), Ok(instance.tasks.iter().map(|task| task.profit).sum()));
        assert_eq!(schedule.load(&instance), instance.capacity);
    }
}

#[test]
fn families_have_the_shape_that_their_names_promise() {
    let distinct = |family, key: fn(&Task) -> (i64, i64)| {
        instance(family, 300, 2, None).tasks.iter().map(key).collect::<std::collections::HashSet<_>>()
    };
    assert_eq!(distinct(Family::Rigid, |task| (task.latest_start() - task.release, 0)), [(0, 0)].into());
    assert_eq!(distinct(Family::Packing, |task| (task.release, task.deadline)).len(), 1);
    assert_eq!(distinct(Family::FewClasses, |task| (task.demand, task.profit)).len(), 3);
}
