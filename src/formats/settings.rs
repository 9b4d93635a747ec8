//! The reading options once checked, and the names by which messages point to them.

use serde::Serialize;

use super::report::{Report, quote};
use super::values::{self, DateOrder, Decimal, Mark, TimeUnit};
use super::zone::Zone;
use super::{ColumnChoice, FileChoice, ReadOptions};

/// An option that settles a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Setting {
    /// The field of [`ReadOptions`], as it is serialised.
    pub option: &'static str,
    /// The flag on the command line.
    pub flag: &'static str,
    /// The label of the control on the page.
    pub control: &'static str,
    /// The values that it takes, unless it takes free text.
    pub choices: &'static [&'static str],
}

const TIME_UNITS: &[&str] = &["ms", "s", "min", "h", "d", "weeks"];

impl Setting {
    pub(super) const CAPACITY: Self = Self::new("capacity", "--capacity", "Capacity", &[]);
    pub(super) const DEMAND: Self = Self::new("demand", "--demand", "Demand", &[]);
    pub(super) const SKIP_BAD_ROWS: Self = Self::new("skipBadRows", "--skip-bad-rows", "Skip bad rows", &[]);
    pub(super) const FILTERS: Self = Self::new("where", "--where HEADER=VALUE", "Filters", &[]);
    pub(super) const FROM: Self = Self::new("from", "--from", "From", &[]);
    pub(super) const TO: Self = Self::new("to", "--to", "To", &[]);
    pub(super) const CAPACITY_COLUMN: Self = Self::new("capacityColumn", "--capacity-column", "Capacity column", &[]);
    pub(super) const PRICE_COLUMN: Self = Self::new("priceColumn", "--price-column", "Price column", &[]);
    pub(super) const ENCODING: Self = Self::new("encoding", "--encoding", "Encoding", &[]);
    pub(super) const DELIMITER: Self =
        Self::new("delimiter", "--delimiter", "Delimiter", &["comma", "semicolon", "tab", "pipe", "space"]);
    pub(super) const DECIMAL: Self = Self::new("decimal", "--decimal", "Decimal mark", &["point", "comma"]);
    pub(super) const DATE_ORDER: Self = Self::new("dateOrder", "--date-order", "Date order", &["dmy", "mdy", "ymd"]);
    pub(super) const LENGTH_UNIT: Self = Self::new("lengthUnit", "--length-unit", "Length unit", TIME_UNITS);
    pub(super) const TIME_UNIT: Self = Self::new("timeUnit", "--time-unit", "Time unit", TIME_UNITS);
    pub(super) const UTC_OFFSET: Self = Self::new("utcOffset", "--utc-offset", "UTC offset", &[]);
    pub(super) const DAY_STARTS: Self = Self::new("dayStarts", "--day-starts", "Day starts", &[]);
    pub(super) const SHEET: Self = Self::new("sheet", "--sheet", "Task sheet", &[]);
    pub(super) const CAPACITY_SHEET: Self = Self::new("capacitySheet", "--capacity-sheet", "Capacity sheet", &[]);
    pub(super) const COLUMNS: Self = Self::new("columns", "--column HEADER=ROLE[:UNIT]", "Columns", &[]);
    pub(super) const SWF_SLACK: Self = Self::new("swfSlack", "--swf-slack", "Trace slack", &[]);
    pub(super) const SWF_PROFIT: Self =
        Self::new("swfProfit", "--swf-profit", "Trace profit", &["area", "length", "demand", "one"]);
    pub(super) const SWF_JOBS: Self = Self::new("swfJobs", "--swf-jobs", "Trace jobs", &[]);

    const fn new(
        option: &'static str,
        flag: &'static str,
        control: &'static str,
        choices: &'static [&'static str],
    ) -> Self {
        Self { option, flag, control, choices }
    }

    /// The flag with a value, as it can be pasted into a shell.
    pub(super) fn with(self, value: &str) -> String {
        let flag = self.flag.split(' ').next().unwrap_or_default();
        if value.chars().all(|c| c.is_ascii_alphanumeric() || "=:+-_./".contains(c)) {
            format!("{flag} {value}")
        } else if value.contains(['"', '$', '`', '\\', '!']) {
            format!("{flag} '{}'", value.replace('\'', r"'\''"))
        } else {
            format!("{flag} \"{value}\"")
        }
    }

    /// The option as both fronts name it, to stand in a sentence.
    pub(super) fn mention(self) -> String {
        let space = if self.choices.is_empty() { "" } else { " " };
        format!("{}{space}{} (on the page: {})", self.flag, self.choices.join("|"), self.control)
    }
}

/// How long a job of a workload trace may wait.
#[derive(Clone, Copy)]
pub enum Slack {
    RunTimes(Decimal),
    Logged,
}

