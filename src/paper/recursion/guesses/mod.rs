//! The sources of guesses.
//!
//! `guided` has one guess for each subproblem, read off a known schedule. `all` has every guess. `detour` repeats a
//! finished run, with one losing guess in the winner's place.

pub mod all;
pub mod detour;
pub mod guided;
