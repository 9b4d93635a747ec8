//! Finds a state's twin among those kept so far.

/// An open-addressed table of positions. The states live elsewhere, and it is emptied at every moment.
#[derive(Default)]
pub struct Index {
    table: Vec<u32>,
    shift: u32,
}

const EMPTY: u32 = u32::MAX;

impl Index {
    /// Empties the table and sizes it for `count` states.
    pub fn reset(&mut self, count: usize) {
        let size = (count * 3).next_power_of_two().max(8);
        self.table.clear();
        self.table.resize(size, EMPTY);
        self.shift = 64 - size.trailing_zeros();
    }

    /// The position of a twin, if there is one.
    pub fn twin(&self, hash: u64, is_twin: impl Fn(usize) -> bool) -> Option<usize> {
        self.probe(hash, is_twin).ok()
    }

    /// The position of a twin, or None after noting that the new state will lie at `position`.
    #[inline(always)]
    pub fn twin_or_insert(&mut self, hash: u64, position: usize, is_twin: impl Fn(usize) -> bool) -> Option<usize> {
        self.probe(hash, is_twin).map_err(|free| self.table[free] = position as u32).ok()
    }

    /// The position of a twin, or else the free place in the table at which the search for one ended.
    #[inline(always)]
    fn probe(&self, hash: u64, is_twin: impl Fn(usize) -> bool) -> Result<usize, usize> {
        let mut at = (hash >> self.shift) as usize;
        while self.table[at] != EMPTY {
            if is_twin(self.table[at] as usize) {
                return Ok(self.table[at] as usize);
            }
            at = (at + 1) & (self.table.len() - 1);
        }
        Err(at)
    }
}
