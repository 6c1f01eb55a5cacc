//! `simulate`.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::tempdir;

use crate::run::{BINARY, run, run_in};

fn column(points: &[Value], key: &str) -> Vec<f64> {
    points.iter().map(|point| point[key].as_f64().unwrap()).collect()
}

#[test]
fn a_curve_falls_and_each_point_ends_at_a_limit() {
    let flags = "--channel awgn --snr -10:10:20 --max-packets 50 --min-errors 20";
    let run = run(&format!("simulate e13800 {flags}")).exits(0);
    let points = run.records();
    assert_eq!(run.stderr, "");
    assert_eq!(column(&points, "snr_db"), [-10.0, 10.0]);
    assert_eq!(column(&points, "packets"), [20.0, 50.0]);
    assert_eq!(column(&points, "errors"), [20.0, 0.0]);
    assert_eq!(column(&points, "per"), [1.0, 0.0]);
    // Wilson's bound for no errors is z²/(n + z²).
    assert!((column(&points, "per_high")[1] - 3.8415 / 53.8415).abs() < 1e-5);
    assert!((column(&points, "per_low")[0] - 20.0 / 23.8415).abs() < 1e-5);
}

#[test]
fn an_snr_range_includes_both_ends_and_has_round_values() {
    for (range, snrs) in
        [("0:0.3:0.1", &[0.0, 0.1, 0.2, 0.3][..]), ("-3:2:2", &[-3.0, -1.0, 1.0]), ("-4", &[-4.0])]
    {
        let points = run(&format!("simulate e13800 --max-packets 1 --snr {range}")).exits(0);
        assert_eq!(column(&points.records(), "snr_db"), snrs);
    }
}

#[test]
fn each_flag_but_the_threads_changes_the_numbers() {
    let curve = |flags: &str| {
        let base = "simulate e14b1452 --fec none --snr 22:28:3 --min-errors 25 --max-packets 150";
        run(&format!("{base} {flags}")).exits(0).stdout
    };
    let plain = curve("--channel ped-b --threads 1");
    assert_eq!(curve("--channel ped-b --threads 3"), plain);
    assert_ne!(curve("--channel veh-a"), plain);
    for flag in [
        "--seed 1",
        "--bytes 9",
        "--rx 3",
        "--tx-correlation 0.9",
        "--doppler 900",
        "--cyclic-delay 400",
        "--allocation distributed",
        "--precoder svd",
        "--precoder search",
    ] {
        assert_ne!(curve(&format!("--channel ped-b {flag}")), plain, "{flag}");
    }
}

#[test]
fn nonsense_is_refused_before_the_first_point() {
    for (flags, status, words) in [
        ("--rx 1", 2, "2 streams need at least 2 receive antennas"),
        ("--tx-correlation 1.5", 2, "correlation must be 0 to 1, found 1.5"),
        ("--tx-correlation -0.5", 2, "correlation must be 0 to 1"),
        ("--snr 10:0:1", 2, "empty"),
        ("--snr 0:10:0", 2, "step above 0"),
        ("--snr 0:10", 2, "FROM:TO:STEP"),
        ("--snr 0:nan:1", 2, "-100 to 200 dB"),
        ("--snr 0:10:1e-300", 2, "more than 10000 points"),
        ("--max-packets 0", 2, "--max-packets"),
        ("--bytes 0", 2, "--bytes"),
        ("--threads 0", 2, "--threads"),
        ("--threads 99999", 2, "1 to 1024"),
        ("--plot no-such-folder/x.svg", 2, "no-such-folder"),
        ("--bytes 500 --slots 1", 1, "21 slots"),
    ] {
        assert_eq!(run(&format!("simulate e14b1452 {flags}")).exits(status).says(words).stdout, "");
    }
}

#[test]
fn a_point_prints_before_the_next_is_done() {
    // The second point has no errors, so it would go on for days.
    let arguments = "simulate e13800 --channel awgn --snr -10:90:100 --max-packets 99999999999";
    let mut command = Command::new(BINARY);
    let mut child = command.args(arguments.split(' ')).stdout(Stdio::piped()).spawn().unwrap();
    let line = BufReader::new(child.stdout.take().unwrap()).lines().next();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(line.unwrap().unwrap().starts_with(r#"{"snr_db":-10.0,"packets":100,"#));
}

#[test]
fn the_plot_marks_each_point_that_has_errors() {
    let folder = tempdir().unwrap();
    // The legend has a mark too.
    for (snrs, marks) in [("-25:20:15", 3), ("-20", 2), ("50", 1)] {
        let flags = format!("--channel awgn --snr {snrs} --max-packets 5 --fec ctc --plot per.svg");
        run_in(folder.path(), &format!("simulate e13800 {flags}")).exits(0);
        let svg = std::fs::read_to_string(folder.path().join("per.svg")).unwrap();
        assert_eq!(svg.matches("<circle").count(), marks);
        assert!(svg.contains("IE e13800") && svg.contains("AWGN"));
    }
}

#[test]
fn a_range_with_its_step_in_the_middle_gets_advice() {
    let simulate = |range| run(&format!("simulate e13800 --max-packets 1 --snr {range}"));
    assert_eq!(simulate("0:2:20").exits(0).says("write 0:20:2").records().len(), 1);
    simulate("10:2:20").exits(2).says("write 10:20:2");
    for meant in ["5", "5:5:1", "0:20:20"] {
        assert_eq!(simulate(meant).exits(0).stderr, "");
    }
}
