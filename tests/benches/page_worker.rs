//! The native half of `page_moves.js`: prints the moves a second of the first of two workers, run as a worker runs it.

use std::time::{Duration, Instant};

use twufp::internals::formats::{InputFile, ReadOptions, read};
use twufp::internals::run::solve::SolveOptions;
use twufp::internals::run::worker::Worker;

const SLICE: Duration = Duration::from_millis(40);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let [name, iterations] = arguments.as_slice() else {
        println!("page_worker FILE ITERATIONS is run by `node tests/benches/page_moves.js`");
        return Ok(());
    };
    let document = read(&[InputFile { name, bytes: &std::fs::read(name)? }], &ReadOptions::default())?;
    let options =
        SolveOptions { time_limit: None, iterations: Some(iterations.parse()?), threads: 2, ..Default::default() };
    let began = Instant::now();
    let mut worker = Worker::new(document.instance, &options, 0);
    while !worker.is_finished() {
        worker.advance(SLICE);
    }
    println!("{}", worker.moves() as f64 / began.elapsed().as_secs_f64());
    Ok(())
}
