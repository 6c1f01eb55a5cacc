//! The set-ups of the four studies of packet errors.

use super::packet_errors::{Contender, Contest, Gain};
use crate::Encoding::{Horizontal, Vertical};
use crate::Modulation::{Qam16, Qam64, Qpsk};
use crate::link::Allocation;
use crate::phy::Chain;

/// What the other contenders are variations of.
const UNIFORM: Contender = Contender {
    name: "uniform, 4+4 bits",
    baseline: true,
    modulations: [Qam16, Qam16],
    encoding: Vertical,
    beamformed: true,
    chain: Chain::PerStream,
    allocation: Allocation::Amc,
};
const LOADED: Contender =
    Contender { name: "ABL, 6+2 bits", baseline: false, modulations: [Qam64, Qpsk], ..UNIFORM };
const OPEN_LOOP: Contender = Contender { beamformed: false, ..UNIFORM };
const SHIFTED: Contender = Contender { baseline: false, chain: Chain::Shifted, ..OPEN_LOOP };

pub(super) const ABL_VERTICAL: Contest = Contest {
    setup: "AMC, one layer, SVD",
    tx_correlation: 0.7,
    contenders: &[
        LOADED,
        UNIFORM,
        // The demux deals bits in turn, which puts all parity of one turbo encoder on the weak
        // stream. This baseline shows how much of the gain is only that.
        Contender { name: "uniform, symbol-mapped", chain: Chain::SymbolMapped, ..UNIFORM },
    ],
    gains: &[
        Gain { name: "ABL over uniform", of: 0, over: 1 },
        Gain { name: "ABL over symbol-mapped uniform", of: 0, over: 2 },
    ],
    compares_slopes: false,
    errors: 300,
};

pub(super) const ABL_HORIZONTAL: Contest = Contest {
    setup: "AMC, two layers",
    tx_correlation: 0.2,
    contenders: &[
        Contender { name: "ABL, SVD", encoding: Horizontal, ..LOADED },
        Contender { name: "uniform, SVD", encoding: Horizontal, ..UNIFORM },
        Contender { name: "uniform, open loop", encoding: Horizontal, ..OPEN_LOOP },
    ],
    gains: &[
        Gain { name: "ABL over uniform", of: 0, over: 1 },
        Gain { name: "open loop over uniform SVD", of: 2, over: 1 },
    ],
    compares_slopes: false,
    errors: 160,
};

pub(super) const VERTICAL_HORIZONTAL: Contest = Contest {
    setup: "AMC, 16QAM",
    tx_correlation: 0.2,
    contenders: &[
        Contender { name: "vertical, open loop", baseline: false, ..OPEN_LOOP },
        Contender { name: "horizontal, open loop", encoding: Horizontal, ..OPEN_LOOP },
        Contender { name: "vertical, SVD", baseline: false, ..UNIFORM },
        Contender { name: "horizontal, SVD", encoding: Horizontal, ..UNIFORM },
    ],
    gains: &[
        Gain { name: "vertical over horizontal, open loop", of: 0, over: 1 },
        Gain { name: "vertical over horizontal, SVD", of: 2, over: 3 },
    ],
    compares_slopes: true,
    errors: 160,
};

pub(super) const CYCLIC_SHIFT: Contest = Contest {
    setup: "16QAM, one layer, open loop",
    tx_correlation: 0.2,
    contenders: &[
        Contender { name: "shifted, AMC", ..SHIFTED },
        Contender { name: "per-stream, AMC", ..OPEN_LOOP },
        Contender { name: "shifted, distributed", allocation: Allocation::Distributed, ..SHIFTED },
        Contender {
            name: "per-stream, distributed",
            allocation: Allocation::Distributed,
            ..OPEN_LOOP
        },
    ],
    gains: &[
        Gain { name: "shifted over per-stream, AMC", of: 0, over: 1 },
        Gain { name: "shifted over per-stream, distributed", of: 2, over: 3 },
    ],
    compares_slopes: true,
    errors: 160,
};
