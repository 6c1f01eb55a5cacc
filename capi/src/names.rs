//! Names by number, packed at compile time into one run of C strings. A table of pointers would
//! take more room than the names do, and would need relocating.

use core::ffi::c_char;

/// A number that names nothing has an empty string.
pub type ByNumber = [&'static str; 100];

pub const fn packed_size(mut names: &[&str]) -> usize {
    let mut size = 0;
    while let [name, rest @ ..] = names {
        (size, names) = (size + name.len() + 1, rest);
    }
    size
}

pub const fn pack<const SIZE: usize>(mut names: &[&str]) -> [u8; SIZE] {
    let (mut packed, mut start) = ([0; SIZE], 0);
    while let [name, rest @ ..] = names {
        packed.split_at_mut(start).1.split_at_mut(name.len()).0.copy_from_slice(name.as_bytes());
        (start, names) = (start + name.len() + 1, rest);
    }
    packed
}

pub fn find(packed: &'static [u8], number: i32) -> *const c_char {
    let mut names = packed.split_inclusive(|&byte| byte == 0);
    match usize::try_from(number).ok().and_then(|number| names.nth(number)) {
        Some(name @ [_, _, ..]) => name.as_ptr().cast(),
        _ => c"unknown".as_ptr(),
    }
}
