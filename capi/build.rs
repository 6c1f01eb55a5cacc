//! Gives the shared library its soname. The number stays as long as the ABI is only added to.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libmimo_ie.so.0");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
