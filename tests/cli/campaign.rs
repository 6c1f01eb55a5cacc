//! `mimo-ie campaign`
