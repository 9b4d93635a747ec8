//! Temporal knapsack files: `n`, the capacity, `n` rows of `profit demand start end`, and any trailer.

use crate::formats::report::quote;
use crate::formats::table::{Dialect, Grid, Holds, Kind, Table};
use crate::formats::values::Decimal;
use crate::model::MOST_TASKS;

/// The filled lines, each with its number.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty())
}

/// How many numbers a line holds, up to five. None if it holds anything else.
fn numbers(line: &str) -> Option<usize> {
    line.split_whitespace().take(5).try_fold(0, |count, word| Decimal::parse(word).map(|_| count + 1))
}

pub fn is_knapsack(text: &str) -> bool {
    let mut lines = lines(text).map(|(_, line)| (line.trim(), numbers(line)));
    match [lines.next(), lines.next(), lines.next()] {
        [Some((_, Some(2))), Some((_, Some(4))), _] => true,
        [Some((_, Some(1))), Some((_, Some(1))), Some((line, _))] if line.split_whitespace().nth(2).is_some() => true,
        [Some(("0", _)), Some((_, Some(1))), third] => third.is_none_or(|(_, count)| count.is_none()),
        _ => false,
    }
}

pub fn tables(file: &str, text: &str) -> Result<Vec<Table>, String> {
    let mut lines = lines(text);
    let mut head = lines.by_ref().flat_map(|(_, line)| line.split_whitespace());
    let (count, capacity) = (head.next().unwrap_or_default(), head.next().unwrap_or_default());
    let count = count.parse::<u64>().map_err(|_| format!("{} is not a number of tasks", quote(count)))?;
    if count > MOST_TASKS as u64 {
        return Err("it announces more than 1,000,000 tasks, which is the limit".into());
    }
    let mut grid = Grid::default();
    for found in 0..count {
        let (number, line) =
            lines.next().ok_or_else(|| format!("it announces {count} tasks, but ends after {found}"))?;
        if line.split_whitespace().take(5).count() != 4 {
            let task = format!("task {} of {count}", found + 1);
            return Err(format!("row {number} should be {task}, as “profit demand start end”, but is {}", quote(line)));
        }
        for (column, word) in line.split_whitespace().enumerate() {
            grid.push(column, word, Kind::Text)?;
        }
        grid.end_row(number, 4)?;
    }
    let mut tasks = Table::new(file, Dialect::Delimited(b' '), &["profit", "demand", "start", "end"], grid);
    if let Some((number, _)) = lines.next().filter(|(_, line)| numbers(line) == Some(4)) {
        tasks.warnings.push(format!("{file}, row {number}: this is past the {count} tasks announced and was not used"));
    }
    Ok(vec![tasks.holding(Holds::Tasks), Table::constant(file, capacity, Kind::Text)?])
}
