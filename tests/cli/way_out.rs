//! What every command does about old files, a full disk, a closed pipe and Ctrl-C.

#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::io::{Read, Write};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::run::{BINARY, Run, finish, run, run_in};

const MESSAGE: &str = "e03c201234300e14b145208514bb60\n";
const RECORD: &str =
    "{\"ies\": [{\"type\": \"normal\", \"rcid\": 291, \"nep\": 4, \"nsch\": 3}]}\n";
const OLD: &str = "precious";
const SIGINT: i32 = 2;

/// Each command that writes a file, and a file that it writes. All are over 512 bytes.
const WRITERS: [(&str, &str); 6] = [
    ("pack records --pcap out", "out"),
    ("generate --count 99 --pcap out", "out"),
    ("transmit e13800 --iq out", "out.ant1.cf32"),
    ("loopback e13800 --plot out", "out"),
    ("simulate e13800 --snr 0:2:1 --max-packets 1 --plot out", "out"),
    ("study eigenmodes --effort 0.01", "eigenmodes.json"),
];

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn names(folder: &TempDir) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn is_old(folder: &TempDir, name: &str) -> bool {
    fs::read(folder.path().join(name)).unwrap() == OLD.as_bytes()
}

fn shell(folder: &TempDir, script: &str) -> Run {
    finish(Command::new("sh").args(["-c", script, BINARY]).current_dir(folder), b"")
}

