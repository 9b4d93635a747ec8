//! Holds the locked dependencies to the oldest Rust that the project supports. Clippy does so for its own code.

use anyhow::{Result, ensure};
use serde::Deserialize;

use crate::shell::{Run, cargo};

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    rust_version: Option<String>,
}

pub fn check() -> Result<()> {
    let metadata = cargo().args(["metadata", "--locked", "--format-version", "1"]).read()?;
    check_packages(&serde_json::from_str::<Metadata>(&metadata)?.packages, env!("CARGO_PKG_RUST_VERSION"))
}

fn check_packages(packages: &[Package], oldest: &str) -> Result<()> {
    let minor = |version: &str| version.split('.').nth(1).and_then(|minor| minor.parse::<u32>().ok());
    for Package { name, rust_version } in packages {
        let needed = rust_version.as_deref().unwrap_or(oldest);
        ensure!(minor(needed) <= minor(oldest), "{name} needs Rust {needed}, but Cargo.toml states {oldest}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_newer_rust_is_refused() {
        let needing = |version: &str| [Package { name: "any".into(), rust_version: Some(version.into()) }];
        assert!(check_packages(&needing("1.9"), "1.88").is_ok());
        assert!(check_packages(&needing("1.88.0"), "1.88").is_ok());
        assert!(check_packages(&needing("1.100"), "1.88").is_err());
    }
}
