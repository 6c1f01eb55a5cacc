//! `mimo-ie tshark`
