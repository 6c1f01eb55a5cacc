//! The Wireshark plug-in: the Lua modules of `wireshark/src` and the library's tables, in one file.
//!
//! It is here for the `mimo-ie` command, and is no part of the API.

mod lua;
mod tables;

/// How the file begins, in every version.
pub const FIRST_WORDS: &str = "-- The Wireshark plug-in of wimax-mimo-ie";

macro_rules! modules {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../wireshark/src/", $name, ".lua")))),*]
    };
}

/// Each comes after those that it requires.
const MODULES: [(&str, &str); 14] = modules![
    "bits",
    "crc",
    "reader",
    "mimo",
    "resolve",
    "compact",
    "message",
    "burst",
    "history",
    "fragments",
    "routes",
    "fields",
    "labels",
    "tree"
];

/// The plug-in's source.
pub fn plugin() -> String {
    let version = env!("CARGO_PKG_VERSION");
    let mut text = format!(
        "{FIRST_WORDS} {version}, as `mimo-ie wireshark` prints it.
-- SPDX-License-Identifier: MIT OR Apache-2.0

-- All plug-ins share Lua's own `require`, so this one keeps its modules to itself.
local modules = {{}}
local function require(name)
    return modules[name]
end

modules.tables = {}
",
        lua::literal(&tables::all())
    );
    for (name, source) in MODULES {
        text += &format!("\nmodules.{name} = (function()\n{source}end)()\n");
    }
    text + "\n" + include_str!("../../wireshark/src/main.lua")
}
