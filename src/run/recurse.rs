//! Runs the recursion.
