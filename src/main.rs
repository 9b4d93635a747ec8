//! The `twufp` program.

fn main() {}
