//! The JSON form of a message to its bytes.

use super::{IeForm, IeList, MessageForm};
use crate::decode_lenient;
use crate::map::{CompactIe, Header, Message, State, Writer};

/// The index of the IE at fault, and the cause.
pub type Refusal = (Option<usize>, String);

pub fn write(form: MessageForm, state: State) -> Result<Vec<u8>, Refusal> {
    let whole = |cause: &str| (None, cause.to_owned());
    let was_like_padding = form.hex.as_ref().is_some_and(|hex| hex.starts_with("ff"));
    let Some(Some(IeList::Read(ies))) = form.ies else {
        let bytes = hex::decode(form.hex.unwrap_or_default().replace(' ', ""));
        return match bytes.map_err(|_| whole("hex: expected two hex digits for each byte"))? {
            bytes if bytes.is_empty() => Err(whole("there is neither `ies` nor `hex` to pack")),
            bytes => Ok(bytes),
        };
    };

    let (mut buffer, mut written_state) = ([0; Message::MAX_BYTES], state);
    let mut writer = Writer::new(&mut buffer, &mut written_state);
    let mut shown = Vec::new();
    for (index, ie) in ies.into_iter().enumerate() {
        shown.extend(IeForm::shown_beside_body(&ie).map(|mimo| (index, mimo)));
        let ie: CompactIe = ie.into_ie(writer.state()).map_err(|cause| (Some(index), cause))?;
        writer.push(&ie).map_err(|error| (Some(index), error.to_string()))?;
    }
    let header = Header {
        ul_map_appended: form.ul_map_appended.unwrap_or_default(),
        reserved: form.reserved.is_some_and(|bit| bit.0 == 1),
    };
    let unread_ies = form.unread_ies.unwrap_or_default().0 as usize;
    let bytes = writer.finish_with(header, unread_ies, &form.unread.unwrap_or_default().0);
    let mut bytes = bytes.map_err(|error| whole(&error.to_string()))?.to_vec();
    if bytes[0] == 0xff && !was_like_padding {
        return Err(whole(
            "with `reserved` set, this message would start with FF, which is padding",
        ));
    }

    for (index, mimo) in shown {
        let entry =
            Message::parse(&bytes).ok().and_then(|m| m.walk(&mut { state }).nth(index)?.ok());
        let read = entry.and_then(|at| decode_lenient(&bytes, at.bit_offset, at.context).ok());
        if read.map(|(decoded, _)| decoded.ie) != Some(mimo) {
            return Err((Some(index), "`ie` and `body` disagree; remove one of them".to_owned()));
        }
    }
    if let (Some(wrong), Some(crc)) = (form.wrong_crc, bytes.last_chunk_mut::<4>()) {
        hex::decode_to_slice(wrong, crc).map_err(|_| whole("wrong_crc: expected 8 hex digits"))?;
    }
    Ok(bytes)
}
