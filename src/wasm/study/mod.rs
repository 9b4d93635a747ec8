//! What the Recursion and Hardness views ask of the worker.

#[derive(Default)]
pub struct Cache {}
