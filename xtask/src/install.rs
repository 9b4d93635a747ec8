//! Installs what a task needs, or says exactly what to install.

use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{Run, cargo, command, find_program, root};

const OLDEST_NODE: u32 = 20;

/// Installs Debian packages when run as root on Debian. Elsewhere it fails with `advice`.
pub fn debian_packages(packages: &[&str], advice: &str) -> Result<()> {
    let line = format!("apt-get install -y --no-install-recommends {}", packages.join(" "));
    if find_program(&["apt-get"]).is_none() {
        bail!("{advice}");
    }
    if !command("id").arg("-u").read().is_ok_and(|user| user == "0") {
        bail!("{advice}\nOn Debian: sudo apt-get update && sudo {line}");
    }
    eprintln!("Installing {}", packages.join(", "));
    command("apt-get").arg("update").run().context(advice.to_owned())?;
    let mut install = command("apt-get");
    install.args(line.split(' ').skip(1)).env("DEBIAN_FRONTEND", "noninteractive").run().context(advice.to_owned())
}

/// rustfmt and clippy.
pub fn rust_components() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if !cargo().args([subcommand, "--version"]).succeeds() {
            let added = command("rustup").args(["component", "add", component]).run();
            added.with_context(|| format!("{component} is missing: run `rustup component add {component}`"))?;
        }
    }
    Ok(())
}

/// Node.js, and the npm packages of the lock file.
pub fn node_packages() -> Result<()> {
    let advice = format!("install Node.js {OLDEST_NODE} or later, with npm, from https://nodejs.org");
    let version = command("node").arg("--version").read().context(advice.clone())?;
    let major = version.trim_start_matches('v').split('.').next().and_then(|major| major.parse::<u32>().ok());
    ensure!(major.is_some_and(|major| major >= OLDEST_NODE), "Node.js {version} is too old: {advice}");

    let folder = root().join("tests");
    let (wanted, installed) = (folder.join("package-lock.json"), folder.join("node_modules/.installed-from.json"));
    if fs::read(&installed).ok() != Some(fs::read(&wanted)?) {
        command(find_program(&["npm"]).context(advice)?).arg("ci").current_dir(folder).run()?;
        fs::copy(wanted, installed)?;
    }
    Ok(())
}

/// A Chromium for the browser tests, wherever `tests/support/chromium.js` looks for one.
pub fn chromium() -> Result<()> {
    let names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
    if env::var_os("CHROMIUM").is_some() || find_program(&names).is_some() {
        return Ok(());
    }
    let advice = "the browser tests need Chromium or Chrome: put it on PATH, or set CHROMIUM to its path";
    debian_packages(&["chromium", "fonts-dejavu-core"], advice)
}
