//! Suspects up to the QAM mapper: other settings, a stage left out, and other bits.

use std::ops::Range;

use super::{Place, Scene, Stage, Suspect, describe_order, reorderings};
use crate::Modulation;
use crate::phy::{
    BurstConfig, BurstProfile, Chain, CodebookBits, CodebookChoice, Complex, DemuxBase, Estimate,
    FirstLayer, Spid, Transmission, qam,
};
use crate::replay::Spelling;
use crate::replay::receive::hearing::{Hearing, nearest};
use crate::replay::receive::signals::{Signals, cut, differing_bits, errors};
use crate::replay::setup::Request;

pub(super) fn suspects(scene: &Scene<'_>, request: &Request<'_>, heard: &Hearing) -> Vec<Suspect> {
    let layers = &scene.ours.layers;
    let payload: Vec<_> = layers.iter().flat_map(|layer| &layer.payload).copied().collect();
    let mut suspects = Vec::new();
    for (cause, config) in other_settings(request, scene) {
        let Ok(burst) = request.plan_with(&config) else { continue };
        let Ok(theirs) = burst.transmit(&payload[..payload.len().min(burst.capacity_bytes())])
        else {
            continue;
        };
        suspects.extend(scene.sent_as(&theirs, cause, 0.0));
    }
    suspects.extend(other_payload(scene, &payload, &heard.payload));
    suspects.extend(no_randomizer(scene));
    suspects.extend(no_interleaver(scene));
    suspects.extend(other_stream_orders(scene));
    suspects.extend(other_bits(scene, heard));
    suspects
}

/// Each configuration that differs in one flag.
fn other_settings(request: &Request<'_>, scene: &Scene<'_>) -> Vec<(String, BurstConfig)> {
    let mut all = Vec::new();
    let mut add = |what: &str, flag: String, change: &dyn Fn(&mut BurstConfig)| {
        let mut config = request.config.clone();
        change(&mut config);
        if config != request.config {
            all.push((format!("the transmitter uses another {what}, that of {flag}"), config));
        }
    };
    for &(name, base) in DemuxBase::NAMES {
        add("demux base", format!("--demux-base {name}"), &|config| config.demux_base = base);
    }
    for &(name, chain) in Chain::NAMES {
        add("chain", format!("--chain {name}"), &|config| config.chain = chain);
    }
    for &(name, other) in Spelling::NAMES.iter().filter(|own| scene.burst.encoding() != own.1) {
        add("encoding", format!("--encoding {name}"), &|config| config.encoding = Some(other));
    }
    for spid in (0..).map_while(Spid::new).filter(|_| request.has_nep()) {
        add("sub-packet", format!("--spid {spid}"), &|config| config.spid = spid);
    }
    for &(name, bits) in
        CodebookBits::NAMES.iter().filter(|_| request.codebook(scene.burst).is_some())
    {
        let flag = format!("--codebook-bits {name}");
        add("codebook", flag, &|config| config.codebook = CodebookChoice::Sized(bits));
    }
    if let FirstLayer::Profile(own) = request.config.first_layer {
        let uncoded = FirstLayer::Uncoded(own.modulation);
        add("code", "--fec none".into(), &|config| config.first_layer = uncoded);
        for other @ BurstProfile { code, modulation, rate } in BurstProfile::all() {
            let (what, flag) =
                match (code == own.code, modulation == own.modulation, rate == own.rate) {
                    (false, true, true) => ("code", format!("--fec {}", code.spelling())),
                    (true, false, true) => {
                        ("modulation", format!("--modulation {}", modulation.spelling()))
                    }
                    (true, true, false) => ("code rate", format!("--rate {rate}")),
                    _ => continue,
                };
            add(what, flag, &|config| config.first_layer = FirstLayer::Profile(other));
        }
    }
    all
}

fn other_payload(scene: &Scene<'_>, ours: &[u8], decoded: &[u8]) -> Option<Suspect> {
    let share = scene.window.len() as f64 / scene.burst.tones() as f64;
    let freedom = share * choice(differing_bits(ours, decoded), 8 * ours.len());
    let cause = "the burst is sound but carries other bytes; check the payload, its padding with \
                 0xFF, and the randomizer";
    scene.sent_as(&scene.burst.transmit(decoded).ok()?, cause, freedom)
}

/// The randomizer undoes itself.
fn no_randomizer(scene: &Scene<'_>) -> Option<Suspect> {
    let randomized: Option<Vec<_>> =
        scene.ours.layers.iter().map(|layer| layer.randomized.as_deref()).collect();
    let mut theirs = scene.burst.transmit(&randomized?.concat()).ok()?;
    for (theirs, ours) in theirs.layers.iter_mut().zip(&scene.ours.layers) {
        theirs.payload.clone_from(&ours.payload);
    }
    // It is one of the other payloads, and must win over them.
    scene.sent_as(&theirs, "the randomizer is left out", -1.0)
}

fn no_interleaver(scene: &Scene<'_>) -> Option<Suspect> {
    let streams = &scene.ours.streams;
    let pairs = streams.iter().map(|own| (own.bits.as_raw_slice(), own.demuxed.as_raw_slice()));
    let place = first_bit(Stage::Bits, pairs)?;
    let symbols = streams.iter().enumerate().map(|(index, stream)| {
        let symbols = qam::map(&stream.demuxed, stream.modulation).ok()?;
        Some(scene.burst.on_air(index, &symbols, scene.window.clone()))
    });
    let tones = scene.tones_of(&symbols.collect::<Option<_>>()?);
    Some(scene.suspect(place, "the interleaver is left out", &tones, 0.0))
}

