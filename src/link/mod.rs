//! Fading channels between transmitter and receiver, and the error rates that they cause.
//!
//! A [`ChannelModel`] holds a channel's statistics, and a [`Fading`] is one packet's draw from it:
//! a matrix of gains for each subcarrier and symbol, and the noise. A seed and the packet's number
//! fix both, so results do not depend on threads, and two modes can meet the same channels. The SNR
//! is the total transmit power on a tone over the noise power at one receive antenna, and the
//! receiver knows channel and noise power exactly.
//!
//! ```
//! use wimax_mimo_ie::Modulation::{Qam64, Qpsk};
//! use wimax_mimo_ie::link::{ChannelProfile, Precoder, Simulation, SimulationConfig};
//! use wimax_mimo_ie::phy::BurstConfig;
//! use wimax_mimo_ie::{Matrix, MimoIe};
//!
//! let ie = MimoIe::change_mode(Matrix::B, 2).modulations(&[Qam64, Qpsk]).build()?;
//! let mut config = SimulationConfig::default();
//! config.channel.profile = ChannelProfile::PedestrianB;
//! config.precoder = Precoder::Svd;
//! config.max_packets = 50;
//!
//! let simulation = Simulation::new(&ie.resolve()?, &BurstConfig::default(), &config)?;
//! let (noisy, clean) = (simulation.point(5.0, |_| {})?, simulation.point(30.0, |_| {})?);
//! assert!(clean.interval().1 < noisy.interval().0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | send one payload and look at what arrives | [`loopback`] |
//! | measure a packet error rate | [`Simulation`] |
//! | draw a channel, measure CINRs, search a codebook, receive a burst | [`Fading`] |
//! | choose streams, loading and code rate | [`adaptation`] |
//! | test the proposals' claims | [`study`] |

pub mod adaptation;
mod channel;
mod error;
mod error_rate;
mod loopback;
mod measurement;
mod monte_carlo;
mod random;
mod reception;
mod signalling;
mod simulation;
pub mod study;

pub use channel::{Allocation, ChannelModel, ChannelProfile, Fading};
pub use error::LinkError;
pub use error_rate::ErrorRate;
pub use loopback::{Attempt, Loopback, LoopbackConfig, StreamReport, loopback};
pub use random::random_payload;
pub use simulation::{Precoder, Simulation, SimulationConfig};
