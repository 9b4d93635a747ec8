//! Prices, required tasks and bags, as they are written and checked.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::round_trips::assert_reads_back;
use super::*;
use crate::model::{Price, Ratio, Step};
use crate::testing::small_instance;

const HOUSEHOLD: &str = "id,release,deadline,length,demand (kW),profit (EUR),bag,required\n\
                         slow,08:00,12:00,100 min,1.1,1,car,yes\n\
                         fast,08:00,12:00,20 min,5.5,1,car,\n\
                         wash,08:00,13:00,60 min,2,0.5,,x\n\n\
                         start,end,price (EUR/MWh)\n08:00,10:00,90.5\n10:00,12:00,-20";

/// A small instance with any of the three features.
pub fn with_features(seed: u64, most_tasks: usize, slots: i64) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut instance = small_instance(seed, most_tasks, slots);
    let count = instance.tasks.len();
    if random.random_bool(0.7) {
        let steps: Vec<Step> =
            (0..slots).map(|start| Step { start, end: start + 1, value: random.random_range(-3..5) }).collect();
        instance.price = Some(Price::new(steps.into_iter().filter(|step| step.start == 0 || random.random_bool(0.9))));
    }
    if random.random() {
        instance.bags = (0..count).map(|task| (task == 0 || random.random()).then_some(0)).collect();
    }
    if random.random() {
        instance.required = (0..count).map(|task| task == 0 || random.random_bool(0.2)).collect();
    }
    instance
}

/// Every choice of a start, or of none, for each task.
pub fn all_schedules(instance: &Instance) -> Vec<Schedule> {
    (0..instance.tasks.len()).fold(vec![Schedule::default()], |schedules, task| {
        let starts = instance.tasks[task].release..=instance.tasks[task].latest_start();
        let with = |schedule: &Schedule, start| {
            schedule.placements.iter().copied().chain([Placement { task, start }]).collect()
        };
        let longer = schedules.iter().flat_map(|schedule| starts.clone().map(move |start| with(schedule, start)));
        longer.chain(schedules.iter().cloned()).collect()
    })
}

/// The profit of a schedule that keeps every rule.
pub fn valid_profit(instance: &Instance, schedule: &Schedule) -> Option<i64> {
    check(instance, schedule).ok().filter(|_| schedule.missing(instance).is_empty())
}

fn verdict(document: &Document, result: &str) -> (String, Option<String>, Vec<String>) {
    let verdict = document.check(InputFile { name: "result", bytes: result.as_bytes() }, Ratio::ONE).unwrap();
    (verdict.profit, verdict.cost, verdict.violations)
}

#[test]
fn they_read_back_exactly() {
    for seed in 0..200 {
        assert_reads_back(&Document::new("bare", with_features(seed, 5, 7)));
    }
    let document = accepted(&[HOUSEHOLD], &under("7 kW"));
    for written in [document.to_json(), document.to_csv(), document.to_spreadsheet_csv()] {
        let again = accepted(&[&written], &options("{}"));
        assert_eq!(
            (&again.instance, &again.units, &again.bag_names),
            (&document.instance, &document.units, &document.bag_names)
        );
    }
}

#[test]
fn the_check_agrees_with_the_models() {
    for seed in 0..60 {
        let document = Document::new("small", with_features(seed, 3, 4));
        for schedule in all_schedules(&document.instance) {
            let (profit, _, violations) = verdict(&document, &document.schedule_csv(&schedule, &[]));
            let expected = valid_profit(&document.instance, &schedule).map(|profit| profit.to_string());
            assert_eq!(violations.is_empty().then_some(profit), expected, "seed {seed}: {schedule:?}");
        }
    }
}

#[test]
fn each_violation_is_worded_and_costs_count_between_ticks() {
    let document = accepted(&[HOUSEHOLD], &under("20 kW"));
    let result = |claims: &str, starts: &[(&str, &str)]| {
        let entries: Vec<_> =
            starts.iter().map(|(id, start)| format!(r#"{{"id": "{id}", "start": "{start}"}}"#)).collect();
        verdict(&document, &format!(r#"{{{claims} "schedule": [{}]}}"#, entries.join(",")))
    };
    // 2 kW × (15 min × 90.5 − 45 min × 20) + 5.5 kW × 20 min × −20, in EUR/MWh.
    let valid = [("wash", "09:45"), ("fast", "11:00")];
    let expected = ("1.52141666666667".into(), Some("-0.0214166666666667".into()), vec![]);
    assert_eq!(result(r#""profit": 1.52141666666667, "cost": -0.02141666666666666,"#, &valid), expected);
    for (claims, starts, part) in [
        (r#""cost": -0.0215,"#, &valid[..], "claims a cost of -0.0215"),
        (r#""profit": 1.5,"#, &valid, "claims a profit of 1.5"),
        ("", &[("wash", "11:00:01"), ("fast", "08:00")], "“wash” runs at 12:00, which has no price"),
        (
            "",
            &[("wash", "08:00"), ("fast", "08:00"), ("slow", "10:00")],
            "“fast” and “slow” both run, but are of one bag, “car”",
        ),
        ("", &[("wash", "08:00")], "bag “car” is required, but none"),
        ("", &[("slow", "08:00")], "task “wash” is required"),
    ] {
        let (.., violations) = result(claims, starts);
        assert!(violations.len() == 1 && violations[0].contains(part), "{violations:?}");
    }
}

#[test]
fn a_result_gives_the_papers_problem_a_schedule() {
    let document = accepted(&[HOUSEHOLD], &under("7 kW"));
    let read = |text: &str| document.read_schedule(InputFile { name: "result", bytes: text.as_bytes() });
    assert_eq!(read("id,start\nwash,12:00").unwrap().placements, [Placement { task: 2, start: 12 }]);
    for (text, part) in
        [("wash,08:01", "steps of 20 min"), ("wash,08:00\nfast,08:00", "exceeds"), ("dry,08:00", "unknown")]
    {
        assert!(read(&format!("id,start\n{text}")).unwrap_err().to_string().contains(part), "{text}");
    }
}
