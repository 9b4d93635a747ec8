//! Clock times, dates, offsets and units of time.

use super::*;

/// Each task's release, deadline and length.
fn windows(document: &Document) -> Vec<String> {
    let units = &document.units;
    let window = |task: &crate::model::Task| {
        [units.time(task.release), units.time(task.deadline), units.length(task.length)].join(" / ")
    };
    document.instance.tasks.iter().map(window).collect()
}

#[test]
fn the_small_hours_belong_to_the_night_before() {
    let text = "release,deadline,length\n23:00,06:00,5h\n01:00,05:00,1:30\n09:00,17:00,1h\n22:00,00:00,1h";
    let document = accepted(&[text], &under("1"));
    let expected =
        ["23:00 / 06:00 +1d / 5 h", "01:00 +1d / 05:00 +1d / 90 min", "09:00 / 17:00 / 1 h", "22:00 / 24:00 / 1 h"];
    assert_eq!(windows(&document), expected);
    assert_warns(&document, "“06:00” was read as the next day");
    assert_warns(&document, "--day-starts");
    let told = |start: &str| windows(&accepted(&[text], &ReadOptions { day_starts: Some(start.into()), ..under("1") }));
    assert_eq!(told("00:00")[1], "01:00 / 05:00 / 90 min");
    assert_eq!(told("18:00")[2], "09:00 +1d / 17:00 +1d / 1 h");
    assert_warns(&accepted(&["release,deadline\n20:00,07:00\n05:00,21:00"], &under("1")), "round the clock");
}

#[test]
fn a_capacity_runs_over_midnight_too() {
    let tasks = "release,deadline,length\n01:00,03:00,2h\n22:00,23:00,1h";
    for capacity in ["time,capacity\n22:00,2\n00:00,1\n02:00,1", "start,end,capacity\n22:00,00:00,2\n00:00,04:00,1"] {
        let document = accepted(&[tasks, capacity], &options("{}"));
        assert_eq!(rows(&document)[4..], ["22:00,24:00,2", "24:00,04:00 +1d,1"], "{capacity}");
        assert_eq!(optimum(&document), "2");
    }
}

#[test]
fn results_keep_the_offsets_on_both_sides_of_a_clock_change() {
    let document = read_bytes(&fixture("clocks-forward.csv"), &under("1")).unwrap();
    assert_eq!(windows(&document)[1], "2026-03-29T00:00+01:00 / 2026-03-29T06:00+02:00 / 5 h");
    let mixed = "release,deadline\n2026-03-29 00:00,2026-03-29T06:00Z";
    assert_refused(&[mixed], &under("1"), &["with an offset", "without an offset", "--utc-offset"]);
    let settled = accepted(&[mixed], &options(r#"{"capacity": "1", "utcOffset": "-05:00"}"#));
    assert_eq!(windows(&settled), ["2026-03-29T00:00-05:00 / 2026-03-29T06:00Z / 1 h"]);
}

#[test]
fn a_meter_that_follows_the_clock_change_without_offsets_is_noticed() {
    let tasks = "release,deadline,demand\n2026-03-29 00:00,2026-03-29 01:00,1";
    let meter = |hours: &[u8]| {
        hours.iter().fold("Date,Time,kW\n".to_owned(), |text, hour| format!("{text}29.03.2026,{hour}:00,5\n"))
    };
    assert_warns(&accepted(&[tasks, &meter(&[0, 1, 3, 4, 5, 6, 7])], &options("{}")), "clocks changed");
    assert_refused(&[tasks, &meter(&[0, 1, 2, 2, 3])], &options("{}"), &["repeats", "clocks changed"]);
}

#[test]
fn ambiguous_dates_and_bare_lengths_name_their_options() {
    let text = "release,deadline,length\n03/04/2026 09:00,04/04/2026 09:00,90";
    assert_refused(&[text], &under("1"), &["“03/04/2026 09:00”", "--date-order dmy|mdy|ymd", "Date order"]);
    assert_refused(
        &[text],
        &options(r#"{"capacity": "1", "dateOrder": "dmy"}"#),
        &["“90” needs a unit", "--length-unit"],
    );
    let document = accepted(&[text], &options(r#"{"capacity": "1", "dateOrder": "mdy", "lengthUnit": "min"}"#));
    assert_eq!(windows(&document), ["2026-03-04 09:00 / 2026-04-04 09:00 / 90 min"]);
    assert_refused(&[text], &options(r#"{"dateOrder": "first"}"#), &["“first”", "dmy|mdy|ymd"]);
    assert_refused(&["release,deadline\n13/04/2026,04/14/2026\n03/04/2026,5/5/2026"], &under("1"), &["--date-order"]);
    assert_refused(&["release,deadline\n0,09:00"], &under("1"), &["clock time", "number", "same form"]);
}

#[test]
fn a_date_may_stand_alone_or_in_a_column_of_its_own() {
    let days = accepted(&["release,deadline,length (days)\n2026-02-27,2026-03-02,2"], &under("1"));
    assert_eq!(windows(&days), ["2026-02-27 / 2026-03-02 / 2 d"]);
    assert_warns(&days, "that day's start");
    let apart = accepted(&["date,from,to,hours\n1969-12-31,10 pm,6:15 am,0.25"], &under("1"));
    assert_eq!(windows(&apart), ["1969-12-31 22:00 / 1970-01-01 06:15 / 15 min"]);
}

#[test]
fn numbers_in_different_units_of_time_are_converted_exactly() {
    let read =
        |length: &str| accepted(&[&format!("release (h),deadline (h),length (min)\n1,2.5,{length}")], &under("1"));
    assert_eq!((windows(&read("45")), read("45").units.time.label), (vec!["1 / 2.5 / 0.75".into()], "h".into()));
    assert_eq!((windows(&read("20")), read("20").units.time.label), (vec!["60 / 150 / 20".into()], "min".into()));
    assert_warns(&accepted(&["release,deadline,length (min)\n0,24,90"], &under("1")), "--time-unit");
    assert_refused(
        &["release,deadline,length (min)\n46146.375,46146.5,90"],
        &under("1"),
        &["lost its format", "--time-unit"],
    );
    let mixed = "release,deadline,length\n0,24,90 min\n0,24,2h";
    assert_refused(&[mixed], &under("1"), &["“24” names no unit", "--time-unit"]);
    assert_eq!(
        windows(&accepted(&[mixed], &options(r#"{"capacity": "1", "timeUnit": "h"}"#))),
        ["0 / 24 / 1.5", "0 / 24 / 2"]
    );
    assert_refused(&["deadline (months),length (d)\n2,10"], &under("1"), &["“months”", "cannot be converted"]);
    assert_eq!(windows(&accepted(&["deadline,length (mm:ss)\n09:00,1:30"], &under("1"))), ["00:00 / 09:00 / 90 s"]);
}
