mod bins;
mod input;
mod lemmas;

use super::{MatchingProblem, Reduction};

/// Two nodes a side, and three triples of which any two meet.
fn worked_problem() -> MatchingProblem {
    MatchingProblem::new(2, vec![[1, 1, 1], [2, 2, 1], [2, 1, 2]]).unwrap()
}

fn reduce(problem: &MatchingProblem) -> Reduction {
    Reduction::new(problem.clone()).unwrap()
}

/// Every subset of `0..count`.
fn subsets(count: usize) -> impl Iterator<Item = Vec<usize>> {
    (0_u32..1 << count).map(move |set| (0..count).filter(|member| set >> member & 1 == 1).collect())
}

fn is_matching(problem: &MatchingProblem, triples: &[usize]) -> bool {
    let meet = |a: usize, b: usize| (0..3).any(|axis| problem.triples()[a][axis] == problem.triples()[b][axis]);
    triples.iter().enumerate().all(|(index, &a)| triples[..index].iter().all(|&b| !meet(a, b)))
}
