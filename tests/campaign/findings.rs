//! Inputs that once made a fuzz target fail. Each is a file in `findings/TARGET/`.

use std::fs;
use std::path::Path;

use crate::{cases, targets};

type Target = fn(&[u8]);

const TARGETS: [(&str, Target); 8] = [
    ("bytes", targets::bytes::run),
    ("capture", targets::capture::run),
    ("loopback", targets::loopback::run),
    ("message", targets::message::run),
    ("replay", targets::replay::run),
    ("structured", targets::structured::run),
    ("text", targets::text::run),
    ("typed_raw", targets::typed_raw::run),
];

#[test]
fn each_target_passes_on_its_findings_and_on_some_messages() {
    let messages = cases(20, |options| options.messages = true);
    for (_, run) in TARGETS {
        messages.iter().for_each(|case| run(case.message.as_ref().unwrap()));
    }

    let findings = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/campaign/findings");
    for folder in fs::read_dir(findings).unwrap() {
        let folder = folder.unwrap().path();
        let (_, run) = TARGETS.iter().find(|(name, _)| folder.ends_with(name)).expect("a target");
        for file in fs::read_dir(folder).unwrap() {
            let path = file.unwrap().path();
            println!("{}", path.display());
            run(&fs::read(path).unwrap());
        }
    }
}
