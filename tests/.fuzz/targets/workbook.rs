//! Any bytes as the XML of a workbook. They are packed here, or the archive's checksums would stop every change.
#![no_main]

use std::io::{Cursor, Write};

use twufp::internals::formats::{InputFile, ReadOptions, read};
use zip::CompressionMethod;
use zip::write::{SimpleFileOptions, ZipWriter};

const SHEETS: &[u8] = br#"<sheet name="a" id="a"/>"#;
const LINKS: &[u8] = br#"<Relationship Id="a" Type="worksheet" Target="a"/><Relationship Type="styles" Target="a"/>
    <Relationship Type="sharedStrings" Target="a"/>"#;

libfuzzer_sys::fuzz_target!(|xml: &[u8]| {
    let xlsx = [("xl/workbook.xml", SHEETS), ("xl/_rels/workbook.xml.rels", LINKS), ("xl/a", xml)];
    for parts in [&xlsx[..], &[("content.xml", xml)]] {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, content) in parts {
            zip.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).unwrap();
            zip.write_all(content).unwrap();
        }
        let bytes = &zip.finish().unwrap().into_inner();
        let options = ReadOptions { capacity: Some("3".into()), ..ReadOptions::default() };
        if let Err(error) = read(&[InputFile { name: "workbook", bytes }], &options) {
            assert!(!error.problems.is_empty());
        }
    }
});
