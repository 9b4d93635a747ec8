//! The problem, in integers. Imports nothing else of this crate.
//!
//! Time is half-open: a task started at `s` runs during `[s, s + length)`. Two tasks of length 2
//! and demand 1 with the window `[0, 4)` both fit under a capacity of 1, at 0 and at 2.

mod check;
mod features;
mod instance;
mod price;
mod profile;
mod ratio;
mod reason;
mod result;
mod schedule;
mod shortage;
mod status;
mod stop;

pub use check::{Violation, augmentation, check, check_augmented};
pub use features::Features;
pub use instance::{Instance, LARGEST_NUMBER, MOST_STEPS, MOST_TASKS, Task};
pub use price::Price;
pub use profile::{Profile, Step};
pub use ratio::Ratio;
pub use reason::{LeftOut, Reason};
pub use result::{Baseline, SizeResult, SolveResult};
pub use schedule::{Missing, Placement, Schedule};
pub use shortage::{Clash, Shortage};
pub use status::Status;
pub use stop::Stop;
