//! The built-in codebooks' self-checks, and users' own books.

use serde_json::{Value, json};
use wimax_mimo_ie::Matrix;
use wimax_mimo_ie::phy::CodebookBits::{self, Six, Three};
use wimax_mimo_ie::phy::{Codebook, CodebookChoice, Complex, ComplexMatrix};

use crate::common::{assert_close, column, ie, inner, mt, multiply, plan, try_plan};

fn words(antennas: usize, outputs: usize, bits: CodebookBits) -> Vec<ComplexMatrix> {
    Codebook::standard(antennas, mt(outputs), bits).unwrap().words().to_vec()
}

fn columns(word: &ComplexMatrix) -> Vec<Vec<Complex>> {
    (0..word.columns()).map(|n| column(word, n)).collect()
}

#[test]
fn least_chordal_distances_match() {
    for (antennas, expected) in [(2, 0.6077), (3, 0.8660), (4, 0.9258)] {
        let vectors: Vec<_> =
            words(antennas, 1, Three).iter().map(|word| column(word, 0)).collect();
        let distance =
            |(a, b): (usize, usize)| (1.0 - inner(&vectors[a], &vectors[b]).norm_sqr()).sqrt();
        let least =
            (0..8).flat_map(|a| (0..a).map(move |b| (a, b))).map(distance).fold(1.0, f64::min);
        // The vectors and the distances both have four decimals.
        assert!((least - expected).abs() < 1e-4, "{antennas} antennas: {least}");
    }
}

#[test]
fn generated_vectors_match_the_known_words() {
    let known = [(0.5466, 0.0), (0.2895, -0.5521), (0.2441, 0.5030)];
    let known = known.map(|(re, im)| Complex::new(re, im));
    assert_close(&column(&words(3, 1, Six)[1], 0), &known, 1e-4);

    let (one, j) = (Complex::ONE, Complex::I);
    assert_close(&column(&words(4, 1, Six)[0], 0), &[one, j, -one, -j].map(|v| v / 2.0), 1e-12);
}

#[test]
fn all_sixteen_books_have_distinct_orthonormal_words() {
    let books: Vec<_> = Codebook::all_standard().collect();
    assert_eq!(books.len(), 16);
    assert_eq!(books.iter().map(|book| book.words().len()).sum::<usize>(), 9 * 8 + 7 * 64);
    for book in books {
        for (index, word) in book.words().iter().enumerate() {
            assert_eq!((word.rows(), mt(word.columns())), (book.antennas(), book.mt()));
            assert!(!book.words()[..index].contains(word));
            for (m, a) in columns(word).iter().enumerate() {
                for (n, b) in columns(word).iter().enumerate() {
                    assert!((inner(a, b) - f64::from(m == n)).norm() < 1e-12);
                }
            }
        }
    }
}

#[test]
fn square_books_are_the_reflections_that_exchange_e1_and_the_vector() {
    for (antennas, bits) in [(2, Three), (3, Three), (4, Three), (4, Six)] {
        for (word, vector) in words(antennas, antennas, bits).iter().zip(words(antennas, 1, bits)) {
            let v = column(&vector, 0);
            assert_close(&column(word, 0), &v, 1e-12);
            // A reflection moves every basis vector along the one direction w = v − e₁.
            let mut w = v;
            w[0] -= 1.0;
            for (n, mut moved) in columns(word).into_iter().enumerate() {
                moved[n] -= 1.0;
                let across = inner(&w, &w) * inner(&moved, &moved) - inner(&w, &moved).norm_sqr();
                assert!(across.norm() < 1e-12);
            }
        }
    }
}

#[test]
fn narrower_books_are_the_last_columns_of_the_square_ones() {
    for (antennas, outputs, bits) in [(3, 2, Three), (4, 2, Three), (4, 3, Three), (4, 3, Six)] {
        for (word, square) in
            words(antennas, outputs, bits).iter().zip(words(antennas, antennas, bits))
        {
            assert_eq!(columns(word), columns(&square)[antennas - outputs..]);
        }
    }
}

