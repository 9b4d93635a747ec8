//! Plans a household's machines under its solar panels: `cargo run --example household`.

use std::time::Duration;

use twufp::{Error, Instance, RecurseOptions, SolveOptions, Task};

fn main() -> Result<(), Error> {
    // Times are hours, and demands kilowatts.
    let power = [(8..11, 2), (11..15, 5), (15..18, 2)];
    let machines = [
        ("washer", Task::new(8..14, 2).with_demand(2).with_profit(5)),
        ("dryer", Task::new(12..18, 2).with_demand(3).with_profit(4)),
        ("car", Task::new(8..18, 4).with_demand(4).with_profit(7)),
        ("oven", Task::new(11..13, 1).with_demand(3).with_profit(6)),
    ];
    let instance = Instance::new(power, machines.map(|(_, task)| task))?;

    let solution = instance.solve(&SolveOptions::default().time_limit(Duration::from_secs(1)))?;
    println!("Profit {}, and no schedule earns more than {}.", solution.profit(), solution.bound());
    for ((name, _), start) in machines.iter().zip(solution.starts()) {
        match start {
            Some(hour) => println!("  {name} starts at {hour}:00"),
            None => println!("  {name} is left out"),
        }
    }

    let paper = instance.recurse(&RecurseOptions::default().epsilon(0.5).all_guesses())?;
    let profit = instance.check(paper.starts(), 1.5)?;
    println!("The paper's recursion earns {profit}, with a load of at most {} times the power.", paper.augmentation());
    Ok(())
}
