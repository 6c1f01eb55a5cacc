//! One burst at every stage of the transmitter.

use serde::{Serialize, Serializer};

use super::setup::Setup;
use super::{BurstOptions, Provenance, ReplayError, Signal};
use crate::phy::{
    BlockSize, Burst, Complex, ComplexMatrix, LayerStages, StreamStages, Transmission,
};
use crate::{Encoding, Modulation};

/// Every stage of one burst. It serializes as `transmit` prints it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stages {
    /// Where the IE was captured.
    pub provenance: Provenance,
    /// The IE that the burst follows.
    pub hex: String,
    /// The plan.
    pub burst: Burst,
    /// The stages.
    pub sent: Transmission,
    /// For the caller to fill, once it has written the antennas as [IQ files](crate::phy::iq).
    pub iq_files: Vec<String>,
    /// What a user should know beside the record.
    pub notes: Vec<String>,
}

/// Sends the burst that an IE announces.
pub fn transmit(signal: &Signal, options: &BurstOptions) -> Result<Stages, ReplayError> {
    let setup = Setup::new(options)?;
    let request = setup.request(signal)?;
    let burst = request.plan()?;
    Ok(Stages {
        provenance: request.provenance(&burst),
        hex: signal.hex.clone(),
        sent: burst.transmit(&setup.payload_for(&burst))?,
        burst,
        iq_files: Vec::new(),
        notes: request.notes(),
    })
}

/// Every stage of one burst. Bits are hex, and a complex number is a pair of re and im.
#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct StagesForm<'a> {
    #[serde(flatten)]
    provenance: &'a Provenance,
    /// The IE that the burst follows.
    hex: &'a str,
    slots: usize,
    encoding: Encoding,
    layers: Vec<Layer<'a>>,
    streams: Vec<Stream<'a>>,
    /// For each of the Mt outputs of the space-time matrix, a value for each tone.
    #[cfg_attr(feature = "schema", schemars(with = "Vec<Vec<[f64; 2]>>"))]
    space_time: &'a [Vec<Complex>],
    /// A row for each antenna, and Mt columns.
    precoder: &'a ComplexMatrix,
    /// For each antenna, a value for each tone.
    #[cfg_attr(feature = "schema", schemars(with = "Vec<Vec<[f64; 2]>>"))]
    antennas: &'a [Vec<Complex>],
    /// The files that --iq wrote.
    iq_files: &'a [String],
}

#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Layer<'a> {
    /// The layer's share of the payload, padded.
    payload: String,
    /// Its FEC blocks, in order.
    blocks: &'a [BlockSize],
    /// Null without a code.
    randomized: Option<String>,
    /// Before demux and interleaving.
    coded: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Stream<'a> {
    modulation: Modulation,
    /// As the bits leave the demux.
    demuxed: String,
    /// As they enter the QAM mapper.
    bits: String,
    /// As they leave it, at unit power.
    #[cfg_attr(feature = "schema", schemars(with = "Vec<[f64; 2]>"))]
    symbols: &'a [Complex],
}

impl Serialize for Stages {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let form = StagesForm {
            provenance: &self.provenance,
            hex: &self.hex,
            slots: self.burst.slots(),
            encoding: self.burst.encoding(),
            layers: self.sent.layers.iter().map(layer).collect(),
            streams: self.sent.streams.iter().map(stream).collect(),
            space_time: &self.sent.space_time,
            precoder: self.burst.precoder(),
            antennas: &self.sent.antennas,
            iq_files: &self.iq_files,
        };
        form.serialize(output)
    }
}

#[cfg(feature = "schema")]
impl schemars::JsonSchema for Stages {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Stages".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        StagesForm::json_schema(generator)
    }
}

fn layer(stages: &LayerStages) -> Layer<'_> {
    Layer {
        payload: hex::encode(&stages.payload),
        blocks: &stages.blocks,
        randomized: stages.randomized.as_ref().map(hex::encode),
        coded: hex::encode(stages.coded.as_raw_slice()),
    }
}

fn stream(stages: &StreamStages) -> Stream<'_> {
    Stream {
        modulation: stages.modulation,
        demuxed: hex::encode(stages.demuxed.as_raw_slice()),
        bits: hex::encode(stages.bits.as_raw_slice()),
        symbols: &stages.symbols,
    }
}