#[test]
fn concatenated_books_take_the_vector_from_the_high_bits() {
    for (antennas, outputs) in [(3, 2), (3, 3), (4, 2)] {
        let (outer, inner) =
            (words(antennas, antennas, Three), words(antennas - 1, outputs - 1, Three));
        for (index, word) in words(antennas, outputs, Six).iter().enumerate() {
            assert_close(&column(word, 0), &column(&outer[index / 8], 0), 1e-12);
            for (n, a) in (1..).zip(columns(&inner[index % 8])) {
                let expected = multiply(&outer[index / 8], &[vec![Complex::ZERO], a].concat());
                assert_close(&column(word, n), &expected, 1e-12);
            }
        }
    }
}

#[test]
fn the_index_picks_from_the_book_for_the_antennas() {
    let precoder = |antennas, choice| {
        let burst = plan(ie(Matrix::B, 2).codebook_index(5), |config| {
            (config.antennas, config.codebook) = (antennas, choice);
        });
        burst.precoder().clone()
    };
    assert_eq!(precoder(None, CodebookChoice::Standard), words(4, 2, Six)[5]);
    assert_eq!(precoder(Some(2), CodebookChoice::Standard), words(2, 2, Three)[5]);
    assert_eq!(precoder(Some(3), CodebookChoice::Sized(Three)), words(3, 2, Three)[5]);
}

#[test]
fn json_keeps_every_book() {
    for book in Codebook::all_standard() {
        // Not through text, which serde_json reads exactly only with its `float_roundtrip` feature.
        assert_eq!(serde_json::from_value::<Codebook>(json!(book)).unwrap(), book);
    }
}

fn book(words: Value) -> Value {
    json!({"antennas": 2, "mt": 1, "words": words})
}

#[test]
fn a_custom_book_is_used_as_given() {
    let word = json!([[[0.71, 0.0]], [[0.0, -0.71]]]);
    let book: Codebook = serde_json::from_value(book(json!([[[[1, 0]], [[0, 0]]], word]))).unwrap();
    let plan = |outputs, index, antennas| {
        try_plan(ie(Matrix::C, outputs).codebook_index(index), |config| {
            (config.antennas, config.codebook) = (antennas, CodebookChoice::Custom(book.clone()));
        })
        .map_err(|error| error.to_string())
    };
    assert_eq!(json!(plan(1, 1, None).unwrap().precoder()), word);
    assert_eq!(
        plan(1, 2, None).unwrap_err(),
        "codebook_index must be 0 to 1 for this codebook, found 2"
    );
    assert!(plan(1, 0, Some(3)).unwrap_err().ends_with("the burst has antennas 3 and mt 1"));
    assert!(plan(2, 0, None).unwrap_err().starts_with("the codebook is for antennas 2 and mt 1"));
}

#[test]
fn a_bad_book_is_refused_with_the_word_at_fault() {
    let good = json!([[[1, 0]], [[0, 0]]]);
    let cases = [
        (book(json!([])), "1 to 64 words, found 0"),
        (book(json!(vec![&good; 65])), "1 to 64 words, found 65"),
        (book(json!([good, [[[1, 0]]]])), "word 1 must be 2 rows"),
        (book(json!([good, good, [[[1, 0]], []]])), "word 2 must be 2 rows"),
        (book(json!([good, [[[1.02, 0]], [[0, 0]]]])), "column 0 of word 1 must have norm 1"),
        (json!({"antennas": 9, "mt": 1, "words": [good]}), "1 to 8 antennas, found 9"),
        (json!({"antennas": 2, "mt": 3, "words": [good]}), "3 to 8 antennas, found 2"),
        (json!({"antennas": 2, "mt": 1, "words": [good], "bits": 3}), "unknown field `bits`"),
    ];
    for (value, expected) in cases {
        let message = serde_json::from_value::<Codebook>(value).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[cfg(feature = "schema")]
#[test]
fn the_schema_describes_the_json() {
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.add_resource("urn:codebook", schemars::schema_for!(Codebook).to_value()).unwrap();
    let schema = compiler.compile("urn:codebook", &mut schemas).unwrap();
    assert!(Codebook::all_standard().all(|book| schemas.validate(&json!(book), schema).is_ok()));
    assert!(schemas.validate(&book(json!([])), schema).is_err());
    assert!(schemas.validate(&book(json!([[[1], [0]]])), schema).is_err());
}
