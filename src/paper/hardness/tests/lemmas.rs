//! Lemmas 14, 15, 16 and 18, the construction's stated bounds, the generator and the matcher.

use super::{is_matching, reduce, subsets, worked_problem};
use crate::model::{Schedule, check};
use crate::paper::hardness::{Element, MatchingProblem, Side};

fn generated(q: usize, occurrences: usize, seed: u64) -> MatchingProblem {
    MatchingProblem::generate(q, occurrences, seed).unwrap()
}

fn every_triple(q: usize) -> MatchingProblem {
    let triples = (0..q.pow(3)).map(|index| [index / (q * q) + 1, index / q % q + 1, index % q + 1]);
    MatchingProblem::new(q, triples.collect()).unwrap()
}

#[test]
fn lemma_14_four_numbers_sum_to_zero_exactly_for_a_triple_and_its_nodes() {
    // ρ is 29 up to q = 9, and 3q from there on.
    for problem in [every_triple(1), every_triple(3), generated(9, 3, 1), generated(10, 3, 2), generated(14, 2, 3)] {
        let elements: Vec<Element> = problem.elements().collect();
        let numbers: Vec<i128> = elements.iter().map(|&element| problem.number(element)).collect();
        assert_eq!(numbers.len(), 3 * problem.q() + problem.triples().len());
        assert!(numbers.iter().enumerate().all(|(index, number)| *number != 0 && !numbers[..index].contains(number)));
        let mut cancelling = Vec::new();
        for d in 0..numbers.len() {
            for c in 0..=d {
                for b in 0..=c {
                    let cancels = |&a: &usize| numbers[a] + numbers[b] + numbers[c] + numbers[d] == 0;
                    cancelling.extend((0..=b).filter(cancels).map(|a| [a, b, c, d].map(|index| elements[index])));
                }
            }
        }
        let own: Vec<_> = (0..problem.triples().len()).map(|triple| problem.quadruple(triple)).collect();
        assert_eq!(cancelling, own);
    }
}

#[test]
fn the_construction_keeps_its_stated_bounds_as_corrected() {
    for q in [1, 2, 9, 10, 30] {
        let reduction = reduce(&every_triple(q));
        let (instance, unit, q) = (reduction.instance(), reduction.unit(), q as i64);
        let (mu, base) = ((unit - 4) / 5, 29.max(3 * q));
        assert_eq!(mu, 10 * q * (base + base.pow(2) + base.pow(3)) + 71, "the paper's + 8 is too small");
        // The proof of Lemma 17 calls this strict. It stands because no demand is as small as A − μ.
        assert_eq!(4 * unit + 4, 5 * (unit - mu));
        for task in &instance.tasks {
            assert!([task.length, task.demand].iter().all(|&size| unit - mu < size && size <= unit + mu));
            assert_eq!((task.release, task.deadline, task.profit), (0, (2 * unit + 1) * q - 1, 1));
        }
        let bin = [(unit, 4 * unit + 4), (unit, 4 * unit), (1, 0)];
        let steps = instance.capacity.steps().iter().map(|step| (step.end - step.start, step.value));
        assert!(steps.eq(bin.into_iter().cycle().take(3 * q as usize - 1)));
    }
}

#[test]
fn lemma_18_seven_tasks_of_any_three_nodes_and_any_triple_fit_in_any_bin() {
    let problem = every_triple(3);
    let reduction = reduce(&problem);
    let verdict = |schedule: Schedule| check(reduction.instance(), &schedule);
    let mut kept_sides = Vec::new();
    for (nodes, triple, bin) in (0..27 * 27 * 3).map(|index| (index / 81, index / 3 % 27, index % 3)) {
        let mut quadruple = problem.quadruple(nodes);
        quadruple[3] = Element::Triple(triple);
        let schedule: Schedule = reduction.almost_full_bin(bin, quadruple).collect();
        assert!(schedule.placements.iter().all(|placement| reduction.bin_at(placement.start) == bin));
        let owners: Vec<_> = schedule.placements.iter().map(|placement| reduction.owner_of(placement.task)).collect();
        assert!(
            quadruple[..3].iter().flat_map(|&node| [(node, Side::Left), (node, Side::Right)]).eq(owners[..6].to_vec())
        );
        assert_eq!(owners[6].0, quadruple[3]);
        kept_sides.push(owners[6].1);
        assert_eq!(verdict(schedule), Ok(7));
        assert_eq!(verdict(reduction.full_bin(bin, quadruple).collect()).is_ok(), nodes == triple);
    }
    assert!(kept_sides.contains(&Side::Left) && kept_sides.contains(&Side::Right));
}

