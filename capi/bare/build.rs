fn main() {
    // A shared library may otherwise leave symbols for its loader to find.
    println!("cargo::rustc-link-arg-cdylib=-Wl,--no-undefined");
}
