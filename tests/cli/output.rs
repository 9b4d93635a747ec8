use std::io::Read;

use crate::support::{Ended, Folder, THREE_TASKS};

#[test]
fn a_failure_leaves_the_earlier_file_and_nothing_else() {
    let folder = Folder::new();
    folder.write("result.json", "earlier");
    folder.pipe("not an instance", "solve - --output result.json").assert_refused(&[]);
    assert_eq!(folder.read("result.json"), "earlier");
    let printed = folder.run("solve three.json --json --output result.json").success();
    assert_eq!(folder.read("result.json"), printed);
    assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn a_place_that_cannot_be_written_is_refused_before_the_work() {
    let folder = Folder::new();
    folder.run("solve three.json --output nowhere/result.json").assert_refused(&["cannot write nowhere/result.json"]);
    folder.run("solve three.json --output .").assert_refused(&["folder"]);
    folder.run("solve three.json --output ./three.json").assert_refused(&["also uses"]);
    folder.run("convert three.json --to lp --output three.json").assert_refused(&["also uses"]);
    assert_eq!(folder.read("three.json"), THREE_TASKS);
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let mut child = Folder::new().command("generate --tasks 20000").current_dir(".").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let ended = Ended::from(child.wait_with_output().unwrap());
    assert_eq!((ended.status, ended.stderr.as_str()), (Some(0), ""));
}

#[cfg(unix)]
#[test]
fn a_write_that_is_cut_short_leaves_the_earlier_file() {
    let folder = Folder::new();
    let script = r#"trap '' XFSZ; ulimit -f 1; exec "$0" generate --tasks 1000 --output three.json"#;
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", script, env!("CARGO_BIN_EXE_twufp")]).current_dir(folder.path(""));
    Ended::from(limited.output().unwrap()).assert_refused(&["cannot write three.json"]);
    assert_eq!((folder.read("three.json").as_str(), folder.path("").read_dir().unwrap().count()), (THREE_TASKS, 1));
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_its_file_keeps_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new();
    std::fs::set_permissions(folder.path("three.json"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("three.json", folder.path("link.json")).unwrap();
    folder.run("generate --output link.json").success();
    assert!(folder.path("link.json").is_symlink() && folder.read("three.json").contains("random-100"));
    assert_eq!(folder.path("three.json").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