fn other_stream_orders(scene: &Scene<'_>) -> Vec<Suspect> {
    let streams = &scene.ours.streams;
    let bits = |stream: usize| streams[stream].demuxed.as_raw_slice();
    let suspect = |order: Vec<usize>| {
        let pairs = order.iter().enumerate().map(|(ours, &theirs)| (bits(ours), bits(theirs)));
        let place = first_bit(Stage::Demuxed, pairs)?;
        let symbols = order.iter().map(|&stream| streams[stream].symbols.clone()).collect();
        Some(scene.suspect(
            place,
            describe_order("streams", &order),
            &scene.tones_of(&symbols),
            0.0,
        ))
    };
    reorderings(streams.len()).into_iter().filter_map(suspect).collect()
}

/// The symbols as they were heard, in those streams that show a constellation.
fn other_bits(scene: &Scene<'_>, heard: &Hearing) -> Option<Suspect> {
    let (mut symbols, mut freedom, mut place): (Signals, _, _) = (scene.symbols(), 1.0, None);
    for (index, (ours, estimates)) in scene.ours.streams.iter().zip(&heard.estimates).enumerate() {
        let (modulation, window) = (ours.modulation, &scene.window);
        let points = nearest(estimates, modulation);
        if !shows_constellation(&estimates[window.clone()], &points[window.clone()], modulation) {
            continue;
        }
        let width = modulation.bits_per_symbol();
        let bits = |tones: &Range<usize>| {
            let theirs = qam::demap_hard(&points[tones.clone()], modulation);
            theirs ^ &ours.bits[width * tones.start..width * tones.end]
        };
        let wrong = bits(window);
        let first = wrong.first_one().map(|bit| width * window.start + bit);
        place = place.or(first.map(|position| Place { stage: Stage::Bits, index, position }));
        freedom += choice(wrong.count_ones(), wrong.len());
        symbols[index] = scene.burst.on_air(index, &points, window.clone());
    }
    let cause = "the symbols are sound but carry other bits; check the encoder, the demux, the \
                 interleaver and the mapper's labels";
    Some(scene.suspect(place?, cause, &scene.tones_of(&symbols), freedom))
}

/// Points that lie anywhere are a sixth of the squared spacing from the nearest.
fn shows_constellation(estimates: &[Estimate], points: &[Complex], modulation: Modulation) -> bool {
    let squared_spacing = 6.0 / f64::from((1 << modulation.bits_per_symbol()) - 1);
    let symbols: Vec<_> = estimates.iter().map(|estimate| estimate.symbol).collect();
    errors(&symbols, points).sum::<f64>() / (points.len() as f64) < 0.7 * squared_spacing / 6.0
}

/// What it costs, in nats, to say which `some` of `all` bits differ.
fn choice(some: usize, all: usize) -> f64 {
    let part = |count: usize| count as f64 * (all as f64 / count.max(1) as f64).ln();
    part(some) + part(all - some)
}

/// The first differing bit of the first pair that has one.
fn first_bit<'a>(stage: Stage, pairs: impl Iterator<Item = (&'a [u8], &'a [u8])>) -> Option<Place> {
    pairs.enumerate().find_map(|(index, (ours, theirs))| {
        let byte = ours.iter().zip(theirs).position(|(ours, theirs)| ours != theirs)?;
        let position = 8 * byte + (ours[byte] ^ theirs[byte]).leading_zeros() as usize;
        Some(Place { stage, index, position })
    })
}

impl Scene<'_> {
    /// Another transmitter's whole burst, unless it is the same as ours.
    fn sent_as(
        &self,
        theirs: &Transmission,
        cause: impl ToString,
        freedom: f64,
    ) -> Option<Suspect> {
        if theirs.antennas.len() != self.gains.columns() {
            return None;
        }
        let tones = self.gains.mix(&cut(&theirs.antennas, &self.window));
        let in_bits = bit_stages(&self.ours).into_iter().zip(bit_stages(theirs)).find_map(
            |((stage, ours), (_, theirs))| first_bit(stage, ours.into_iter().zip(theirs)),
        );
        let place = in_bits.or_else(|| {
            let is_same = self.ours.space_time == cut(&theirs.space_time, &self.window);
            let stage = if is_same { Stage::Antennas } else { Stage::SpaceTime };
            self.first_tone(stage, &self.expected, &tones)
        })?;
        Some(self.suspect(place, cause, &tones, freedom))
    }
}

fn bit_stages(sent: &Transmission) -> [(Stage, Vec<&[u8]>); 5] {
    let (layers, streams) = (|| sent.layers.iter(), || sent.streams.iter());
    [
        (Stage::Payload, layers().map(|own| &own.payload[..]).collect()),
        (
            Stage::Randomized,
            layers().map(|own| own.randomized.as_deref().unwrap_or(&own.payload)).collect(),
        ),
        (Stage::Coded, layers().map(|own| own.coded.as_raw_slice()).collect()),
        (Stage::Demuxed, streams().map(|own| own.demuxed.as_raw_slice()).collect()),
        (Stage::Bits, streams().map(|own| own.bits.as_raw_slice()).collect()),
    ]
}
