//! Tables of text cells: where their headers are, what each holds, and which column is which.

mod column;
mod grid;
mod layout;
mod names;
mod roles;
mod select;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use column::Column;
pub use grid::{Cell, Grid, Kind, MOST_COLUMNS};
pub use layout::{header_score, tables_in};
pub use names::Role;
pub use roles::assign;
pub use select::select;

use super::report::quote;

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

/// What a table is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Holds {
    /// One task a row.
    Tasks,
    /// A series of capacities.
    Capacity,
    /// A series of prices.
    Price,
    /// The starts that a result claims.
    #[serde(skip)]
    Schedule,
}

/// A column's header, and what was made of it.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub text: String,
    pub role: Role,
    pub unit: String,
}

#[derive(Clone)]
pub struct Table {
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
    pub headings: Vec<Heading>,
    pub grid: Rc<Grid>,
    /// The rows of the grid that hold data.
    pub rows: Vec<u32>,
    /// What to tell the user if the table is used.
    pub warnings: Vec<String>,
}

impl Table {
    /// All rows of `grid`, under `headers`.
    pub fn new(file: &str, dialect: Dialect, headers: &[&str], grid: Grid) -> Self {
        let name = file.rsplit(['/', '\\']).next().unwrap_or(file);
        Self {
            source: file.into(),
            title: name.rsplit_once('.').map_or(name, |(stem, _)| stem).into(),
            sheet: None,
            is_hidden: false,
            dialect,
            holds: None,
            utc_offset: None,
            headings: headers.iter().map(|&text| Heading { text: text.into(), ..Heading::default() }).collect(),
            rows: (0..grid.height() as u32).collect(),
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

    pub fn column(&self, role: Role) -> Option<Column<'_>> {
        let index = self.headings.iter().position(|heading| heading.role == role)?;
        Some(Column { table: self, index })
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
