//! Link adaptation.
