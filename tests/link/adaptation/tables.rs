//! The expected rows are the contributions', as bits a symbol.

use wimax_mimo_ie::link::adaptation::{FeedbackBits, FeedbackIndex, Scheme, SchemeSet};
use wimax_mimo_ie::phy::{Code, CodeRate};
use wimax_mimo_ie::{BitLoadingIndex, Context, decode};

use super::{burst, loading};

const FEEDBACK: &str = "2 4 6 22 44 66 222 444 666 2222 4444 6666 \
                        42 62 64 422 442 644 662 664 4422 4442 6442 6642 6662";
const SCHEMES: &str = "2:1/2 2:3/4 4:1/2 4:3/4 6:1/2 6:2/3 6:3/4 \
    22:1/2 22:3/4 44:1/2 44:3/4 66:1/2 66:2/3 66:3/4 \
    222:1/2 222:3/4 444:1/2 444:3/4 666:1/2 666:2/3 666:3/4 \
    2222:1/2 2222:3/4 4444:1/2 4444:3/4 6666:1/2 6666:2/3 6666:3/4 \
    42:1/2 42:3/4 62:3/4 64:3/4 442:1/2 644:3/4 664:3/4 4422:1/2 4442:1/2 6642:3/4";

#[test]
fn the_feedback_table_is_as_published() {
    let expected: Vec<_> = FEEDBACK.split(' ').map(loading).collect();
    assert_eq!(FeedbackIndex::all().map(FeedbackIndex::modulations).collect::<Vec<_>>(), expected);
    for (number, row) in (1..).zip(&expected) {
        assert_eq!(FeedbackIndex::from_modulations(row).unwrap().get(), number);
    }
    assert_eq!([0, 26].map(FeedbackIndex::new), [None; 2]);
}

#[test]
fn the_scheme_table_is_as_published() {
    for (id, row) in (1..).zip(SCHEMES.split(' ')) {
        let (scheme, (bits, rate)) = (Scheme::from_id(id).unwrap(), row.split_once(':').unwrap());
        assert_eq!(scheme.modulations(), loading(bits), "{id}");
        assert_eq!((scheme.rate().to_string().as_str(), scheme.id()), (rate, Some(id)));
    }
    assert_eq!([0, 39].map(Scheme::from_id), [None; 2]);
}

#[test]
fn conversions_have_the_gaps_that_the_tables_have() {
    let indices = || (0..16).map(|index| BitLoadingIndex::new(index).unwrap());
    let feedback = |index| FeedbackIndex::from_bit_loading_index(index).map_or(0, |own| own.get());
    assert!(
        indices().map(feedback).eq([0, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 0, 25, 0])
    );
    for entry in FeedbackIndex::all() {
        assert_eq!(
            Some(entry.bit_loading_index()),
            BitLoadingIndex::from_modulations(entry.modulations())
        );
    }

    let ids = |rate| {
        let id = |index| Scheme::from_bit_loading_index(index, rate)?.id();
        indices().map(|index| id(index).unwrap_or(0)).collect::<Vec<_>>()
    };
    assert_eq!(ids(CodeRate::Half), [0, 29, 0, 0, 0, 33, 0, 0, 0, 36, 37, 0, 0, 0, 0, 0]);
    assert_eq!(
        ids(CodeRate::ThreeQuarters),
        [0, 30, 31, 32, 0, 0, 34, 0, 35, 0, 0, 0, 38, 0, 0, 0]
    );
}

#[test]
fn what_cannot_be_signalled_is_no_scheme() {
    for (bits, rate) in [
        ("", CodeRate::Half),
        ("26", CodeRate::Half),
        ("642", CodeRate::Half),
        ("22222", CodeRate::Half),
        ("62", CodeRate::TwoThirds),
    ] {
        assert_eq!(Scheme::new(&loading(bits), rate), None, "{bits} {rate}");
    }
}

#[test]
fn the_sets_hold_what_their_names_say() {
    let ids = |set: SchemeSet| {
        let mut ids: Vec<_> = set.schemes(Code::Cc).map(|scheme| scheme.id().unwrap()).collect();
        ids.sort();
        ids
    };
    assert!(ids(SchemeSet::Uniform).into_iter().eq(1..=28));
    assert!(ids(SchemeSet::Numbered).into_iter().eq(1..=38));
    // Each unequal loading has the rates 1/2 and 3/4, and the CTC adds 64QAM 5/6.
    assert_eq!(SchemeSet::Feedback.schemes(Code::Cc).count(), 28 + 2 * 13);
    assert_eq!(SchemeSet::All.schemes(Code::Ctc).count(), 32 + 2 * 15);
}

#[test]
fn every_scheme_makes_an_ie_and_a_burst_that_carry_it() {
    for code in [Code::Cc, Code::Ctc] {
        for scheme in SchemeSet::All.schemes(code) {
            let (ie, context) = (scheme.ie().build().unwrap(), Context::default());
            assert_eq!(decode(&ie.to_bytes(context).unwrap(), 0, context).unwrap().ie, ie);
            let burst = burst(scheme, code, 100);
            assert_eq!(burst.modulations(), scheme.modulations());
            let bits_per_tone = (8 * burst.capacity_bytes()) as f64 / (48 * burst.slots()) as f64;
            assert_eq!(bits_per_tone, scheme.bits_per_tone(), "{scheme}");
        }
    }
}

#[test]
fn an_index_and_a_mean_take_eleven_bits() {
    let bits = [1, 2, 3, 4].map(FeedbackBits::new).map(|bits| (bits.per_stream, bits.indexed));
    assert_eq!(bits, [(6, 11), (12, 11), (18, 11), (24, 11)]);
}
