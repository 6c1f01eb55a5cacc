//! The C functions against the Rust API: the same values, errors and bytes.

#![no_main]

#[path = "c_interface/expected.rs"]
mod expected;
#[path = "c_interface/ie.rs"]
mod ie;
#[path = "c_interface/map.rs"]
mod map;

#[derive(arbitrary::Arbitrary, Debug)]
enum Case {
    Ie(ie::Case),
    Map(map::Case),
}

libfuzzer_sys::fuzz_target!(|case: Case| match case {
    Case::Ie(case) => case.run(),
    Case::Map(case) => case.run(),
});
