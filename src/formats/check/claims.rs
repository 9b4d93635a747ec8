//! Reads what a result claims.

use rustc_hash::FxHashMap;

use crate::formats::assemble::{Context, read_moment, spelling, unescape};
use crate::formats::report::{Report, quote};
use crate::formats::roles::{assign, refuse_long_rows};
use crate::formats::settings::Settings;
use crate::formats::sources::{self, decode, is_json, list_table, members, root, unpacked};
use crate::formats::table::{Cell, Dialect, Holds, Kind, Role, Table};
use crate::formats::values::{DAY, Decimal, Fault, Form, Moment, Rounding, Spelling, TimeUnit, power_of_ten};
use crate::formats::{Document, InputFile, TimeKind};

/// Times here have this many more decimal places than the instance's.
pub const FINER: u32 = 18;

#[derive(Default)]
pub struct Claims {
    pub entries: Vec<Entry>,
    pub profit: Option<Decimal>,
    pub cost: Option<Decimal>,
    pub bound: Option<Decimal>,
    pub is_optimal: bool,
}

pub struct Entry {
    /// Its position, or the id that no task has.
    pub task: Result<usize, String>,
    pub start: i128,
    pub end: Option<i128>,
}

pub fn read(document: &Document, file: InputFile, report: &mut Report) -> Option<Claims> {
    let (settings, mut claims) = (Settings::default(), Claims::default());
    let bytes = unpacked(file.bytes).map_err(|why| report.fail(format!("{}: {why}", file.name))).ok()?;
    let file = InputFile { bytes: &bytes, ..file };
    let text = decode(file, &settings, report).ok();
    let mut table = match text.filter(|text| is_json(file.name, text)) {
        Some(text) => {
            json(file.name, &text, &mut claims).map_err(|why| report.fail(format!("{}: {why}", file.name))).ok()?
        }
        None => sources::tables(file, &settings, report).into_iter().next()?,
    };
    assign(&mut table, Holds::Schedule, &settings, report);
    refuse_long_rows(&table, report);
    if table.dialect != Dialect::Json {
        // A table lists the tasks that were left out with neither a start nor an end.
        let times = [Role::Start, Role::End].map(|role| table.column(role).map(|column| column.index));
        let names_start = table.headings.iter().any(|heading| heading.text.split(' ').next() == Some("start"));
        let is_placed = |row: u32| table.grid.cells(row as usize).any(|cell| times.contains(&Some(cell.column)));
        table.rows.retain(|&row| is_placed(row) || times[0].is_none() && !names_start);
    }
    if table.rows.is_empty() {
        return Some(claims);
    }
    let (Some(ids), Some(starts)) = (table.column(Role::Id), table.column(Role::Start)) else {
        report.fail(format!("{}: each entry of a schedule needs an “id” and a “start”", file.name));
        return None;
    };
    let spelling = spelling(&table, true, &mut Context { settings: &settings, report });
    let positions: FxHashMap<&str, usize> = document.ids.iter().map(|id| id.as_str()).zip(0..).collect();
    claims.entries.resize_with(table.rows.len(), || Entry { task: Err(String::new()), start: 0, end: None });
    let entries = &mut claims.entries;
    ids.read(true, report, &mut |row, cell| {
        let id = if cell.kind == Kind::Text { unescape(cell.text) } else { cell.text };
        entries[row].task = positions.get(id).copied().ok_or_else(|| id.into());
        Ok(())
    });
    starts.read(true, report, &mut |row, cell| {
        let task = entries[row].task.as_ref().map(|&task| document.instance.tasks[task]);
        let window = task.map_or([0; 2], |task| [task.release, task.deadline].map(|time| document.fine_time(time)));
        time(document, cell, spelling, window).map(|start| entries[row].start = start)
    });
    if let Some(ends) = table.column(Role::End) {
        ends.read(false, report, &mut |row, cell| {
            let expected =
                entries[row].start + entries[row].task.as_ref().map_or(0, |&task| document.fine_length(task));
            time(document, cell, spelling, [expected; 2]).map(|end| entries[row].end = Some(end))
        });
    }
    Some(claims)
}

fn json(file: &str, text: &str, claims: &mut Claims) -> Result<Table, String> {
    let root = root(text)?;
    let mut schedule = root.starts_with('[').then_some(&*root);
    if schedule.is_none() {
        members(&root, &mut |key, value| {
            let number = || {
                let number = Decimal::parse(value.trim_matches('"'));
                number.ok_or_else(|| format!("field “{key}” must be a number, not {}", quote(value)))
            };
            match key {
                _ if value == "null" => {}
                "schedule" => schedule = Some(value),
                "profit" => claims.profit = Some(number()?),
                "cost" => claims.cost = Decimal::parse(value.trim_matches('"')),
                "bound" => claims.bound = Some(number()?),
                "status" => claims.is_optimal = value == "\"optimal\"",
                _ => {}
            }
            Ok(())
        })?;
    }
    list_table(file, schedule.ok_or("it has no field “schedule”")?, Some(Holds::Schedule))
}

/// A cell's time. A clock time that does not name its day is on the first that puts it in the given range, if one does.
fn time(document: &Document, cell: Cell, spelling: Spelling, [earliest, latest]: [i128; 2]) -> Result<i128, Fault> {
    let units = &document.units.time;
    let Moment { mut value, form } = read_moment(cell, spelling)?;
    match (units.kind, form) {
        (TimeKind::Number, Form::Number(None)) | (TimeKind::Clock, Form::Clock { .. }) => {}
        (TimeKind::Number, Form::Number(Some(own))) => {
            let converted = TimeUnit::named(&units.label).and_then(|unit| own.convert(value, unit));
            value = converted.ok_or("is not in the unit of the instance's times")?;
        }
        (TimeKind::Date, Form::Date { .. }) if units.offsets.is_empty() => {}
        (TimeKind::Date, Form::Instant(_)) if !units.offsets.is_empty() => {}
        (TimeKind::Number, _) => return Err("is not a number, as the instance's times are".into()),
        (TimeKind::Clock, _) => return Err("is not a clock time, as the instance's times are".into()),
        (TimeKind::Date, _) if units.offsets.is_empty() => {
            return Err("is not a date without an offset, as the instance's times are".into());
        }
        (TimeKind::Date, _) => return Err("is not a date with an offset, as the instance's times are".into()),
    }
    let (time, exact) = value.scaled(units.decimals + FINER, Rounding::Down);
    match () {
        () if time.abs() > power_of_ten(36) => Err("is beyond the limit of 2^53−1".into()),
        () if !exact => Err("has more digits than can be checked exactly".into()),
        () if form == (Form::Clock { names_day: false }) && time < earliest => {
            let day = i128::from(DAY) * power_of_ten(units.decimals + FINER);
            let later = time + (earliest - time + day - 1) / day * day;
            Ok(if later <= latest { later } else { time })
        }
        () => Ok(time),
    }
}
