//! Names the shared library, so that a program records the name and not the path it was linked by.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libmimo_ie.so");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
