//! Inputs that need another tool first: what each is, and what to do about it.

use memchr::memmem;

use super::{is_line_end, strays};
use crate::input::burst::Search;

#[derive(Clone, Copy)]
pub struct Foreign {
    pub what: &'static str,
    /// Its frames are there as they were sent, so a search still finds their messages.
    pub is_searchable: bool,
}

const fn packed(what: &'static str) -> Foreign {
    Foreign { what, is_searchable: false }
}

const OTHER_CAPTURE: Foreign = Foreign {
    what: "a capture in another format, which is only searched; for its frames and times, convert it with `editcap`",
    is_searchable: true,
};
const TWICE: Foreign =
    packed("compressed twice; take one layer off with `gzip -dc`, `zstd -dc` or `lz4 -dc`");
const SAVED_AS_TEXT: Foreign = packed(
    "a binary capture that a shell saved as text, which cannot be undone; capture again with `-w FILE` in place of `>` or a PowerShell pipe",
);
const TAR: Foreign = packed("a tar archive; unpack it, or pipe it through `tar -xO`");
const UTF_32: Foreign = packed("text in UTF-32; convert it with `iconv -f UTF-32 -t UTF-8`");

const MAGIC_NUMBERS: [(&[u8], Foreign); 23] = [
    (b"\xfd7zXZ", packed("compressed with xz; pipe it through `xz -dc`")),
    (b"\x5d\0\0\x80\0", packed("compressed with lzma; pipe it through `xz -dc`")),
    (b"BZh", packed("compressed with bzip2; pipe it through `bzip2 -dc`")),
    (b"LZIP\x01", packed("compressed with lzip; pipe it through `lzip -dc`")),
    (b"\x89LZO", packed("compressed with lzop; pipe it through `lzop -dc`")),
    (b"\x1f\x9d\x90", packed("compressed with compress; pipe it through `gzip -dc`")),
    (b"\x1f\x8b\x08", TWICE),
    (b"\x28\xb5\x2f\xfd", TWICE),
    (b"\x04\x22\x4d\x18", TWICE),
    (b"PK\x03\x04", packed("a zip archive; unpack it, or use `unzip -p`")),
    (b"7z\xbc\xaf\x27\x1c", packed("a 7z archive; unpack it")),
    (b"Rar!\x1a\x07", packed("a rar archive; unpack it")),
    (b"snoop\0", OTHER_CAPTURE),
    (b"GMBU", OTHER_CAPTURE),
    (b"\x34\xcd\xb2\xa1", OTHER_CAPTURE),
    (b"\xa1\xb2\xcd\x34", OTHER_CAPTURE),
    (b"\xff\xfe\0\0", UTF_32),
    (b"\0\0\xfe\xff", UTF_32),
    // The start of gzip data, in UTF-8 and UTF-16.
    (b"\x1f\xef\xbf\xbd\x08", SAVED_AS_TEXT),
    (b"\x1f\xc2\x8b\x08", SAVED_AS_TEXT),
    (b"\x1f?\x08", SAVED_AS_TEXT),
    (b"\xef\xbb\xbf\x1f", SAVED_AS_TEXT),
    (b"\xff\xfe\x1f\0", SAVED_AS_TEXT),
];

impl Foreign {
    /// `None` if more bytes are needed.
    pub fn by_magic(start: &[u8], complete: bool) -> Option<Option<Self>> {
        let found = MAGIC_NUMBERS.iter().find(|(magic, _)| start.starts_with(magic));
        let may_come = !complete && MAGIC_NUMBERS.iter().any(|(magic, _)| magic.starts_with(start));
        (found.is_some() || !may_come).then(|| found.map(|&(_, foreign)| foreign))
    }

    /// What survives of a header is pcap's version, or after blank lines pcapng's byte order.
    /// `None` if more bytes are needed.
    pub fn in_utf16(start: &[u8], complete: bool) -> Option<Option<Self>> {
        let wanted = if start.iter().take(4).any(is_line_end)
            && start.get(5..7).is_some_and(|it| it.iter().any(is_line_end))
        {
            32
        } else {
            16
        };
        let start = start.get(..wanted).or(complete.then_some(start))?;
        let marks: [&[u8]; 3] = [b"\x02\0\0\0", b"M\0<\0+\0\x1a", b"\x1a\0+\0<\0M"];
        Some(marks.iter().any(|mark| memmem::find(start, mark).is_some()).then_some(SAVED_AS_TEXT))
    }

    /// For the start of an input that does not begin with a line of text. It `is_barren` if no
    /// message or capture follows it.
    pub fn by_content(start: &[u8], is_barren: bool) -> Option<Self> {
        let follows_text = |mark: &[u8]| {
            let at = memmem::find(&start[..start.len().min(32)], mark);
            at.is_some_and(|at| at >= 4 && strays(&start[..at]) <= usize::from(start[at - 1] == 0))
        };
        let is_pcapng = start.iter().take(4).any(is_line_end)
            && memmem::find(&start[..start.len().min(32)], b"M<+\x1a").is_some();
        let has_message_in_words_of = |size: usize| {
            let swapped: Vec<u8> =
                start.chunks(size).flat_map(|word| word.iter().rev()).copied().collect();
            Search::new(&swapped).next().is_some()
        };
        match start.get(257..262) {
            Some(b"ustar") => Some(TAR),
            _ if !is_barren => None,
            _ if is_pcapng || follows_text(b"\x02\0\x04\0\0\0\0\0\0\0") => Some(SAVED_AS_TEXT),
            _ if [2, 4, 8].into_iter().any(has_message_in_words_of) => Some(packed(
                "messages in byte-swapped words; swap them back, as with `objcopy -I binary --reverse-bytes=4` for words of 4",
            )),
            _ => None,
        }
    }
}
