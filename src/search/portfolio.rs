use super::{anneal::layout::Layout, incumbent::Incumbent, presolve::Presolved};
use std::sync::Arc;
pub struct Portfolio {
    presolved: Arc<Presolved>,
    pub incumbent: Incumbent,
    done: bool,
}
impl Portfolio {
    pub fn new(presolved: Arc<Presolved>, _seed: u64, _lane: usize, _lanes: usize) -> Self {
        Self { incumbent: Incumbent::new(presolved.clone()), presolved, done: false }
    }
    pub fn step(&mut self, _spent: f64) -> u64 {
        if !std::mem::replace(&mut self.done, true) {
            let tasks = &self.presolved.instance.tasks;
            let mut layout = Layout::new(&self.presolved.instance);
            let efficiency = |i: usize| tasks[i].profit as f64 / tasks[i].length as f64 / tasks[i].demand as f64;
            let mut order: Vec<usize> = (0..tasks.len()).collect();
            order.sort_by(|&a, &b| efficiency(b).total_cmp(&efficiency(a)));
            for i in order {
                if let Some(start) = layout.room.earliest_fit(&tasks[i], tasks[i].release, tasks[i].latest_start()) {
                    layout.set(i, &tasks[i], start);
                }
            }
            self.incumbent.offer_all(&layout.starts);
        }
        100
    }
    pub fn has_schedule(&self) -> bool {
        self.done
    }
    pub fn moves(&self) -> u64 {
        0
    }
    pub fn collect(&mut self) {}
}
