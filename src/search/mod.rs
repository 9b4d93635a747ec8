//! The search for the best schedule and its proof.
