//! Lengths of time: `90 min`, `1.5h`, `1:30`, `1h30`, `2 days 03:00:00`, `PT1H30M`, `1-02:00:00`.

use super::clock::colon_form;
use super::{DAY, Decimal, Fault, Spelling, half_width, quantity, small_number};

const NOT_A_LENGTH: &str = "is not a number or a length of time, such as 90, 90 min, 1.5h or 1:30";

/// Each unit is a whole multiple of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TimeUnit {
    Millisecond,
    Second,
    Minute,
    Hour,
    Day,
    Week,
}

/// Each unit, its milliseconds, and its names, of which results use the first.
const UNITS: [(TimeUnit, i64, &str); 6] = [
    (TimeUnit::Millisecond, 1, "ms msec millis millisecond milliseconds"),
    (TimeUnit::Second, 1000, "s sec secs second seconds sek sekunden sekunder seconden secondes segundos"),
    (TimeUnit::Minute, 60_000, "min m mins minute minutes minuten minutos minuter minutter mn"),
    (TimeUnit::Hour, 3_600_000, "h hr hrs hour hours std stunde stunden heure heures hora horas uur uren timmar"),
    (TimeUnit::Day, 86_400_000, "d day days tag tage jour jours días dagen dagar"),
    (TimeUnit::Week, 604_800_000, "weeks week wk wks woche wochen"),
];

impl TimeUnit {
    pub fn named(name: &str) -> Option<Self> {
        // The usual ones first: a million cells may name their unit.
        match name {
            "s" => return Some(Self::Second),
            "min" => return Some(Self::Minute),
            "h" => return Some(Self::Hour),
            _ => {}
        }
        let name = name.trim_end_matches('.');
        UNITS.iter().find(|unit| unit.2.split(' ').any(|own| own.eq_ignore_ascii_case(name))).map(|unit| unit.0)
    }

    pub fn symbol(self) -> &'static str {
        UNITS[self as usize].2.split(' ').next().unwrap_or_default()
    }

    /// The next smaller unit.
    pub fn finer(self) -> Option<Self> {
        (self as usize).checked_sub(1).map(|index| UNITS[index].0)
    }

    /// `value` in the unit `to`, unless it is no finite decimal there, as 20 min in hours.
    pub fn convert(self, value: Decimal, to: Self) -> Option<Decimal> {
        let (own, other) = (UNITS[self as usize].1, UNITS[to as usize].1);
        match (self, to) {
            _ if self >= to => Some(value.times((own / other).into())),
            (Self::Millisecond, Self::Second) => Some(value.shifted(-3)),
            _ => value.divided(other / own),
        }
    }
}

/// A bare number, or a length in the smallest unit that it names.
pub fn duration(text: &str, spelling: Spelling) -> Result<(Decimal, Option<TimeUnit>), Fault> {
    match quantity(text, spelling) {
        Ok((value, "")) => return Ok((value, None)),
        Ok((value, unit)) if TimeUnit::named(unit).is_some() => return Ok((value, TimeUnit::named(unit))),
        Err(fault) if fault.setting.is_some() => return Err(fault),
        _ => {}
    }
    if let Some(seconds) = colon_form(text).or_else(|| with_days(text)) {
        return Ok((seconds, Some(TimeUnit::Second)));
    }
    let (value, unit) = sum_of_parts(&half_width(text), spelling).ok_or(NOT_A_LENGTH)?;
    Ok((value, Some(unit)))
}

/// The seconds in Slurm's `1-02:00:00`, in .NET's `1.02:00:00` and in `1:02:00:00`.
fn with_days(text: &str) -> Option<Decimal> {
    let (days, clock) = text.split_once(['-', '.', ':', '+'])?;
    let is_whole = clock.matches(':').count() == 2 || text.as_bytes()[days.len()] == b'-';
    let hours = small_number(clock.split(':').next()?)?;
    (is_whole && hours < 24).then_some(colon_form(clock)?.plus((small_number(days)? * DAY).into()))
}

/// An ISO 8601 duration after its P, with units that [`TimeUnit::named`] knows. Years and months have no fixed length.
fn iso_parts(iso: &str) -> Option<String> {
    let (days, time) = iso.split_once('T').unwrap_or((iso, ""));
    let without_zero = |text: &'_ str, unit: char| match text.split_once(unit) {
        Some((count, rest)) => (small_number(count) == Some(0)).then(|| rest.to_owned()),
        None => Some(text.to_owned()),
    };
    Some(without_zero(&without_zero(days, 'Y')?, 'M')?.replace('W', "wk") + time)
}

fn sum_of_parts(text: &str, spelling: Spelling) -> Option<(Decimal, TimeUnit)> {
    let mut rest = match text.strip_prefix('P') {
        Some(iso) => iso_parts(iso)?,
        None => text.into(),
    };
    let mut sum: Option<(Decimal, TimeUnit)> = None;
    while !rest.is_empty() {
        let (value, unit, after) = if let Some(seconds) = colon_form(rest.trim_end_matches([' ', 'h'])) {
            (seconds, TimeUnit::Second, "")
        } else {
            let (number, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
            let (name, after) = after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
            let unit = if name.is_empty() { sum?.1.finer().filter(|&unit| unit == TimeUnit::Minute) } else { None };
            let (value, stray) = quantity(number.trim(), spelling).ok()?;
            (stray.is_empty() && !value.is_negative()).then_some(())?;
            (value, unit.or(TimeUnit::named(name))?, after)
        };
        let before = match sum {
            Some((_, larger)) if larger <= unit => return None,
            Some((total, larger)) => larger.convert(total, unit)?,
            None => 0.into(),
        };
        sum = Some((before.plus(value), unit));
        rest = after.trim_start_matches([' ', ',']).into();
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    fn minutes(text: &str) -> Option<String> {
        let (value, unit) = duration(text, Spelling::default()).ok()?;
        Some(unit?.convert(value, TimeUnit::Minute)?.text())
    }

    #[test]
    fn an_hour_and_a_half_has_many_spellings() {
        for text in ["90 min", "1.5h", "1,5 Std.", "1:30", "01:30:00", "1:30 h", "1h30", "1h 30m", "PT1H30M", "5400s"] {
            assert_eq!(minutes(text).as_deref(), Some("90"), "{text}");
        }
        assert_eq!(minutes("1 day, 2:00:00").as_deref(), Some("1560"));
        for text in ["1-02:00:00", "1-02:00", "1.02:00:00", "1:02:00:00", "P0Y0M1DT2H0M0S", "1 days 02:00:00"] {
            assert_eq!(minutes(text).as_deref(), Some("1560"), "{text}");
        }
        for text in
            ["P1M", "P1Y0M0D", "1-25:00:00", "1.02:00", "30m 1h", "1:60", "1 month", "1h -5m", "h", "1d 5", "1:3"]
        {
            assert_eq!(minutes(text), None, "{text}");
        }
    }
}
