//! What a session keeps beside the recursion's result, until the next one.

use std::cell::OnceCell;

use crate::paper::recursion::trade_off::Figures;
use crate::paper::story::Story;
use crate::run::recurse::{Guides, Outcome};

#[derive(Default)]
pub struct Cache {
    /// The story of the result, made when first asked for.
    pub(super) story: OnceCell<Story>,
    /// What is told in its place.
    pub(super) detour: Option<(Outcome, Story)>,
    pub(super) guides: Option<Guides>,
    /// What those guides lead to with each K so far.
    pub(super) figures: Vec<Figures>,
}

impl Cache {
    pub fn with_guides(guides: Guides) -> Self {
        Self { guides: Some(guides), ..Self::default() }
    }
}
