//! `twufp check`.

use std::path::PathBuf;

use super::input::{Loaded, Source};
use super::report::{counted, profit};
use super::{Failure, terminal, values};
use crate::model::Ratio;

#[derive(clap::Args)]
#[command(mut_arg("file", |file| file.value_name("INSTANCE").index(1)))]
pub struct Check {
    /// Allow this many times the capacity
    #[arg(long, value_name = "X", default_value = "1", value_parser = values::augmentation, allow_negative_numbers = true)]
    augmentation: Ratio,
    /// Print the verdict as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
    /// The schedule: a result in JSON, or a table with the columns id and start; - for standard input
    #[arg(index = 2, help_heading = None::<&str>)]
    result: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<(), Failure> {
        let document = self.source.read()?;
        let result = Loaded::from(&self.result)?;
        let verdict = document.check(result.as_input(), self.augmentation).map_err(Failure::input)?;
        terminal::warn(&document.warnings);
        terminal::print(&if self.json {
            verdict.to_json()
        } else if verdict.violations.is_empty() {
            let cost = verdict.cost.as_ref().map(|cost| format!(", cost {}", profit(&document, cost)));
            let (tasks, profit) = (counted(verdict.scheduled, "task"), profit(&document, &verdict.profit));
            format!("Valid: {tasks}, profit {profit}{}", cost.unwrap_or_default())
        } else {
            let violations =
                verdict.violations.iter().map(|violation| format!("  {}\n", terminal::one_line(violation)));
            format!("Not valid:\n{}", violations.collect::<String>())
        })?;
        if verdict.violations.is_empty() { Ok(()) } else { Err(Failure::Violation) }
    }
}
