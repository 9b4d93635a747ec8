//! What an instance may use beyond the paper's problem.

/// A set of extensions: those that an instance uses, or those that a method handles. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features {
    /// What a task earns depends on its start, and may be negative.
    pub price: bool,
    /// Some tasks may not be left out.
    pub required: bool,
    /// Some tasks exclude each other, however far apart they run.
    pub bags: bool,
}

impl Features {
    pub const NONE: Self = Self { price: false, required: false, bags: false };
    pub const ALL: Self = Self { price: true, required: true, bags: true };

    /// Whether every feature of `used` is among these.
    pub fn covers(self, used: Self) -> bool {
        (self.price || !used.price) && (self.required || !used.required) && (self.bags || !used.bags)
    }
}
