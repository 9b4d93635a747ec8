//! Tables of text cells: where their headers are, and what the headers and the cells show of each column.

mod column;
mod content;
mod grid;
mod header;
mod layout;
mod role;
mod vocabulary;

use std::rc::Rc;

pub use column::Column;
pub use content::{Content, ORDERS, any_moment, approximate, on_own_clock, serial};
pub use grid::{Cell, Grid, Kind, MOST_COLUMNS};
pub use header::{Header, folded};
pub use layout::{header_score, tables_in, warn_skipped};
pub use role::{Holds, Role};
pub use vocabulary::{Meaning, Word};

use super::report::quote;
use super::values::{DateOrder, Dimension, TimeUnit, Unit};

/// A column is judged by the cells of this many rows.
const SAMPLE_ROWS: usize = 48;

/// The kind of file that a table came from, as far as it changes how cells are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Rows are list entries, and a field that is left out takes its default.
    Json,
    /// Text with this delimiter.
    Delimited(u8),
    Workbook,
    /// One number that was not in a table.
    Single,
}

/// A column's header, and what was made of it.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub text: String,
    pub header: Header,
    pub content: Content,
    pub role: Role,
    pub unit: String,
    /// Whether it holds only the days, beside a column of the same role that holds the clock times.
    pub is_day: bool,
    /// Whether the user or a known export says what it holds, so that there is nothing to ask.
    pub is_settled: bool,
}

impl Heading {
    /// What its unit, or else that of its cells, measures.
    pub fn dimension(&self) -> Option<Dimension> {
        let of_cells = if let Content::Amount(dimension) = self.content { Some(dimension) } else { None };
        Unit::parse(&self.unit).map(|unit| unit.dimension).or(of_cells)
    }

    /// Whether its unit is one of time, or a pattern such as `hh:mm:ss`.
    pub fn has_time_unit(&self) -> bool {
        TimeUnit::named(&self.unit).is_some() || self.unit.to_ascii_lowercase().contains("m:s")
    }

    /// Whether its header is the very name of its role.
    pub fn has_own_name(&self) -> bool {
        self.header.own_role == Some(self.role)
    }
}

#[derive(Clone)]
pub struct Table {
    pub file: String,
    /// The file, and the sheet if there is one.
    pub source: String,
    /// The instance's name or title, or else the file's stem.
    pub title: String,
    pub sheet: Option<String>,
    pub is_hidden: bool,
    pub dialect: Dialect,
    /// None while it is not known.
    pub holds: Option<Holds>,
    /// The seconds by which its dates are ahead of UTC, where the file says so apart from them.
    pub utc_offset: Option<i32>,
    /// The order of its dates where they show none, as its program is known to write them.
    pub date_order: Option<DateOrder>,
    /// The program whose export it is, if that is known.
    pub export: Option<&'static str>,
    pub headings: Vec<Heading>,
    pub grid: Rc<Grid>,
    /// The rows of the grid that hold data.
    pub rows: Vec<u32>,
    /// The rows of data that were filtered out or skipped, in order.
    pub left_out: Vec<u32>,
    /// What to tell the user if the table is used.
    pub warnings: Vec<String>,
}

impl Table {
    /// All rows of `grid`, under `headers`.
    pub fn new(file: &str, dialect: Dialect, headers: &[&str], grid: Grid) -> Self {
        let name = file.rsplit(['/', '\\']).next().unwrap_or(file);
        Self {
            file: file.into(),
            source: file.into(),
            title: name.rsplit_once('.').map_or(name, |(stem, _)| stem).into(),
            sheet: None,
            is_hidden: false,
            dialect,
            holds: None,
            utc_offset: None,
            date_order: None,
            export: None,
            headings: headers.iter().map(|&text| Heading { text: text.into(), ..Heading::default() }).collect(),
            rows: (0..grid.height() as u32).collect(),
            left_out: Vec::new(),
            grid: Rc::new(grid),
            warnings: Vec::new(),
        }
    }

    /// A constant capacity.
    pub fn constant(source: &str, text: &str, kind: Kind) -> Result<Self, String> {
        let mut grid = Grid::default();
        grid.push(0, text, kind)?;
        grid.end_row(1, 1)?;
        Ok(Self::new(source, Dialect::Single, &["capacity"], grid).holding(Holds::Capacity))
    }

