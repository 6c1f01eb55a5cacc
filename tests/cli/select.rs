//! `mimo-ie select`
