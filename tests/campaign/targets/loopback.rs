//! Any IE and burst configuration: if the burst plans, a receiver that has only the IE's bytes gets
//! the payload back through a noiseless channel.

use arbitrary::{Result, Unstructured};
use wimax_mimo_ie::link::{LoopbackConfig, loopback, random_payload};
use wimax_mimo_ie::phy::{Burst, BurstConfig, CodebookBits, CodebookChoice, Spid};
use wimax_mimo_ie::{Matrix, MimoIe, ModeSignal, Mt, Problem, decode_lenient};

const MAX_SLOTS: usize = 12;

pub fn run(input: &[u8]) {
    check(&mut Unstructured::new(input)).expect("any bytes make a case");
}

fn check(input: &mut Unstructured<'_>) -> Result<()> {
    let context = input.arbitrary()?;
    let ie = with_streams_for_its_loading(MimoIe::arbitrary_in(input, context)?);
    let config = burst_config(input)?;
    let plan = |ie: MimoIe| Burst::plan(&ie.resolve().ok()?, &config).ok();
    let Some(sender) = plan(ie) else { return Ok(()) };

    // Lenient, because a reserved feedback type does not stop a burst.
    let (heard, _) = decode_lenient(&ie.to_bytes(context).unwrap(), 0, context).unwrap();
    let receiver = plan(heard.ie).unwrap();
    assert_eq!(receiver, sender);

    let mut link = LoopbackConfig::default();
    link.seed = input.arbitrary::<u16>()?.into();
    link.rx = Some(receiver.modulations().len() + input.int_in_range(0..=1)?);
    // Only subpacket 0 is sure to decode alone, and four transmissions include it.
    link.transmissions = if config.spid.get() == 0 { input.int_in_range(1..=2)? } else { 4 };

    let unused_bytes = input.int_in_range(0..=sender.capacity_bytes())?;
    let payload = random_payload(sender.capacity_bytes() - unused_bytes, link.seed);
    let received = loopback(&receiver, &payload, &link).unwrap();
    assert_eq!(received.payload, payload, "{ie:?}\n{config:?}\n{link:?}");
    Ok(())
}

/// A row seldom suits its matrix by chance, which would leave bit loading the least tried path.
fn with_streams_for_its_loading(ie: MimoIe) -> MimoIe {
    let (Some(mut mode), Err(Problem::LoadingMismatch { streams, .. })) =
        (ie.mode().change(), ie.resolve())
    else {
        return ie;
    };
    (mode.matrix, mode.mt) = (Matrix::C, Mt::new(streams).unwrap());
    MimoIe::from_parts(ModeSignal::Change(mode), ie.extra_layers(), ie.extra_cqich()).unwrap()
}

fn burst_config(input: &mut Unstructured<'_>) -> Result<BurstConfig> {
    let mut config = BurstConfig::default();
    config.first_layer = input.arbitrary()?;
    config.slots = Some(input.int_in_range(1..=MAX_SLOTS)?);
    config.spid = Spid::new(input.int_in_range(0..=3)?).unwrap();
    config.encoding = input.arbitrary()?;
    // 0 and 9 are out of range.
    config.antennas = input.arbitrary::<Option<u8>>()?.map(|count| usize::from(count % 10));
    config.codebook = (input.arbitrary::<Option<CodebookBits>>()?)
        .map_or(CodebookChoice::Standard, CodebookChoice::Sized);
    config.demux_base = input.arbitrary()?;
    config.chain = input.arbitrary()?;
    config.two_stream_alamouti = input.arbitrary()?;
    Ok(config)
}
