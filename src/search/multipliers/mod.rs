mod bound;
pub mod grid;
mod guide;
pub mod knapsacks;
mod whole_tasks;

pub use bound::DualBound;
pub use grid::CellMultipliers;
pub use guide::{CHARGE_SHARES, Guide};
pub use whole_tasks::whole_task_bound;
