//! Theorem 1: 3-dimensional matching and its reduction.
