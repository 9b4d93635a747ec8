//! Merged cells. The first cell of a range holds for all its rows, and what lies hidden under it does not count.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Budget;
use crate::formats::table::{Cell, Grid};

/// A range of merged cells. Rows are counted from 1, as they are shown, and columns from 0.
pub struct Merged {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

/// The grid as it looks. A row that shows nothing of its own stays empty, so a task that spans two rows is one task.
pub fn unmerged(grid: Grid, mut ranges: Vec<Merged>, budget: &mut Budget) -> Result<Grid, String> {
    if ranges.is_empty() {
        return Ok(grid);
    }
    ranges.sort_by_key(|range| std::cmp::Reverse(*range.rows.start()));
    // The ranges that reach the current row, by their first column, each with the cell that it shows.
    let mut open = BTreeMap::<usize, (Merged, Option<Cell>)>::new();
    let mut shown = Grid::default();
    for row in 0..grid.height() {
        let number = grid.number(row);
        budget.spend("", open.len())?;
        open.retain(|_, (range, _)| range.rows.contains(&number));
        while let Some(range) = ranges.pop_if(|range| *range.rows.start() <= number) {
            if range.rows.contains(&number) {
                open.insert(*range.columns.start(), (range, None));
            }
        }
        let mut cells = Vec::new();
        for cell in grid.cells(row) {
            match open
                .range_mut(..=cell.column)
                .next_back()
                .filter(|(_, (range, _))| range.columns.contains(&cell.column))
            {
                None => cells.push(cell),
                Some((&first, (range, held))) if first == cell.column && *range.rows.start() == number => {
                    *held = Some(cell);
                    cells.push(cell);
                }
                Some(_) => {}
            }
        }
        if !cells.is_empty() {
            for &cell in open.values().filter(|(range, _)| *range.rows.start() < number).flat_map(|(_, held)| held) {
                budget.spend(cell.text, 1)?;
                cells.push(cell);
            }
            cells.sort_by_key(|cell| cell.column);
        }
        cells.iter().try_for_each(|cell| shown.push(cell.column, cell.text, cell.kind))?;
        shown.end_filled_row(number, 0)?;
    }
    Ok(shown)
}
