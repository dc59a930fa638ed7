//! The lines of a surface by their numbers, and which of them meet. The numbers start at 1.

use itertools::Itertools;
use serde_json::{Value, json};

use super::in_space::{census_note, curve_lines, position};
use super::json;
use super::notation::{minimal_polynomial, number};
use super::text::{Section, Text, aligned, counted};
use crate::analysis::Analysis;
use crate::in_space::SpaceCurve;
use crate::in_space::census::Census;
use crate::search::families::Query;
use crate::space::arrangement::Line;

/// Such as "2, 5-7".
fn numbers(indices: &[usize]) -> String {
    let run = |run: &[usize]| match run {
        [first, _, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => run.iter().map(|index| index + 1).join(", "),
    };
    indices.chunk_by(|a, b| a + 1 == *b).map(run).join(", ")
}

/// What a surface without a lattice has for lines, in a sentence.
pub fn lines_note(census: &Census) -> String {
    match (census.moves, census.curves.len()) {
        (true, 0) => "The surface is ruled: it has infinitely many lines, and each is a ruling.".into(),
        (true, count) => format!(
            "The surface is ruled: it has infinitely many lines, and {} that meet{} every ruling.",
            counted(count, "line"),
            if count == 1 { "s" } else { "" }
        ),
        (false, 0) => "The surface has no line, real or complex.".into(),
        (false, count) => format!("{} in space, {} real.", counted(count, "line"), census.real().unwrap_or(0)),
    }
}

/// The lines of any surface, in a sentence.
pub fn lines_summary(analysis: &Analysis, census: &Census) -> String {
    if analysis.model().is_ok() { census_note(census, Query::new(1, 0)) } else { lines_note(census) }
}

/// Where one line is, and which others it meets.
pub fn line_section(census: &Census, index: usize) -> Section {
    let line = &census.curves[index];
    let lines = curve_lines(line).into_iter().chain(met_line(census, index)).collect();
    Section::new(format!("Line {}, {}", index + 1, if line.real { "real" } else { "not real" }), lines)
}

fn met_line(census: &Census, index: usize) -> Option<Text> {
    Some(match census.meets.as_ref()?.as_ref().map(|meets| &meets[index][..]) {
        Ok([]) => "it meets none of the other lines".into(),
        Ok(others) => format!("it meets {}: {}", counted(others.len(), "line"), numbers(others)).into(),
        Err(limit) => format!("which lines it meets is undecided: {limit}").into(),
    })
}

/// The whole answer of `lines` on a surface without a lattice. Its real lines come first.
pub fn line_sections(census: &Census, query: Query) -> Vec<Section> {
    let shown = census.curves.iter().take_while(|line| line.real || !query.real_only).collect_vec();
    let table = |header: &[&str], rows: Vec<Vec<String>>| {
        let header = (!rows.is_empty()).then(|| header.iter().map(ToString::to_string).collect());
        aligned(&header.into_iter().chain(rows).collect_vec(), |column| column == 0)
            .into_iter()
            .map(Text::from)
            .collect()
    };
    let row = |(index, line): (usize, &&SpaceCurve)| {
        vec![(index + 1).to_string(), if line.real { "yes" } else { "no" }.into(), position(line)]
    };
    let lines = table(&["line", "real", "in space"], shown.iter().enumerate().map(row).collect());
    let met = census.meets.as_ref().filter(|_| shown.len() > 1).map(|meets| match meets {
        Ok(meets) => {
            let among = |others: &[usize]| numbers(&others[..others.partition_point(|&other| other < shown.len())]);
            let row = |index: usize| {
                vec![
                    (index + 1).to_string(),
                    Some(among(&meets[index])).filter(|all| !all.is_empty()).unwrap_or("none".into()),
                ]
            };
            table(&["line", "meets"], (0..shown.len()).map(row).collect())
        }
        Err(limit) => vec![format!("undecided: {limit}").into()],
    });
    [Section::new(lines_note(census), lines)]
        .into_iter()
        .chain(met.map(|lines| Section::new("Which of them meet", lines)))
        .collect()
}

/// The key `orbits`: the exact form of the lines whose field is too large to be repeated with each of them.
/// `lines` are those of the census, in which the real ones come first.
pub fn orbits_json(census: &Census, lines: &[Line], query: Query) -> Option<Value> {
    let mut orbits: Vec<(&Line, Vec<Value>)> = Vec::new();
    let is_wanted =
        |&(index, line): &(usize, &Line)| census.curves[index].exact.is_none() && (line.is_real() || !query.real_only);
    for (index, line) in lines.iter().enumerate().filter(is_wanted) {
        let root = json::complex(line.subfield.approximate(&line.orbit.field.generator()));
        let member = json!({"index": index, "root": root});
        match orbits.iter_mut().find(|(first, _)| first.is_in_orbit_of(line)) {
            Some((_, members)) => members.push(member),
            None => orbits.push((line, vec![member])),
        }
    }
    let orbit = |(Line { orbit, .. }, members): (&Line, Vec<Value>)| {
        let points = orbit.points.each_ref().map(|point| point.iter().map(number).collect_vec());
        json!({"polynomial": minimal_polynomial(&orbit.field), "points": points, "lines": members})
    };
    (!lines.is_empty()).then(|| json!({"orbits": orbits.into_iter().map(orbit).collect::<Value>()}))
}
