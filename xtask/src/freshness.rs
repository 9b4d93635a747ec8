//! `pkg/` is committed, so it carries a hash of what it was built from.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use sha2::{Digest, Sha256};

use crate::shell::{files_under, root};

const RECORD: &str = "sources.sha256";
const FOLDERS: [&str; 2] = ["src", "tests/tools/d3"];
const FILES: [&str; 5] =
    ["Cargo.toml", "Cargo.lock", "tests/package-lock.json", "xtask/src/wasm.rs", "xtask/src/toolchain.rs"];

/// A hash of every file that shapes the generated files.
pub fn hash_of_sources() -> Result<String> {
    hash_of(&root())
}

fn hash_of(root: &Path) -> Result<String> {
    let mut files: Vec<_> = FILES.iter().map(|file| root.join(file)).collect();
    for folder in FOLDERS {
        files.extend(files_under(&root.join(folder))?);
    }
    let mut hash = Sha256::new();
    for file in files {
        let name = file.strip_prefix(root)?.to_string_lossy().replace('\\', "/");
        if shapes_the_wasm(&name) {
            // Git may check text out with either line end.
            let bytes: Vec<u8> = fs::read(&file)?.into_iter().filter(|&byte| byte != b'\r').collect();
            hash.update(format!("{name}\0{}\0", bytes.len()));
            hash.update(bytes);
        }
    }
    Ok(hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
}

fn shapes_the_wasm(name: &str) -> bool {
    let is_native = name.starts_with("src/cli/") || name == "src/main.rs";
    let is_aside = |part: &str| part.starts_with('.') || ["testing", "tests", "tests.rs"].contains(&part);
    !is_native && !name.split('/').skip(1).any(is_aside)
}

/// Notes in `folder` what it was built from.
pub fn record(folder: &Path, hash: &str) -> Result<()> {
    Ok(fs::write(folder.join(RECORD), format!("{hash}\n"))?)
}

/// Fails unless `pkg/` is a release build of today's sources.
pub fn check() -> Result<()> {
    check_in(&root())
}

fn check_in(root: &Path) -> Result<()> {
    let recorded = fs::read_to_string(root.join("pkg").join(RECORD)).unwrap_or_default();
    ensure!(recorded.trim() == hash_of(root)?, "pkg/ is stale: run `cargo xtask wasm` and commit the result");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_to_the_library_makes_the_package_stale_and_one_to_the_command_line_does_not() {
        let checkout = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| {
            let path = checkout.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        };
        for name in FILES.iter().chain(&["src/lib.rs", "src/cli/mod.rs", "tests/tools/d3/d3.js", "pkg/twufp.js"]) {
            write(name, "one\n");
        }
        assert!(check_in(checkout.path()).is_err());
        record(&checkout.path().join("pkg"), &hash_of(checkout.path()).unwrap()).unwrap();
        write("src/cli/mod.rs", "two\n");
        write("src/lib.rs", "one\r\n");
        assert!(check_in(checkout.path()).is_ok());
        write("src/lib.rs", "two\n");
        assert!(check_in(checkout.path()).is_err());
    }
}
