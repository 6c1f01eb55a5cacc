//! Suspects from the QAM mapper on: the right bits, on the wrong tones.

use std::f64::consts::LN_2;

use nalgebra::{DMatrix, DVector};

use super::{Scene, Stage, Suspect, describe_order, reorderings};
use crate::phy::Complex;
use crate::replay::join;
use crate::replay::receive::signals::{Signals, errors};
use crate::replay::setup::Request;

/// Keeps a suspect with free numbers from beating one that names the same fault exactly.
const VAGUENESS: f64 = 10.0;

type Mirror = fn(&Complex) -> Complex;
const MIRRORS: [(&str, Mirror); 3] = [
    ("Q has the wrong sign", Complex::conj),
    ("I has the wrong sign", |tone| -tone.conj()),
    ("I and Q are swapped", |tone| Complex::new(tone.im, tone.re)),
];

pub(super) fn suspects(scene: &Scene<'_>, request: &Request<'_>) -> Vec<Suspect> {
    let mut suspects = Vec::new();
    for (fault, mirror) in MIRRORS {
        let mirrored = |signals: &Signals| -> Signals {
            signals.iter().map(|tones| tones.iter().map(mirror).collect()).collect()
        };
        let symbols = mirrored(&scene.symbols());
        suspects.extend(scene.mapped_as(&symbols, format!("{fault} in the mapper"), 0.0));
        let tones = scene.gains.mix(&mirrored(&scene.ours.antennas));
        suspects.extend(scene.heard_as(&tones, format!("{fault} on the antennas"), 0.0));
    }
    for order in reorderings(scene.ours.antennas.len()) {
        let antennas: Signals = order.iter().map(|&n| scene.ours.antennas[n].clone()).collect();
        let cause = describe_order("antennas", &order);
        suspects.extend(scene.heard_as(&scene.gains.mix(&antennas), cause, 0.0));
    }
    for (index, word) in
        request.codebook(scene.burst).iter().flat_map(|book| book.words()).enumerate()
    {
        let tones = scene.gains.mix(&word.mix(&scene.ours.space_time));
        let cause = format!("the precoder is codeword {index}");
        suspects.extend(scene.heard_as(&tones, cause, 0.0));
    }
    let fits = [one_gain, file_gains, stream_gains, other_precoder, other_matrix, stray_tones];
    suspects.extend(fits.iter().filter_map(|fit| fit(scene)));
    suspects
}

impl Scene<'_> {
    fn mapped_as(&self, symbols: &Signals, cause: String, freedom: f64) -> Option<Suspect> {
        let place = self.first_tone(Stage::Symbols, &self.symbols(), symbols)?;
        Some(self.suspect(place, cause, &self.tones_of(symbols), freedom))
    }

    fn heard_as(&self, tones: &Signals, cause: impl ToString, freedom: f64) -> Option<Suspect> {
        let place = self.first_tone(Stage::Antennas, &self.expected, tones)?;
        Some(self.suspect(place, cause, tones, freedom))
    }

    /// What it costs to fit so many complex numbers.
    fn fitting(&self, numbers: usize) -> f64 {
        VAGUENESS + numbers as f64 * self.tone_cost()
    }
}

fn one_gain(scene: &Scene<'_>) -> Option<Suspect> {
    let (gain, tones) = fit(&[scene.expected.concat()], &scene.heard.concat())?;
    let tones = tones.chunks(scene.window.len()).map(<[_]>::to_vec).collect();
    let cause =
        format!("every tone is multiplied by {}, which --gains can allow for", polar(gain[0]));
    scene.heard_as(&tones, cause, scene.fitting(1))
}

fn file_gains(scene: &Scene<'_>) -> Option<Suspect> {
    let fits = (scene.expected.iter().zip(&scene.heard)).map(|(expected, heard)| {
        let fitted = fit(std::slice::from_ref(expected), heard);
        fitted.map_or((Complex::ONE, expected.clone()), |(gain, tones)| (gain[0], tones))
    });
    let (gains, tones): (Vec<_>, Signals) = fits.unzip();
    let cause =
        format!("the files are multiplied by {}", join(gains.iter().copied().map(polar), ", "));
    scene.heard_as(&tones, cause, scene.fitting(gains.len())).filter(|_| gains.len() > 1)
}

fn stream_gains(scene: &Scene<'_>) -> Option<Suspect> {
    let ours = Some(scene.symbols()).filter(|streams| streams.len() > 1)?;
    let alone = |stream: usize| {
        let mut symbols = vec![vec![Complex::ZERO; scene.window.len()]; ours.len()];
        symbols[stream].clone_from(&ours[stream]);
        scene.tones_of(&symbols).concat()
    };
    let (gains, _) = fit(&Vec::from_iter((0..ours.len()).map(alone)), &scene.heard.concat())?;
    let scaled = |(own, gain): (&Vec<_>, &Complex)| own.iter().map(|tone| tone * gain).collect();
    let symbols = ours.iter().zip(&gains).map(scaled).collect();
    let cause =
        format!("the streams are multiplied by {}", join(gains.into_iter().map(polar), ", "));
    scene.mapped_as(&symbols, cause, scene.fitting(ours.len()))
}

