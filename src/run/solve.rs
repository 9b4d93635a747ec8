//! Runs the search.
