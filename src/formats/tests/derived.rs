//! Roles that come from words, content and other columns, and the questions where they cannot.

use super::*;

const STAY: &str = "2026-05-04 08:00,2026-05-04 12:00";

#[track_caller]
fn assert_task(headers: &str, cells: &str, expected: &str) {
    let document = accepted(&[&format!("{headers}\n{STAY},{cells}")], &under("50 kW"));
    assert_eq!(tasks(&document), [format!("1,{STAY},{expected}")], "{headers}");
}

#[test]
fn sessions_are_read_in_many_languages() {
    for headers in [
        "Plugged in,Unplugged,Charge duration (min),Energy delivered (kWh)",
        "session_start,session_stop,charging_minutes,total_kwh",
        "connectedAt,disconnectedAt,activeChargingTimeMin,energyKWh",
        "Angesteckt,Abgesteckt,Ladezeit [min],Geladene Energie [kWh]",
        "Date de début,Date de fin,Durée de charge (min),Énergie (kWh)",
        "Hora de llegada,Hora de salida,Tiempo de carga (min),Energía (kWh)",
        "Starttijd,Eindtijd,Laadduur (min),Verbruik (kWh)",
        "Tilkoblet,Frakoblet,Ladetid (min),Forbruk (kWh)",
        "Starttid,Sluttid,Laddningstid (min),Energi (kWh)",
        "Aloitusaika,Lopetusaika,Latausaika (min),Energia (kWh)",
    ] {
        assert_task(headers, "90,9.9", "90 min,6.6");
    }
}

#[test]
fn lengths_and_demands_are_rounded_to_the_safe_side() {
    assert_task("arrival,departure,Energy (Wh),Power (kW)", "10000,7", "5143 s,7");
    assert_task("arrival,departure,Energy (kWh),Charging time", "10,3:00", "3 h,3.334");
    assert_task("arrival,departure,kWh,Charge start,Charge end", "10,2026-05-04 09:00,2026-05-04 11:00", "2 h,5");
    assert_task("submitted,finished,started,Power (W)", "2026-05-04 11:30,500", "30 min,500");
}

#[test]
fn decoys_are_passed_over() {
    assert_task("start,end,Duration,Energy (kWh),Max power (kW)", "4:00:00,22,11", "2 h,11");
    assert_task("start,end,Idle time,Charging time,Meter start (kWh),kWh", "3:00,1:00,5000,7", "1 h,7");
    assert_task("created,ended,startTime,endTime,run time (h),rating (kW)", "8,12,1,3", "1 h,3");
    assert_task("start,end,ParkingTime,ChargeTime,Battery capacity (kWh),Energy (kWh)", "4,0.5,77,5", "30 min,10");
    assert_task("start,end,Preq_max (W),Pmax (W),Energy (Wh)", "9000,3000,3000", "1 h,3000");
    assert_task("start,end,Time plugged in,Time charging,kWh", "4:00,2:00,14", "2 h,7");
    assert_task("queued,finished,wall_s,cpu_s,cores", "3600,14400,4", "1 h,4");
}

#[test]
fn windows_come_from_stays_ranges_last_days_and_latest_starts() {
    for (text, expected) in [
        ("Plug in,Total duration,Charging time\n2026-05-04 08:00,4:00,1:00", "2026-05-04 08:00,2026-05-04 12:00,1 h"),
        ("Start day,Start time,End time,hours\n2026-05-04,22:00,06:00,1", "2026-05-04 22:00,2026-05-05 06:00,1 h"),
        (
            "Connect date,Connect time,due,hours\n2026-05-04,08:00,2026-05-04 12:00,1",
            "2026-05-04 08:00,2026-05-04 12:00,1 h",
        ),
        ("Check-in,Until (inclusive)\n2026-05-04,2026-05-06", "2026-05-04,2026-05-07,3 d"),
        ("Partition,Submit,End,Elapsed,AllocTRES\nx,08:00,09:00,05:30,cpu=1", "08:00,09:00,330 s"),
        ("window,length\n08:00 - 12:00,1h", "08:00,12:00,1 h"),
        ("first day,last day\n2026-05-04,2026-05-06", "2026-05-04,2026-05-07,3 d"),
        ("earliest start,latest start,length\n22:00,02:00,90 min", "22:00,03:30 +1d,90 min"),
        ("submit,end,runtime (min)\n1777881600,1777896000,5", "2026-05-04T08:00Z,2026-05-04T12:00Z,5 min"),
    ] {
        assert_eq!(tasks(&accepted(&[text], &under("1"))), [format!("1,{expected},1")], "{text}");
    }
}

