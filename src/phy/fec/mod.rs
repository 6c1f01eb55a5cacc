//! Channel coding.
