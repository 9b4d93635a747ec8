//! The `twufp` program. The page is embedded here, so that changing it does not rebuild the library.

use std::process::ExitCode;

use include_dir::{Dir, include_dir};

static WWW: Dir = include_dir!("$CARGO_MANIFEST_DIR/www");
static PKG: Dir = include_dir!("$CARGO_MANIFEST_DIR/pkg");

fn main() -> ExitCode {
    twufp::command_line(|path| {
        let file = match path.split_once('/')? {
            ("www", name) => WWW.get_file(name),
            ("pkg", name @ ("twufp.js" | "twufp_bg.wasm" | "d3.js" | "d3.LICENSE.txt")) => PKG.get_file(name),
            _ => None,
        };
        Some(file?.contents())
    })
}
