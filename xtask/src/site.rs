//! `cargo xtask site`: the page as plain files, for any static host.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::shell::{files_under, root};

const BESIDE_THE_PAGE: [&str; 6] =
    ["pkg/twufp.js", "pkg/twufp_bg.wasm", "pkg/d3.js", "pkg/d3.LICENSE.txt", "LICENSE-MIT", "LICENSE-APACHE"];

/// Leads from the root to the page. The script keeps the `#` part, which holds a shared instance.
const DOORWAY: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>twufp</title>
<script>location.replace('www/index.html' + location.search + location.hash);</script>
<a href="www/index.html">Open twufp</a>
</html>
"#;

/// Writes the site into `folder`. Other files there are left alone.
pub fn write(folder: &Path) -> Result<()> {
    let root = root().canonicalize()?;
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let real = folder.canonicalize()?;
    let is_source = real == root || ["www", "pkg"].iter().any(|source| real.starts_with(root.join(source)));
    ensure!(!is_source, "{} holds the page's sources: choose another folder", folder.display());

    for source in files_under(&root.join("www"))?.into_iter().chain(BESIDE_THE_PAGE.map(|file| root.join(file))) {
        let copy = folder.join(source.strip_prefix(&root)?);
        fs::create_dir_all(copy.parent().expect("it is inside the folder"))?;
        fs::copy(&source, &copy).with_context(|| format!("cannot copy {} to {}", source.display(), copy.display()))?;
    }
    fs::write(folder.join("index.html"), DOORWAY)?;
    println!("Wrote the site to {}", folder.display());
    Ok(())
}
