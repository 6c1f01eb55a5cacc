//! Hex and JSON text.
