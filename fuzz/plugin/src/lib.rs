//! The mutators as a shared library, for libFuzzer harnesses in C and for AFL++.
//!
//! The variable `MIMO_IE_MUTATOR` says what the inputs are. It is a list of words, separated by
//! commas: `ie` for bare IEs rather than messages, `cqich` if those have the CQICH indicator, and
//! `baseline` for that layout.

use std::ffi::{c_uint, c_void};
use std::sync::LazyLock;
use std::{env, process, slice};

use wimax_mimo_ie::campaign::{mutate_ie, mutate_message};
use wimax_mimo_ie::map::{Message, State};
use wimax_mimo_ie::{Context, Layout};

#[derive(Default)]
struct Inputs {
    are_bare: bool,
    context: Context,
}

static INPUTS: LazyLock<Inputs> = LazyLock::new(|| {
    let mut inputs = Inputs::default();
    let words = env::var_os("MIMO_IE_MUTATOR").unwrap_or_default();
    for word in words.to_string_lossy().split_terminator(',') {
        match word.trim() {
            "ie" => inputs.are_bare = true,
            "cqich" => inputs.context.cqich_indicator = true,
            "baseline" => inputs.context.layout = Layout::Baseline,
            other => {
                eprintln!("MIMO_IE_MUTATOR: expected ie, cqich or baseline, found {other:?}");
                process::exit(2);
            }
        }
    }
    inputs
});

fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    if INPUTS.are_bare {
        return mutate_ie(data, size, max_size, seed, INPUTS.context);
    }
    let mut state = State::default();
    state.layout = INPUTS.context.layout;
    mutate_message(data, size, max_size, seed, state)
}

/// For a harness to call from its `LLVMFuzzerCustomMutator`, with the same arguments.
///
/// # Safety
///
/// `data` must point to as many bytes as the greater of `size` and `max_size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_mutate(
    data: *mut u8,
    size: usize,
    max_size: usize,
    seed: c_uint,
) -> usize {
    // SAFETY: the caller's promise.
    mutate(unsafe { slice::from_raw_parts_mut(data, size.max(max_size)) }, size, max_size, seed)
}

/// What AFL++ hands back with each call.
pub struct Afl {
    seed: u32,
    mutant: [u8; Message::MAX_BYTES],
}

#[unsafe(no_mangle)]
pub extern "C" fn afl_custom_init(_fuzzer: *mut c_void, seed: c_uint) -> Box<Afl> {
    LazyLock::force(&INPUTS);
    Box::new(Afl { seed, mutant: [0; Message::MAX_BYTES] })
}

/// # Safety
///
/// `input` must point to `size` bytes. It may be an earlier mutant, which lies in `afl`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn afl_custom_fuzz(
    afl: *mut Afl,
    input: *const u8,
    size: usize,
    mutant: &mut *const u8,
    _other_input: *const u8,
    _other_size: usize,
    max_size: usize,
) -> usize {
    let size = size.min(Message::MAX_BYTES);
    // SAFETY: the caller's promise, and `afl` comes from `afl_custom_init`.
    let afl = unsafe {
        input.copy_to((&raw mut (*afl).mutant).cast(), size);
        &mut *afl
    };
    afl.seed = afl.seed.wrapping_add(1);
    let size = mutate(&mut afl.mutant, size, max_size, afl.seed);
    *mutant = afl.mutant.as_ptr();
    size
}

#[unsafe(no_mangle)]
pub extern "C" fn afl_custom_deinit(_afl: Box<Afl>) {}
