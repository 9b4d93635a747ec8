//! A file as people save or type it gives the same instance as a clean one, or asks.

use super::*;

const CLEAN: &str = "id,release,deadline,length,demand,profit\nWäsche,0,4,2,3.7,1200.5\nb,1,6,3,2,4\n";

#[test]
fn layouts_and_delimiters_do_not_matter() {
    let clean = accepted(&[CLEAN], &under("5"));
    let body = "Wäsche,0,4,2,3.7,1200.5\nb,1,6,3,2,4";
    for text in [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', ",,\n\n,,,\n"),
        CLEAN.replace(',', " ,\u{a0}"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "   "),
        CLEAN.replace(',', ";").replace("3.7", "3,7").replace("1200.5", "1.200,50"),
        CLEAN.replace("1200.5", "\"1,200.50\"").replace(",2,", ", \"2\",").replace("b,", "=\"b\","),
        format!("```csv\n{CLEAN}```\n"),
        CLEAN.replace("3.7", "３．７"),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        format!("\u{feff}Jobs due, by name and value\nexported;today\n\n{CLEAN}# the end\nTotal,,,5,5.7,1204.5\u{1a}"),
        format!("| {} |", CLEAN.replacen('\n', "\n---,--:\n", 1).trim().replace(',', " | ").replace('\n', " |\n| ")),
        format!("Job name,ARRIVAL_TIME,Due by,Run time,Load,Revenue\n{body}"),
        CLEAN.replace("\nb", "\nid,release,deadline,length,demand,profit\nb"),
        format!(",{}", CLEAN.replace("\nW", "\n0,W").replace("\nb", "\n1,b")),
    ] {
        let document = accepted(&[&text], &under("5"));
        assert_eq!(
            (&document.instance, &document.ids, &document.units),
            (&clean.instance, &clean.ids, &clean.units),
            "{text}"
        );
    }
}

#[test]
fn encodings_do_not_matter() {
    let clean = accepted(&[CLEAN], &under("5"));
    let marked = format!("\u{feff}{CLEAN}");
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for bytes in [
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(CLEAN, u16::to_le_bytes),
        wide(CLEAN, u16::to_be_bytes),
        marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
    ] {
        assert_eq!(read_bytes(&bytes, &under("5")).unwrap(), clean);
    }
    let legacy: Vec<u8> = CLEAN.chars().map(|character| character as u8).collect();
    let guessed = read_bytes(&legacy, &under("5")).unwrap();
    assert_eq!(guessed.ids, clean.ids);
    assert_warns(&guessed, "--encoding");
    let strayed = read_bytes(&[CLEAN.as_bytes(), b"\xe9,0,1,1,1,1"].concat(), &under("5")).unwrap();
    assert_eq!([strayed.ids[0].as_str(), strayed.ids[2].as_str()], ["Wäsche", "é"]);
    assert_warns(&strayed, "line 4");
    let told = read_bytes(&legacy, &options(r#"{"capacity": "5", "encoding": "windows-1251"}"#)).unwrap();
    assert_eq!((told.ids[0].as_str(), told.warnings.len()), ("Wдsche", 0));
}

#[test]
fn three_decimal_places_are_settled_by_other_cells_or_by_the_user() {
    let table = |other: &str| format!("deadline;demand;profit\n1;1,234;{other}\n");
    let demand = |document: Document| document.units.demand(document.instance.tasks[0].demand);
    let error =
        assert_refused(&[&table("5")], &under("9"), &["row 2", "“demand”", "“1,234”", "--decimal", "Decimal mark"]);
    assert_eq!(error.problems[0].setting, Some(Setting::DECIMAL));
    assert_eq!(demand(accepted(&[&table("0,5")], &under("9"))), "1.234");
    assert_eq!(demand(accepted(&[&table("0.5")], &under("9"))), "1234");
    assert_eq!(demand(accepted(&[&table("5")], &options(r#"{"capacity": "9", "decimal": "point"}"#))), "1234");
    assert_refused(&["deadline;demand\n1;1.234"], &under("9"), &["“1.234”", "--decimal"]);
    assert_refused(&[&table("0,5")], &under("1.000"), &["“1.000”", "--decimal"]);
    assert_eq!(demand(accepted(&["deadline,demand\n1,1.234"], &under("9"))), "1.234");
    assert_warns(&accepted(&["deadline\tdemand\n1\t1.234"], &under("9")), "--decimal");
}

#[test]
fn several_faults_are_told_at_once_with_their_places() {
    let text = "Plan\r\n\r\nid,deadline,demand,profit\r\n\"two\r\nlines\",4,1,1\r\n\r\nb,4,lots,1\r\nc,4,1,\r\nd,soon,-2,1O\r\n";
    let error = assert_refused(
        &[text],
        &under("1"),
        &[
            "first, row 6 (task “b”), column “demand”: “lots” is not a number",
            "row 7 (task “c”), column “profit”: the value is blank",
            "“soon” is not a time",
            "“-2” is negative",
            "“1O” is not a number",
            "--skip-bad-rows",
        ],
    );
    assert_eq!((error.problems.len(), error.kind), (6, ErrorKind::Invalid));
    let many = assert_refused(&[&format!("deadline,demand\n{}", "1,x\n".repeat(100))], &under("1"), &["and 95 more"]);
    assert_eq!(many.problems.len(), 5);
    assert_refused(&["id,deadline\nwash,1\nb,1\nwash,1"], &under("1"), &["row 2 and row 4", "“wash”"]);
}

#[test]
fn broken_rows_are_never_dropped_or_shifted() {
    assert_refused(&["id,deadline,demand\na,4,3,7\n"], &under("5"), &["row 2", "beyond the header"]);
    assert_refused(&["id,deadline,note\na,4,\"5 inch\nb,4,x\n"], &under("5"), &["row 2 is never closed"]);
    assert_refused(&["id,deadline,note\na,4,\"5 inch\nb,4,\"x\"\n"], &under("5"), &["row 2 is never closed"]);
    assert_refused(&["id,deadline,demand\na\nb,4,1\n"], &under("5"), &["row 2", "blank"]);
    assert_refused(&["id,deadline,demand\nb,4,1\nc\nstart,end,capacity\n0,4,1"], &options("{}"), &["row 3", "blank"]);
    assert_eq!(accepted(&["id,deadline\n5\" pipe,4\nb,4\n"], &under("5")).ids.len(), 2);
    assert_refused(&[" \n\n"], &under("5"), &["empty"]);
    assert_refused(&["a\u{1b}[2J,\0\0b"], &under("5"), &["neither text"]);
}
