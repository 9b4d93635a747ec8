//! What a colour means: a class while each can have its own, and otherwise a band of demands.

use std::collections::BTreeSet;

use crate::paper::recursion::trace::{Class, Trace};

/// How many colours the page can tell apart.
const COLOURS: usize = 8;
/// Fewer than the colours, so that their key fits on one line.
const MOST_BANDS: usize = 6;

#[derive(Debug)]
pub enum Palette {
    Classes(Vec<Class>),
    /// The least and the largest demand of each band, rising.
    Demands(Vec<(i64, i64)>),
}

impl Palette {
    pub fn of(trace: &Trace) -> Self {
        let classes: Vec<Class> = trace.ranges.iter().flat_map(|range| range.classes.iter().copied()).collect();
        if classes.len() <= COLOURS {
            return Self::Classes(classes);
        }
        let demands = Vec::from_iter(classes.iter().map(|class| class.demand).collect::<BTreeSet<_>>());
        let bands = demands.chunks(demands.len().div_ceil(MOST_BANDS));
        Self::Demands(bands.map(|band| (band[0], band[band.len() - 1])).collect())
    }

    pub fn colour(&self, class: Class) -> usize {
        match self {
            Self::Classes(classes) => classes.partition_point(|&other| other < class),
            Self::Demands(bands) => bands.partition_point(|&(_, largest)| largest < class.demand),
        }
    }
}
