//! A random channel between transmitter and receiver.
