//! `mimo-ie simulate`
