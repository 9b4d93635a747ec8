//! The shapes in which other programs save a table, and the cells that are found in them.

use std::io::Write;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;

/// The only table of a file: its headers, each with its unit, and then its rows.
#[track_caller]
pub fn cells_with(bytes: &[u8], options: &ReadOptions) -> Result<Vec<String>, String> {
    let mut report = Report::default();
    let settings = Settings::new(options, &mut report).unwrap();
    let tables = sources::tables(InputFile { name: "first", bytes }, &settings, &mut report);
    let [table] = &report.verdict(Some(tables)).map_err(|error| error.to_string())?[..] else {
        panic!("not one table")
    };
    let headers = table.headings.iter().map(|heading| units::labelled(heading.text.clone(), &heading.unit));
    let row = |&row: &u32| {
        let cell = |column| table.grid.cell(row as usize, column).map_or("", |cell| cell.text);
        (0..table.headings.len()).map(cell).collect::<Vec<_>>().join("|")
    };
    Ok([headers.collect::<Vec<_>>().join("|")].into_iter().chain(table.rows.iter().map(row)).collect())
}

#[track_caller]
fn cells(text: &str) -> Vec<String> {
    cells_with(text.as_bytes(), &options("{}")).unwrap()
}

#[test]
fn a_list_is_found_at_any_depth_and_its_objects_are_opened() {
    let market = r#"{"currency": "EUR", "blocks": [{"name": "Peak", "from": "2026-05-04T07:00Z"}],
        "entries": [{"from": "2026-05-04T08:00Z", "area": {"NO1": 3}}, {"from": "2026-05-04T09:00Z", "area": {"NO1": 4}}],
        "areas": [{"name": "a"}, {"name": "b"}, {"name": "c"}]}"#;
    assert_eq!(cells(market), ["from|area.NO1|currency", "2026-05-04T08:00Z|3|EUR", "2026-05-04T09:00Z|4|EUR"]);
    let sessions = r#"{"_items": [{"in": "Mon, 04 May 2026 08:00:00 GMT", "out": "Mon, 04 May 2026 09:00:00 GMT", "kWh": 7,
        "inputs": [{"at": "2026-05-04 08:01"}, {"at": "2026-05-04 08:02"}]}]}"#;
    assert_eq!(cells(sessions)[0], "in|out|kWh|inputs");
    let summed = r#"{"price": {"area": "a", "rows": [{"at": "08:00", "p": 1}]}, "averages": [{"at": "08:00"}, {"at": "20:00"}]}"#;
    assert_eq!(cells(summed), ["at|p", "08:00|1"]);
    let slurm = r#"{"meta": {}, "jobs": [{"job_id": 7, "time": {"submission": 1778794200, "elapsed": 60}}]}"#;
    assert_eq!(cells(slurm), ["job_id|time.submission|time.elapsed", "7|1778794200|60"]);
}

#[test]
fn lists_with_the_same_keys_are_joined_and_say_where_each_row_was() {
    let days = r#"{"data": {"homes": [{"info": {"now": {"total": 1},
        "today": [{"total": 1, "at": "2026-05-04 23:00"}], "tomorrow": [{"at": "2026-05-05 00:00", "total": 2}]}}]}}"#;
    let expected = [
        "total|at|list",
        "1|2026-05-04 23:00|data.homes.1.info.today",
        "2|2026-05-05 00:00|data.homes.1.info.tomorrow",
    ];
    assert_eq!(cells(days), expected);
    let pages = "{\"rows\": [{\"at\": \"08:00\"}]}\n{\"rows\": [{\"at\": \"09:00\"}]}";
    assert_eq!(cells(pages), ["at|list", "08:00|1.rows", "09:00|2.rows"]);
    let history = r#"[[{"entity_id": "sun", "state": "1", "attributes": {"unit_of_measurement": "W"}, "at": "08:00"},
        {"state": "2", "at": "09:00"}]]"#;
    assert_eq!(cells(history), ["entity_id|state|attributes.unit_of_measurement|at", "sun|1|W|08:00", "sun|2|W|09:00"]);
}

