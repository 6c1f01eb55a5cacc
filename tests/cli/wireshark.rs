//! The Wireshark plug-in. The tests that need tshark are ignored unless asked for:
//! `cargo test --test cli tshark -- --ignored`.

mod against_dump;
mod expected;
mod shark;
mod window;

use std::fs;
use std::process::Command;

use crate::run::{BINARY, finish, run, run_in};

#[test]
#[cfg(unix)]
fn install_writes_what_is_printed_to_the_personal_folder_and_can_be_repeated() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join(".local/lib/wireshark/plugins/mimo_ie.lua");
    let install = || {
        let mut command = Command::new(BINARY);
        finish(command.args(["wireshark", "--install"]).env("HOME", home.path()), b"")
    };
    install().exits(0).says(path.to_str().unwrap());
    fs::write(&path, "-- The Wireshark plug-in of wimax-mimo-ie 0.0.1").unwrap();
    install().exits(0);
    assert_eq!(fs::read_to_string(&path).unwrap(), run("wireshark").exits(0).stdout);
}

#[test]
fn install_leaves_another_script_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mimo_ie.lua");
    fs::write(&path, "print('mine')").unwrap();
    run_in(folder.path(), "wireshark --install .").exits(2).says("another script");
    assert_eq!(fs::read_to_string(&path).unwrap(), "print('mine')");
    run_in(folder.path(), "wireshark --install mimo_ie.lua").exits(2).says("cannot write");
}
