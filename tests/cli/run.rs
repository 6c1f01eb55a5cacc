//! Running the command, and looking at what it did.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_mimo-ie");

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// `arguments` are split at spaces.
pub fn run(arguments: &str) -> Run {
    run_with(arguments, "")
}

pub fn run_with(arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    finish(Command::new(BINARY).args(arguments.split_whitespace()), stdin.as_ref())
}

pub fn run_in(folder: &Path, arguments: &str) -> Run {
    finish(Command::new(BINARY).current_dir(folder).args(arguments.split_whitespace()), b"")
}

pub fn finish(command: &mut Command, stdin: &[u8]) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly stop reading early.
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().expect("killed by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "no {words:?} in {:?}", self.stderr);
        self
    }

    pub fn lines(&self) -> Vec<&str> {
        self.stdout.lines().collect()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    pub fn records(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Each record's error code, or else its hex.
    pub fn summary(&self) -> Vec<String> {
        let gist = |record: &Value| {
            record["error"]["code"].as_str().or(record["hex"].as_str()).map(str::to_owned)
        };
        self.records().iter().filter_map(gist).collect()
    }
}

pub fn vectors(name: &str) -> Vec<Value> {
    let text =
        std::fs::read_to_string(format!("{}/testvectors/{name}", env!("CARGO_MANIFEST_DIR")))
            .unwrap();
    let vectors: Vec<Value> =
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(!vectors.is_empty());
    vectors
}

/// `decode` with a vector's hex and context.
pub fn decode_vector(vector: &Value) -> Run {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let context = &vector["context"];
    let cqich = if context["cqich_indicator"] == true { "yes" } else { "no" };
    let (layout, harq) = (text(&context["layout"]), text(&context["harq_mode"]));
    run(&format!("decode {} --layout {layout} --harq {harq} --cqich {cqich}", text(&vector["hex"])))
}
