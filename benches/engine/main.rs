//! Times and peak memory of the commands: `cargo bench --bench engine [-- FOLDER…]`.
//!
//! Each folder of surface files adds a row for `lines`, `conics` and `circles` on all its files.

mod crowded;
mod equations;
mod process;
mod series;
mod singular;
mod white;

use std::path::Path;
use std::time::{Duration, Instant};

use process::{Cost, once, ratsurf};
use ratsurf::{Query, Source};

const SEARCHES: [&str; 3] = ["lines", "conics", "circles"];

fn main() {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let saved = |name: String, text: String| {
        let path = scratch.path().join(name + ".toml");
        std::fs::write(&path, text).expect("a temporary file");
        path.display().to_string()
    };
    let white = |degree, digits| saved(format!("white-{degree}-{digits}"), white::surface(degree, digits));

    println!("Whole process: the median of several runs, and the peak memory\n\nAgainst Singular");
    singular::compare("cubic-27", "cubic-27");
    singular::compare("cubic-3", "cubic-3");
    singular::compare("a random cubic", &white(3, 1));

    println!("\nCommands");
    let classes = ["classes", "--hyperplane", "3e0-e1-...-e8", "--degree", "3", "--square", "1"];
    row("the 17512 classes", &classes);
    row("the catalog", &["catalog"]);
    row("2160 families on del-pezzo-1", &["curves", "del-pezzo-1", "--degree", "6"]);
    summarize("searches on the catalog", Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/surfaces")));
    for folder in std::env::args().skip(1).filter(|argument| !argument.starts_with('-')) {
        summarize(&format!("searches in {folder}"), Path::new(&folder));
    }

    println!("\nGrowth with the basepoints: lines on a White surface, whose points are one orbit");
    for degree in 3..=10 {
        row(&format!("{} points", degree * (degree + 1) / 2), &["lines", &white(degree, 1)]);
    }
    println!("\nGrowth with the basepoints: conics over rational points, and on z = (uᵈ-v)/(vᵈ⁻¹-2)");
    for (points, text) in [5, 7, 9, 11].map(crowded::rational_points) {
        row(&format!("{points} rational points"), &["conics", &saved(format!("points-{points}"), text)]);
    }
    for degree in 5..=8 {
        row(&format!("d = {degree}"), &["conics", &saved(format!("graph-{degree}"), crowded::separated_graph(degree))]);
    }
    println!("\nRandom maps with three denominators: the slowest of lines, conics and circles, each run once");
    let maps = (0..).map(|seed| saved(format!("denominators-{seed}"), crowded::three_denominators(seed)));
    share_in_time(maps.filter(|map| once(&["info", map]).finished).take(100));
    println!("\nGrowth with the degree asked for, on cubic-s6");
    for degree in ["1", "2", "4", "8", "12", "16"] {
        row(&format!("degree {degree}"), &["curves", "cubic-s6", "--degree", degree]);
    }
    println!("\nGrowth with the coefficients: lines on a cubic over six conjugate points");
    for digits in [10, 100, 1000] {
        row(&format!("{digits} digits"), &["lines", &white(3, digits / 3)]);
    }

    equations::all(scratch.path());
    series::all(&white(3, 1));

    println!("\nPhases, in one process, in ms");
    println!("  {:<20}{:>9}{:>9}{:>9}{:>9}{:>9}", "", "load", "analyse", "lines", "conics", "circles");
    for surface in ["two-nodes", "cubic-27", "cubic-s6", "torus", "bordiga"] {
        phases(surface, surface);
    }
    phases("White, 28 points", &white(7, 1));
}

fn row(label: &str, arguments: &[&str]) {
    println!("  {label:<40}{}", ratsurf(arguments));
}

/// The median and the worst of the searches on every file of a folder.
fn summarize(label: &str, folder: &Path) {
    let files = std::fs::read_dir(folder).expect("a folder").map(|entry| entry.expect("a readable folder").path());
    let files: Vec<_> = files.filter(|path| path.extension().is_some_and(|extension| extension == "toml")).collect();
    let measured = itertools::iproduct!(&files, SEARCHES).map(|(file, search)| {
        let name = file.file_stem().unwrap_or_default().display();
        (ratsurf(&[search, &file.display().to_string()]), format!("{search} {name}"))
    });
    let mut costs: Vec<(Cost, String)> = measured.collect();
    costs.sort_by_key(|(cost, _)| cost.time);
    if let Some((worst, call)) = costs.last() {
        println!("  {label}, {} calls", costs.len());
        println!("    {:<38}{}\n    {:<38}{worst}", "median", costs[costs.len() / 2].0, format!("worst: {call}"));
    }
}

/// How many of the surfaces get all their searches done within 2 s each.
fn share_in_time(files: impl Iterator<Item = String>) {
    let rank = |cost: &Cost| (!cost.finished, cost.time);
    let slowest = |file: String| SEARCHES.map(|search| once(&[search, &file])).into_iter().max_by_key(rank);
    let mut costs: Vec<Cost> = files.filter_map(slowest).collect();
    costs.sort_by_key(rank);
    let in_time = costs.iter().filter(|cost| cost.finished && cost.time <= Duration::from_secs(2)).count();
    println!("  {in_time} of {} within 2 s; the target is 95 of 100", costs.len());
    println!("    {:<38}{}\n    {:<38}{}", "median", costs[costs.len() / 2], "worst", costs[costs.len() - 1]);
}

fn timed<T>(times: &mut Vec<Duration>, phase: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = phase();
    times.push(start.elapsed());
    result
}

fn phases(label: &str, surface: &str) {
    let mut times = Vec::new();
    let source = timed(&mut times, || Source::load(surface)).expect("a surface file");
    let surface = timed(&mut times, || source.analyse()).expect("a birational map");
    let [lines, conics] = [1, 2].map(|degree| timed(&mut times, || surface.search(Query::new(degree, 0))));
    let circles = timed(&mut times, || surface.circles());
    assert!([lines, conics, circles].iter().all(|found| found.incomplete.is_none()));
    let cells: String = times.iter().map(|time| format!("{:>9.2}", time.as_secs_f64() * 1e3)).collect();
    println!("  {label:<20}{cells}");
}
