//! What a person sees: labels, highlighted bytes and joined fragments.

use super::shark::Shark;
use crate::dump::frames::*;

#[test]
#[ignore = "needs tshark"]
fn tshark_highlights_the_bytes_of_each_field() {
    // The worked example of the manual, behind an allocation with a CQICH. It starts at bit 64.
    let allocation = format!("0000{:012b}{}", 291, bits("4308000"));
    let ies = [allocation, bits("e17b5452325c88")];
    let on_low_nibble = [vec!["1000".to_owned()], ies.to_vec()].concat();
    let shark = Shark::with(&pcap(&[whole(&message(&ies)), whole(&message(&on_low_nibble))]));
    let xml = shark.read(&["-T", "pdml"]);
    let shown = |name: &str| -> Vec<_> {
        let lines = xml.lines().filter(|line| line.contains(&format!("name=\"mimo_ie.{name}\"")));
        lines
            .map(|line| line.split(" showname=").nth(1).unwrap().split(" show=").next().unwrap())
            .collect()
    };

    // The burst starts at byte 28 of the frame, and the field at bit 22 of the IE.
    let codebook = [
        r#"".... ..00 0101 .... = Codebook index: 5" size="2" pos="38""#,
        r#""..00 0101 = Codebook index: 5" size="1" pos="39""#,
    ];
    assert_eq!(shown("codebook_index"), codebook);
    assert!(shown("bit_loading_index")[0].contains("= Bit Loading Index: 2 (64QAM QPSK)"));
    assert!(shown("padding")[0].contains(r#".... ...0 = Padding: 0" size="1" pos="42""#));
    assert!(shown("length")[1].contains(r#".... 0111 = Length: 7" size="1" pos="37""#));
}

#[test]
#[ignore = "needs tshark"]
fn tshark_shows_a_malformed_ie_as_text_that_no_filter_matches() {
    let shark = Shark::with(&pcap(&[whole(&for_connection(291, "e1491481"))]));
    let tree = shark.read(&["-V", "-Y", "mimo_ie.expert.error && !mimo_ie.mt"]);
    for line in [
        "MIMO IE for connection 291: nonzero_padding",
        "= Mt: 2",
        "Expert Info (Error/Malformed): Padding at bit 78: expected zeros, found 0b1",
    ] {
        assert!(tree.contains(line), "no {line:?} in {tree}");
    }
}

#[test]
#[ignore = "needs tshark"]
fn tshark_joins_fragments_that_are_reordered_repeated_or_lost() {
    let burst = [for_connection(1, MATRIX_B), for_connection(2, MATRIX_B)].concat();
    let parts = [&burst[..17], &burst[17..20], &burst[20..]];
    let part = |number: u8| fragment(7, number, number, parts[usize::from(number) - 1]);
    let mut frames = [1, 3, 2, 1, 1, 2, 2, 3, 3, 1, 3].map(part).to_vec();
    frames.push(fragment(7, 1, 1, &[0xff]));

    let shark = Shark::with(&pcap(&frames));
    for passes in [&[][..], &["-2"]] {
        let fields =
            ["-T", "fields", "-e", "frame.number", "-e", "mimo_ie.rcid", "-e", "mimo_ie.error"];
        let found = shark.read(&[passes, &fields, &["-Y", "mimo_ie"]].concat());
        assert_eq!(found, "3\t1,2\t\n8\t1,2\t\n12\t1\tlost_fragment\n");
    }
}

#[test]
#[ignore = "needs tshark"]
fn tshark_finds_the_plug_in_under_the_settings_of_the_manual() {
    let message = for_connection(291, MATRIX_B);
    let to_port = |port| ipv4(&gsmtap([50_000, port], 4, 0x13, &message));
    let user_link = r#"uat:user_dlts:"User 0 (DLT=147)","mimo_ie","0","","0","""#;
    for (link_type, frame, setting) in [
        (101, to_port(4729), ["-o", "gsmtap.udp.port:4729-4730"]),
        (101, to_port(4730), ["-d", "udp.port==4730,mimo_ie_gsmtap"]),
        (147, message.clone(), ["-o", user_link]),
    ] {
        let shark = Shark::with(&USUAL.pcap(link_type, &[frame]));
        let found = shark.read(&[&setting[..], &["-T", "fields", "-e", "mimo_ie.hex"]].concat());
        assert_eq!(found.trim(), MATRIX_B, "{setting:?}");
    }
}
