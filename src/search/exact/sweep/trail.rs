//! The placements that led to each state, shared between states as a tree.

use crate::search::problem::LEFT_OUT;

/// The trail of a state that has placed nothing.
pub const ROOT: u32 = 0;
/// Few enough links to stay in the processor's cache.
const FIRST_TIDYING: usize = 1 << 17;

#[derive(Clone, Copy, Default)]
struct Link {
    parent: u32,
    task: u32,
    start: u32,
}

pub struct Trail {
    links: Vec<Link>,
    tidy_at: usize,
}

impl Trail {
    pub fn new() -> Self {
        Self { links: vec![Link::default()], tidy_at: FIRST_TIDYING }
    }

    pub fn extend(&mut self, parent: u32, task: usize, start: i64) -> u32 {
        self.links.push(Link { parent, task: task as u32, start: start as u32 });
        self.links.len() as u32 - 1
    }

    /// Now and then, forgets the links that lead to none of `states`, and renumbers the rest.
    pub fn tidy<S>(&mut self, states: &mut [S], end_of: impl Fn(&mut S) -> &mut u32) {
        if self.links.len() < self.tidy_at {
            return;
        }
        let mut renumbered = vec![ROOT; self.links.len()];
        for state in states.iter_mut() {
            let mut link = *end_of(state) as usize;
            while link != ROOT as usize && std::mem::replace(&mut renumbered[link], 1) == ROOT {
                link = self.links[link].parent as usize;
            }
        }
        let mut kept = 1;
        for old in 1..self.links.len() {
            if renumbered[old] != ROOT {
                self.links[kept] = Link { parent: renumbered[self.links[old].parent as usize], ..self.links[old] };
                renumbered[old] = kept as u32;
                kept += 1;
            }
        }
        self.links.truncate(kept);
        states.iter_mut().map(&end_of).for_each(|end| *end = renumbered[*end as usize]);
        self.tidy_at = FIRST_TIDYING.max(3 * kept);
    }

    /// The start of each of `count` tasks on the way to `end`.
    pub fn starts(&self, mut end: u32, count: usize) -> Vec<i64> {
        let mut starts = vec![LEFT_OUT; count];
        while end != ROOT {
            let link = self.links[end as usize];
            starts[link.task as usize] = link.start.into();
            end = link.parent;
        }
        starts
    }
}
