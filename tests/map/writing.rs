//! What a writer refuses, and what a refusal leaves.

use wimax_mimo_ie::map::*;
use wimax_mimo_ie::{Diuc, HarqMode};

use crate::bits::*;

fn ie(bits: &str) -> CompactIe {
    entries(&[bits])[0].ie
}

fn written(ies: &[CompactIe]) -> Result<Vec<u8>, WriteError> {
    let (mut buffer, mut state) = ([0xff; 600], State::default());
    let mut writer = Writer::new(&mut buffer, &mut state);
    ies.iter().try_for_each(|ie| writer.push(ie))?;
    Ok(writer.finish()?.to_vec())
}

fn values(count: usize) -> Values {
    Values::new(&vec![1; count]).unwrap()
}

fn normal() -> Normal {
    let CompactIe::Normal(normal) = ie(ALLOCATION) else { panic!("not type 0") };
    normal
}

fn band_amc(edit: impl FnOnce(&mut BandAmc)) -> CompactIe {
    let Normal { rcid, size, harq, cqich, .. } = normal();
    let (bands, counts) = (Bands::Bitmap(0b101), values(2));
    let mut ie =
        BandAmc { rcid, size, bands, allocation_mode: 1, counts, harq, cqich, reserved: 0 };
    edit(&mut ie);
    CompactIe::BandAmc(ie)
}

fn diuc(code: u8, reserved: u8) -> CompactIe {
    let (Normal { rcid, harq, cqich, .. }, diuc) = (normal(), Diuc::new(code).unwrap());
    CompactIe::Diuc(DiucBurst { diuc, rcid, subchannels: 1, repetition: 0, harq, cqich, reserved })
}

#[test]
fn the_defaults_are_zeros_and_so_is_padding() {
    let Normal { rcid, size, .. } = normal();
    assert_eq!(written(&[CompactIe::Normal(Normal::new(rcid, size))]), Ok(message(&[ALLOCATION])));
}

#[test]
fn a_mimo_ie_with_no_allocation_brings_its_own_indicator() {
    assert_eq!(written(&[ie(MIMO_WITH_CQICH)]), Ok(message(&[MIMO_WITH_CQICH])));
}

#[test]
fn each_refusal_names_its_key_and_cause() {
    let for_rcid = |rcid| CompactIe::Normal(Normal { rcid, ..normal() });
    let three_bands =
        CompactIe::Format(Some(Format { max_bands: MaxBands::Three, ..Format::default() }));
    let extension = |nibbles| CompactIe::Extension(Extension { subtype: 2, body: values(nibbles) });
    let cases: &[(&[CompactIe], &str)] = &[
        (&[for_rcid(Rcid::Rcid11(2048))], "rcid must be 0 to 2047, found 2048"),
        (
            &[for_rcid(Rcid::Rcid7(1))],
            "the rcid does not fit the CID type in force, which is rcid11",
        ),
        (
            &[ie(TO_CHASE), ie(ALLOCATION)],
            "the size does not fit the HARQ mode in force, which is chase",
        ),
        (&[diuc(15, 0)], "diuc must be 0 to 14, found 15"),
        (&[diuc(0, 8)], "reserved must be 0 to 7, found 8"),
        (&[band_amc(|ie| ie.reserved = 8)], "reserved must be 0 to 7, found 8"),
        (
            &[band_amc(|ie| ie.counts = values(3))],
            "this allocation_mode with these bands needs 2 counts, found 3",
        ),
        (
            &[band_amc(|ie| ie.bands = Bands::Bitmap(4096))],
            "band_bitmap must be 0 to 4095, found 4096",
        ),
        (
            &[band_amc(|ie| ie.bands = Bands::List(values(0)))],
            "bands must have 1 to 15 entries, found 0",
        ),
        (
            &[three_bands, band_amc(|ie| ie.bands = Bands::List(values(2)))],
            "with max_bands 3 the bands are a bitmap, not a list",
        ),
        (
            &[CompactIe::AckBitmap(AckBitmap { data: values(16), reserved: 0 })],
            "data must have 0 to 15 entries, found 16",
        ),
        (&[extension(2)], "body must have an odd number of nibbles, 1 to 27, found 2"),
        (
            &[ie(ALLOCATION), ie(MIMO_WITH_CQICH)],
            "extra_cqich is present, but the context's cqich_indicator is not set",
        ),
        (&[CompactIe::Format(None); 64], "a message has room for 63 IEs"),
        (&[extension(27); 34], "a message has 7 to 511 bytes, found 512"),
    ];
    for (ies, text) in cases {
        assert_eq!(written(ies).unwrap_err().to_string(), *text);
    }
    assert_eq!(written(&[CompactIe::Format(None); 63]), Ok(message(&["1000"; 63])));
    assert_eq!(Values::new(&[0; 28]), None);
    assert_eq!(format!("{:?}", values(2)), "[1, 1]");
    assert_eq!(hex::encode(values(2)), "0101");
}

#[test]
fn an_ie_that_does_not_fit_leaves_the_message_as_it_was() {
    let (mut buffer, mut state) = ([0; 13], State::default());
    let mut writer = Writer::new(&mut buffer, &mut state);
    writer.push(&ie(ALLOCATION)).unwrap();
    let full = WriteError::BufferTooSmall { expected_bytes: 14, found_bytes: 13 };
    assert_eq!(writer.push(&ie(FORMAT)), Err(full));
    writer.push(&CompactIe::Format(None)).unwrap();
    assert_eq!(writer.finish().unwrap(), message(&[ALLOCATION, "1000"]));
    assert_eq!(state, State::default());
}

#[test]
fn a_message_that_is_not_finished_changes_no_state() {
    let (mut buffer, mut state) = ([0; 16], State::default());
    let mut writer = Writer::new(&mut buffer, &mut state);
    writer.push(&ie(TO_CHASE)).unwrap();
    assert_eq!(writer.finish_with(Header::default(), 63, &[]), Err(WriteError::TooManyIes));
    assert_eq!(state, State::default());
}

#[test]
fn a_switch_given_as_bits_switches() {
    let (mut buffer, mut state) = ([0; 16], State::default());
    let mut writer = Writer::new(&mut buffer, &mut state);
    writer.push(&CompactIe::Extension(Extension { subtype: 1, body: values(1) })).unwrap();
    assert_eq!(writer.state().harq_mode, HarqMode::Chase);
}
