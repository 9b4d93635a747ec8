//! The `twufp` program, run as its users run it.

mod check;
mod exports;
mod inputs;
mod instances;
mod output;
mod planning;
mod recurse;
mod serve;
mod solve;
mod support;
