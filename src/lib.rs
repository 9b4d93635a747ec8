//! Unsplittable Flow on a Path with Time Windows.

#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod formats;
mod generate;
mod hardness;
mod model;
mod recursion;
mod run;
mod search;
mod story;
#[cfg(test)]
mod testing;
#[cfg(target_arch = "wasm32")]
mod wasm;

/// Private parts, opened to the benchmarks and fuzz targets. Any release may change them.
#[cfg(feature = "unstable-internals")]
#[doc(hidden)]
pub mod internals {
    pub mod formats {
        pub use crate::formats::*;
    }
    pub mod generate {
        pub use crate::generate::*;
    }
    pub mod hardness {
        pub use crate::hardness::*;
    }
    pub mod model {
        pub use crate::model::*;
    }
    pub mod recursion {
        pub use crate::recursion::*;
    }
    pub mod run {
        pub use crate::run::*;
    }
    pub mod search {
        pub use crate::search::*;
    }
}
