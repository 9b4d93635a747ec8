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

/// A workbook whose only sheet has the header `id, demand` and then one row for each of `cells`, which are in column B.
/// Style `n` has the `n`th of `formats`, counted from 1.
fn with_cells(settings: &str, formats: &[&str], cells: &[&str], after: &str) -> Vec<u8> {
    let numbered = || formats.iter().zip(164..);
    let codes: String = numbered().map(|(code, id)| format!("<numFmt numFmtId='{id}' formatCode='{code}'/>")).collect();
    let styles: String = numbered().map(|(_, id)| format!("<xf numFmtId='{id}'/>")).collect();
    let row = |id: &str, cell: &str| format!("<row><c t='str'><v>{id}</v></c><c {cell}</c></row>");
    let rows: String = cells.iter().map(|cell| row("a", cell)).collect();
    let link = |kind: &str| format!("<Relationship Id='{kind}' Type='x/{kind}' Target='{kind}.xml'/>");
    archive(&[
        ("xl/workbook.xml", &format!("<workbook><sheet name='A' r:id='worksheet'/>{settings}</workbook>")),
        ("xl/_rels/workbook.xml.rels", &["worksheet", "styles"].map(link).concat()),
        ("xl/styles.xml", &format!("<numFmts>{codes}</numFmts><cellXfs><xf/>{styles}</cellXfs>")),
        ("xl/worksheet.xml", &format!("<sheetData>{}{rows}</sheetData>{after}", row("id", "t='str'><v>demand</v>"))),
    ])
}

/// The same as a flat OpenDocument file.
fn with_ods_cells(cells: &[&str]) -> Vec<u8> {
    let text = |text: &str| format!("<table-cell><p>{text}</p></table-cell>");
    let rows: String = cells.iter().map(|cell| format!("<table-row>{}{cell}</table-row>", text("a"))).collect();
    let header = format!("<table-row>{}{}</table-row>", text("id"), text("demand"));
    format!("<office:spreadsheet><table>{header}{rows}</table></office:spreadsheet>").into()
}

#[track_caller]
fn column_b(bytes: &[u8]) -> Vec<String> {
    let rows = super::shapes::cells_with(bytes, &options("{}")).unwrap();
    rows[1..].iter().map(|row| row.trim_start_matches("a|").into()).collect()
}

