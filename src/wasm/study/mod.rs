//! The calls of the Recursion and Hardness views.

mod cache;
mod experiments;
mod hardness;
mod story;

pub use cache::Cache;
