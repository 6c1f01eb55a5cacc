//! `mimo-ie study`
