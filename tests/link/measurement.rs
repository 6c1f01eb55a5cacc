//! CINRs and the codebook search against closed forms.

use wimax_mimo_ie::Matrix::{A, B, C};
use wimax_mimo_ie::Modulation::{Qam64, Qpsk};
use wimax_mimo_ie::link::ChannelProfile::{PedestrianB, Rayleigh, VehicularA};
use wimax_mimo_ie::link::{Allocation, Fading, random_payload};
use wimax_mimo_ie::phy::{Burst, Codebook, CodebookBits, Complex, ComplexMatrix};
use wimax_mimo_ie::{MimoIe, Mt};

use crate::common::{draws, gain, model, plan};

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() < 1e-5, "{found} is not {expected}");
}

fn book(antennas: usize, mt: u8, bits: CodebookBits) -> Codebook {
    Codebook::standard(antennas, Mt::new(mt).unwrap(), bits).unwrap()
}

/// Not in dB.
fn tone_cinrs(fading: &Fading, burst: &Burst, snr_db: f64) -> Vec<Vec<f64>> {
    let mut cinrs = fading.tone_cinrs_db(burst, snr_db).unwrap();
    cinrs.iter_mut().flatten().for_each(|cinr| *cinr = 10_f64.powf(*cinr / 10.0));
    cinrs
}

#[test]
fn a_beamformed_stream_has_its_modes_share_of_the_snr() {
    let spread = model(PedestrianB, |model| model.allocation = Allocation::Distributed);
    let fading = &draws(spread, 4, 3, 1)[0];
    let beamformed = fading.beamformed();
    // The large burst fills the cache of the whole band, which the last one then reads.
    for (streams, slots) in [(1, 1), (3, 20), (2, 2)] {
        let cinrs = tone_cinrs(&beamformed, &plan(MimoIe::change_mode(C, streams), slots), 10.0);
        assert_eq!(cinrs.len(), usize::from(streams));
        for (stream, tones) in cinrs.iter().enumerate() {
            assert_eq!(tones.len(), 48 * slots);
            for (tone, &cinr) in tones.iter().enumerate() {
                let values = fading.singular_values(tone % 48 * 18 + tone / 48 % 18).unwrap();
                assert_near(cinr, 10.0 * values[stream].powi(2) / f64::from(streams));
            }
        }
    }
}

#[test]
fn each_tone_meets_the_channel_of_its_subcarrier_and_symbol() {
    let fading = &draws(model(VehicularA, |model| model.doppler_hz = 1000.0), 1, 1, 1)[0];
    let burst = plan(MimoIe::change_mode(A, 1), 49);
    let cinrs = tone_cinrs(fading, &burst, 0.0).remove(0);
    for (tone, subcarrier, symbol) in [(0, 0, 0), (4, 5, 0), (47, 17, 2), (48, 18, 0), (2304, 0, 3)]
    {
        assert_near(cinrs[tone], gain(fading, subcarrier, symbol).norm_sqr());
    }
    let capacity = cinrs.iter().map(|cinr| (1.0 + cinr).log2()).sum::<f64>() / cinrs.len() as f64;
    assert_near(
        10_f64.powf(fading.cinrs_db(&burst, 0.0).unwrap()[0] / 10.0),
        capacity.exp2() - 1.0,
    );
}

/// |H·w|² for the word's first column.
fn first_beams_power(fading: &Fading, word: &ComplexMatrix) -> f64 {
    let gains = fading.gains(0, 0).unwrap();
    let term = |rx, tx| gains.get(rx, tx).unwrap() * word.get(tx, 0).unwrap();
    let heard = |rx| (0..gains.columns()).map(|tx| term(rx, tx)).sum::<Complex>().norm_sqr();
    (0..gains.rows()).map(heard).sum()
}

#[test]
fn for_one_stream_the_search_finds_the_strongest_beam_at_any_snr() {
    let (burst, book) = (plan(MimoIe::change_mode(A, 1), 2), book(4, 1, CodebookBits::Six));
    for fading in draws(model(Rayleigh, |_| {}), 4, 2, 20) {
        let powers: Vec<_> =
            book.words().iter().map(|word| first_beams_power(&fading, word)).collect();
        for snr_db in [-20.0, 10.0, 60.0] {
            let best = fading.best_codeword(&burst, &book, snr_db).unwrap();
            assert!(powers.iter().all(|&power| power <= powers[usize::from(best.get())]));
        }
    }
}

#[test]
fn the_search_puts_64qam_on_the_stronger_beam() {
    let book = book(2, 2, CodebookBits::Three);
    let loaded = plan(MimoIe::change_mode(B, 2).modulations(&[Qam64, Qpsk]), 2);
    let favours_the_first = |fading: &&Fading| {
        let best = fading.best_codeword(&loaded, &book, 20.0).unwrap();
        let total: f64 = fading.singular_values(0).unwrap().iter().map(|value| value * value).sum();
        first_beams_power(fading, &book.words()[usize::from(best.get())]) > total / 2.0
    };
    // By chance it would be half of them.
    assert!(
        draws(model(Rayleigh, |_| {}), 2, 2, 100).iter().filter(favours_the_first).count() > 85
    );
}

#[test]
fn a_station_that_expects_another_codeword_loses_the_packet() {
    let with_word = |index| plan(MimoIe::change_mode(B, 2).codebook_index(index), 2);
    let (fading, payload) = (&draws(model(PedestrianB, |_| {}), 4, 2, 1)[0], random_payload(48, 0));
    let sent = with_word(9).transmit(&payload).unwrap();
    assert_eq!(fading.receive(&sent, &with_word(9), 60.0).unwrap(), payload);
    assert_ne!(fading.receive(&sent, &with_word(30), 60.0).unwrap(), payload);
}

#[test]
fn what_does_not_fit_the_channel_is_refused() {
    let fading = &draws(model(Rayleigh, |_| {}), 2, 2, 1)[0];
    let burst = |mt, slots| plan(MimoIe::change_mode(C, mt), slots);
    let receive = |sent: (u8, usize)| {
        fading.receive(&burst(sent.0, sent.1).transmit(b"").unwrap(), &burst(2, 1), 0.0).err()
    };
    let search = |book| fading.best_codeword(&burst(2, 1), &book, 0.0).err();
    for (error, words) in [
        (fading.gains(864, 0).err(), "subcarrier must be 0 to 863"),
        (fading.cinrs_db(&burst(3, 1), 0.0).err(), "expected 2 transmit antennas"),
        (fading.beamformed().cinrs_db(&burst(3, 1), 0.0).err(), "outputs must be 1 to 2"),
        (fading.cinrs_db(&burst(2, 1), f64::NAN).err(), "SNR must be"),
        (receive((1, 1)), "expected 2 signals"),
        (receive((2, 2)), "expected 48 tones"),
        (search(book(4, 2, CodebookBits::Three)), "expected 2 antennas"),
        (search(book(2, 1, CodebookBits::Three)), "expected 2 columns"),
    ] {
        let message = error.expect(words).to_string();
        assert!(message.contains(words), "{message}");
    }
}