#[test]
fn keys_may_be_times_numbers_or_names() {
    let forecast = r#"{"result": {"watts": {"2026-05-04 08:00": 5, "2026-05-04 09:00": 9},
        "watt_hours": {"2026-05-04 08:00": 0, "2026-05-04 09:00": 7}, "day": {"2026-05-04": 7}}, "message": {"code": 0}}"#;
    assert_eq!(cells(forecast), ["time|watts|watt_hours", "2026-05-04 08:00|5|0", "2026-05-04 09:00|9|7"]);
    assert_eq!(cells(r#"{"08:00": 1, "09:00": 2}"#), ["time|value", "08:00|1", "09:00|2"]);
    assert_eq!(cells(r#"{"price": {"1778794200000": 3}}"#), ["time|price", "1778794200000|3"]);
    assert_eq!(cells(r#"{"08:00": {"kW": 1}}"#), ["time|kW", "08:00|1"]);
    for pandas in [
        r#"{"deadline": {"0": 4, "1": 5}, "demand": {"0": 1, "1": 2}}"#,
        r#"{"0": {"deadline": 4, "demand": 1}, "1": {"deadline": 5, "demand": 2}}"#,
        r#"{"columns": ["deadline", "demand"], "index": [0, 1], "data": [[4, 1], [5, 2]]}"#,
        r#"{"deadline": [4, 5], "demand": [1, 2]}"#,
        r#"[["deadline", "demand"], [4, 1], [5, 2]]"#,
    ] {
        assert_eq!(cells(pandas), ["deadline|demand", "4|1", "5|2"], "{pandas}");
    }
    for named in [r#"{"deadline": {"wash": 4}, "demand": {"wash": 1}}"#, r#"{"wash": {"deadline": 4, "demand": 1}}"#] {
        assert_eq!(cells(named), ["deadline|demand|id", "4|1|wash"], "{named}");
    }
}

#[test]
fn parallel_lists_take_their_units_and_an_option_picks_among_tables() {
    let weather = r#"{"utc_offset_seconds": 7200, "hourly_units": {"time": "iso8601", "sun": "W/m²"},
        "hourly": {"time": ["2026-05-04T08:00", "2026-05-04T09:00"], "sun": [1, null]},
        "daily": {"time": ["2026-05-04"], "rain": [3]}}"#;
    assert_eq!(cells(weather), ["time|sun W/m²", "2026-05-04T08:00|1", "2026-05-04T09:00|null"]);
    let rain = options(r#"{"columns": [{"header": "rain"}]}"#);
    assert_eq!(cells_with(weather.as_bytes(), &rain).unwrap(), ["time|rain", "2026-05-04|3"]);
    let market = r#"{"unix_seconds": [1778794200], "price": [80.5], "unit": "EUR / MWh"}"#;
    assert_eq!(cells(market), ["unix_seconds|price|unit", "1778794200|80.5|EUR / MWh"]);
    assert_eq!(cells(r#"{"load": [[1778794200000, 2]]}"#), ["time|load", "1778794200000|2"]);
}

#[test]
fn json_without_one_clear_table_is_refused() {
    for (text, part) in [
        (r#"{"in": [{"at": "08:00", "bought": 1}], "out": [{"at": "08:00", "sold": 1}]}"#, "both “in” and “out”"),
        (r#"{"error": "no key"}"#, "nothing else that holds rows"),
        (r#"{"rows": [["08:00", 1], ["09:00"]]}"#, "a list of 2 values"),
        (r#"{"rows": [{"at": "08:00"}, 5]}"#, "entry 2 must be an object"),
    ] {
        assert_refused(&[text], &under("1"), &[part]);
    }
}

#[test]
fn notes_above_and_below_are_no_rows_and_may_give_units() {
    let notes = "Latitude:\t48.0\nLongitude:\t8.0\nSlope:\t30\nAzimuth:\t0\nstamp,P\n20260504:0810,500\n20260504:0910,900\n\n\
                 P: PV system power (W)\nInt: 1 means reconstructed\n\n(c) Some Union, 2001-2026\n";
    assert_eq!(cells(notes), ["stamp|P W", "20260504:0810|500", "20260504:0910|900"]);
    let facts = "latitude,utc_offset_seconds\n52.5,7200\n\nhour,sun\n08:00,1\n09:00,2\n";
    assert_eq!(cells(facts), ["hour|sun", "08:00|1", "09:00|2"]);
    let pairs = "Meter,PT01\nFirst,2026-05-04\nStep,15 min\n\nDia,Hora,Valor\n1,08:00,1\n1,09:00,2\n1,10:00,3\n";
    assert_eq!(cells(pairs)[..2], ["Dia|Hora|Valor", "1|08:00|1"]);
    assert_eq!(cells("time,yield\n[dd.MM.yyyy],[Wh]\n04.05.2026,1"), ["time|yield Wh", "04.05.2026|1"]);
    assert_eq!(cells(" id | demand\n----+-------\n a  |      1\n(1 row)\n"), ["id|demand", "a|1"]);
    assert_eq!(cells("id,deadline,demand\na,1,1\nwash the car\n").len(), 3);
}

#[test]
fn a_full_row_of_totals_is_no_row_if_its_numbers_are_the_sums() {
    assert_eq!(cells("id,deadline,demand\na,1,0.5\nb,2,2\nTotal,3,2.5").len(), 3);
    assert_eq!(cells("id,deadline,demand\na,1,0.5\nb,2,2\nTotal,3,2").len(), 4);
    assert_eq!(cells("time,capacity\n08:00,1\n09:00,1\nTotal,\"2,0\"").len(), 3);
}

#[test]
fn aligned_columns_may_be_blank_or_hold_spaces() {
    let sacct = "$ sacct -o jobid,jobname,partition,ncpus\n\
                 JobID           JobName  Partition      NCPUS \n\
                 ------------ ---------- ---------- ---------- \n\
                 701              my fit     normal          8 \n\
                 701.batch         batch                     8 \n";
    assert_eq!(cells(sacct), ["JobID|JobName|Partition|NCPUS", "701|my fit|normal|8", "701.batch|batch||8"]);
    let printed = "  id             release  demand\n0  a 2026-05-04 08:00:00       1\n";
    assert_eq!(cells(printed), ["|id|release|demand", "0|a|2026-05-04 08:00:00|1"]);
    assert_eq!(cells("date time demand\n2026-05-04 08:00 1\n"), ["date|time|demand", "2026-05-04|08:00|1"]);
}

#[test]
fn row_names_have_no_header() {
    for delimiter in [" ", "\t", ",", ";"] {
        let saved = "\"release\" \"deadline\"\n\"1\" 0 4\n\"2\" 1 5\n".replace(' ', delimiter);
        assert_eq!(cells(&saved), ["|release|deadline", "1|0|4", "2|1|5"]);
    }
    assert_refused(&["\"id\",\"demand\"\n\"a\",3,7\n"], &under("1"), &["beyond the header"]);
}

#[test]
fn any_file_may_be_packed() {
    let packed = |bytes: &[u8]| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    };
    let unpacked = |bytes: &[u8]| cells_with(bytes, &options("{}"));
    let joined = [packed(b"id,demand\na,1\n"), packed(b"b,2\n")].concat();
    assert_eq!(unpacked(&joined).unwrap(), ["id|demand", "a|1", "b|2"]);
    assert!(unpacked(&joined[..joined.len() - 3]).unwrap_err().contains("cut off"));
    let workbook = fixture("plan.xlsx");
    assert_eq!(read_bytes(&packed(&workbook), &options("{}")), read_bytes(&workbook, &options("{}")));
}

#[test]
fn damaged_shapes_never_panic() {
    let samples = [
        r#"{"unit":"W","a":[{"t":"08:00","b":[{"t":"Thu May 14 21:30:00 2026","v":{"x":1}}]}],"c_units":{"v":"W"}}"#,
        r#"{"r":{"watts":{"2026-05-04+02:00":1,"20260504:0810":2}},"columns":["a"],"data":[[1]],"t":[1],"v":[2]}"#,
        "JobID  Näme\n----- -----\n1.b+  下午 2:00\n",
        "  id  release\n0  a 14.5.2026 21.30 (CET/CEST)\n\nid: the näme (W)\n",
        "time,length\n[x],[h]\n2026-05-04 08:00 - 09:00,1-02:00:00\nTotal,P0Y1DT2H",
    ];
    let pieces = ["[", "]", "{}", "[]", "\"", ":", " ", "-", "ä", "\n", "0", ",", "(", ")", ".", ""];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut found = 0;
    for _ in 0..3000 {
        let mut characters: Vec<char> = samples.choose(&mut random).unwrap().chars().collect();
        for _ in 0..random.random_range(1..3) {
            let start = random.random_range(0..characters.len() - 3);
            characters.splice(start..start + random.random_range(0..4), pieces.choose(&mut random).unwrap().chars());
        }
        let text = String::from_iter(characters);
        let file = InputFile { name: "first", bytes: text.as_bytes() };
        for table in sources::tables(file, &Settings::default(), &mut Report::default()) {
            for cell in table.rows.iter().flat_map(|&row| table.grid.cells(row as usize)) {
                let is_length = values::duration(cell.text, Default::default()).is_ok();
                found += usize::from(is_length || values::range(cell.text).is_some() || values::is_time(cell.text));
            }
        }
    }
    assert!(found > 1000, "only {found} values were found");
}
