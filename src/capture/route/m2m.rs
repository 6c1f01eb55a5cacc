//! m2m, the MAC-to-MAC protocol of WiMAX test equipment: TLVs in an Ethernet frame.

pub const ETHER_TYPE: u16 = 0x08f0;

const FRAME_NUMBER: u8 = 2;
const BURST_NUMBER: u8 = 3;
const BURST: u8 = 9;

/// A length byte from here on counts the length bytes that follow.
const LONG_FORM: u8 = 0x80;

/// The Ethernet frame of one whole burst, between two locally administered addresses.
pub fn frame(number: u32, burst: &[u8]) -> Vec<u8> {
    let [_, high, middle, low] = number.to_be_bytes();
    let mut frame = vec![2, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 1];
    frame.extend(ETHER_TYPE.to_be_bytes());
    let (sequence, tlv_count) = ([middle, low], [0, 3]);
    frame.extend(sequence.iter().chain(&tlv_count));
    frame.extend([FRAME_NUMBER, 3, high, middle, low, BURST_NUMBER, 1, 0, BURST]);
    match (burst.len() as u16).to_be_bytes() {
        [0, length] if length < LONG_FORM => frame.push(length),
        [high, low] => frame.extend([LONG_FORM + 2, high, low]),
    }
    frame.extend(burst);
    frame
}
