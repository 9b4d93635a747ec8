//! How an algorithm learns that it should end, without knowing a clock.

/// Asked now and then by long computations. Once true, it stays true.
pub trait Stop {
    fn should_stop(&self) -> bool;
}

impl<F: Fn() -> bool> Stop for F {
    fn should_stop(&self) -> bool {
        self()
    }
}