#[test]
fn a_number_keeps_the_unit_that_its_format_shows() {
    let formats = ["0%", r#"0" W""#, r#"0.0," kW""#, "0.00 [$€-407]"];
    let cells = ["s='1'><v>0.5</v>", "s='2'><v>1.234</v>", "s='3'><v>3700</v>", "s='4'><v>2</v>"];
    let expected = ["50 %", "1.2340 W", "3.7 kW", "2 €"];
    assert_eq!(column_b(&with_cells("", &formats, &cells, "")), expected);
    let ods = with_ods_cells(&[
        "<table-cell value-type='percentage' value='0.5'><p>50%</p></table-cell>",
        "<table-cell value-type='float' value='1.234'><p>1 W</p></table-cell>",
        "<table-cell value-type='float' value='3700'><p>3,7 kW</p></table-cell>",
        "<table-cell value-type='currency' value='2'><p>€2.00</p></table-cell>",
    ]);
    assert_eq!(column_b(&ods), expected);
    let labelled = with_cells("", &formats, &["t='str'><v>(k€)</v>", cells[3]], "");
    assert_eq!(column_b(&labelled), ["(k€)", "2"]);
}

#[test]
fn a_formula_that_was_never_computed_and_an_error_are_not_0() {
    let (zero, six) = ("><f>2*3</f><v>0</v>", "><f>2*3</f><v>6</v>");
    let pending = with_cells("<calcPr fullCalcOnLoad='1'/>", &[], &[six, zero, "t='str'><f>A1</f>"], "");
    assert_eq!(column_b(&pending), ["6", "=2*3", "=A1"]);
    assert!(refusal(&pending).contains("“=2*3” is an error or a formula"));
    assert_eq!(column_b(&with_cells("", &[], &[zero], "")), ["0"]);
    for (shown, part) in [("<p>#DIV/0!</p>", "#DIV/0!"), ("<p>Err:502</p>", "Err:502"), ("", "of:=1/0")] {
        let cell = format!("<table-cell formula='of:=1/0' value-type='float' value='0'>{shown}</table-cell>");
        assert!(refusal(&with_ods_cells(&[&cell])).contains(&format!("“{part}” is an error")), "{shown}");
    }
    assert_eq!(
        column_b(&with_ods_cells(&["<table-cell formula='of:=0' value-type='float' value='0'><p>0</p></table-cell>"])),
        ["0"]
    );
}

#[test]
fn elapsed_seconds_keep_their_fractions_and_strict_times_are_times() {
    let formats = ["[ss].00", "h:mm", "[h]:mm", "yyyy-mm-dd hh:mm"];
    let (cells, expected): (Vec<_>, Vec<_>) = [
        ("s='1'><v>1.736111111111111E-5</v>", "00:00:01.5"),
        ("s='2' t='d'><v>09:49:59.99999999999</v>", "09:50"),
        ("s='2' t='d'><v>1899-12-30T09:50:00</v>", "09:50"),
        ("s='2' t='d'><v>1899-12-31T09:50:00.000Z</v>", "09:50"),
        ("s='3' t='d'><v>1899-12-31T02:30:00</v>", "26:30"),
        ("s='3' t='d'><v>PT26H30M</v>", "26:30"),
        ("s='4' t='d'><v>2026-05-04T09:49:59.9999999Z</v>", "2026-05-04 09:50"),
        ("t='d'><v>2026-05-04</v>", "2026-05-04"),
    ]
    .into_iter()
    .unzip();
    assert_eq!(column_b(&with_cells("", &formats, &cells, "")), expected);
}

#[test]
fn an_inline_string_counts_and_not_the_value_beside_it() {
    let cells =
        ["t='inlineStr'><v>1</v><is><t>2</t><rPh><t>ni</t></rPh></is>", "t='inlineStr'><v>3</v>", "t='b'><v>false</v>"];
    assert_eq!(column_b(&with_cells("", &[], &cells, "")), ["2", "3", "FALSE"]);
}

#[test]
fn a_merged_cell_holds_for_all_its_rows_and_hides_what_is_under_it() {
    let cells = ["><v>1</v>", "><v>9</v>", ">", "><v>2</v>"];
    assert_eq!(column_b(&with_cells("", &[], &cells, "<mergeCell ref='B2:B4'/>")), ["1", "1", "1", "2"]);
    // A task that spans two rows is one task.
    let spanning = with_cells("", &[], &cells[..2], "<mergeCell ref='A2:A3'/><mergeCell ref='B2:B3'/>");
    assert_eq!(column_b(&spanning), ["1"]);
    assert_eq!(column_b(&with_cells("", &[], &cells[..2], "<mergeCell ref='A3:B3'/>")), ["1", ""]);
    let ods = with_ods_cells(&[
        "<table-cell number-rows-spanned='2' value-type='float' value='1'/>",
        "<covered-table-cell value-type='float' value='9'><p>9</p></covered-table-cell>",
        "<table-cell><p>2<annotation><p>or 3</p></annotation></p></table-cell>",
    ]);
    assert_eq!(column_b(&ods), ["1", "1", "2"]);
}

#[test]
fn parts_are_found_by_their_relationships() {
    let link =
        |id: &str, kind: &str, target: &str| format!("<Relationship Id='{id}' Type='x/{kind}' Target='{target}'/>");
    let links = link("1", "worksheet", "../Data/My%20Sheet.XML")
        + &link("2", "chartsheet", "chart.xml")
        + &link("3", "styles", "/s.xml");
    let extension = "<AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback></AlternateContent>";
    let sheet =
        "<row><c t='str'><v>id</v></c><c t='str'><v>demand</v></c></row><row><c r='b2' s='1'><v>1</v></c></row>";
    let book = archive(&[
        ("_rels/.rels", &link("1", "officeDocument", "/book/main.xml")),
        ("book/main.xml", "<x:sheet name='Chart' r:id='2'/><x:sheet name='A' r:id='1'/>"),
        ("book/_rels/main.xml.rels", &links),
        ("s.xml", &format!("<cellXfs>{extension}<xf numFmtId='9'/></cellXfs>")),
        ("data/my sheet.xml", sheet),
    ]);
    assert_eq!(column_b(&book), ["|100 %"]);
    let other = |target: &str, xml: &str| {
        refusal(&archive(&[("_rels/.rels", &link("1", "officeDocument", target)), (target, xml)]))
    };
    assert!(
        other("xl/workbook.bin", "").contains(".xlsb")
            && other("word/document.xml", "<w:document/>").contains("not a workbook")
    );
}
