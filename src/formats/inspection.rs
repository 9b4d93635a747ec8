//! How files are read, told without a capacity and without solving anything.

use serde::Serialize;

use super::assemble;
use super::report::{ErrorKind, Report, excerpt};
use super::roles::{frequent_values, headers};
use super::settings::Settings;
use super::table::{Column, Content, Dialect, Table};
use super::{ColumnReading, Holds, InputFile, ReadError, ReadOptions, Role, Units};
use crate::model::{Profile, Step};

/// All that reading found, as far as it came.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Inspection {
    /// The tasks, the capacity and the price, as far as they are there. A constant is no table.
    pub tables: Vec<TableReading>,
    /// Whether a table, a column or the options give a capacity.
    pub has_capacity: bool,
    /// None unless the tasks could be read.
    pub load: Option<Load>,
    /// What was assumed, rounded or left unused.
    pub warnings: Vec<String>,
    /// What is wrong or must be answered, apart from a missing capacity.
    pub error: Option<ReadError>,
}

/// How one table was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableReading {
    /// The file, as in [`FileChoice::name`](super::FileChoice::name).
    pub file: String,
    /// The file, and the sheet if there is one.
    pub source: String,
    /// What it was taken to hold.
    pub kind: Holds,
    /// The program whose export it is, if that is known.
    pub export: Option<&'static str>,
    /// The rows that are kept.
    pub rows: usize,
    /// The rows that were left out because they cannot be read.
    pub skipped: usize,
    /// The rows that cannot be read, skipped or not.
    pub bad_rows: usize,
    /// What is wrong with the first of them.
    pub faults: Vec<String>,
    /// Each role of such a table, and the headers that it comes from; none if it takes its default.
    pub roles: Vec<(Role, Vec<String>)>,
    /// The roles that were computed, as in `demand = Energy ÷ Charge time, 1.4 to 7.2 kW`.
    pub derived: Vec<String>,
    /// How each column was read.
    pub columns: Vec<ColumnReading>,
    /// The first rows that are kept, with one text for each of `columns`.
    pub first_rows: Vec<Vec<String>>,
    /// The columns by which rows can be chosen.
    pub filters: Vec<Filter>,
}

/// A column with few values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Filter {
    /// As in [`ColumnReading::header`].
    pub header: String,
    /// The values before any filter, the most frequent first.
    pub values: Vec<String>,
}

/// The load if every task started at its release; of a bag, the first task.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Load {
    /// The highest load in each of up to 200 equal parts of the time from `start` to `end`.
    pub peaks: Vec<i64>,
    /// The highest of all.
    pub peak: i64,
    /// The first release.
    pub start: i64,
    /// When the last task would end.
    pub end: i64,
    /// What these integers stand for.
    pub units: Units,
}

const LOAD_PARTS: i64 = 200;
const FIRST_ROWS: usize = 5;

/// Reads files as [`read`](super::read) does. It needs neither a capacity nor, beside a series, any tasks.
pub fn inspect(files: &[InputFile], options: &ReadOptions) -> Inspection {
    let mut report = Report::default();
    let settings = Settings::new(options, &mut report).map(|settings| Settings {
        is_inspection: true,
        capacity_is_optional: true,
        ..settings
    });
    let mut tables = settings.as_ref().and_then(|settings| super::find_tables(files, settings, &mut report));
    let (mut document, mut readings) = (None, Vec::new());
    if let Some((tables, settings)) = tables.as_mut().zip(settings.as_ref()) {
        document = assemble::document(tables, settings, &mut report);
        let real = tables.iter().filter(|table| table.dialect != Dialect::Single && !table.file.is_empty());
        readings = real.map(|table| TableReading::of(table, settings, &mut report)).collect();
    }
    let verdict = report.verdict(document);
    Inspection {
        tables: readings,
        has_capacity: tables.is_some_and(|tables| tables.capacity.is_some() || tables.tasks.has(Role::Capacity)),
        load: verdict.as_ref().ok().and_then(Load::of),
        warnings: report.warnings,
        error: verdict.err().filter(|error| error.kind != ErrorKind::CapacityMissing),
    }
}

impl TableReading {
    fn of(table: &Table, settings: &Settings, report: &mut Report) -> Self {
        let kind = table.holds.unwrap_or(Holds::Tasks);
        let tally = report.tally(kind).clone();
        let columns: Vec<ColumnReading> =
            tally.columns.iter().map(|&(_, place)| report.columns[place].clone()).collect();
        let listed = || tally.columns.iter().map(|&(index, _)| Column { table, index });
        let texts = |position| {
            listed().map(|column| column.cell(position).map(|cell| excerpt(cell.text)).unwrap_or_default()).collect()
        };
        let all_rows = [&table.rows[..], &table.left_out].concat();
        let filter = |column: Column| {
            let is_label = column.heading().role == Role::Unused
                && matches!(column.heading().content, Content::Text | Content::Number);
            let values = frequent_values(column, all_rows.get(..if is_label { all_rows.len() } else { 0 })?)?;
            let is_shared =
                values.len() > 1 && (values.len() < all_rows.len() || column.heading().content == Content::Text);
            is_shared.then(|| Filter { header: column.key(), values: values.into_iter().map(String::from).collect() })
        };
        Self {
            file: table.file.clone(),
            source: table.source.clone(),
            kind,
            export: table.export,
            rows: table.rows.len() - tally.gaps,
            skipped: tally.skipped + tally.gaps,
            bad_rows: tally.skipped + tally.gaps + tally.distinct_bad_rows().len(),
            roles: headers(table, settings).into_iter().map(|(role, headers, _)| (role, headers)).collect(),
            columns,
            first_rows: (0..table.rows.len().min(FIRST_ROWS)).map(texts).collect(),
            filters: listed().filter_map(filter).collect(),
            faults: tally.faults.clone(),
            derived: tally.derived.clone(),
        }
    }
}

impl Load {
    fn of(document: &super::Document) -> Option<Self> {
        let instance = &document.instance;
        let mut is_taken = vec![false; instance.bag_count()];
        let mut runs = |task: usize| instance.bag(task).is_none_or(|bag| !std::mem::replace(&mut is_taken[bag], true));
        let tasks = instance.tasks.iter().enumerate().filter(|&(index, _)| runs(index));
        let load = Profile::sum_of(tasks.map(|(_, task)| Step {
            start: task.release,
            end: task.release + task.length,
            value: task.demand,
        }));
        let (start, end) = load.span()?;
        let parts = LOAD_PARTS.min(end - start);
        let edge = |part: i64| start + (i128::from(end - start) * i128::from(part) / i128::from(parts)) as i64;
        let peak_of = |part| load.within(edge(part), edge(part + 1)).map(|step| step.value).max().unwrap_or(0);
        Some(Self {
            peaks: (0..parts).map(peak_of).collect(),
            peak: load.peak(),
            start,
            end,
            units: document.units.clone(),
        })
    }
}
