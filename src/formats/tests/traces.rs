//! Temporal knapsack files and workload traces.

use super::*;

const TRACE: &str = "; Computer: a test\n; MaxProcs: 64\n\
    1  0   5 100  8 -1 -1  8 200 -1 1 1 1 1 1 1 -1 -1\n\
    2  10 -1  -1 -1 -1 -1  4 200 -1 5 1 1 1 1 1 -1 -1\n\
    3  20  7  30 -1 -1 -1 16 200 -1 1 1 1 1 1 1 -1 -1\n\
    3  20  7  10 16 -1 -1 16 200 -1 2 1 1 1 1 1 -1 -1\n";

#[test]
fn a_trace_gets_its_deadlines_and_profits_from_the_options() {
    let plain = accepted(&[TRACE], &options("{}"));
    assert_eq!(rows(&plain), ["1,0,300,100,8,800,64", "3,20,110,30,16,480,64"]);
    ["row 4: the job never ran", "1 more", "--swf-slack", "--swf-profit"]
        .iter()
        .for_each(|part| assert_warns(&plain, part));
    let logged = accepted(&[TRACE], &options(r#"{"swfSlack": "logged", "swfProfit": "one", "capacity": "16"}"#));
    assert_eq!(rows(&logged), ["1,0,105,100,8,1,16", "3,20,57,30,16,1,16"]);
    let first = accepted(&[TRACE], &options(r#"{"swfSlack": "0.5", "swfProfit": "length", "swfJobs": "1"}"#));
    assert_eq!((rows(&first), first.warnings.len()), (vec!["1,0,150,100,8,100,64".into()], 0));
    let nodes = accepted(&[&TRACE.replace("MaxProcs: 64", "MaxProcs: -1\n; MaxNodes: 32")], &options("{}"));
    assert_eq!(nodes.instance.capacity.peak(), 32);
    let unknown_machine = assert_refused(&[&TRACE.replace("MaxProcs", "Note")], &options("{}"), &["missing"]);
    assert_eq!(unknown_machine.kind, ErrorKind::CapacityMissing);
    assert_refused(&[&format!("{TRACE}4 5 6")], &options("{}"), &["row 7", "18 numbers"]);
}

#[test]
fn a_knapsack_file_must_have_the_rows_that_it_announces() {
    for text in ["2\n10\n6 5 0 4\n3 2 1 3\n", "2 10\r\n\r\n6\t5\t0\t4\r\n 3 2 1 3\r\nnotes 1 2 3"] {
        let document = accepted(&[text], &options("{}"));
        assert_eq!(
            (rows(&document), document.warnings.len()),
            (vec!["1,0,4,4,5,6,10".into(), "2,1,3,2,2,3,10".into()], 0)
        );
    }
    assert_refused(&["3\n10\n6 5 0 4\n"], &options("{}"), &["announces 3 tasks, but ends after 1"]);
    assert_refused(&["2\n10\n6 5 0 4\nNOTES:"], &options("{}"), &["row 4 should be task 2"]);
    assert_refused(&["1\n10\n6 x 0 4"], &options("{}"), &["row 3", "“demand”", "“x”"]);
    assert_warns(&accepted(&["1\n10\n6 5 0 4\n3 2 1 3"], &options("{}")), "row 4");
}
