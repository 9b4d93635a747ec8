//! Any bytes as a result, for instances with numbers, clock times and dates.
#![no_main]

use std::sync::LazyLock;

use twufp::internals::formats::{Document, InputFile, ReadOptions, read};
use twufp::internals::model::Ratio;

static DOCUMENTS: LazyLock<[Document; 3]> = LazyLock::new(|| {
    let options = ReadOptions { capacity: Some("3".into()), ..ReadOptions::default() };
    let files: [&[u8]; 3] = [
        include_bytes!("../../inputs/decimals.csv"),
        include_bytes!("../../inputs/overnight.csv"),
        include_bytes!("../../inputs/clocks-forward.csv"),
    ];
    files.map(|bytes| read(&[InputFile { name: "instance", bytes }], &options).unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for document in DOCUMENTS.iter() {
        if let Ok(verdict) = document.check(InputFile { name: "result", bytes }, Ratio::ONE) {
            assert!(verdict.scheduled <= document.ids.len());
        }
    }
});
