//! Unsplittable Flow on a Path with Time Windows: choose which tasks to run, and when, under a capacity that changes
//! over time, for the most profit.
//!
//! Build or read an [`Instance`]. [`Instance::solve`] gives the best schedule that it finds and a proven bound.
//! [`Instance::recurse`] runs the algorithm of *On the Approximability of Unsplittable Flow on a Path with Time
//! Windows* (arXiv 2503.17802), and [`MatchingProblem`] leads to that paper's hardness reduction.
//!
//! ```
//! use twufp::{Instance, SolveOptions, Task};
//!
//! // There is room for one task at a time, from time 0 to 4.
//! let tasks = [Task::new(0..4, 3).with_profit(3), Task::new(0..2, 2).with_profit(2), Task::new(0..4, 2).with_profit(2)];
//! let solution = Instance::new([(0..4, 1)], tasks)?.solve(&SolveOptions::default())?;
//!
//! assert_eq!(solution.starts(), [None, Some(0), Some(2)]);
//! assert_eq!((solution.profit(), solution.bound()), (4, 4));
//! # Ok::<(), twufp::Error>(())
//! ```

#![cfg_attr(feature = "unstable-internals", allow(missing_docs, reason = "the feature exposes private items"))]

mod api;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod formats;
mod generate;
mod model;
mod paper;
mod run;
mod search;
mod size;
#[cfg(test)]
mod testing;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use api::{
    Approximation, Error, ErrorKind, Instance, MatchingProblem, Progress, RecurseOptions, Reduction, Sizing, Solution,
    SolveOptions, Status, Task,
};
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::command_line;

/// Private parts, opened to the benchmarks and fuzz targets. Any release may change them.
#[cfg(feature = "unstable-internals")]
#[doc(hidden)]
pub mod internals {
    pub mod formats {
        pub use crate::formats::*;
    }
    pub mod generate {
        pub use crate::generate::*;
    }
    pub mod hardness {
        pub use crate::paper::hardness::*;
    }
    pub mod model {
        pub use crate::model::*;
    }
    pub mod recursion {
        pub use crate::paper::recursion::*;
    }
    pub mod run {
        pub use crate::run::*;
    }
    pub mod search {
        pub use crate::search::*;
    }
}
