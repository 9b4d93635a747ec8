//! Lemma 14: numbers of which four sum to 0 only for a triple and its own nodes.

use std::fmt;

use super::MatchingProblem;
use super::problem::AXES;

/// A node or a triple: the paper's `u`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Element {
    /// Of X, Y or Z as `axis` is 0, 1 or 2, and numbered from 1.
    Node { axis: usize, node: usize },
    /// By position, from 0.
    Triple(usize),
}

impl fmt::Display for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Node { axis, node } => write!(formatter, "{}{node}", AXES[axis]),
            Self::Triple(triple) => write!(formatter, "h{}", triple + 1),
        }
    }
}

impl MatchingProblem {
    /// The nodes of X, of Y and of Z, then the triples.
    pub(crate) fn elements(&self) -> impl Iterator<Item = Element> + use<> {
        let q = self.q();
        let nodes = (0..3).flat_map(move |axis| (1..=q).map(move |node| Element::Node { axis, node }));
        nodes.chain((0..self.triples().len()).map(Element::Triple))
    }

    /// Where `element` stands in [`Self::elements`].
    pub(super) fn position(&self, element: Element) -> usize {
        match element {
            Element::Node { axis, node } => axis * self.q() + node - 1,
            Element::Triple(triple) => 3 * self.q() + triple,
        }
    }

    /// The three nodes of a triple, then the triple itself.
    pub(crate) fn quadruple(&self, triple: usize) -> [Element; 4] {
        let node = |axis: usize| Element::Node { axis, node: self.triples()[triple][axis] };
        [node(0), node(1), node(2), Element::Triple(triple)]
    }

    /// The paper's `u'`. In base ρ, a node fills the digit of its axis, and a triple takes away its nodes.
    pub(crate) fn number(&self, element: Element) -> i128 {
        let base = (3 * self.q() as i128).max(29);
        match element {
            Element::Node { axis, node } => node as i128 * base.pow(axis as u32 + 1) + (1 << axis),
            Element::Triple(triple) => -self.quadruple(triple)[..3].iter().map(|&node| self.number(node)).sum::<i128>(),
        }
    }
}