    /// The same list or number as a price.
    pub fn into_price(mut self) -> Self {
        if let [only] = &mut self.headings[..]
            && only.text == "capacity"
        {
            only.text = "price".into();
        }
        self.holding(Holds::Price)
    }

    pub fn holding(self, holds: Holds) -> Self {
        Self { holds: Some(holds), ..self }
    }

    pub fn columns(&self) -> impl Iterator<Item = Column<'_>> + Clone {
        (0..self.headings.len()).map(|index| Column { table: self, index })
    }

    pub fn column(&self, role: Role) -> Option<Column<'_>> {
        self.columns().find(|column| column.heading().role == role && !column.heading().is_day)
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    /// The column that holds the days for the clock times of `role`: its own, the table's, or that of the start.
    pub fn day_column(&self, role: Role) -> Option<Column<'_>> {
        let of = |role| self.columns().find(|column| column.heading().role == role && column.heading().is_day);
        let holds_days_apart =
            |column: Column| !column.heading().content.is_dated() || column.heading().content == Content::Range;
        self.column(role).filter(|&column| role.is_point() && holds_days_apart(column))?;
        let of_start = || [Role::Release, Role::Started, Role::Start].into_iter().find_map(of);
        of(role).or_else(|| self.column(Role::Date)).or_else(of_start)
    }

    /// The positions of some rows, spread evenly over the table.
    pub fn sample(&self) -> impl Iterator<Item = usize> + use<> {
        let count = self.rows.len();
        (0..count.min(SAMPLE_ROWS))
            .map(move |index| (index as u64 * count as u64 / count.min(SAMPLE_ROWS) as u64) as usize)
    }

    /// Takes the headers apart, and judges the content of each column.
    pub fn study(&mut self) {
        let mut samples = vec![Vec::new(); self.headings.len()];
        for cell in self.sample().flat_map(|position| self.grid.cells(self.rows[position] as usize)) {
            if cell.column >= samples.len() && !self.is_bounded() {
                samples.resize(cell.column + 1, Vec::new());
            }
            samples.get_mut(cell.column).into_iter().for_each(|cells| cells.push(cell));
        }
        self.headings.resize(samples.len(), Heading::default());
        for (heading, cells) in self.headings.iter_mut().zip(samples) {
            heading.header = Header::parse(&heading.text);
            heading.content = Content::of(&cells);
            if heading.unit.is_empty() {
                heading.unit.clone_from(&heading.header.unit);
            }
        }
    }

    /// Whether a cell beyond the last header is a mistake, as it is in text with delimiters.
    pub fn is_bounded(&self) -> bool {
        matches!(self.dialect, Dialect::Delimited(_)) && self.headings.iter().any(|heading| !heading.text.is_empty())
    }

    /// Leaves out the rows at `positions`, which are in order.
    pub fn leave_out(&mut self, positions: &[usize]) {
        let (mut position, mut unwanted) = (0, positions.iter().peekable());
        self.left_out.extend(self.rows.extract_if(.., |_| {
            position += 1;
            unwanted.next_if_eq(&&(position - 1)).is_some()
        }));
        self.left_out.sort_unstable();
    }

    /// The position that a row had before any were left out.
    pub fn first_position(&self, position: usize) -> usize {
        position + self.left_out.partition_point(|&row| row < self.rows[position])
    }

    /// `row 7`, or `task 3` in a JSON list.
    pub fn row_name(&self, position: usize) -> String {
        let noun = match (self.dialect, self.holds) {
            (Dialect::Json, Some(Holds::Tasks)) => "task",
            (Dialect::Json, Some(Holds::Capacity)) => "capacity step",
            (Dialect::Json, Some(Holds::Price)) => "price step",
            (Dialect::Json, _) => "entry",
            _ => "row",
        };
        format!("{noun} {}", self.grid.number(self.rows[position] as usize))
    }

    /// The file, the row, and the task if it has an id.
    pub fn place(&self, position: usize) -> String {
        let id = self.column(Role::Id).and_then(|column| column.cell(position)).map(|cell| quote(cell.text));
        match (self.dialect, id) {
            (Dialect::Json, Some(id)) => format!("{}, {} ({id})", self.source, self.row_name(position)),
            (_, Some(id)) => format!("{}, {} (task {id})", self.source, self.row_name(position)),
            (_, None) => format!("{}, {}", self.source, self.row_name(position)),
        }
    }
}
