//! What every front calls: limits, clocks, threads, and the checker before every result. Begin at [`entry`].

pub mod entry;
mod error;
pub mod reading;
pub mod recurse;
mod shortage;
mod size;
pub mod solve;
pub mod worker;

pub use error::{Error, ErrorKind};
