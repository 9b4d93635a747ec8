//! Time and memory of the hardness reduction: build it, schedule a matching, check that, and read the matching back.

use std::error::Error;
use std::time::{Duration, Instant};

use twufp::MatchingProblem;

const TARGET_SIZE: usize = 50;
const TARGET_TIME: Duration = Duration::from_secs(1);
const TARGET_MEGABYTES: f64 = 100.0;

fn main() -> Result<(), Box<dyn Error>> {
    println!("| q | triples | matched | time | peak memory of the process |\n|---|---|---|---|---|");
    for q in [1, 10, TARGET_SIZE, 200] {
        let started = Instant::now();
        let problem = MatchingProblem::generate(q, 3, 1)?;
        let (reduction, triples) = (problem.reduce()?, problem.triples());
        let matching = greedy_matching(triples);
        let schedule = reduction.schedule_of(&matching)?;
        assert_eq!(reduction.matching_of(&schedule)?, matching);
        let (time, megabytes) = (started.elapsed(), peak_megabytes());
        let memory = megabytes.map_or("not known here".to_owned(), |megabytes| format!("{megabytes:.1} MB"));
        println!("| {q} | {} | {} | {time:.2?} | {memory} |", triples.len(), matching.len());
        if q == TARGET_SIZE && (time > TARGET_TIME || megabytes.is_some_and(|used| used > TARGET_MEGABYTES)) {
            return Err(format!("q = {q} must take under {TARGET_TIME:?} and {TARGET_MEGABYTES} MB").into());
        }
    }
    Ok(())
}

fn greedy_matching(triples: &[[usize; 3]]) -> Vec<usize> {
    let mut matching: Vec<usize> = Vec::new();
    for (triple, nodes) in triples.iter().enumerate() {
        if matching.iter().all(|&other| (0..3).all(|axis| triples[other][axis] != nodes[axis])) {
            matching.push(triple);
        }
    }
    matching
}

/// Only Linux reports it this way.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? * 1024.0 / 1e6)
}
