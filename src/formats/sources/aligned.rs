//! Tables whose columns are aligned with spaces, as `sacct`, R and pandas print them.

use crate::formats::table::{Grid, Kind};
use crate::formats::values::{is_time, time_of_day};

/// The ruler is looked for in this many lines.
const RULER_DEPTH: usize = 30;

/// Where each column starts, in characters, if a line of dashes under the header shows it.
pub fn ruled_columns(text: &str) -> Option<Vec<usize>> {
    let lines = text.lines().take(RULER_DEPTH);
    let (header, ruler) = lines.clone().zip(lines.skip(1)).find(|(_, line)| is_ruler(line))?;
    let bytes = ruler.as_bytes();
    let starts = (0..bytes.len()).filter(|&at| bytes[at] != b' ' && (at == 0 || bytes[at - 1] == b' '));
    (!header.contains(['|', '\t'])).then(|| starts.collect())
}

fn is_ruler(line: &str) -> bool {
    let runs = line.split(' ').filter(|run| !run.is_empty());
    runs.clone().nth(1).is_some()
        && runs.clone().all(|run| run.len() > 1 && run.bytes().all(|byte| b"-=".contains(&byte)))
}

/// Cuts each line at the columns' starts. So a cell may be blank, or hold spaces.
pub fn split_ruled(text: &str, starts: &[usize]) -> Result<Grid, String> {
    let (mut grid, mut is_below) = (Grid::default(), false);
    for (number, line) in (1..).zip(text.lines()) {
        if is_ruler(line) {
            is_below = true;
            continue;
        }
        let cells = cut(line, starts);
        // A line that runs through the columns' edges is a remark. Below the header it then fails as a row.
        for (column, cell) in cells.as_deref().unwrap_or(&[line]).iter().enumerate() {
            grid.push(column, cell, Kind::Text)?;
        }
        grid.end_filled_row(number, if is_below || cells.is_some() { starts.len() } else { 1 })?;
    }
    Ok(grid)
}

/// The cells of a line. None if one is wider than its column.
fn cut<'a>(line: &'a str, starts: &[usize]) -> Option<Vec<&'a str>> {
    let (mut cells, mut rest, mut position) = (Vec::with_capacity(starts.len()), line, 0);
    for &start in &starts[1..] {
        let end = rest.char_indices().nth(start - position).map_or(rest.len(), |(end, _)| end);
        let (cell, after) = rest.split_at(end);
        (after.is_empty() || cell.ends_with(' ')).then(|| cells.push(cell))?;
        (rest, position) = (after, start);
    }
    cells.push(rest);
    Some(cells)
}

/// Words that were split at spaces, with each date and the clock time after it as one again.
pub fn with_whole_stamps(words: &[&str]) -> Vec<String> {
    let mut cells: Vec<String> = Vec::with_capacity(words.len());
    for word in words {
        let is_clock = word.contains(':') && word.find(':') < Some(3);
        let is_half = ["am", "pm"].iter().any(|half| half.eq_ignore_ascii_case(word));
        match cells.last_mut() {
            Some(last) if is_clock && !last.contains(':') && is_time(last) => last.extend([" ", word]),
            Some(last) if is_half && last.rsplit(' ').next().and_then(time_of_day).is_some() => {
                last.extend([" ", word])
            }
            _ => cells.push((*word).into()),
        }
    }
    cells
}
