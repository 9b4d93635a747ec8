//! Output files, which are written whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Failure, terminal};

/// A place for output that has been found writable, so that no long run ends with nowhere to put its result.
pub struct Output {
    path: PathBuf,
}

impl Output {
    /// The file must not be one of `others`, the command's other files.
    pub fn prepare<'a>(path: &Path, others: impl Iterator<Item = &'a Path>) -> Result<Self, Failure> {
        let output = Self { path: path.to_owned() };
        if !output.is_stdout() && !output.is_device() {
            let target = resolved(path);
            if others.map(resolved).any(|other| other == target) {
                return Err(output.refusal("this command also uses it as another file"));
            }
            if target.is_dir() {
                return Err(output.refusal("it is a folder"));
            }
            if target.metadata().is_ok_and(|file| file.permissions().readonly()) {
                return Err(output.refusal("it is read-only"));
            }
            draft_of(&target).map_err(|error| output.refusal(error))?;
        }
        Ok(output)
    }

    fn is_stdout(&self) -> bool {
        self.path == Path::new("-")
    }

    pub fn has_extension(&self, wanted: &str) -> bool {
        self.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
    }

    /// Writes a result: as CSV if the name ends in `.csv`, otherwise as JSON.
    pub fn write_result(&self, csv: impl FnOnce() -> String, json: impl FnOnce() -> String) -> Result<(), Failure> {
        self.write(&if self.has_extension("csv") { csv() } else { json() })
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        let written = if self.is_stdout() {
            return terminal::print(text);
        } else if self.is_device() {
            File::create(&self.path).and_then(|mut device| terminal::write_whole_lines(&mut device, text))
        } else {
            replace(&resolved(&self.path), text)
        };
        written.map_err(|error| self.refusal(error))
    }

    /// A pipe or `/dev/null` has to be written to, not replaced.
    fn is_device(&self) -> bool {
        self.path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
    }

    fn refusal(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::Input(format!("cannot write {}: {cause}", self.path.display()))
    }
}

/// Follows links, so that the file is replaced and not the link to it.
fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

fn replace(target: &Path, text: &str) -> io::Result<()> {
    let mut draft = draft_of(target)?;
    if let Ok(earlier) = fs::metadata(target) {
        draft.as_file().set_permissions(earlier.permissions())?;
    }
    terminal::write_whole_lines(draft.as_file_mut(), text)?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

/// A file beside `target`, with a new file's usual permissions. It is removed when dropped.
fn draft_of(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().ok_or_else(|| io::Error::other("it names no file"))?;
    tempfile::Builder::new().prefix(".twufp-").make_in(folder, |path| File::create_new(path))
}