/// [`ReadOptions`] as values.
#[derive(Default)]
pub struct Settings<'a> {
    pub capacity: Option<&'a str>,
    pub price: Option<&'a str>,
    pub files: &'a [FileChoice],
    pub capacity_is_optional: bool,
    /// Whether the files are only inspected, so that a series may stand alone.
    pub is_inspection: bool,
    pub demand: Option<&'a str>,
    pub skip_bad_rows: bool,
    /// Each a header and a value.
    pub filters: Vec<(&'a str, &'a str)>,
    pub from: Option<&'a str>,
    pub to: Option<&'a str>,
    pub capacity_column: Option<&'a str>,
    pub price_column: Option<&'a str>,
    pub encoding: Option<&'a str>,
    pub delimiter: Option<u8>,
    pub decimal: Option<Mark>,
    pub date_order: Option<DateOrder>,
    pub length_unit: Option<TimeUnit>,
    pub time_unit: Option<TimeUnit>,
    /// The zone of dates that name none.
    pub zone: Option<Zone>,
    /// Seconds after midnight.
    pub day_starts: Option<Decimal>,
    pub sheet: Option<&'a str>,
    pub capacity_sheet: Option<&'a str>,
    pub columns: &'a [ColumnChoice],
    pub swf_slack: Option<Slack>,
    pub swf_profit: Option<&'static str>,
    pub swf_jobs: Option<usize>,
}

impl<'a> Settings<'a> {
    pub fn new(options: &'a ReadOptions, report: &mut Report) -> Option<Self> {
        let profit = |text: &str| Setting::SWF_PROFIT.choices.iter().copied().find(|&choice| choice == text);
        let settings = Self {
            capacity: given(&options.capacity),
            price: given(&options.price),
            files: &options.files,
            capacity_is_optional: options.capacity_is_optional,
            is_inspection: false,
            demand: given(&options.demand),
            skip_bad_rows: options.skip_bad_rows,
            filters: options.filters.iter().filter_map(|text| filter(text, report)).collect(),
            from: given(&options.from),
            to: given(&options.to),
            capacity_column: given(&options.capacity_column),
            price_column: given(&options.price_column),
            encoding: given(&options.encoding),
            delimiter: parsed(&options.delimiter, Setting::DELIMITER, delimiter, report),
            decimal: parsed(&options.decimal, Setting::DECIMAL, Mark::named, report),
            date_order: parsed(&options.date_order, Setting::DATE_ORDER, DateOrder::named, report),
            length_unit: parsed(&options.length_unit, Setting::LENGTH_UNIT, TimeUnit::named, report),
            time_unit: parsed(&options.time_unit, Setting::TIME_UNIT, TimeUnit::named, report),
            zone: parsed(&options.utc_offset, Setting::UTC_OFFSET, Zone::named, report),
            day_starts: parsed(&options.day_starts, Setting::DAY_STARTS, values::time_of_day, report),
            sheet: given(&options.sheet),
            capacity_sheet: given(&options.capacity_sheet),
            columns: &options.columns,
            swf_slack: parsed(&options.swf_slack, Setting::SWF_SLACK, slack, report),
            swf_profit: parsed(&options.swf_profit, Setting::SWF_PROFIT, profit, report),
            swf_jobs: parsed(&options.swf_jobs, Setting::SWF_JOBS, |text| text.parse().ok(), report),
        };
        report.ensure_clean().map(|()| settings)
    }
}

fn given(option: &Option<String>) -> Option<&str> {
    option.as_deref().map(|text| text.trim_matches(' ')).filter(|text| !text.is_empty())
}

fn parsed<T>(
    option: &Option<String>,
    setting: Setting,
    parse: fn(&str) -> Option<T>,
    report: &mut Report,
) -> Option<T> {
    let text = given(option)?;
    let value = parse(&text.to_ascii_lowercase());
    if value.is_none() {
        report.ask(format!("{} is not a value that this option takes", quote(text)), setting);
    }
    value
}

fn filter<'a>(text: &'a str, report: &mut Report) -> Option<(&'a str, &'a str)> {
    let parts = text.split_once('=').map(|(header, value)| (header.trim(), value.trim()));
    if parts.is_none() {
        report.ask(format!("{} names no value to keep", quote(text)), Setting::FILTERS);
    }
    parts
}

fn delimiter(text: &str) -> Option<u8> {
    match text {
        "comma" | "," => Some(b','),
        "semicolon" | ";" => Some(b';'),
        "tab" | "\t" | "\\t" => Some(b'\t'),
        "pipe" | "|" => Some(b'|'),
        "space" => Some(b' '),
        _ => None,
    }
}

fn slack(text: &str) -> Option<Slack> {
    let factor = Decimal::parse(text).filter(|factor| !factor.is_negative());
    factor.map(Slack::RunTimes).or((text == "logged").then_some(Slack::Logged))
}
