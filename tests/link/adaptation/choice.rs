use wimax_mimo_ie::link::adaptation::{
    AdaptationError, Choice, CinrReport, FeedbackIndex, Policy, Scheme, SchemeSet, threshold_db,
};
use wimax_mimo_ie::phy::{BurstProfile, Code};

fn select(cinrs_db: &[f64]) -> Choice {
    Policy::default().select(&CinrReport::beamformed(cinrs_db).unwrap()).unwrap()
}

#[test]
fn one_stream_changes_scheme_at_the_thresholds() {
    for profile in BurstProfile::all() {
        let mut policy = Policy::default();
        (policy.code, policy.packet_bytes, policy.backoff_db) = (profile.code, 300, 1.5);
        let scheme = Scheme::new(&[profile.modulation], profile.rate).unwrap();
        let report = |over_db: f64| {
            CinrReport::new(&[threshold_db(profile, 300).unwrap() + 1.5 + over_db]).unwrap()
        };
        let margin_db = policy.margin_db(scheme, &report(0.3)).unwrap().unwrap();
        assert!((margin_db - 0.3).abs() < 0.001, "{profile}: {margin_db}");

        let [below, above] = [-0.01, 0.01].map(|over_db| policy.select(&report(over_db)).unwrap());
        assert!(above.scheme.bits_per_tone() >= scheme.bits_per_tone() && above.margin_db > 0.0);
        assert!(below.scheme != scheme || below.margin_db < 0.0, "{profile}");
    }
}

#[test]
fn the_choice_is_the_fastest_that_fits_and_then_the_safest() {
    for code in [Code::Cc, Code::Ctc] {
        let mut policy = Policy::default();
        policy.code = code;
        for (first, gap) in (-5..35).step_by(3).flat_map(|first| [0, 4, 9].map(|gap| (first, gap)))
        {
            let cinrs_db = [0, 1, 2, 3].map(|stream| f64::from(first - stream * gap));
            let report = CinrReport::beamformed(&cinrs_db).unwrap();
            let rank = |scheme: Scheme| {
                let margin_db = policy.margin_db(scheme, &report).unwrap().unwrap();
                (if margin_db < 0.0 { 0.0 } else { scheme.bits_per_tone() }, margin_db)
            };
            let chosen = rank(policy.select(&report).unwrap().scheme);
            assert!(
                SchemeSet::All.schemes(code).all(|other| rank(other) <= chosen),
                "{cinrs_db:?}"
            );
        }
    }
}

#[test]
fn a_dead_stream_is_dropped_and_its_power_reused() {
    let (alone, beside) = (select(&[12.0 + 10.0 * 2_f64.log10()]), select(&[12.0, -40.0]));
    assert_eq!(alone, beside);
    let kept = Policy::default().select(&CinrReport::new(&[12.0, -40.0]).unwrap()).unwrap();
    assert_eq!(kept.scheme.modulations().len(), 2);
}

#[test]
fn the_ends_of_the_range_give_the_ends_of_the_table() {
    assert_eq!(select(&[200.0; 4]).scheme.id(), Some(28));
    let hopeless = select(&[-100.0; 4]);
    assert!(hopeless.scheme.id() == Some(1) && hopeless.margin_db < -90.0);
}

#[test]
fn fading_across_the_tones_costs_margin() {
    let scheme = Scheme::from_id(4).unwrap();
    let margin_db = |tones: &[f64]| {
        let report = CinrReport::per_tone(&[tones]).unwrap();
        Policy::default().margin_db(scheme, &report).unwrap().unwrap()
    };
    assert_eq!(margin_db(&[15.0, 15.0]), margin_db(&[15.0]));
    assert!(
        margin_db(&[9.0]) < margin_db(&[9.0, 21.0]) && margin_db(&[9.0, 21.0]) < margin_db(&[15.0])
    );
}

#[test]
fn a_merged_report_offers_both_stream_counts_and_prefers_the_later() {
    let report = |cinrs_db: &[f64]| CinrReport::new(cinrs_db).unwrap();
    let merged = report(&[0.0]).merge(report(&[-9.0, -9.0])).merge(report(&[30.0]));
    assert_eq!(Policy::default().select(&merged).unwrap().scheme.id(), Some(7));
    assert_eq!(Policy::default().margin_db(Scheme::from_id(15).unwrap(), &merged), Ok(None));
}

#[test]
fn a_loading_and_a_mean_give_the_rate() {
    let (policy, index) = (Policy::default(), FeedbackIndex::new(14).unwrap());
    let scheme = Scheme::from_id(31).unwrap();
    let needed_db = |&modulation| {
        threshold_db(BurstProfile { modulation, ..scheme.burst_profile(Code::Cc) }, 64).unwrap()
    };
    let mean_db = scheme.modulations().iter().map(needed_db).sum::<f64>() / 2.0;
    let choice = |over_db: f64| policy.select_rate(index, mean_db + over_db).unwrap().scheme;
    assert_eq!(choice(0.1), scheme);
    assert_eq!(choice(-0.1).to_string(), "64QAM QPSK 1/2");
}

#[test]
fn a_size_outside_the_measured_range_has_no_threshold() {
    let profile = Scheme::from_id(1).unwrap().burst_profile(Code::Cc);
    assert_eq!([0, 4001].map(|bytes| threshold_db(profile, bytes)), [None; 2]);
    assert_eq!(threshold_db(profile, 1), threshold_db(profile, 64));
}

#[test]
fn a_report_needs_streams_and_tones() {
    assert_eq!(CinrReport::beamformed(&[]), Err(AdaptationError::Streams { found: 0 }));
    let tones: [&[f64]; 2] = [&[1.0], &[]];
    assert_eq!(CinrReport::per_tone(&tones), Err(AdaptationError::NoCinr { stream: 2 }));
}