fn command(folder: &Path, arguments: &str) -> Command {
    // A background job ignores SIGINT and passes that on, but a handler is not passed on.
    let dies = Arc::new(AtomicBool::new(true));
    signal_hook::flag::register_conditional_default(SIGINT, dies).unwrap();
    let mut command = Command::new(BINARY);
    command.args(arguments.split(' ')).current_dir(folder);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit status and the diagnostics, when nobody reads standard output.
fn unread(folder: &TempDir, arguments: &str) -> (Option<i32>, String) {
    let (reader, mut writer) = std::io::pipe().unwrap();
    drop(reader);
    // Another test's child can hold the reading end for a moment.
    wait_until(|| writer.write(b" ").is_err());
    let output = command(folder.path(), arguments).stdout(writer).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[track_caller]
fn wait_until(mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(30), "it never came about");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// The signal of which the child died, and its diagnostics. Its standard input stays open.
fn signal(mut child: Child, name: &str) -> (Option<i32>, String) {
    let kill = format!("kill -{name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    wait_until(|| child.try_wait().unwrap().is_some());
    let mut said = String::new();
    child.stderr.take().unwrap().read_to_string(&mut said).unwrap();
    (child.wait().unwrap().signal(), said)
}

#[test]
fn a_write_that_fails_half_way_leaves_the_old_file_and_no_other() {
    for (arguments, name) in WRITERS {
        let folder = folder_with(&[("records", &RECORD.repeat(99)), (name, OLD)]);
        let before = names(&folder);
        let limited = shell(&folder, &format!("ulimit -f 1; exec \"$0\" {arguments}"));
        limited.exits(2).says("cannot write").says("too large");
        assert!(is_old(&folder, name) && names(&folder) == before, "{arguments}");
    }
}

#[test]
fn files_are_written_although_nobody_reads_the_output() {
    for (arguments, name) in WRITERS {
        let records = RECORD.repeat(99);
        let [read, not_read] = [(); 2].map(|()| folder_with(&[("records", &records), (name, OLD)]));
        let status = run_in(read.path(), arguments).status;
        assert_eq!(unread(&not_read, arguments).0, Some(status), "{arguments}");
        let [whole, found] = [&read, &not_read].map(|it| fs::read(it.path().join(name)).unwrap());
        assert!(whole.len() > 512 && found == whole, "{arguments}");
        assert_eq!(names(&not_read), names(&read));
    }
}

#[test]
fn a_closed_pipe_keeps_the_status_earned_so_far() {
    let cases = run("generate --count 2000").stdout;
    for (command, good, bad) in [
        ("decode --input", "e13800\n", "e14b14\n"),
        ("explain --input", "e13800\n", "e14b14\n"),
        ("encode --input", "{}\n", "{\"layers\": 9}\n"),
        ("dump", MESSAGE, &MESSAGE.replace("bb60", "bb61")),
        ("pack", RECORD, "{\"ies\": 1}\n"),
    ] {
        // The pipe is found closed at the end of a short run, and in the middle of a long one.
        for good in [good.to_owned(), good.repeat(10_000)] {
            let folder = folder_with(&[("good", &good), ("wrong", &format!("{bad}{good}"))]);
            for (name, status) in [("good", 0), ("wrong", 1)] {
                let (found, said) = unread(&folder, &format!("{command} {name}"));
                assert!(
                    found == Some(status) && !said.contains("cannot"),
                    "{command} {name} {said}"
                );
            }
        }
    }
    let folder = folder_with(&[("cases", &cases)]);
    for (arguments, status) in [
        ("check cases /dev/null", 1),
        ("generate --count 1000000000", 0),
        ("generate --count 1000000000 --pcap -", 0),
        ("loopback e13800 --snr -20", 1),
        ("simulate e13800 --max-packets 1", 0),
        ("transmit e13800", 0),
        ("select 24 6", 0),
        ("tables", 0),
        ("schema", 0),
        ("completions bash", 0),
    ] {
        let (found, said) = unread(&folder, arguments);
        assert!(found == Some(status) && !said.contains("cannot"), "{arguments}: {said}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_is_lost_is_an_error() {
    for arguments in ["decode e13800", "decode e14b14", "generate", "select 24 6", "schema ie"] {
        let lost = shell(&folder_with(&[]), &format!("\"$0\" {arguments} > /dev/full"));
        lost.exits(2).says("cannot write standard output");
    }
}

#[test]
fn the_rest_of_a_refused_pack_goes_beside_the_old_file() {
    let edited = format!("{RECORD}{}{RECORD}", RECORD.replace("nsch", "nshc"));
    let folder = folder_with(&[("edited", &edited), ("a.pcap", OLD)]);
    for beside in ["a.partial.pcap", "a.partial-2.pcap"] {
        run_in(folder.path(), "pack edited --pcap a.pcap").exits(1).says("line 2").says(beside);
        assert_eq!(run_in(folder.path(), &format!("dump --all {beside}")).records().len(), 2);
    }
    assert!(is_old(&folder, "a.pcap"));
    run_in(folder.path(), "pack edited --pcap b.pcap").exits(1);
    run_in(folder.path(), "pack missing --pcap c.pcap").exits(2);
    assert_eq!(
        names(&folder),
        ["a.partial-2.pcap", "a.partial.pcap", "a.pcap", "b.pcap", "edited"]
    );
}

#[test]
fn a_file_keeps_its_permissions_and_a_link_stays_a_link() {
    let folder = folder_with(&[("records", RECORD), ("old", OLD)]);
    let path = |name| folder.path().join(name);
    let mode = |name| fs::metadata(path(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(path("old"), Permissions::from_mode(0o604)).unwrap();
    fs::create_dir(path("links")).unwrap();
    for (link, target) in [("links/old", "../old"), ("links/dangling", "../new")] {
        symlink(target, path(link)).unwrap();
        shell(&folder, &format!("umask 027; \"$0\" pack records --pcap {link}")).exits(0);
        assert!(path(link).is_symlink());
    }
    assert_eq!(fs::read(path("old")).unwrap(), fs::read(path("new")).unwrap());
    assert_eq!((mode("old"), mode("new")), (0o604, 0o640));
}

#[test]
fn what_cannot_be_replaced_is_written_to() {
    let folder = folder_with(&[("records", RECORD), ("appended", OLD)]);
    let script = "mkfifo fifo; cat fifo > from-fifo &
        for to in file fifo /dev/null; do \"$0\" pack records --pcap $to || exit; done; wait
        \"$0\" pack records --pcap /dev/stdout | cat > from-pipe
        \"$0\" pack records --pcap /dev/stdout >> appended
        exec 3> opened 4< opened; \"$0\" pack records --pcap /dev/fd/3; cat <&4 > from-descriptor";
    shell(&folder, script).exits(0);
    let read = |name| fs::read(folder.path().join(name)).unwrap();
    for name in ["from-fifo", "from-pipe", "from-descriptor"] {
        assert_eq!(read(name), read("file"), "{name}");
    }
    assert_eq!(read("appended"), [OLD.as_bytes(), &read("file")].concat());
    assert!(folder.path().join("fifo").metadata().unwrap().file_type().is_fifo());
}

#[test]
fn a_live_pipe_is_answered_at_once_and_ctrl_c_gives_dump_its_summary() {
    let case = run("generate --count 1").stdout;
    let folder = folder_with(&[("cases", &case)]);
    for (arguments, input, summary) in [
        ("dump", MESSAGE, "1 MIMO IE"),
        ("decode", "e13800\n", ""),
        ("explain", "e13800\n", ""),
        ("encode", "{\"layers\": 1}\n", ""),
        ("pack", RECORD, ""),
        ("check cases", "{\"case\": 7}\n", ""),
    ] {
        let answer = tempfile::tempfile().unwrap();
        let mut command = command(folder.path(), arguments);
        let mut child = command.stdout(answer.try_clone().unwrap()).spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
        wait_until(|| answer.metadata().unwrap().len() > 0);
        let (died_of, said) = signal(child, "INT");
        assert_eq!(died_of, Some(SIGINT), "{arguments}: {said}");
        assert!(said.contains(summary) && !said.contains("error:"), "{arguments}: {said}");
    }
}

#[test]
fn a_signal_leaves_the_old_file_and_no_draft() {
    for (arguments, name, number) in [
        ("pack --pcap out", "INT", SIGINT),
        ("pack --pcap out", "TERM", 15),
        ("generate --count 1000000000 --pcap out", "INT", SIGINT),
    ] {
        let folder = folder_with(&[("out", OLD)]);
        let mut child = command(folder.path(), arguments).spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(RECORD.as_bytes()).unwrap();
        wait_until(|| names(&folder).len() > 1);
        assert_eq!(signal(child, name).0, Some(number), "{arguments}");
        assert!(is_old(&folder, "out") && names(&folder) == ["out"], "{arguments}");
    }

    let folder = folder_with(&[("out", OLD)]);
    let endless =
        "simulate e13800 --snr 0:90:90 --max-packets 1000000000 --min-errors 1 --plot out";
    let mut child = command(folder.path(), endless).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    assert_eq!(signal(child, "INT").0, Some(SIGINT));
    assert!(is_old(&folder, "out") && names(&folder) == ["out"]);
}

#[test]
fn records_and_diagnostics_keep_their_order() {
    let folder = folder_with(&[("records", &format!("{RECORD}oops\n{RECORD}"))]);
    let both = File::create(folder.path().join("both")).unwrap();
    let mut pack = command(folder.path(), "pack records");
    pack.stdout(both.try_clone().unwrap()).stderr(both).status().unwrap();
    let text = fs::read_to_string(folder.path().join("both")).unwrap();
    let is_error: Vec<_> = text.lines().map(|line| line.starts_with("error")).collect();
    assert_eq!(is_error, [false, true, false]);
}
