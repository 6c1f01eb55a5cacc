//! What a `no_std` library must bring along.

// On a target with an operating system, `memcpy` and its kin come from the C library.
#[cfg_attr(unix, link(name = "c"))]
unsafe extern "C" {
    safe fn abort() -> !;
}

/// A release build has no path to this: `capi/check` links it where `abort` does not exist.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}
