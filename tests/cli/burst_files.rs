//! The files that `transmit`, `loopback`, `receive` and `simulate` write.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::tempdir;

use crate::run::{BINARY, run_in};

fn names(folder: &Path) -> Vec<String> {
    let name = |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string();
    let mut names: Vec<_> = fs::read_dir(folder).unwrap().flat_map(name).collect();
    names.sort();
    names
}

#[test]
fn an_earlier_runs_antennas_get_a_note_and_stay() {
    let folder = tempdir().unwrap();
    assert_eq!(run_in(folder.path(), "transmit e14b1452 --iq x").exits(0).stderr, "");
    let run = run_in(folder.path(), "transmit e13824 --iq x").exits(0);
    assert!(!run.says("x.ant3.cf32, x.ant4.cf32").stderr.contains("ant2"));
    assert_eq!(names(folder.path()).len(), 4);
}

#[test]
fn files_are_written_though_nobody_reads_the_output() {
    let folder = tempdir().unwrap();
    for (arguments, file, status) in [
        ("transmit e13824 --slots 40 --iq x", "x.ant2.cf32", 0),
        ("receive e13824 --iq x --plot a.svg", "a.svg", 0),
        ("loopback e13824 --snr -20 --plot b.svg", "b.svg", 1),
        ("simulate e13800 --snr -20:-18:1 --max-packets 2 --plot c.svg", "c.svg", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(BINARY);
        command.current_dir(&folder).args(arguments.split(' ')).stdout(writer);
        assert_eq!(command.status().unwrap().code(), Some(status), "{arguments}");
        assert!(fs::read(folder.path().join(file)).unwrap().len() > 5000, "{arguments}");
    }
    // A mark for each of the three points, and one in the legend.
    let curve = fs::read_to_string(folder.path().join("c.svg")).unwrap();
    assert_eq!(curve.matches("<circle").count(), 4);
}

#[test]
fn no_antenna_is_replaced_unless_all_can_be() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("x.ant1.cf32"), "old").unwrap();
    fs::create_dir(folder.path().join("x.ant2.cf32")).unwrap();
    run_in(folder.path(), "transmit e13824 --iq x").exits(2).says("x.ant2.cf32");
    assert_eq!(fs::read(folder.path().join("x.ant1.cf32")).unwrap(), b"old");
    assert_eq!(names(folder.path()), ["x.ant1.cf32", "x.ant2.cf32"]);
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_file() {
    let folder = tempdir().unwrap();
    run_in(folder.path(), "transmit e13800 --iq in").exits(0);
    for (arguments, file) in [
        ("transmit e13800 --slots 9 --iq x", "x.ant1.cf32"),
        ("receive e13800 --iq in --plot x.svg", "x.svg"),
        ("loopback e13800 --plot x.svg", "x.svg"),
        ("simulate e13800 --snr 0 --max-packets 2 --plot x.svg", "x.svg"),
    ] {
        fs::write(folder.path().join(file), "old").unwrap();
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("ulimit -f 1; exec \"$0\" {arguments}"), BINARY]);
        crate::run::finish(shell.current_dir(&folder), b"").exits(2).says("cannot write");
        assert_eq!(fs::read(folder.path().join(file)).unwrap(), b"old", "{arguments}");
    }
    assert_eq!(names(folder.path()), ["in.ant1.cf32", "x.ant1.cf32", "x.svg"]);
}
