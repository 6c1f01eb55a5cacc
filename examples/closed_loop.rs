//! The whole closed loop, for a few frames: feedback, choice, IE bytes, decoding, a received burst.
//!
//! A base station with four antennas serves a station with two, through Pedestrian B.

use std::error::Error;

use wimax_mimo_ie::Modulation::Qam16;
use wimax_mimo_ie::link::adaptation::{CinrReport, Policy, Scheme};
use wimax_mimo_ie::link::{ChannelModel, ChannelProfile, Fading, random_payload};
use wimax_mimo_ie::phy::{Burst, BurstConfig, CodeRate, Codebook, CodebookBits, FirstLayer};
use wimax_mimo_ie::{CodebookIndex, Connection, Context, Mt, decode};

const ANTENNAS: usize = 4;
const RX: usize = 2;
/// The band that the station is served in, and measures.
const SLOTS: usize = 2;
/// The policy alone aims to lose one packet in ten.
const BACKOFF_DB: f64 = 1.0;

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let mut model = ChannelModel::default();
    model.profile = ChannelProfile::PedestrianB;
    model.tx_correlation = 0.7;
    let mut policy = Policy::default();
    policy.backoff_db = BACKOFF_DB;
    let (context, mut connection) = (Context::default(), Connection::new());

    for (frame, snr_db) in (0..).zip([0.0, 6.0, 12.0, 16.0, 20.0, 24.0, 32.0]) {
        let fading = Fading::draw(&model, ANTENNAS, RX, 1, frame)?;

        // The station reports a codeword and the CINRs, for one stream and for two.
        let (one, two) = (measure(&fading, 1, snr_db)?, measure(&fading, 2, snr_db)?);
        let report = CinrReport::new(&one.cinrs_db)?.merge(CinrReport::new(&two.cinrs_db)?);

        // The base station chooses, announces its choice, and sends.
        let scheme = policy.select(&report)?.scheme;
        let feedback = if scheme.modulations().len() == 1 { one } else { two };
        let ie = scheme.ie().codebook_index(feedback.codeword.get()).build()?;
        let bytes = ie.to_bytes(context)?;
        let allocation = allocation(scheme, &policy);
        let burst = Burst::plan(&ie.resolve()?, &allocation)?;
        let payload = random_payload(burst.capacity_bytes(), frame);
        let sent = burst.transmit(&payload)?;

        // The station knows only the IE's bytes, its allocation and the channel.
        let mode = connection.resolve(&decode(&bytes, 0, context)?.ie)?;
        let received = fading.receive(&sent, &Burst::plan(&mode, &allocation)?, snr_db)?;

        let cinrs = format!("{:.1?}", feedback.cinrs_db);
        let fate = if received == payload { "received" } else { "lost" };
        println!(
            "SNR {snr_db:2} dB  CINRs {cinrs:12}  {scheme:15}  IE {bytes}  {:3} bytes {fate}",
            payload.len()
        );
    }
    Ok(())
}

struct Feedback {
    codeword: CodebookIndex,
    cinrs_db: Vec<f64>,
}

/// The best codeword for this many streams, and the CINRs that it gives.
fn measure(fading: &Fading, streams: usize, snr_db: f64) -> Fallible<Feedback> {
    let scheme = Scheme::new(&vec![Qam16; streams], CodeRate::Half).ok_or("no such scheme")?;
    let plan = |codeword| -> Fallible<Burst> {
        let mode = scheme.ie().codebook_index(codeword).build()?.resolve()?;
        Ok(Burst::plan(&mode, &allocation(scheme, &Policy::default()))?)
    };
    let book = Codebook::standard(ANTENNAS, Mt::new(streams as u8)?, CodebookBits::Six)?;
    let codeword = fading.best_codeword(&plan(0)?, &book, snr_db)?;
    Ok(Feedback { codeword, cinrs_db: fading.cinrs_db(&plan(codeword.get())?, snr_db)? })
}

/// What the allocation IE, which comes before the MIMO IE, tells the station.
fn allocation(scheme: Scheme, policy: &Policy) -> BurstConfig {
    let mut config = BurstConfig::default();
    config.first_layer = FirstLayer::Profile(scheme.burst_profile(policy.code));
    config.slots = Some(SLOTS);
    config
}
