//! The known exports, each from its sample in tests/exports/known.

use super::*;

const IN_UTC: &str = "id,release,deadline,length (min),demand (kW)\na,2026-05-04T10:00Z,2026-05-04T11:00Z,30,1";
const LOCAL: &str = "id,release,deadline,length (min),demand (kW)\na,2026-05-04 10:00,2026-05-04 13:00,30,1";

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/exports/known/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn assert_from(document: &Document, export: &str) {
    let is_named = |line: &String| line.contains(&format!("from {export};"));
    assert!(document.reading.iter().any(is_named), "no {export} in {:?}", document.reading);
}

#[test]
fn sessions_and_jobs_become_tasks() {
    for (file, export, expected) in [
        (
            "chargepoint.csv",
            "ChargePoint",
            &["311,2026-05-04 08:00,2026-05-04 12:00,90 min,6.6", "312,2026-05-04 09:10,2026-05-04 10:10,1 h,3"][..],
        ),
        ("acn-data.json", "ACN-Data", &["s1,2026-05-04T15:00Z,2026-05-04T23:00Z,3 h,3.334"]),
        ("elaadnl.csv", "ElaadNL", &["71,2026-05-04 08:00,2026-05-04 17:30,135 min,3.68"]),
        ("evcc.csv", "evcc", &["1,2026-05-04 18:00,2026-05-05 07:00,150 min,11"]),
        ("evcc.json", "evcc", &["4,2026-05-04T18:00+02:00,2026-05-05T07:00+02:00,150 min,11"]),
        ("slurm.txt", "Slurm", &["88,2026-05-04 08:00,2026-05-04 09:05:30,330 s,16"]),
    ] {
        let document = accepted(&[&sample(file)], &under("20"));
        assert_eq!(tasks(&document), expected, "{file}");
        assert_from(&document, export);
    }
}

#[test]
fn forecasts_and_histories_become_capacities() {
    for (file, export, tasks, chosen, expected) in [
        (
            "solcast.csv",
            "Solcast",
            IN_UTC,
            "{}",
            &["2026-05-04T10:00Z 1.5", "2026-05-04T10:30Z 2.5", "2026-05-04T11:00Z"][..],
        ),
        (
            "forecast-solar.json",
            "Forecast.Solar",
            LOCAL,
            "{}",
            &["2026-05-04 10:00 1.5", "2026-05-04 10:30 2.5", "2026-05-04 11:00"],
        ),
        ("pvgis.json", "PVGIS", IN_UTC, "{}", &["2026-05-04T10:10Z 1.5", "2026-05-04T11:10Z 2.5", "2026-05-04T12:10Z"]),
        (
            "open-meteo.json",
            "Open-Meteo",
            IN_UTC,
            r#"{"columns": [{"header": "shortwave_radiation", "role": "capacity", "unit": "W"}]}"#,
            &["2026-05-04T10:00Z 0.5", "2026-05-04T11:00Z 0.6", "2026-05-04T14:00+02:00"],
        ),
        (
            "home-assistant.csv",
            "Home Assistant",
            IN_UTC,
            r#"{"columns": [{"header": "state", "unit": "W"}]}"#,
            &["2026-05-04T10:00Z 1.5", "2026-05-04T10:20Z 0", "2026-05-04T10:30Z 2.5", "2026-05-04T10:40Z"],
        ),
    ] {
        let document = accepted(&[tasks, &sample(file)], &options(chosen));
        assert_eq!(capacities(&document), expected, "{file}");
        assert_from(&document, export);
    }
    assert_refused(&[IN_UTC, &sample("open-meteo.json")], &options("{}"), &["W/m²", "no capacity"]);
    assert_refused(&[IN_UTC, &sample("home-assistant.csv")], &options("{}"), &["--column state=capacity:W"]);
    assert_warns(&accepted(&[LOCAL, &sample("pvgis.json")], &options("{}")), "its times are in UTC");
}

#[test]
fn markets_and_tariffs_become_prices() {
    for (file, export, unit, expected) in [
        (
            "nord-pool.json",
            "Nord Pool",
            "SEK/MWh",
            ["2026-05-04T10:00Z 250.5", "2026-05-04T10:15Z 240", "2026-05-04T10:30Z"],
        ),
        (
            "octopus.json",
            "Octopus Energy",
            "p/kWh",
            ["2026-05-04T10:00Z 21", "2026-05-04T10:30Z -2.1", "2026-05-04T11:00Z"],
        ),
        ("awattar.json", "aWATTar", "EUR/MWh", ["2026-05-04T10:00Z 42.1", "2026-05-04T11:00Z 38", "2026-05-04T12:00Z"]),
        (
            "tibber.json",
            "Tibber",
            "NOK/kWh",
            ["2026-05-04T23:00+02:00 1.25", "2026-05-05T00:00+02:00 0.75", "2026-05-05T01:00+02:00"],
        ),
        (
            "electricity-maps.csv",
            "Electricity Maps",
            "gCO₂eq/kWh",
            ["2026-05-04T10:00Z 120.5", "2026-05-04T11:00Z 95", "2026-05-04T12:00Z"],
        ),
    ] {
        let document = accepted(&[IN_UTC, &sample(file)], &under("3 kW"));
        assert_eq!(
            (prices(&document), document.units.price_label()),
            (expected.map(String::from).into(), unit),
            "{file}"
        );
        assert_from(&document, export);
    }
}

#[test]
fn nord_pool_asks_for_the_area_and_mixes_hours_with_quarters() {
    let files = [LOCAL, &sample("nord-pool.csv")];
    assert_refused(&files, &under("3 kW"), &[r#"--price-column "SE3 Price (EUR)""#]);
    let document = accepted(&files, &options(r#"{"capacity": "3 kW", "priceColumn": "SE4 Price"}"#));
    assert_eq!(prices(&document), ["2026-05-04 11:00 30.1", "2026-05-04 12:00 28.7", "2026-05-04 12:15"]);
    assert_eq!(document.units.price_label(), "EUR/MWh");
}

#[test]
fn entso_e_has_the_autumn_hour_twice() {
    let night = "id,release,deadline,length (h),demand (kW)\na,2026-10-25 01:00,2026-10-25 04:00,1,1";
    let document = accepted(&[night, &sample("entso-e.csv")], &under("3 kW"));
    let expected = ["01:00+02:00 80.5", "02:00+02:00 70", "02:00+01:00 -5", "03:00+01:00 60", "04:00+01:00"];
    assert_eq!(prices(&document), expected.map(|step| format!("2026-10-25T{step}")));
    assert_eq!(tasks(&document), ["a,2026-10-25T01:00+02:00,2026-10-25T04:00+01:00,1 h,1"]);
    assert_from(&document, "ENTSO-E");
}
