//! Tells how long a task stayed from how long it ran, by holding the cells against the windows.

use super::claims::{Claim, Strength};
use crate::formats::table::{Column, Content, ORDERS, Role, Table, Word, any_moment, approximate, serial};
use crate::formats::values::{DAY, DateOrder, Form, TimeUnit};

/// Stamps may be cut to the minute, and durations rounded.
const TOLERANCE_SECONDS: f64 = 90.0;

/// Turns a claim to the length into one to the stay where the column only repeats the window, and an energy or another
/// column can give the length. Bare numbers get the unit in which a stay fits its window.
pub fn tell_from_lengths(table: &mut Table, claims: &mut [Claim]) {
    let lengths = claims.iter().filter(|claim| claim.role == Role::Length).count();
    let has_other_source = lengths > 1 || claims.iter().any(|claim| claim.role == Role::Energy);
    let has_deadline = table.has(Role::Deadline);
    let mut common_unit = None;
    let is_open =
        |claim: &&mut Claim| matches!(claim.role, Role::Length | Role::Stay) && claim.strength > Strength::OwnName;
    for claim in claims.iter_mut().filter(is_open) {
        let column = Column { table, index: claim.index };
        let header = &column.heading().header;
        let unit = unit_that_fills_windows(column);
        let is_total = !has_deadline && lengths > 1 && header.has_any(&[Word::Total, Word::Subject]);
        if (unit.is_some() && has_other_source || is_total) && !header.has_any(&[Word::Run, Word::Charge]) {
            claim.role = Role::Stay;
        }
        common_unit = common_unit.or(unit.filter(|_| is_bare(column)));
    }
    let Some(unit) = common_unit else { return };
    for claim in claims.iter().filter(|claim| matches!(claim.role, Role::Length | Role::Stay)) {
        if is_bare(Column { table, index: claim.index }) {
            table.headings[claim.index].unit = unit.symbol().into();
        }
    }
}

fn is_bare(column: Column) -> bool {
    column.heading().content == Content::Number && !column.heading().has_time_unit()
}

/// The unit in which most of a column's sample is as long as its window.
fn unit_that_fills_windows(column: Column) -> Option<TimeUnit> {
    let table = column.table;
    let named = TimeUnit::named(&column.heading().unit);
    let fills = |unit: TimeUnit, order: DateOrder| {
        let fits = table.sample().filter_map(|position| {
            let start = seconds(table, [Role::Release, Role::Started], position, order)?;
            let window = seconds(table, [Role::Deadline, Role::Finished], position, order)? - start;
            let window = if window < 0.0 { window + DAY as f64 } else { window };
            let moment = any_moment(column.cell(position)?.text, order)?;
            let own = if let Form::Number(own) = moment.form { own.unwrap_or(unit) } else { TimeUnit::Second };
            let length = approximate(own.convert(moment.value, TimeUnit::Millisecond)?) / 1000.0;
            (window > TOLERANCE_SECONDS).then_some((length - window).abs() <= TOLERANCE_SECONDS)
        });
        let (fitting, all) = fits.fold((0, 0), |(fitting, all), fits| (fitting + usize::from(fits), all + 1));
        5 * fitting > 4 * all
    };
    let units = [TimeUnit::Second, TimeUnit::Minute, TimeUnit::Hour, TimeUnit::Millisecond];
    let mut units = units.into_iter().filter(|&unit| named.is_none_or(|named| named == unit));
    units.find(|&unit| ORDERS.into_iter().any(|order| fills(unit, order)))
}

/// A row's time under the first of `roles` that has a column, roughly. None unless it is a date or a clock time.
fn seconds(table: &Table, roles: [Role; 2], position: usize, order: DateOrder) -> Option<f64> {
    let role = roles.into_iter().find(|&role| table.has(role))?;
    let read = |column: Column| {
        let moment = any_moment(column.cell(position)?.text, order)?;
        let moment = if let Form::Number(_) = moment.form { serial(moment.value)? } else { moment };
        Some(approximate(moment.value))
    };
    Some(read(table.column(role)?)? + table.day_column(role).map_or(Some(0.0), read)?)
}
