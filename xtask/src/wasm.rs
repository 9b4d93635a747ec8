//! Builds the generated files of `pkg/`: the wasm, its glue and types, and the page's part of d3.

use std::fs;
use std::path::Path;

use anyhow::Result;
use wasm_bindgen_cli_support::Bindgen;

use crate::shell::{Run, command, node_tool, root};
use crate::toolchain::{TARGET, Toolchain, output_folder};
use crate::{freshness, install};

/// The profile of the committed wasm.
const RELEASE: &str = "wasm";
const DEV: &str = "wasm-dev";
/// What Rust's wasm target uses by default, and every browser since 2023 runs.
const FEATURES: [&str; 7] =
    ["simd", "bulk-memory", "sign-ext", "mutable-globals", "nontrapping-float-to-int", "reference-types", "multivalue"];

#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    /// Optimised: what is committed.
    Release,
    /// Quick to rebuild, with function names and overflow checks.
    Dev,
    /// As `Release` but without SIMD, to measure what SIMD gains.
    Scalar,
}

/// Builds everything into `folder`.
pub fn build(kind: Build, folder: &Path) -> Result<()> {
    // Taken first, so that a file saved during the build makes the result stale.
    let hash = freshness::hash_of_sources()?;
    install::node_packages()?;
    let profile = match kind {
        Build::Release | Build::Scalar => RELEASE,
        Build::Dev => DEV,
    };
    let mut cargo = Toolchain::find()?.cargo("rustc", profile)?;
    cargo.args(["--crate-type", "cdylib", "--"]);
    cargo.args((kind == Build::Scalar).then_some("--cfg=twufp_scalar")).run()?;

    fs::create_dir_all(folder)?;
    freshness::record(folder, "unfinished")?;
    Bindgen::new()
        .input_path(output_folder().join(TARGET).join(profile).join("twufp.wasm"))
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(folder)?;
    fs::remove_file(folder.join("twufp_bg.wasm.d.ts"))?;
    if profile == RELEASE {
        let wasm = folder.join("twufp_bg.wasm");
        node_tool("binaryen/bin/wasm-opt")
            .args(["-O1", "--strip-debug", "--strip-producers"])
            .args(FEATURES.map(|feature| format!("--enable-{feature}")))
            .args([wasm.as_os_str(), "-o".as_ref(), wasm.as_os_str()])
            .run()?;
    }
    command("node").arg(root().join("tests/tools/d3/bundle.js")).arg(folder).run()?;
    freshness::record(folder, if kind == Build::Release { &hash } else { "not a release build" })
}

/// Runs clippy on the library as it is compiled for wasm. `flags` go to clippy.
pub fn clippy(flags: &[&str]) -> Result<()> {
    Toolchain::find()?.cargo("clippy", DEV)?.args(flags).run()
}
