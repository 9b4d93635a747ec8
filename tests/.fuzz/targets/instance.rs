//! Any bytes as an instance, or as two files split at a form feed. What is accepted must read back the same.
#![no_main]

use twufp::internals::formats::{InputFile, ReadOptions, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files: Vec<_> =
        bytes.splitn(2, |&byte| byte == 0x0c).zip(["a", "b"]).map(|(bytes, name)| InputFile { name, bytes }).collect();
    let constant = ReadOptions { capacity: Some("3".into()), ..ReadOptions::default() };
    let Ok(document) = read(&files, &ReadOptions::default()).or_else(|_| read(&files, &constant)) else { return };
    let json = document.to_json();
    let again = read(&[InputFile { name: "again", bytes: json.as_bytes() }], &ReadOptions::default());
    let again = again.unwrap_or_else(|error| panic!("{json}\n{error}"));
    assert_eq!((&again.instance, &again.ids), (&document.instance, &document.ids), "{json}");
});