/// The first answer that a question offers must lead on to the right reading.
#[test]
fn each_question_offers_the_answer_that_settles_it() {
    for (text, option, answer, expected) in [
        ("start,end,Duration,kWh\n08:00,12:00,4:00,22", "demand", "11 kW", "08:00,12:00,2 h,11"),
        ("release,deadline\n08:00,12:00", "demand", "11 kW", "08:00,12:00,4 h,11"),
        ("release,deadline,Moc\n08:00,12:00,7", "columns", "Moc=demand", "08:00,12:00,4 h,7"),
        ("release,deadline,Czas,kW\n08:00,12:00,90 min,7", "columns", "Czas=length", "08:00,12:00,90 min,7"),
        ("Od,deadline,kW\n2026-05-04 08:00,2026-05-04 12:00,7", "columns", "Od=release", &format!("{STAY},4 h,7")),
        (
            "start,Godz,deadline,kW\n2026-05-04,08:00,2026-05-04 12:00,7",
            "columns",
            "Godz=release",
            &format!("{STAY},4 h,7"),
        ),
        ("start,end,Energy,kW\n08:00,12:00,14000,7", "columns", "Energy=energy:Wh", "08:00,12:00,2 h,7"),
        ("submit,runtime,kW\n08:00,1h,7", "swfSlack", "2", "08:00,11:00,1 h,7"),
        ("from,to,length,kW\n18,6,4,7", "dayStarts", "12:00", "18:00,06:00 +1d,4 h,7"),
        ("from,to,kWh,kW\n8,12,14,7", "timeUnit", "h", "8,12,2,7"),
    ] {
        let problem = &assert_refused(&[text], &under("50 kW"), &[answer]).problems[0];
        assert_eq!((problem.setting.unwrap().option, &*problem.answers[0]), (option, answer), "{text}");
        let answered = match option {
            "columns" => ReadOptions { columns: vec![answer.parse().unwrap()], ..under("50 kW") },
            _ => options(&format!(r#"{{"capacity": "50 kW", "{option}": "{answer}"}}"#)),
        };
        assert_eq!(tasks(&accepted(&[text], &answered)), [format!("1,{expected}")], "{text}");
    }
    assert_refused(&["name,num_gpu,creation_time,deletion_time\na,1,0,9"], &under("8"), &["creation_time=release"]);
}

#[test]
fn plain_tables_mean_what_they_always_did() {
    assert_eq!(tasks(&accepted(&["deadline,required\n4,3"], &under("5"))), ["1,0,4,4,3"]);
    assert_eq!(tasks(&accepted(&["deadline,usage (kWh)\n4,3"], &under("5 kWh"))), ["1,0,4,4,3"]);
    let seconds = accepted(&["start,end,length\n1777881600,1777896000,60"], &under("1"));
    assert_eq!(tasks(&seconds), ["1,1777881600,1777896000,60,1"]);
    assert_eq!(accepted(&["id,release,deadline\na,0,4"], &under("1")).reading, [""; 0]);
}

const YEAR: &str = "Site,Plug in,Unplug,Energy (kWh),Charge time\n\
                    east,13/05/2026 08:00,13/05/2026 12:00,7,1:00\n\
                    west,03/06/2026 08:00,,7,1:00\n\
                    west,04/06/2026 08:00,04/06/2026 12:00,7,0:00\n\
                    west,04/06/2026 09:00,04/06/2026 12:00,7,2:00\n\
                    west,05/06/2026 00:00,05/06/2026 12:00,7,1:00\n";

#[test]
fn rows_are_filtered_and_skipped_but_keep_their_numbers_and_their_order_of_dates() {
    assert_refused(&[YEAR], &under("9"), &["row 3", "--skip-bad-rows"]);
    let chosen = r#"{"capacity": "9", "skipBadRows": true, "where": ["site=West"], "to": "2026-06-05"}"#;
    let document = accepted(&[YEAR], &options(chosen));
    assert_eq!(tasks(&document), ["4,2026-06-04 09:00,2026-06-04 12:00,2 h,3.5"]);
    assert_warns(&document, "skipped 2 rows");
    let later = accepted(&[YEAR], &options(r#"{"capacity": "9", "from": "2026-06-04 09:00"}"#));
    assert_eq!(
        (later.ids.len(), later.reading[0].contains("demand = Energy (kWh) ÷ Charge time, 3.5 to 7 kW")),
        (2, true)
    );
    assert_refused(&[YEAR], &options(r#"{"where": ["Site=north"]}"#), &["no row has “north”", "--where Site=west"]);
    assert_refused(&[YEAR], &options(r#"{"from": "2027-01-01"}"#), &["no task is released"]);
}

#[test]
fn an_inspection_needs_no_capacity_and_goes_as_far_as_it_can() {
    let look = |text: &str, chosen| inspect(&[InputFile { name: "first", bytes: text.as_bytes() }], &options(chosen));
    let stopped = look(YEAR, "{}");
    let table = &stopped.tables[0];
    assert!(stopped.error.is_some() && stopped.load.is_none() && !stopped.has_capacity);
    assert_eq!((table.rows, table.bad_rows, &*table.first_rows[1][0]), (5, 1, "west"));
    assert_eq!((&*table.filters[0].header, &table.filters[0].values), ("Site", &vec!["west".into(), "east".into()]));
    let skipped = look(YEAR, r#"{"skipBadRows": true}"#);
    let load = skipped.load.unwrap();
    assert_eq!((skipped.tables[0].rows, skipped.tables[0].skipped, &*load.units.demand(load.peak)), (3, 2, "7"));
    assert!(look("name,length (h),kW\nwash,2,2", "{}").error.is_none());
    for (text, kind) in [
        (
            "Date,Start Time,Duration,Net (kW)\n2026-05-04,11:00,60,1\n2026-05-04,12:00,60,3\n2026-05-04,13:00,60,1",
            Holds::Capacity,
        ),
        ("from,to,ct/kWh\n22:00,06:00,20\n06:00,22:00,35", Holds::Price),
    ] {
        let inspection = look(text, "{}");
        assert_eq!((inspection.tables[0].kind, inspection.error), (kind, None), "{text}");
    }
}
