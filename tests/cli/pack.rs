//! `mimo-ie pack`
