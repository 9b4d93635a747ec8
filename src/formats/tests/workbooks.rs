//! Workbooks: two that a spreadsheet program saved, and others that are built here.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// One sheet under the header `deadline, demand`. Style 1 is a time and 2 a date; `text` is the third string.
fn xlsx(properties: &str, text: &str, rows: &str) -> Vec<u8> {
    let link = |id: &str| format!(r#"<Relationship Id="{id}" Type="x/{id}" Target="{id}.xml"/>"#);
    let header = r#"<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>"#;
    archive(&[
        (
            "xl/workbook.xml",
            &format!(r#"<workbook><workbookPr {properties}/><sheet name="A &amp; B" r:id="worksheet"/></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels", &["worksheet", "styles", "sharedStrings"].map(link).concat()),
        ("xl/styles.xml", r#"<cellXfs><xf/><xf numFmtId="20"/><xf numFmtId="22"/></cellXfs>"#),
        (
            "xl/sharedStrings.xml",
            &format!("<si><r><t>dead</t></r><r><t>line</t></r></si><si><t>demand</t></si><si><t>{text}</t></si>"),
        ),
        ("xl/worksheet.xml", &format!("<sheetData>{header}{rows}</sheetData>")),
    ])
}

fn row(deadline: &str, demand: &str) -> String {
    format!("<row><c {deadline}</c><c {demand}</c></row>")
}

fn refusal(bytes: &[u8]) -> String {
    read_bytes(bytes, &under("1")).unwrap_err().to_string()
}

#[test]
fn saved_workbooks_give_the_same_as_their_text() {
    let text = "id,release,deadline,length,demand (kW),profit (€)\n\
                Wäsche & Co,2026-05-04 09:50,2026-05-05 16:00,1:10,3.7,11.1\n\
                2,2026-05-04 00:00,2026-05-05 23:59:59,26:30,0.3,4\n\n\
                time,capacity\n2026-05-04 00:00,4\n2026-05-05 00:00,3.7";
    let expected = accepted(&[text], &options("{}"));
    for name in ["plan.xlsx", "plan.ods"] {
        let document = read_bytes(&fixture(name), &options("{}")).unwrap();
        assert_eq!(document.to_csv(), expected.to_csv(), "{name}");
        assert_eq!(document.name, "Monday");
        assert_eq!(
            document.warnings,
            ["first, sheet “Notes” was not used", "first, sheet “Old” was not used"],
            "{name}"
        );
        let hidden = read_bytes(&fixture(name), &options(r#"{"sheet": "old", "capacity": "1"}"#)).unwrap();
        assert_eq!(rows(&hidden), ["x,09:50,17:20,450 min,1,1,1"], "{name}");
        let error = read_bytes(&fixture(name), &options(r#"{"capacitySheet": "Grid"}"#)).unwrap_err();
        assert!(error.to_string().contains("only “Notes”, “Meter”"), "{error}");
    }
}

#[test]
fn time_cells_are_rounded_to_what_they_show() {
    let first = |bytes: Vec<u8>| rows(&read_bytes(&bytes, &options(r#"{"capacity": "1"}"#)).unwrap()).remove(0);
    let clock = xlsx("", "", &row(r#"s="1"><v>0.409722</v>"#, "><v>11.100000000000001</v>"));
    assert_eq!(first(clock), "1,00:00,09:50,590 min,11.1,1,1");
    let date = xlsx(r#"date1904="1""#, "", &row(r#"s="2"><v>44684.409722222219</v>"#, "><v>1</v>"));
    assert_eq!(read_bytes(&date, &under("1")).unwrap_err().columns[0].read_as, "2026-05-04 09:50");
}

#[test]
fn errors_and_unsaved_formulas_are_not_numbers() {
    let message = refusal(&xlsx("", "", &row(r#"t="e"><v>#REF!</v>"#, "><f>A1*2</f><v/>")));
    assert!(
        message.contains("sheet “A & B”, row 2, column “deadline”: “#REF!”") && message.contains("“=A1*2”"),
        "{message}"
    );
}

#[test]
fn a_far_off_cell_costs_nothing() {
    let rows = row("><v>4</v>", "><v>1</v>") + r#"<row r="1048576"><c r="XFD1048576"><v>9</v></c></row>"#;
    let document = read_bytes(&xlsx("", "", &rows), &under("1")).unwrap();
    assert_eq!(document.ids.len(), 1);
    assert_warns(&document, "row 1048576");
}

#[test]
fn a_small_workbook_that_unpacks_huge_is_refused() {
    let shared = xlsx("", &"x".repeat(1 << 20), &row(r#"t="s"><v>2</v>"#, r#"t="s"><v>2</v>"#).repeat(200));
    let repeated = r#"<table><table-row number-rows-repeated="1000000">
        <table-cell number-columns-repeated="16000" value-type="float" value="1"/></table-row></table>"#;
    let mut declared = archive(&[("content.xml", "<a/>")]);
    let directory = declared.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    declared[directory + 24..][..4].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    for bytes in [shared, archive(&[("content.xml", repeated)]), declared] {
        assert!(bytes.len() < 20_000 && refusal(&bytes).contains("256 MB"));
    }
    assert!(refusal(&archive(&[("content.xml", &"<a>".repeat(100_000))])).contains("damaged"));
    assert!(refusal(&archive(&[("tasks.csv", "")])).contains("unpack it"));
    assert!(refusal(&fixture("plan.xlsx")[..2000]).contains("cut off"));
}
