//! `study`

use std::fs;

use crate::run::{run, run_in};

#[test]
fn a_study_prints_its_figures_and_writes_its_data_and_plot() {
    let folder = tempfile::tempdir().unwrap();
    let printed =
        run_in(folder.path(), "study Eigenmodes --effort 0.01 --output-dir a/b.c").exits(0);
    let read = |name: &str| fs::read_to_string(folder.path().join("a/b.c").join(name)).unwrap();

    let data: serde_json::Value = serde_json::from_str(&read("eigenmodes.json")).unwrap();
    assert_eq!(data["panels"][0]["curves"][0]["points"][0]["packets"], 2000);
    let [value, reach] =
        ["value", "uncertainty"].map(|key| data["figures"][0][key].as_f64().unwrap());
    let row =
        printed.lines().into_iter().find(|line| line.starts_with("2x2: mean singular value 1"));
    assert!(row.unwrap().ends_with(&format!("{value:.3} ± {reach:.3}")), "{printed:?}");
    assert!(
        read("eigenmodes.svg").starts_with("<svg") && read("eigenmodes.svg").contains("mode 4")
    );
}

#[test]
fn the_seed_decides_the_results_and_the_threads_do_not() {
    let folder = tempfile::tempdir().unwrap();
    let panels = |flags: &str| {
        let arguments = format!("study abl-vertical --effort 0.01 --json {flags}");
        run_in(folder.path(), &arguments).exits(0).json()["panels"].take()
    };
    let first = panels("--threads 1");
    assert!(first == panels("--threads 3") && first != panels("--seed 1"));
}

#[test]
fn nonsense_is_refused_before_anything_is_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("taken"), "").unwrap();
    for (arguments, words) in [
        ("throughput --effort 0 --output-dir new", "the effort must be 0.01 to 1000, found 0"),
        ("throughput --effort nan", "found NaN"),
        ("throughput --effort 1000 --output-dir taken", "cannot write taken"),
    ] {
        run_in(folder.path(), &format!("study {arguments}")).exits(2).says(words);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    run("study abl").exits(2).says("two-stream-alamouti");
}
