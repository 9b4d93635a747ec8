//! A Rust compiler for wasm: rustup's target if it can be had, else Debian's compiler, which
//! builds the standard library from source.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::install;
use crate::shell::{self, Run, command, find_program};

pub const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: [&str; 5] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];
const DEBIAN_LINKER: &str = "wasm-ld-22";
const DEBIAN_SOURCES: &str = "/usr/lib/rustlib/src/rust";

#[derive(Clone, Copy, PartialEq)]
pub enum Toolchain {
    Rustup,
    Debian,
}

impl Toolchain {
    /// The toolchain that is there, or the first that can be installed.
    pub fn find() -> Result<Self> {
        let has_target = || {
            let folder = command("rustc").args(["--print", "target-libdir", "--target", TARGET]).read();
            folder.is_ok_and(|folder| Path::new(&folder).is_dir())
        };
        if has_target() {
            return Ok(Self::Rustup);
        }
        let debian_files = ["/usr/bin/rustc", "/usr/bin/cargo", "/usr/bin/cargo-clippy", DEBIAN_SOURCES];
        if debian_files.iter().all(|file| Path::new(file).exists()) && find_program(&[DEBIAN_LINKER]).is_some() {
            return Ok(Self::Debian);
        }
        if command("rustup").args(["target", "add", TARGET]).succeeds() && has_target() {
            return Ok(Self::Rustup);
        }
        let advice = format!("Rust's wasm target is missing: run `rustup target add {TARGET}`");
        install::debian_packages(&DEBIAN_PACKAGES, &advice)?;
        Ok(Self::Debian)
    }

    /// `cargo SUBCOMMAND` for the library on wasm, with a profile of Cargo.toml.
    pub fn cargo(self, subcommand: &str, profile: &str) -> Result<Command> {
        let mut cargo = match self {
            Self::Rustup => shell::cargo(),
            Self::Debian => debian_cargo(subcommand),
        };
        cargo.args([subcommand, "--package", "twufp", "--lib", "--target", TARGET, "--profile", profile]);
        let mut flags = vec!["-Ctarget-feature=+simd128".to_owned()];
        if self == Self::Debian {
            cargo.arg("-Zbuild-std=std,panic_abort");
        }
        // Panic messages hold source paths, which must not tell where the wasm was built.
        cargo_fetch()?;
        for (folder, name) in self.source_folders() {
            flags.push(format!("--remap-path-prefix={}={name}", folder.display()));
        }
        cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")).env("CARGO_TARGET_DIR", output_folder());
        Ok(cargo)
    }

    fn standard_sources(self) -> PathBuf {
        match self {
            Self::Debian => PathBuf::from(DEBIAN_SOURCES),
            Self::Rustup => {
                let sysroot = command("rustc").args(["--print", "sysroot"]).read().unwrap_or_default();
                Path::new(&sysroot).join("lib/rustlib/src/rust")
            }
        }
    }

    fn source_folders(self) -> Vec<(PathBuf, &'static str)> {
        let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
        let registries = home.and_then(|home| home.join("registry/src").read_dir().ok()).into_iter().flatten();
        let mut folders: Vec<_> = registries.flatten().map(|registry| (registry.path(), "crates")).collect();
        folders.sort();
        let sources = self.standard_sources();
        folders.extend(sources.canonicalize().map(|real| (real, "rust")));
        folders.push((sources, "rust"));
        folders
    }
}

/// Wasm builds keep to their own folder, so that they never wait for or undo a native one.
pub fn output_folder() -> PathBuf {
    shell::target().join("wasm")
}

/// Makes sure that the folders of the dependencies' sources exist before they are listed.
fn cargo_fetch() -> Result<()> {
    shell::cargo().args(["fetch", "--quiet", "--target", TARGET]).run()
}

fn debian_cargo(subcommand: &str) -> Command {
    // Cargo would prefer rustup's clippy to the one beside it.
    let mut cargo = command(if subcommand == "clippy" { "/usr/bin/cargo-clippy" } else { "/usr/bin/cargo" });
    cargo.env("CARGO", "/usr/bin/cargo").env("RUSTC", "/usr/bin/rustc").env("RUSTC_BOOTSTRAP", "1");
    cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER);
    // `cargo run` points these at rustup's compiler, whose libraries do not suit Debian's.
    cargo.env_remove("LD_LIBRARY_PATH").env_remove("RUSTUP_TOOLCHAIN").env_remove("RUSTUP_HOME");
    cargo
}
