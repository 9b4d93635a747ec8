//! `twufp hunt`.

use std::path::PathBuf;

use clap::value_parser;

use super::output::Output;
use super::progress::{catch_interrupts, is_interrupted};
use super::recurse::AccuracyFlags;
use super::{Failure, terminal};
use crate::formats::{Document, ratio_text};
use crate::run::recurse::hunt::{HuntOptions, hunt};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Hunt {
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t = HuntOptions::default().seed)]
    seed: u64,
    /// How many instances to try
    #[arg(long, value_name = "N", default_value_t = HuntOptions::default().tries, value_parser = value_parser!(u32).range(1..))]
    tries: u32,
    /// The tasks of each instance, up to 12
    #[arg(long, value_name = "N", default_value_t = HuntOptions::default().tasks, value_parser = value_parser!(u32).range(1..=12))]
    tasks: u32,
    /// The slots of each instance, up to 32
    #[arg(long, value_name = "N", default_value_t = HuntOptions::default().slots, value_parser = value_parser!(u32).range(1..=32))]
    slots: u32,
    #[command(flatten)]
    accuracy: AccuracyFlags,
    /// Write the instance to this file instead of standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

impl Hunt {
    pub fn run(self) -> Result<(), Failure> {
        let Self { seed, tries, tasks, slots, accuracy, output } = self;
        let accuracy = accuracy.chosen().validate().map_err(Failure::input)?;
        let output = Output::prepare(&output, std::iter::empty())?;
        catch_interrupts();
        let find = hunt(&HuntOptions { seed, tries, tasks, slots, accuracy }, &is_interrupted);
        let find = find.map_err(Failure::defect)?;
        terminal::tell(&format!(
            "The worst of {} instances: the optimum is {} and all guesses earn {}, a ratio of {}.",
            find.tries,
            find.optimum,
            find.profit,
            ratio_text(find.ratio())
        ));
        output.write(&Document::new(format!("hunt-seed-{seed}"), (*find.instance).clone()).to_json())
    }
}
