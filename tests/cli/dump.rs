//! `mimo-ie dump`
