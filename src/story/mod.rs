//! What the page shows of the paper.

pub mod bins;
mod words;