fn other_precoder(scene: &Scene<'_>) -> Option<Suspect> {
    let outputs = &scene.ours.space_time;
    let tones: Option<Signals> = scene.heard.iter().map(|own| Some(fit(outputs, own)?.1)).collect();
    let cause = "the space-time matrix's outputs reach the files in another mix; check the precoder \
                 and the gains";
    // With one output this is each file's own gain, which says more.
    scene.heard_as(&tones?, cause, scene.fitting(scene.heard.len() * outputs.len()) + 1.0)
}

/// Each tone of a block as any sum of the parts of the block's symbols.
fn other_matrix(scene: &Scene<'_>) -> Option<Suspect> {
    let block = scene.burst.block_tones();
    let column = |tones: &[Complex], place: usize| -> Vec<_> {
        tones.iter().skip(place).step_by(block).copied().collect()
    };
    let mut parts = Signals::new();
    for stream in &scene.ours.streams {
        for symbols in (0..block).map(|place| column(&stream.symbols, place)) {
            parts.push(symbols.iter().map(Complex::conj).collect());
            parts.push(symbols);
        }
    }
    if parts[0].len() < 2 * parts.len() {
        return None;
    }
    let mut tones = scene.heard.clone();
    for (own, place) in (0..tones.len()).flat_map(|own| (0..block).map(move |place| (own, place))) {
        let (_, fitted) = fit(&parts, &column(&scene.heard[own], place))?;
        tones[own]
            .iter_mut()
            .skip(place)
            .step_by(block)
            .zip(fitted)
            .for_each(|(to, fit)| *to = fit);
    }
    let place = scene.first_tone(Stage::SpaceTime, &scene.expected, &tones)?;
    let cause = "the streams' symbols are combined in another way; check the space-time matrix";
    Some(scene.suspect(place, cause, &tones, scene.fitting(tones.len() * block * parts.len())))
}

/// The tones that noise of the median power does not explain.
fn stray_tones(scene: &Scene<'_>) -> Option<Suspect> {
    let (mut tones, mut count, mut freedom) = (scene.expected.clone(), 0, VAGUENESS);
    for (tones, heard) in tones.iter_mut().zip(&scene.heard) {
        let errors: Vec<_> = errors(tones, heard).collect();
        let median = *errors.clone().select_nth_unstable_by(errors.len() / 2, f64::total_cmp).1;
        let noise = (median / LN_2).max(scene.rounding);
        for (tone, excess) in errors.iter().map(|error| error / noise).enumerate() {
            if excess > scene.tone_cost() + VAGUENESS {
                tones[tone] = heard[tone];
                (count, freedom) = (count + 1, freedom + scene.tone_cost() + excess.ln());
            }
        }
    }
    let cause = match count {
        1 => "one tone is wrong, among others that are right".into(),
        _ => format!("{count} tones are wrong, among others that are right"),
    };
    scene.heard_as(&tones, cause, freedom)
}

/// The weights under which the `parts` come nearest to `target`, and their sum.
fn fit(parts: &[Vec<Complex>], target: &[Complex]) -> Option<(Vec<Complex>, Vec<Complex>)> {
    let dot = |left: &[Complex], right: &[Complex]| -> Complex {
        left.iter().zip(right).map(|(left, right)| left.conj() * right).sum()
    };
    let mut products = DMatrix::from_fn(parts.len(), parts.len(), |n, m| dot(&parts[n], &parts[m]));
    // Parts may be equal, or zero.
    let ridge = 1e-12 * products.trace().re;
    (0..parts.len()).for_each(|n| products[(n, n)] += ridge);
    let overlaps = DVector::from_fn(parts.len(), |n, _| dot(&parts[n], target));
    let weights = products.lu().solve(&overlaps).filter(|all| all.iter().all(|w| w.is_finite()))?;
    let sum =
        |tone: usize| parts.iter().zip(&weights).map(|(part, weight)| part[tone] * weight).sum();
    Some((weights.as_slice().to_vec(), (0..target.len()).map(sum).collect()))
}

fn polar(gain: Complex) -> String {
    let (size, degrees) = (gain.norm(), gain.arg().to_degrees().round());
    let size = match size {
        ..1e-9 => return "0".into(),
        0.01..1e5 => format!("{size:.3}"),
        _ => format!("{size:.2e}"),
    };
    if degrees == 0.0 { size } else { format!("{size} at {degrees}°") }
}
