//! The sweep: dynamic programming along time.
//!
//! A *state* stands for the partial schedules up to now that leave the same capacity and the same jobs to choose from.
//! They have the same future, so only the most profitable is kept. While the states fit the sweep's *width* it is exact.
//! Beyond that the multipliers choose which stay, and it becomes a beam search.
//!
//! For example, two tasks of profits 3 and 5 exclude each other in [0, 2). At time 1 there are three states: one task
//! runs, or the other, or neither. At time 2 they merge into one state of profit 5.
//!
//! Source: without slack, Arkin and Silverberg, "Scheduling jobs with fixed start and end times" (1987).

mod common;
mod index;
pub mod rigid;
pub mod slack;
mod trail;

pub use common::Sweep;
