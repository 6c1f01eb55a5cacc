//! A random channel between transmitter and receiver.
//!
//! ```
//! use wimax_mimo_ie::link::{LoopbackConfig, loopback, random_payload};
//! use wimax_mimo_ie::phy::{Burst, BurstConfig};
//! use wimax_mimo_ie::{Matrix, MimoIe};
//!
//! let ie = MimoIe::change_mode(Matrix::A, 2).build()?;
//! let burst = Burst::plan(&ie.resolve()?, &BurstConfig::default())?;
//! let payload = random_payload(burst.capacity_bytes(), 1);
//!
//! let mut config = LoopbackConfig::default();
//! config.snr_db = Some(25.0);
//! assert_eq!(loopback(&burst, &payload, &config)?.payload, payload);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod adaptation;
mod loopback;
mod random;
pub mod study;

pub use loopback::{Attempt, Loopback, LoopbackConfig, LoopbackError, StreamReport, loopback};
pub use random::random_payload;
