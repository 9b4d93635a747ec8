//! `cargo xtask test`: every check, the quick ones first. One that fails does not stop the others.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::shell::{Run, built_program, cargo, command, node_tool, root, target};
use crate::{freshness, install, rust_version, wasm};

const DENY_WARNINGS: [&str; 3] = ["--", "--deny", "warnings"];
const FUZZ_TARGETS: [&str; 2] = ["--manifest-path", "tests/.fuzz/Cargo.toml"];

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Check {
    /// pkg/ was built from today's sources
    Freshness,
    /// No locked dependency needs a newer Rust than Cargo.toml states
    RustVersion,
    /// rustfmt and Prettier
    Format,
    /// ESLint on all JavaScript, and Ruff on all Python
    Lint,
    /// tsc, strict, on www/
    Types,
    /// clippy and rustdoc, for this machine
    Clippy,
    /// clippy, for wasm
    WasmClippy,
    /// The Rust tests
    Rust,
    /// The page from `twufp serve`, the static site and the npm package, in Chromium and Node.js
    Browser,
}

/// The checks that need neither a browser nor a second build.
pub const QUICK: [Check; 4] = [Check::Format, Check::Lint, Check::Types, Check::Rust];

#[derive(Debug, Default, PartialEq)]
struct Tally {
    passed: usize,
    failed: usize,
}

/// Runs `chosen`, or every check if there is none.
pub fn run(chosen: &[Check]) -> Result<()> {
    let (mut tally, mut summary, mut failures) = (Tally::default(), String::new(), 0);
    for &check in if chosen.is_empty() { Check::value_variants() } else { chosen } {
        let name = check.to_possible_value().expect("no check is hidden").get_name().to_owned();
        println!("\n== {name}");
        let began = Instant::now();
        let verdict = perform(check, &mut tally).map_or_else(|error| format!("FAILED: {error:#}"), |()| "ok".into());
        failures += usize::from(verdict != "ok");
        summary += &format!("{name:<12} {:>4} s  {verdict}\n", began.elapsed().as_secs());
    }
    println!("\n{summary}\ntests: {} passed, {} failed", tally.passed, tally.failed);
    ensure!(failures == 0, "{failures} of the checks failed");
    Ok(())
}

fn perform(check: Check, tally: &mut Tally) -> Result<()> {
    match check {
        Check::Freshness => freshness::check(),
        Check::RustVersion => rust_version::check(),
        Check::Format => {
            install::rust_components()?;
            cargo().args(["fmt", "--all", "--check"]).run()?;
            cargo().args(["fmt", "--check"]).args(FUZZ_TARGETS).run()?;
            prettier("--check")
        }
        Check::Lint => {
            install::node_packages()?;
            node_tool("eslint/bin/eslint.js")
                .args(["--config", "tests/eslint.config.js", "--max-warnings", "0", "."])
                .run()?;
            command("node").arg("tests/tools/ruff.js").run()
        }
        Check::Types => {
            install::node_packages()?;
            node_tool("typescript/bin/tsc").args(["--project", "tests"]).run()
        }
        Check::Clippy => clippy(),
        Check::WasmClippy => wasm::clippy(&["--locked"].into_iter().chain(DENY_WARNINGS).collect::<Vec<_>>()),
        Check::Rust => {
            // Together, the packages would merge their features, and this program's dependencies be built again.
            let outcomes = ["twufp", "xtask"].map(|package| count(cargo_test(package).arg("--no-fail-fast"), tally));
            outcomes.into_iter().collect()
        }
        Check::Browser => {
            install::node_packages()?;
            install::chromium()?;
            // This is the program that the Rust tests ran, so it is usually built already.
            cargo_test("twufp").args(["--no-run", "--test", "cli"]).run()?;
            let mut playwright = node_tool("@playwright/test/cli.js");
            count(playwright.args(["test", "--config", "tests"]).env("TWUFP", built_program("debug")), tally)
        }
    }
}

/// Formats all sources in place.
pub fn format() -> Result<()> {
    install::rust_components()?;
    cargo().args(["fmt", "--all"]).run()?;
    cargo().arg("fmt").args(FUZZ_TARGETS).run()?;
    prettier("--write")
}

fn prettier(mode: &str) -> Result<()> {
    install::node_packages()?;
    let sources = ["www/**/*.{js,css,html}", "tests/**/*.js", "pkg/index.{js,d.ts}"];
    let mut prettier = node_tool("prettier/bin/prettier.cjs");
    prettier.args([mode, "--config", "tests/package.json", "--log-level", "warn", "--cache"]).args(sources);
    prettier.arg("--cache-location").arg(target().join("prettier-cache")).run()
}

fn cargo_test(package: &str) -> Command {
    let mut cargo = cargo();
    cargo.args(["test", "--locked", "--package", package]);
    cargo
}

fn clippy() -> Result<()> {
    install::rust_components()?;
    let everything = ["--workspace", "--all-targets", "--all-features"];
    cargo().args(["clippy", "--locked"]).args(everything).args(DENY_WARNINGS).run()?;
    // The feature that opens the internals also hides dead code.
    cargo().args(["clippy", "--locked", "--workspace"]).args(DENY_WARNINGS).run()?;
    // The fuzz targets have no lock file of their own, and should use the same versions.
    fs::copy(root().join("Cargo.lock"), root().join("tests/.fuzz/Cargo.lock"))?;
    let mut fuzz = cargo();
    // Nothing is linked, so libFuzzer's C++ need not be compiled.
    fuzz.env("CUSTOM_LIBFUZZER_PATH", root().join("Cargo.toml")).env("CARGO_TARGET_DIR", target());
    fuzz.arg("clippy").args(FUZZ_TARGETS).args(DENY_WARNINGS).run()?;
    cargo().args(["doc", "--locked", "--no-deps", "--lib"]).env("RUSTDOCFLAGS", "--deny warnings").run()
}

/// Runs a test runner, shows what it prints, and adds its counts to `tally`.
fn count(runner: &mut Command, tally: &mut Tally) -> Result<()> {
    let mut child = runner.stdout(Stdio::piped()).spawn().context("cannot start the test runner")?;
    let before = tally.passed;
    for line in BufReader::new(child.stdout.take().expect("it is piped")).split(b'\n') {
        let line = String::from_utf8_lossy(&line?).into_owned();
        println!("{line}");
        tally.add(&line);
    }
    ensure!(child.wait()?.success(), "the test runner failed: see above");
    ensure!(tally.passed > before, "no test ran");
    Ok(())
}

impl Tally {
    /// Reads a closing line of `cargo test` or Playwright, and passes over any other.
    fn add(&mut self, line: &str) {
        let counts = line.strip_prefix("test result: ").and_then(|result| result.split_once(". "));
        for part in counts.map_or(line, |(_, counts)| counts).split(';') {
            let mut words = part.split_whitespace();
            match (words.next().and_then(|number| number.parse::<usize>().ok()), words.next()) {
                (Some(number), Some("passed")) => self.passed += number,
                (Some(number), Some("failed")) => self.failed += number,
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_closing_lines_are_counted() {
        let mut tally = Tally::default();
        tally.add("test result: FAILED. 12 passed; 1 failed; 3 ignored; 0 measured; finished in 0.52s");
        tally.add("  30 passed (1.2m)");
        tally.add("  2 failed");
        tally.add("  ✓  7 tests/page.spec.js:4:1 › 5 passed");
        assert_eq!(tally, Tally { passed: 42, failed: 3 });
    }
}
