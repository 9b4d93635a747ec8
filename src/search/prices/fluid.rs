//! The optimal rates of a simpler problem, in which a task may pour its area anywhere in its window.
//!
//! When windows are wide the best rates are long plateaus, and descent is slow to find those: tasks
//! rush into every dent. Here they come out exactly flat. For a threshold, the rate reaches it where the
//! tasks at least that efficient overflow the capacity. That splits the cells and tasks in two, and
//! each half is split again at another threshold.

use std::ops::Range;

use super::grid::{Grid, finest_points};
use crate::model::Instance;

const MOST_THRESHOLDS: usize = 1024;

/// A task, with its window counted in the cells of one half.
#[derive(Clone)]
struct Pour {
    efficiency: f32,
    area: f64,
    cells: Range<u32>,
}

/// A grid whose cells are the plateaus, and their rates.
pub fn fluid_rates(instance: &Instance) -> (Grid, Vec<f32>) {
    let grid = Grid::new(instance, &finest_points(instance), 1);
    let areas = instance.tasks.iter().map(|task| (task.profit as f64, task.length as f64 * task.demand as f64));
    let pour = |((profit, area), cells): ((f64, f64), &Range<u32>)| Pour {
        efficiency: (profit / area) as f32,
        area,
        cells: cells.clone(),
    };
    let mut pours: Vec<Pour> = areas.zip(&grid.spans).map(pour).collect();
    pours.sort_by_key(|pour| pour.cells.end);
    let sample = pours.iter().step_by(pours.len().div_ceil(MOST_THRESHOLDS));
    let mut thresholds: Vec<f32> = sample.map(|pour| pour.efficiency).chain([0.0]).collect();
    thresholds.sort_by(f32::total_cmp);
    thresholds.dedup();

    let mut rates = vec![0.0; grid.cells()];
    split(pours, grid.areas.iter().map(|&area| area as f64).enumerate().collect(), &thresholds, &mut rates);
    let is_edge = |&point: &usize| point == 0 || rates.get(point) != Some(&rates[point - 1]);
    let edges: Vec<usize> = (0..=grid.cells()).filter(is_edge).collect();
    let points: Vec<i64> = edges.iter().map(|&edge| grid.points[edge]).collect();
    (Grid::new(instance, &points, 1), edges.iter().filter_map(|&edge| rates.get(edge).copied()).collect())
}

/// Sets the rates of `cells`, each a number and an area, which are known to lie among `thresholds`.
fn split(pours: Vec<Pour>, cells: Vec<(usize, f64)>, thresholds: &[f32], rates: &mut [f32]) {
    if thresholds.len() == 1 || pours.is_empty() {
        return cells.iter().for_each(|&(cell, _)| rates[cell] = thresholds[0]);
    }
    let (lower, upper) = thresholds.split_at(thresholds.len() / 2);
    let is_tight = overflowing(pours.iter().filter(|pour| pour.efficiency >= upper[0]), &cells);
    let (mut loose_before, mut loose_cells, mut tight_cells) = (vec![0], Vec::new(), Vec::new());
    for (cell, is_tight) in cells.into_iter().zip(is_tight) {
        if is_tight { &mut tight_cells } else { &mut loose_cells }.push(cell);
        loose_before.push(loose_cells.len() as u32);
    }
    let (mut loose_pours, mut tight_pours) = (Vec::new(), Vec::new());
    for pour in pours {
        let loose = loose_before[pour.cells.start as usize]..loose_before[pour.cells.end as usize];
        if !loose.is_empty() {
            loose_pours.push(Pour { cells: loose, ..pour });
        } else if pour.efficiency >= upper[0] {
            tight_pours.push(Pour { cells: pour.cells.start - loose.start..pour.cells.end - loose.start, ..pour });
        }
    }
    split(loose_pours, loose_cells, lower, rates);
    split(tight_pours, tight_cells, upper, rates);
}

/// Pours each task, in order of deadline, into the earliest room. Marks the full cells that end where one overflows.
fn overflowing<'a>(pours: impl Iterator<Item = &'a Pour>, cells: &[(usize, f64)]) -> Vec<bool> {
    let mut room: Vec<f64> = cells.iter().map(|&(_, area)| area).collect();
    // Leads towards the next cell with room, which knows where the full cells before it begin.
    let mut next: Vec<usize> = (0..=cells.len()).collect();
    let mut full_from = next.clone();
    let mut marks = vec![0_i32; cells.len() + 1];
    for pour in pours {
        let (mut cell, mut left) = (pour.cells.start as usize, pour.area);
        loop {
            while next[cell] != cell {
                next[cell] = next[next[cell]];
                cell = next[cell];
            }
            if cell >= pour.cells.end as usize {
                marks[full_from[cell]] += 1;
                marks[cell] -= 1;
                break;
            } else if left <= room[cell] {
                room[cell] -= left;
                break;
            }
            left -= room[cell];
            (next[cell], full_from[cell + 1]) = (cell + 1, full_from[cell]);
        }
    }
    let depths = marks[..cells.len()].iter().scan(0, |depth, mark| {
        *depth += mark;
        Some(*depth > 0)
    });
    depths.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Profile, Task};

    #[test]
    fn each_plateau_has_the_efficiency_of_the_task_that_overflows_it() {
        let task = |deadline, profit| Task { release: 0, deadline, length: 4, demand: 1, profit };
        let tasks = vec![task(6, 40), task(6, 20), task(12, 12), task(12, 8), task(20, 4)];
        let (grid, rates) = fluid_rates(&Instance { capacity: Profile::constant(0, 20, 1), tasks });
        assert_eq!((grid.points, rates), (vec![0, 6, 12, 20], vec![5.0, 2.0, 0.0]));
    }
}
