//! Why a part of the input was lost.

use crate::map::MapError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// In the bits of a message.
    Message(MapError),
    /// In the file, frame or text around them, with the cause for people.
    Input(FaultKind, String),
}

macro_rules! kinds {
    ($($kind:ident $code:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum FaultKind {
            $($kind,)*
        }

        impl FaultKind {
            pub const ALL: &[Self] = &[$(Self::$kind,)*];

            /// The fault's name in JSON records.
            pub const fn code(self) -> &'static str {
                match self { $(Self::$kind => $code,)* }
            }
        }
    };
}

kinds! {
    Truncated "truncated",
    BadBurst "bad_burst",
    BadFrame "bad_frame",
    LostFragment "lost_fragment",
    BadCapture "bad_capture",
    BadGzip "bad_gzip",
    BadCompression "bad_compression",
    UnknownFormat "unknown_format",
    BadHex "bad_hex",
    TooLong "too_long",
    BareIe "bare_ie",
}
