//! `mimo-ie wireshark`

use std::path::{Path, PathBuf};
use std::{env, fs};

use wimax_mimo_ie::wireshark::{FIRST_WORDS, plugin};

use crate::output::file::OutputFile;
use crate::output::outcome::{Failure, Outcome, Verdict, report_note};
use crate::output::stream::print;

const FILE_NAME: &str = "mimo_ie.lua";

/// Print or install the plug-in that shows MIMO IEs in Wireshark
///
/// The plug-in is one Lua file, and needs nothing else. Its filter fields are `mimo_ie.` and a key
/// of the JSON records.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie wireshark --install
  mimo-ie wireshark > mimo_ie.lua
  tshark -X lua_script:mimo_ie.lua -r capture.pcap -Y 'mimo_ie.layers > 1'")]
pub struct Args {
    /// Write it to your personal Lua plug-in folder, or to this one
    #[arg(long, value_name = "FOLDER", num_args = 0..=1)]
    install: Option<Option<PathBuf>>,
}

pub fn run(args: Args) -> Outcome {
    match args.install {
        None => print(plugin())?,
        Some(folder) => install(&folder.map_or_else(personal_folder, Ok)?)?,
    }
    Ok(Verdict::AllGood)
}

fn install(folder: &Path) -> Result<(), Failure> {
    let path = folder.join(FILE_NAME);
    let is_foreign = |old: Vec<u8>| !old.is_empty() && !old.starts_with(FIRST_WORDS.as_bytes());
    if path.is_file() && fs::read(&path).is_ok_and(is_foreign) {
        return Err(Failure::writing(&path, "another script has that name; move it away first"));
    }
    fs::create_dir_all(folder).map_err(|error| Failure::writing(folder, error))?;
    OutputFile::create(&path, &[])?.write(plugin())?;
    report_note(format!("installed {}; restart Wireshark to load it", path.display()));
    Ok(())
}

/// Where Wireshark looks, as its page About > Folders lists.
fn personal_folder() -> Result<PathBuf, Failure> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let folder = match cfg!(windows) {
        true => {
            variable("WIRESHARK_APPDATA").or(variable("APPDATA").map(|at| at.join("Wireshark")))
        }
        false => env::home_dir().map(|home| home.join(".local/lib/wireshark")),
    };
    let unknown = || Failure::Usage("the home folder is unknown; give --install a folder".into());
    Ok(folder.filter(|folder| folder.is_absolute()).ok_or_else(unknown)?.join("plugins"))
}
