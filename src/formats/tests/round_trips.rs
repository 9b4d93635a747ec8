//! What is written reads back the same.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;
use crate::testing::small_instance;

const IDS: [&str; 12] =
    ["=1+1", "+x", "'=y", "007", "12", "a,b", "a;=b", "\"q\"", "two\nlines", "<b>ü</b>", "Total", "# start"];

#[track_caller]
pub fn assert_reads_back(document: &Document) {
    let essence = |document: &Document| {
        let time = TimeUnits { offsets: Vec::new(), ..document.units.time.clone() };
        (document.instance.clone(), time, document.units.demand.decimals, document.units.profit.decimals)
    };
    let (json, csv) = (document.to_json(), document.to_csv());
    let from_json = accepted(&[&json], &options("{}"));
    assert_eq!(
        (essence(&from_json), &from_json.ids, &from_json.name),
        (essence(document), &document.ids, &document.name),
        "{json}"
    );
    // A table cannot hold the spaces around an id.
    if document.ids.iter().all(|id| id.as_str().trim() == id.as_str()) {
        assert_eq!(essence(&accepted(&[&csv], &options("{}"))), essence(document), "{csv}");
    }
}

/// A small instance in one of several units, with awkward ids.
fn dressed(seed: u64) -> Document {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut instance = small_instance(seed, 5, 9);
    instance.tasks[0].deadline -= random.random_range(0..3);
    let ids = IDS.choose_multiple(&mut random, instance.tasks.len()).map(|&id| id.into()).collect();
    let mut document = Document::new("a \"name\"", instance).with_ids(ids);
    let offsets = vec![Offset { from: 0, seconds: -12_600 }, Offset { from: 3, seconds: 7200 }];
    let (kind, origin, label) = *[
        (TimeKind::Number, 0, ""),
        (TimeKind::Number, -3, "min"),
        (TimeKind::Clock, 70_000, ""),
        (TimeKind::Date, 1_774_742_400, ""),
    ]
    .choose(&mut random)
    .unwrap();
    let tick = *[1, 900, 18_000, 86_400].choose(&mut random).unwrap();
    let offsets = if kind == TimeKind::Date && random.random() { offsets } else { Vec::new() };
    document.units = Units {
        time: TimeUnits {
            kind,
            origin,
            tick,
            decimals: *[0, 0, 3].choose(&mut random).unwrap(),
            offsets,
            label: label.into(),
        },
        demand: AmountUnits { decimals: random.random_range(0..4), label: "kW".into() },
        profit: AmountUnits { decimals: random.random_range(0..4), label: "€, net (2026)".into() },
        price: None,
    };
    document
}

#[test]
fn a_bare_instance_comes_back_unchanged() {
    for seed in 0..300 {
        let document = Document::new("bare", small_instance(seed, 8, 12));
        assert_reads_back(&document);
        assert_eq!(accepted(&[&document.to_json()], &options("{}")).warnings, [""; 0]);
    }
}

#[test]
fn units_and_ids_survive_json_and_csv_and_the_best_schedule_passes_the_check() {
    for seed in 0..600 {
        let original = dressed(seed);
        let document = accepted(&[&original.to_json()], &options("{}"));
        assert_reads_back(&document);
        let from_csv = accepted(&[&original.to_csv()], &options("{}"));
        assert_eq!((&from_csv.ids, &from_csv.units), (&original.ids, &document.units), "seed {seed}");
        // Reading may choose another tick, which must not change what can be earned.
        let best = crate::testing::optimum(&original.instance);
        let schedule = best_schedule(&document.instance, &Schedule::default());
        let profit = schedule.profit(&document.instance);
        assert_eq!(document.units.profit(profit), original.units.profit(best), "seed {seed}");
        for result in [results::solve_json(&document, &schedule, profit), document.schedule_csv(&schedule, &[])] {
            let verdict =
                original.check(InputFile { name: "result", bytes: result.as_bytes() }, crate::model::Ratio::ONE);
            assert_eq!(
                verdict.map(|verdict| (verdict.violations, verdict.profit)),
                Ok((vec![], original.units.profit(best))),
                "{result}"
            );
        }
    }
}

#[test]
fn no_cell_of_a_csv_starts_a_formula() {
    for seed in 0..50 {
        let csv = dressed(seed).to_csv();
        let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(csv.as_bytes());
        for cell in reader.records().flat_map(|record| record.unwrap().iter().map(String::from).collect::<Vec<_>>()) {
            assert!(!cell.starts_with(['=', '+', '-', '@']) || cell.parse::<f64>().is_ok(), "{cell}");
        }
    }
}

#[test]
fn a_spreadsheet_gets_a_byte_order_mark_and_ids_that_stay_text_but_a_program_neither() {
    let ids = ["Wäsche", "007", "3-4", "'007", "12 a"];
    let document =
        accepted(&[&format!("deadline\n{}", "1\n".repeat(5))], &under("1")).with_ids(ids.map(String::from).into());
    let first_cells =
        |csv: &str| csv.lines().map(|line| line.split(',').next().unwrap().to_owned()).collect::<Vec<_>>();
    assert_eq!(first_cells(&document.to_csv()), ["id", "Wäsche", "007", "3-4", "'007", "12 a"]);
    let guarded = ["\u{feff}id", "Wäsche", r#""=""007""""#, r#""=""3-4""""#, "'007", "12 a"];
    assert_eq!(first_cells(&document.to_spreadsheet_csv()), guarded);
    for csv in [document.to_csv(), document.to_spreadsheet_csv()] {
        assert_eq!(accepted(&[&csv], &options("{}")).ids, document.ids);
    }
    let schedule = [0, 1].map(|task| Placement { task, start: 0 }).into_iter().collect();
    assert_eq!(first_cells(&document.schedule_csv(&schedule, &[])), guarded[..3]);
}
