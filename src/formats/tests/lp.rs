//! The exported model, judged by enumerating its text.

use std::collections::HashMap;

use super::features::{all_schedules, valid_profit, with_features};
use super::*;
use crate::testing::small_instance;

type Terms<'a> = Vec<(i64, &'a str)>;

fn terms<'a>(words: &mut dyn Iterator<Item = &'a str>) -> Terms<'a> {
    let (mut terms, mut factor) = (Vec::new(), 1);
    for word in words {
        match (word, word.parse::<i64>()) {
            ("+", _) => {}
            ("-", _) => factor = -1,
            (_, Ok(number)) => factor *= number,
            _ => terms.push((std::mem::replace(&mut factor, 1), word)),
        }
    }
    terms
}

/// The best objective over all values of the binaries, if any are feasible. An equation that starts with
/// 1 × a load settles that load.
fn solve(lp: &str) -> Option<i64> {
    let section = |from: &str, to: &str| lp.split_once(from).unwrap().1.split_once(to).unwrap().0;
    let objective = terms(&mut section("\n profit:", "Subject To").split_whitespace());
    let constraint = |text| {
        let mut words = str::split_whitespace(text);
        (
            terms(&mut words.by_ref().take_while(|word| !word.ends_with('='))),
            text.contains("<="),
            words.next().unwrap().parse().unwrap(),
        )
    };
    let constraints: Vec<(Terms, bool, i64)> =
        section("Subject To", "Bounds").split(':').skip(1).map(constraint).collect();
    let bounds: Vec<Vec<&str>> =
        section("Bounds\n", "Binaries").lines().map(|line| line.split_whitespace().collect()).collect();
    let binaries: Vec<&str> = section("Binaries", "End").split_whitespace().collect();
    let value = |choice: u32| {
        let mut values: HashMap<&str, i64> =
            binaries.iter().zip(0..).map(|(&name, bit)| (name, i64::from(choice >> bit & 1))).collect();
        let sum = |terms: &[(i64, &str)], values: &HashMap<&str, i64>| {
            terms.iter().map(|(factor, name)| factor * values[name]).sum::<i64>()
        };
        for (terms, is_limit, side) in &constraints {
            match is_limit {
                true => (sum(terms, &values) <= *side).then_some(())?,
                false if !matches!(terms[0], (1, name) if name.starts_with("load")) => {
                    (sum(&terms[usize::from(terms[0].0 == 0)..], &values) == *side).then_some(())?;
                }
                false => drop(values.insert(terms[0].1, side - sum(&terms[1..], &values))),
            }
        }
        let is_bounded = bounds.iter().all(|words| (0..=words[4].parse().unwrap()).contains(&values[words[2]]));
        is_bounded.then(|| sum(&objective, &values))
    };
    (0..1 << binaries.len()).filter_map(value).max()
}

#[test]
fn the_model_has_the_optimum_of_the_instance() {
    let mut tried = 0;
    for seed in 0..200 {
        let document = Document::new("small", small_instance(seed, 4, 7));
        let lp = document.to_lp().unwrap();
        if lp.split_once("Binaries").unwrap().1.lines().count() <= 12 {
            assert_eq!(solve(&lp), Some(crate::testing::optimum(&document.instance)), "{lp}");
            tried += 1;
        }
    }
    assert!(tried > 150);
}

#[test]
fn the_model_honours_prices_required_tasks_and_bags() {
    let mut infeasible = 0;
    for seed in 0..300 {
        let document = Document::new("small", with_features(seed, 3, 4));
        let (instance, lp) = (&document.instance, document.to_lp().unwrap());
        let best = all_schedules(instance).iter().filter_map(|schedule| valid_profit(instance, schedule)).max();
        assert_eq!(solve(&lp), best, "{lp}");
        infeasible += usize::from(best.is_none());
    }
    assert!(infeasible > 5);
}

#[test]
fn demands_and_capacities_are_in_the_users_units() {
    let lp = accepted(&["deadline,demand\n1,1.08096875636156"], &under("4.5159088058806")).to_lp().unwrap();
    assert!(lp.contains("- 1.08096875636156 x1_0") && lp.contains("load0 <= 4.5159088058806\n"), "{lp}");
}

#[test]
fn a_long_horizon_stays_small_and_ids_stay_in_comments() {
    let document = read_bytes(&fixture("unix-seconds.json"), &options("{}")).unwrap();
    let lp = document.with_ids(vec!["a\nEnd".into(), "2 x: +".into()]).to_lp().unwrap();
    assert_eq!((solve(&lp), lp.lines().filter(|&line| line == "End").count()), (Some(2), 1));
    let fine = accepted(&[&format!("deadline,length\n{}", "1000000000,1\n".repeat(100))], &under("1"));
    assert!(fine.to_lp().unwrap_err().contains("2,000,000"));
}
