//! All that implements or explains *On the Approximability of Unsplittable Flow on a Path with Time Windows*
//! (arXiv 2503.17802): its algorithm, its hardness reduction, and the story that the page tells of both.

pub mod hardness;
pub mod recursion;
pub mod story;
