//! Running tshark with the plug-in, apart from the user's own settings.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

use tempfile::TempDir;

use crate::run::{Run, finish, run_in};

/// For each filter field that occurs in a frame, without `mimo_ie.`, its values in order.
pub type Fields = BTreeMap<String, Vec<String>>;

pub struct Shark {
    home: TempDir,
}

impl Shark {
    /// Installs the plug-in in a new home folder, beside `capture`.
    pub fn with(capture: &[u8]) -> Self {
        let shark = Self { home: tempfile::tempdir().unwrap() };
        fs::write(shark.path("capture"), capture).unwrap();
        shark.mimo_ie("wireshark --install .local/lib/wireshark/plugins").exits(0);
        shark
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn mimo_ie(&self, arguments: &str) -> Run {
        run_in(self.home.path(), arguments)
    }

    fn run(&self, arguments: &[&str]) -> String {
        let mut command = Command::new("tshark");
        command.current_dir(&self.home).env("HOME", self.home.path());
        command.env_remove("XDG_CONFIG_HOME").env_remove("WIRESHARK_CONFIG_DIR");
        let run = finish(command.args(arguments), b"").exits(0);
        assert!(!run.stderr.contains("Lua"), "{}", run.stderr);
        run.stdout
    }

    pub fn read(&self, arguments: &[&str]) -> String {
        let shown = self.run(&[&["-n", "-r", "capture"], arguments].concat());
        assert_eq!(shown.lines().find(|line| line.contains("Lua Error")), None);
        shown
    }

    /// The plug-in's filter fields, without `mimo_ie.`.
    pub fn names(&self) -> Vec<String> {
        let name = |line: &str| Some(line.split('\t').nth(2)?.strip_prefix("mimo_ie.")?.to_owned());
        static NAMES: OnceLock<Vec<String>> = OnceLock::new();
        NAMES.get_or_init(|| self.run(&["-G", "fields"]).lines().filter_map(name).collect()).clone()
    }

    /// The fields of each frame. `message` holds the texts of the plug-in's expert notes.
    pub fn fields(&self, names: &[String], options: &str) -> Vec<Fields> {
        let full_names: Vec<_> = names.iter().map(|name| format!("mimo_ie.{name}")).collect();
        let mut arguments = vec!["-T", "fields", "-E", "aggregator=|"];
        arguments.extend(["-e", "_ws.lua.error", "-e", "_ws.expert.message"]);
        arguments.extend(full_names.iter().flat_map(|name| ["-e", name]));
        arguments.extend(options.split_whitespace());

        let frame = |line: &str| {
            let mut cells = line.split('\t');
            let (failure, notes) = (cells.next().unwrap(), cells.next().unwrap());
            assert_eq!(failure, "", "{notes}");
            // Wireshark's own notes start with a capital and name no bit.
            let is_ours = |note: &&str| {
                note.contains(" at bit ")
                    || note.starts_with("Mode Change")
                    || note.starts_with(|first: char| first.is_lowercase() || first.is_numeric())
            };
            let notes: Vec<_> = notes.split('|').filter(is_ours).map(str::to_owned).collect();
            // From 4.2 on, tshark spells flags out.
            let value = |text: &str| text.replace("True", "1").replace("False", "0");
            let present = names.iter().zip(cells).filter(|(_, cell)| !cell.is_empty());
            let values =
                present.map(|(name, cell)| (name.clone(), cell.split('|').map(value).collect()));
            values.chain((!notes.is_empty()).then(|| ("message".to_owned(), notes))).collect()
        };
        self.read(&arguments).lines().map(frame).collect()
    }
}
