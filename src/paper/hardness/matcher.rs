//! An exact matcher for small problems: branch on the scarcest node, bound by the nodes still usable.

use super::MatchingProblem;
use crate::model::Stop;

impl MatchingProblem {
    /// A largest matching, in increasing order, or `None` if `stop` came first. The time is exponential in `q`.
    pub fn largest_matching(&self, stop: &dyn Stop) -> Option<Vec<usize>> {
        let mut best = Vec::new();
        // Depth first, on a stack of our own: a matching can be longer than the call stack is deep.
        let mut branches = vec![Branch::new(self, (0..self.triples().len()).collect(), 0)];
        let mut chosen = Vec::new();
        while let Some(branch) = branches.last_mut() {
            if stop.should_stop() {
                return None;
            }
            chosen.truncate(branch.matched);
            if chosen.len() > best.len() {
                best.clone_from(&chosen);
            }
            if branch.matched + branch.most_to_come <= best.len() {
                branches.pop();
            } else if let Some(triple) = branch.untried.pop() {
                let nodes = self.triples()[triple];
                let disjoint = |&other: &usize| (0..3).all(|axis| self.triples()[other][axis] != nodes[axis]);
                let open = branch.others.iter().copied().filter(disjoint).collect();
                chosen.push(triple);
                branches.push(Branch::new(self, open, chosen.len()));
            } else {
                *branch = Branch::new(self, std::mem::take(&mut branch.others), branch.matched);
            }
        }
        best.sort_unstable();
        Some(best)
    }
}

/// The choice of how to cover one node: by each of its triples in turn, and last not at all.
struct Branch {
    matched: usize,
    most_to_come: usize,
    /// The open triples through the node.
    untried: Vec<usize>,
    /// The other open triples.
    others: Vec<usize>,
}

impl Branch {
    fn new(problem: &MatchingProblem, open: Vec<usize>, matched: usize) -> Self {
        let mut degrees = [(); 3].map(|()| vec![0_usize; problem.q() + 1]);
        let nodes = || open.iter().flat_map(|&triple| problem.triples()[triple].into_iter().enumerate());
        nodes().for_each(|(axis, node)| degrees[axis][node] += 1);
        let usable = degrees.iter().map(|degrees| degrees.iter().filter(|&&degree| degree > 0).count());
        let most_to_come = usable.min().unwrap_or(0);
        let (axis, node) = nodes().min_by_key(|&(axis, node)| degrees[axis][node]).unwrap_or_default();
        let (untried, others) = open.iter().partition(|&&triple| problem.triples()[triple][axis] == node);
        Self { matched, most_to_come, untried, others }
    }
}
