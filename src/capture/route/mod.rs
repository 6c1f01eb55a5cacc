//! The routes by which a captured frame carries bursts.

pub(super) mod m2m;
