//! What goes on during a long run: the progress bar, and Ctrl-C.

use std::fmt::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

const BAR_WIDTH: usize = 20;
/// What a shell reports for a program that Ctrl-C killed.
const KILLED_BY_INTERRUPT: i32 = 130;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From here on, the first Ctrl-C asks the run to stop, and a second one ends the program.
pub fn catch_interrupts() {
    // Without the handler Ctrl-C still ends the program, so its failure need not.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(KILLED_BY_INTERRUPT);
        }
    });
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// A line on stderr, if that is a terminal. It goes away when dropped.
pub struct Bar(ProgressBar);

impl Bar {
    /// The bar fills as `limit` runs out.
    pub fn start(limit: Option<Duration>) -> Self {
        let clock = move |state: &ProgressState, line: &mut dyn Write| {
            let elapsed = state.elapsed().as_secs_f64();
            let _ = match limit.map(|limit| limit.as_secs_f64()) {
                Some(limit) => {
                    let filled = BAR_WIDTH.min((BAR_WIDTH as f64 * elapsed / limit) as usize);
                    write!(line, "[{:<BAR_WIDTH$}] {elapsed:.1} of {limit} s", "=".repeat(filled))
                }
                None => write!(line, "{elapsed:.1} s"),
            };
        };
        let style = ProgressStyle::with_template("{clock}  {wide_msg}").expect("the template is valid");
        let bar = ProgressBar::no_length().with_style(style.with_key("clock", clock));
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        Self(bar.with_finish(ProgressFinish::AndClear))
    }

    pub fn show(&self, message: impl FnOnce() -> String) {
        if !self.0.is_hidden() {
            self.0.set_message(message());
        }
    }
}
