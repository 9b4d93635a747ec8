//! Which table and which column is which, and in what unit.

use super::*;

const TASKS: &str = "id,release,deadline,length,demand (kW)\na,0,4,2,3.7\n";

#[test]
fn a_missing_capacity_is_an_error_of_its_own_kind() {
    let error = assert_refused(&[TASKS], &options("{}"), &["capacity is missing", "--capacity", "Capacity"]);
    assert_eq!((error.kind, error.columns.len()), (ErrorKind::CapacityMissing, 5));
    assert_eq!(assert_refused(&[r#"{"tasks": []}"#], &under(" "), &["missing"]).kind, ErrorKind::CapacityMissing);
    assert_eq!(assert_refused(&["deadline,demand\n1,x"], &options("{}"), &["missing", "“x”"]).kind, ErrorKind::Invalid);
    assert_refused(&["time,capacity\n0,1\n1,1"], &options("{}"), &["no file holds tasks"]);
    assert_refused(&["name,start,end,price\na,0,1,5\nb,1,2,7"], &under("1"), &["no file holds tasks", "=profit"]);
    assert_refused(&[TASKS, TASKS], &under("1"), &["one table only"]);
}

#[test]
fn the_capacity_comes_in_many_forms_and_in_either_order() {
    let expected = accepted(&[TASKS, "start,end,capacity\n0,2,4\n2,4,1.5"], &options("{}")).instance;
    assert_eq!(expected.capacity, crate::model::Profile::from_slots(&[40, 40, 15, 15]));
    for capacity in [
        "from;to;Limit\n2;4;1,5\n0;2;4",
        "time,capacity\n0,4\n2,1.5",
        "Timestamp,Value\n3,1.5\n2,1.5\n1,4\n0,4",
        "time,Meter 7 [W]\n0,4000\n2,1500",
        "start,end,power\n0,2,4 kW\n2,4,1500 W",
        "capacity\n4\n4\n1,5\n1,5",
        "4\n4\n1.5\n1.5",
        "[4, 4, 1.5, 1.5]",
        r#"{"capacity": [{"time": 0, "capacity": 4}, {"time": 2, "capacity": 1.5}]}"#,
    ] {
        assert_eq!(accepted(&[TASKS, capacity], &options("{}")).instance, expected, "{capacity}");
        assert_eq!(accepted(&[capacity, TASKS], &options("{}")).instance, expected, "{capacity}");
    }
    let stacked = format!("{TASKS}\nCapacity\ntime,capacity\n0,4\n2,1.5");
    assert_eq!(accepted(&[&stacked], &options("{}")).instance, expected);
    assert_warns(&accepted(&[&stacked], &under("9")), "capacity was not used");
}

#[test]
fn doubtful_capacities_are_refused_or_pointed_out() {
    let none = options("{}");
    assert_refused(&[TASKS, "start,end,capacity\n0,3,4\n2,4,1"], &none, &["row 3", "overlaps row 2"]);
    assert_refused(&[TASKS, "start,end,capacity\n3,0,4"], &none, &["before the step's start"]);
    assert_refused(&[TASKS, "time,capacity\n0,4"], &none, &["how long"]);
    assert_refused(&[TASKS, "time,capacity\n0,4\n0,5"], &none, &["repeats the time of row 2"]);
    assert_refused(&[TASKS, "time,grid,solar\n0,4,1\n1,5,1"], &none, &["no column is named as the capacity"]);
    assert_refused(&["deadline,capacity\n1,4\n1,5"], &none, &["row 3", "differs"]);
    assert_warns(&accepted(&[TASKS, "start,end,capacity\n0,1,4\n2,4,1"], &none), "gap");
}

#[test]
fn kilowatts_meet_watts() {
    let converted = accepted(&[TASKS], &under("3700 W"));
    assert_eq!((rows(&converted), converted.units.demand.label.as_str()), (vec!["a,0,4,2,3.7,1,3.7".into()], "kW"));
    assert_warns(&converted, "converted");
    assert_refused(&[TASKS], &under("16 A"), &["“A”", "“kW”", "--column"]);
    assert_refused(&[TASKS, "time,capacity (kWh)\n0,1\n1,1"], &options("{}"), &["cannot be converted"]);
    assert_refused(&["deadline,demand\n1,3 kW\n1,500 W\n1,7"], &under("5"), &["mixes units"]);
    assert_warns(&accepted(&[TASKS], &under("11000")), "all tasks fit at once");
    assert_warns(&accepted(&["deadline,demand_W\n1,3700"], &under("11")), "no task fits");
    assert_eq!(accepted(&[TASKS], &under("11")).warnings, [""; 0]);
    let second_row = accepted(&["id,deadline,demand\n,h,W\na,4,3700"], &under("3.7kW"));
    assert_eq!(second_row.to_csv().lines().last(), Some("a,0,4,4,3700,1,3700"));
}

#[test]
fn each_column_is_reported_and_can_be_corrected() {
    let text = "Name,Due,Spare,Spare,Notes\na,05/04/2026 09:00,90,7,\nb,13/04/2026 09:00,30,2,\n";
    let error = assert_refused(&[text], &under("9"), &["no task has a release"]);
    let seen: Vec<_> = error.columns.iter().map(|column| (&*column.header, column.role, &*column.read_as)).collect();
    let unused = |header| (header, Role::Unused, "");
    let expected = [
        ("Name", Role::Id, "a"),
        ("Due", Role::Deadline, "2026-04-05 09:00"),
        unused("#3"),
        unused("#4"),
        unused("Notes"),
    ];
    assert_eq!(seen, expected);

    let columns = ["#3=length:min", "#4=profit", "notes=unused"].map(|choice| choice.parse().unwrap()).into();
    let capacity = "start,end,capacity\n2026-04-05,2026-04-14,1";
    let mut options = ReadOptions { columns, ..ReadOptions::default() };
    options.columns[..2].iter_mut().for_each(|choice| choice.source = Some("first".into()));
    let document = accepted(&[text, capacity], &options);
    assert_eq!(rows(&document)[0], "a,2026-04-05 00:00,2026-04-05 09:00,90 min,1,7");
    assert_eq!(document.warnings, [""; 0]);
}

#[test]
fn a_table_without_known_headers_is_read_by_the_users_choices() {
    let choose = |choices: &[&str]| ReadOptions {
        columns: choices.iter().map(|text| text.parse().unwrap()).collect(),
        ..under("1")
    };
    assert_eq!(assert_refused(&["x,4,2\ny,5,1"], &under("1"), &["no header", "--column"]).columns.len(), 3);
    let headless = accepted(&["x,4,2\ny,5,1"], &choose(&["#1=id", "#2=deadline", "#3=length"]));
    assert_eq!(rows(&headless), ["x,0,4,2,1,1,1", "y,0,5,1,1,1,1"]);
    assert_eq!(rows(&accepted(&["Kto;Kiedy\nx;4"], &choose(&["kto=id", "Kiedy=deadline"]))), ["x,0,4,4,1,1,1"]);
    assert_refused(&[TASKS], &choose(&["Typo=profit"]), &["no column is called “Typo”"]);
    assert_refused(&["deadline,profit\n1,1"], &choose(&["profit=end", "deadline=end"]), &["could be the deadline"]);
}

#[test]
fn rival_and_two_faced_names_are_not_guessed() {
    assert_refused(&["deadline,revenue,reward\n1,1,1"], &under("1"), &["“revenue”", "“reward”", "profit"]);
    assert_refused(&["deadline,weight\n1,2"], &under("1"), &["demand or the profit"]);
    assert_warns(&accepted(&["deadline,weight,value\n1,2,3"], &under("1")), "“weight” was read as the demand");
    let document = accepted(&["name,id,deadline,value,profit,length\nx,y,1,2,3,"], &under("1"));
    assert_eq!(rows(&document), ["y,0,1,1,1,3,1"]);
    ["“name” was not used", "“value” was not used", "“length” is empty"]
        .iter()
        .for_each(|part| assert_warns(&document, part));
}

#[test]
fn the_template_reads_without_a_warning() {
    let (tasks, capacity) = TEMPLATE_CSV.split_once("\n\n").unwrap();
    let (apart, together) = (accepted(&[tasks, capacity], &options("{}")), accepted(&[TEMPLATE_CSV], &options("{}")));
    assert_eq!((&apart.instance, apart.ids.len()), (&together.instance, 4));
    assert_eq!([apart.warnings, together.warnings], [[""; 0]; 2]);
}
