//! An edit must give the document that the same change to the file gives.

use super::*;

const HOME: &str = r#"{"units": {"demand": "kW", "profit": "EUR", "price": "EUR/MWh"}, "capacity": 4,
    "price": [{"start": "20:00", "end": "23:00", "price": 210.5}, {"start": "23:00", "end": "07:00", "price": -3}],
    "tasks": [{"id": 1, "release": "20:00", "deadline": "06:00", "length": "2 h", "demand": 2, "profit": 1.5}, OTHER]}"#;
const CAR: &str =
    r#"{"id": "car", "release": "22:00", "deadline": "05:00", "length": "3 h", "demand": 3, "profit": 2}"#;

fn open(text: &str) -> Document {
    crate::formats::read(&[InputFile { name: "home.json", bytes: text.as_bytes() }], &ReadOptions::default()).unwrap()
}

fn edited(document: &Document, change: impl FnOnce(&mut Editor) -> Result<(), ReadError>) -> Document {
    let mut editor = Editor::new(document);
    change(&mut editor).unwrap();
    open(&editor.to_json())
}

fn assert_same(edited: &Document, text: &str) {
    let expected = open(text);
    assert_eq!((&edited.instance, &edited.units), (&expected.instance, &expected.units));
    assert_eq!((&edited.ids, &edited.bag_names), (&expected.ids, &expected.bag_names));
}

fn cells([id, release, deadline, length, demand, profit]: [&str; 6], bag: &str, required: bool) -> TaskCells {
    TaskCells {
        id: id.into(),
        release: release.into(),
        deadline: deadline.into(),
        length: length.into(),
        demand: demand.into(),
        profit: profit.into(),
        required,
        bag: bag.into(),
    }
}

#[test]
fn typed_cells_may_be_finer_than_the_document_and_in_other_units() {
    let typed = cells(["van", "19:07:30", "06:45", "95 min", "3125 W", "0.123456789"], "fleet", true);
    let van = r#"{"id": "van", "release": "19:07:30", "deadline": "06:45", "length": "95 min", "demand": 3.125,
        "profit": 0.123456789, "bag": "fleet", "required": true}"#;
    let home = open(&HOME.replace("OTHER", CAR));
    assert_same(&edited(&home, |editor| editor.set_task(1, &typed)), &HOME.replace("OTHER", van));
    let added = edited(&home, |editor| editor.set_task(2, &typed));
    assert_same(&added, &HOME.replace("OTHER", &format!("{CAR}, {van}")));
    assert_same(&edited(&added, |editor| editor.delete_task(2)), &HOME.replace("OTHER", CAR));
}

#[test]
fn a_moved_window_keeps_the_rest_of_its_task() {
    let home = open(&HOME.replace("OTHER", CAR));
    let later = HOME.replace("OTHER", &CAR.replace("22:00", "23:00").replace("05:00", "07:00"));
    let Task { release, deadline, .. } = open(&later).instance.tasks[1];
    assert_same(&edited(&home, |editor| editor.move_window(1, release, deadline)), &later);
}

#[test]
fn constants_go_on_covering_the_windows_and_a_series_does_not() {
    let text = |constants: &str, deadline: &str| {
        format!(
            r#"{{{constants}, "tasks": [{{"id": "a", "release": 0, "deadline": {deadline}, "length": 1, "profit": 9}}]}}"#
        )
    };
    let series =
        r#""capacity": [{"start": 0, "end": 4, "capacity": 2}], "price": [{"start": 0, "end": 4, "price": 3}]"#;
    for given in [r#""capacity": 2, "price": 3"#, series, r#""capacity": 2, "price": [3, 3, 3, 3]"#] {
        let mut document = open(&text(given, "4"));
        for deadline in ["6", "7.5"] {
            document =
                edited(&document, |editor| editor.set_task(0, &cells(["a", "0", deadline, "1", "1", "9"], "", false)));
            assert_same(&document, &text(given, deadline));
        }
    }
}

#[test]
fn a_bag_is_required_as_a_whole() {
    let document = open(r#"{"capacity": [1, 1], "tasks": [{"bag": "x", "required": true}, {"bag": "x"}, {}]}"#);
    let member = |id| cells([id, "0", "2", "2", "1", "1"], "x", false);
    let is_required = |document: Document| document.instance.features().required;
    assert!(is_required(edited(&document, |editor| editor.delete_task(0))));
    assert!(is_required(edited(&document, |editor| editor.set_task(2, &member("3")))));
    assert!(!is_required(edited(&document, |editor| editor.set_task(1, &member("2")))));
}

#[test]
fn a_step_moves_its_neighbours_or_splits() {
    let document = open(r#"{"capacity": [1, 1, 5, 5, 5, 2, 2], "tasks": [{"release": 1, "deadline": 3}]}"#);
    let capacity = |start: &str, end: &str, value: &str, split| {
        let cells = StepCells { start: start.into(), end: end.into(), capacity: value.into() };
        let mut editor = Editor::new(&document);
        let step = editor.read_step(&cells).unwrap();
        editor.set_step(1, step, split);
        open(&editor.to_json()).instance.capacity.clone()
    };
    assert_eq!(capacity("3", "4", "0", false), Profile::from_slots(&[1, 1, 1, 0, 2, 2, 2]));
    assert_eq!(capacity("3", "4", "7", true), Profile::from_slots(&[1, 1, 5, 7, 5, 2, 2]));
    assert_eq!(capacity("1", "6", "7", true), Profile::from_slots(&[1, 7, 7, 7, 7, 7, 2]));
    let mut editor = Editor::new(&document);
    editor.raise_capacity(3);
    assert_eq!(open(&editor.to_json()).instance.capacity, Profile::from_slots(&[1, 4, 8, 5, 5, 2, 2]));
}

#[test]
fn a_bad_cell_is_refused_by_name() {
    let mut editor = Editor::new(&open(&HOME.replace("OTHER", CAR)));
    let error = editor.set_task(1, &cells(["car", "22:00", "05:00", "3 h", "much", "2"], "", false)).unwrap_err();
    assert!(error.to_string().contains("demand") && error.to_string().contains("much"), "{error}");
    assert!(
        editor
            .set_task(1, &cells(["car", "2026-05-04 22:00", "2026-05-05 05:00", "3 h", "1", "2"], "", false))
            .is_err()
    );
}
