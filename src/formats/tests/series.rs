//! Capacities and prices as they are published, and what a task then pays.

use super::*;

const WASH: &str = "id,release,deadline,length (min),demand (kW)\nwash,2026-05-04 08:00,2026-05-04 12:00,20,2";

#[test]
fn one_capacity_has_many_forms() {
    for text in [
        "When,Spare (kW)\n2026-05-04 10:00,3\n2026-05-04 09:00,1",
        "Interval end,Power (W)\n2026-05-04 10:00,1000\n2026-05-04 11:00,3000",
        "Date,Hour,PV (kWh)\n2026-05-04,9,1\n2026-05-04,10,3",
        "Date,Hour ending,kW\n2026-05-04,10,1\n2026-05-04,11,3",
        "DATE,START TIME,END TIME,USAGE,UNITS\n2026-05-04,09:00,09:59,1,kWh\n2026-05-04,10:00,10:59,3,kWh",
        "Datum,Zeitraum,Leistung (kW)\n04.05.2026,09:00-10:00,1\n04.05.2026,10:00-11:00,3",
        "Contador,Data,Hora,kW\n001234567890123,2026-05-04,09:00,1\n001234567890123,2026-05-04,10:00,3",
        "time,kW\n202605040900,1\n202605041000,3",
    ] {
        let chosen = options(r#"{"files": [{"name": "second", "holds": "capacity"}]}"#);
        let expected = ["2026-05-04 09:00 1", "2026-05-04 10:00 3", "2026-05-04 11:00"];
        assert_eq!(capacities(&accepted(&[WASH, text], &chosen)), expected, "{text}");
    }
}

#[test]
fn a_lone_step_keeps_its_last_second() {
    let document = accepted(&[WASH, "start,end,capacity\n2026-05-04 00:00,2026-05-04 23:59:59,3"], &options("{}"));
    assert_eq!(capacities(&document), ["2026-05-04 00:00 3", "2026-05-04 23:59:59"]);
}

#[test]
fn stamps_from_one_to_midnight_end_their_hours() {
    let rows = (1..=24).map(|hour| format!("2026-05-{:02} {:02}:00,{}\n", 4 + hour / 24, hour % 24, hour % 2));
    let document = accepted(&[WASH, &format!("time,kW\n{}", rows.collect::<String>())], &options("{}"));
    assert_eq!(capacities(&document)[..2], ["2026-05-04 00:00 1", "2026-05-04 01:00 0"]);
}

#[test]
fn what_is_no_capacity_is_asked_about() {
    let chosen = options(r#"{"files": [{"name": "second", "holds": "capacity"}]}"#);
    let hours = |header: &str, values: [&str; 4]| {
        (8..)
            .zip(values)
            .fold(format!("time,{header}"), |text, (hour, value)| format!("{text}\n2026-05-04 {hour}:00,{value}"))
    };
    assert_refused(&[WASH, &hours("gCO2/kWh", ["9", "8", "9", "8"])], &chosen, &["a carbon intensity", "--price"]);
    assert_refused(&[WASH, &hours("Import (kWh)", ["8350", "8351", "8351", "8353"])], &chosen, &["counter"]);
    assert_refused(&[WASH, &hours("Solar (kW),Wind (kW)", ["1,2"; 4])], &chosen, &[r#"--capacity-column "Wind (kW)""#]);
    assert_refused(&[WASH, &hours("GHI", ["9", "8", "9", "8"])], &chosen, &["an irradiance"]);
    let twice = "time,kind,kW\n08:00,sun,1\n08:00,wind,2\n09:00,sun,1\n09:00,wind,2";
    assert_refused(&[WASH, twice], &chosen, &["several series", "--where kind=sun"]);
}

#[test]
fn a_skipped_value_is_a_gap_and_does_not_prolong_the_one_before() {
    let text = "time,kW\n2026-05-04 08:00,3\n2026-05-04 09:00,error\n2026-05-04 10:00,2";
    assert_refused(&[WASH, text], &options("{}"), &["“error”", "--skip-bad-rows"]);
    let document = accepted(&[WASH, text], &options(r#"{"skipBadRows": true}"#));
    assert_eq!(capacities(&document)[..2], ["2026-05-04 08:00 3", "2026-05-04 09:00 0"]);
}

#[test]
fn a_tariff_repeats_on_the_clock_of_the_tasks() {
    let night = "release,deadline,length (h),kW\n2026-03-28T20:00+01:00,2026-03-29T08:00+02:00,1,1\n2026-03-29T03:00+02:00,2026-03-29T08:00+02:00,1,1";
    for tariff in
        ["from,to,price\n22:00,06:00,20\n06:00,22:00,35", "time,price\n06:00,35\n22:00,20", "hour,price\n6,35\n22,20"]
    {
        let expected = ["28T20:00+01:00 35", "28T22:00+01:00 20", "29T06:00+02:00 35", "29T08:00+02:00"];
        assert_eq!(prices(&accepted(&[night, tariff], &under("1"))), expected.map(|step| format!("2026-03-{step}")));
    }
    assert_refused(&[night, "from,to,price\n22:00,07:00,20\n06:00,22:00,35"], &under("1"), &["overlaps"]);
}

#[test]
fn appliances_with_clock_times_go_on_the_day_of_the_prices() {
    let list = "name,from,to,hours,kW\ndishes,20:00,07:00,2,1\nwash,08:00,12:00,1,2";
    let spot = "time,EUR/MWh\n2026-05-04T14:00+02:00,€90\n2026-05-05T02:00+02:00,20";
    let document = accepted(&[list, spot], &under("3"));
    let expected = [
        "dishes,2026-05-04T20:00+02:00,2026-05-05T07:00+02:00,2 h,1",
        "wash,2026-05-05T08:00+02:00,2026-05-05T12:00+02:00,1 h,2",
    ];
    assert_eq!(tasks(&document), expected);
    assert_eq!((&document.instance.required[..], document.instance.tasks[0].profit), (&[true, true][..], 0));
    assert_refused(&[list, &spot.replace("05-05", "06-05")], &under("3"), &["--from 2026-05-04"]);
    let in_utc = accepted(&[list, &spot.replace("+02:00", "Z")], &options(r#"{"capacity": "3", "utcOffset": "CET"}"#));
    assert_eq!(
        (tasks(&in_utc), &*prices(&in_utc)[1]),
        (expected.map(String::from).into(), "2026-05-05T04:00+02:00 20")
    );
    let unbounded = accepted(&["name,hours,kW\ndishes,2,1", spot], &under("3"));
    assert_eq!(tasks(&unbounded), ["dishes,2026-05-04T14:00+02:00,2026-05-05T14:00+02:00,2 h,1"]);
}

#[test]
fn the_autumn_hour_needs_a_zone_only_where_a_window_reaches_it() {
    let spot = "time,price\n2026-10-25 03:00,4\n2026-10-25 02:00,3\n2026-10-25 02:00,2\n2026-10-25 01:00,1";
    let night = "release,deadline,length (h)\n2026-10-25 01:00,2026-10-25 04:00,1";
    assert_warns(&accepted(&[WASH, spot], &under("3")), "comes twice");
    assert_refused(&[night, spot], &under("1"), &["comes twice", "--utc-offset CET"]);
    let document = accepted(&[night, spot], &options(r#"{"capacity": "1", "utcOffset": "CET"}"#));
    assert_eq!(prices(&document)[1..3], ["2026-10-25T02:00+02:00 2", "2026-10-25T02:00+01:00 3"]);
}

#[test]
fn costs_are_exact_in_the_users_units() {
    let with_profit = "release,deadline,length (min),demand (W),profit (EUR)\n08:00,09:00,7,500,1.25";
    for (tasks, price, cost, earnings, label) in [
        (WASH, "90 EUR/MWh", "0.06", "-0.06", "EUR"),
        (WASH, "35 ct/kWh", "23.3333333333333", "-23.3333333333333", "ct"),
        (WASH, "-300 gCO2/kWh", "-200", "200", "gCO2"),
        (WASH, "0.3", "0.2", "-0.2", ""),
        (with_profit, "24 ct/kWh", "0.014", "1.236", "EUR"),
        ("deadline,length,demand,profit\n4,1.5,0.5,2", "0.1", "0.075", "1.925", ""),
    ] {
        let Document { instance, units, .. } =
            accepted(&[tasks], &ReadOptions { price: Some(price.into()), ..under("1000") });
        let start = instance.tasks[0].release;
        let found = (
            units.profit(instance.cost(0, start)),
            units.profit(instance.earnings(0, start)),
            units.profit.label.clone(),
        );
        assert_eq!(found, (cost.into(), earnings.into(), label.into()), "{price}");
    }
    let priced = |price: &str| ReadOptions { price: Some(price.into()), ..under("9") };
    assert_refused(&[with_profit], &priced("300 gCO2/kWh"), &["cannot be converted"]);
    assert_refused(&["deadline,demand\n4,2"], &priced("3 ct/kWh"), &["name no unit"]);
    assert_refused(&["deadline,demand (kW)\n4,2"], &priced("3 ct/kWh"), &["--time-unit"]);
    assert_warns(&accepted(&["deadline,demand\n1000000,1000"], &priced("0.123456789012")), "rounded to 7 places");
    assert_refused(&["deadline,demand\n1e9,1e6"], &priced("10"), &["2^53−1"]);
}

#[test]
fn bags_and_required_tasks_are_columns() {
    let document = accepted(&["deadline,bag,mandatory\n4,car,x\n4,,\n4,Car,no\n4,car,TRUE"], &under("1"));
    assert_eq!(document.instance.bags, [Some(0), None, Some(1), Some(0)]);
    assert_eq!(
        (&document.instance.required[..], &document.bag_names[1]),
        (&[true, false, false, true][..], &"Car".into())
    );
    assert_warns(&document, "are two bags");
    assert_refused(&["deadline,required\n4,perhaps"], &under("1"), &["neither yes nor no"]);
}