#[test]
fn lemma_15_every_matching_gives_p_plus_7q_tasks_and_comes_back() {
    let sparse = MatchingProblem::new(2, vec![[1, 1, 1], [2, 2, 1]]).unwrap();
    let problems = (0..30).map(|seed| generated(1 + seed % 4, 1 + seed % 3, seed as u64));
    for problem in problems.chain([worked_problem(), sparse]) {
        let reduction = reduce(&problem);
        for triples in subsets(problem.triples().len()) {
            let schedule = reduction.schedule_of(&triples);
            assert_eq!(schedule.is_ok(), is_matching(&problem, &triples));
            if let Ok(schedule) = schedule {
                assert_eq!(check(reduction.instance(), &schedule), Ok((triples.len() + 7 * problem.q()) as i64));
                assert_eq!(reduction.matching_of(&schedule), Ok(triples));
            }
        }
    }
}

#[test]
fn generated_problems_are_bounded_and_the_matcher_is_exact_and_meets_lemma_16() {
    let mut imperfect = 0;
    for seed in 0..120 {
        let (q, occurrences) = [(2, 2), (3, 3), (4, 3), (5, 2), (6, 2), (7, 1)][seed as usize % 6];
        let problem = generated(q, occurrences, seed);
        assert_eq!(problem, generated(q, occurrences, seed));
        for (axis, node) in (0..3).flat_map(|axis| (1..=q).map(move |node| (axis, node))) {
            let count = problem.triples().iter().filter(|nodes| nodes[axis] == node).count();
            assert!((1..=occurrences).contains(&count));
        }
        let matching = problem.largest_matching(&|| false).unwrap();
        let matchings = subsets(problem.triples().len()).filter(|triples| is_matching(&problem, triples));
        assert!(is_matching(&problem, &matching));
        assert_eq!(Some(matching.len()), matchings.map(|triples| triples.len()).max());
        assert!(matching.len() * (3 * occurrences - 2) >= q);
        imperfect += usize::from(matching.len() < q);
    }
    assert!(imperfect >= 20, "only {imperfect} of 120 problems lack a perfect matching");
    assert_eq!(worked_problem().largest_matching(&|| true), None);
}

#[test]
fn theorem_1_a_schedule_that_loses_a_share_delta_gives_a_matching_that_loses_at_most_21k_minus_13_times_that() {
    for seed in 0..30 {
        let occurrences = 2 + seed as usize % 2;
        let problem = generated(8, occurrences, seed);
        let (reduction, largest) = (reduce(&problem), problem.largest_matching(&|| false).unwrap());
        let mut schedule = reduction.schedule_of(&largest).unwrap();
        let optimum = schedule.placements.len();
        // The worst tasks to lose are one from each full bin, and those bins come first.
        for lost in 1..=largest.len() {
            schedule.placements.remove(7 * (lost - 1));
            let lost_triples = largest.len() - reduction.matching_of(&schedule).unwrap().len();
            assert_eq!(lost_triples, lost);
            assert!(lost_triples * optimum <= (21 * occurrences - 13) * lost * largest.len());
            assert!(
                lost_triples * optimum > lost * largest.len(),
                "the matching loses the larger share, not the smaller"
            );
        }
    }
}
