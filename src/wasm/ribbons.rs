//! A schedule as it is drawn: each task is a ribbon as thick as its demand, stacked under the capacity line.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::{Answer, answer};
use super::session::Session;
use crate::model::{Placement, Step};
use crate::paper::story::stacking::{area, stack};

#[derive(Deserialize, Tsify)]
pub struct RibbonQuery {
    /// Whether the paper's schedule is wanted, in place of the search's.
    paper: bool,
    /// Only tasks that run at some time in this interval.
    range: (f64, f64),
    /// Where more tasks than this are in range, only the largest are stacked.
    most: usize,
    /// And of those, only the ones of at least this length.
    shortest: f64,
}

#[derive(Serialize, Tsify)]
pub struct Ribbons {
    ribbons: Vec<Ribbon>,
    /// Whether some tasks in range have no ribbon. The others then lie within the total load.
    crowded: bool,
}

#[derive(Serialize, Tsify)]
pub struct Ribbon {
    task: usize,
    start: i64,
    end: i64,
    demand: i64,
    /// Time, height, time, height, …: the height of the underside from each time on.
    floor: Vec<i64>,
}

#[wasm_bindgen]
impl Session {
    pub fn ribbons(&self, query: Ts<RibbonQuery>) -> Answer<Ribbons> {
        let RibbonQuery { paper, range: (from, to), most, shortest } = query.to_rust()?;
        let instance = &self.document.instance;
        let schedule =
            if paper { self.recursion.as_ref().map(|outcome| &outcome.schedule) } else { self.best_schedule() };
        let load = |&Placement { task, start }| {
            (task, Step { start, end: start + instance.tasks[task].length, value: instance.tasks[task].demand })
        };
        let mut runs: Vec<(usize, Step)> = (schedule.iter().flat_map(|schedule| &schedule.placements).map(load))
            .filter(|&(_, run)| area(run) > 0 && run.end as f64 > from && (run.start as f64) < to)
            .collect();
        let crowded = runs.len() > most;
        if crowded {
            runs.retain(|(_, run)| (run.end - run.start) as f64 >= shortest);
            runs.sort_by_key(|&(_, run)| Reverse(area(run)));
            runs.truncate(most);
        }
        let items: Vec<_> = runs.iter().map(|&(_, run)| (run, None)).collect();
        let floors = stack(&items, (!crowded).then_some(&instance.capacity));
        let ribbons = runs.into_iter().zip(floors).map(|((task, Step { start, end, value }), floor)| Ribbon {
            task,
            start,
            end,
            demand: value,
            floor: floor.into_iter().flat_map(<[i64; 2]>::from).collect(),
        });
        answer(&Ribbons { ribbons: ribbons.collect(), crowded })
    }
}
