//! The help: the keys from their table, and a glossary.

use super::document::Document;
use super::keys::{Scope, TABLE};
use super::state::Screen;
use super::state::overlay::Overlay;
use super::state::reader::Reader;
use super::terminal::abilities;
use crate::report::text::{Section, Span, text};

const SYMBOLS: [(&str, &str); 18] = [
    ("X", "the surface: the image of the map"),
    ("Z", "the domain, blown up in all basepoints of the map"),
    ("Y", "the minimal smooth model: Z with its (-1)-curves of degree 0 blown down. Every answer is about Y"),
    ("p1, p2", "the basepoints, where all coordinates of the map vanish; m is the multiplicity"),
    ("e0", "the class of a line in the plane; e0² = 1"),
    ("l1, l2", "the two rulings of P¹×P¹; l1·l2 = 1"),
    ("e1, e2", "all that lies over p1, p2; each has square -1. So 2e0-e1-e2 is the conics through p1 and p2"),
    ("h", "the class of a hyperplane section; h·c is the degree of c on X"),
    ("k", "the canonical class; the genus of c is (c² + k·c)/2 + 1"),
    ("c²", "the self-intersection. An irreducible curve with c² < 0 cannot move"),
    ("h⁰", "the number of independent forms in a class: 0 is no curve, 1 a single curve, 2 a pencil"),
    ("h¹", "by how much h⁰ exceeds the count of Riemann-Roch, (c² - k·c)/2 + 1"),
    ("σ", "complex conjugation. A class is real if σ fixes it"),
    ("A1, E6", "the Dynkin type of the curves that are contracted to a singular point; A1 is a node"),
    ("[-3]", "any other singular point, by the squares of its curves; g1 is genus 1, and x4 means four of them"),
    ("a", "the generator of a number field. Each point and each equation says which root it stands for"),
    ("3/27", "in the catalog: 3 real ones among 27"),
    ("✓ ✗ •", "passed or accepted; failed or rejected; a remark"),
];

const WORDS: [(&str, &str); 15] = [
    ("candidate", "a class with the degree and the genus asked for"),
    ("family", "a class whose general member is an irreducible curve"),
    ("infinitely near", "on the exceptional curve of an earlier point: a tangent direction there"),
    ("proximate", "on that exceptional curve or its later transforms. A satellite point is proximate to two points"),
    ("rigid", "alone in its class, so that h⁰ = 1"),
    ("pencil", "a family with one parameter, so that h⁰ = 2"),
    ("absolute", "the points at infinity with y1² + … + yn² = 0. A real conic through two of them is a circle"),
    (
        "sphere model",
        "X moved onto the unit sphere by inverse stereographic projection, where circles are the real conics",
    ),
    ("empty", "no curve has this class"),
    ("reducible", "every member contains a fixed curve, and something more. The list says that it splits"),
    ("unassigned", "its curve passes through basepoints more often than the class says"),
    ("multiple", "of a pencil: each member is several curves of one pencil. A multiple line is covered more than once"),
    ("contracted", "mapped to a point"),
    ("subfamily", "the members of a larger family that pass through one point"),
    ("same curve", "it has the same members as another class, which is counted instead"),
];

/// The keys of this screen come first.
pub fn help(screen: Screen, ascii: bool) -> Overlay {
    use Scope::*;
    let mut groups: [(Option<Screen>, &str, &[Scope]); 6] = [
        (None, "Everywhere", &[Browsing, Motion, Always]),
        (None, "With a surface open", &[Queries, Opened, Panes, Working]),
        (Some(Screen::Catalog), "Catalog", &[Catalog, Lists]),
        (Some(Screen::Surface), "Surface", &[Surface, Folds]),
        (Some(Screen::Curves), "Curves", &[Candidates, Lists, Steps, Page, Family, Circles]),
        (Some(Screen::Picture), "Picture", &[Turning, Picture, Solid]),
    ];
    groups.sort_by_key(|group| group.0 != Some(screen));
    let section = |title: &str, width: usize, rows: &mut dyn Iterator<Item = (&str, &str)>| {
        let line = |(term, meaning): (&str, &str)| {
            let term = if ascii { abilities::ascii(term) } else { term.into() };
            text![Span::Formula(format!("{term:width$}  ")), meaning]
        };
        Section::new(title, rows.map(line).collect())
    };
    let sections = groups.map(|(_, title, scopes)| {
        let bindings = scopes.iter().flat_map(|scope| TABLE.iter().filter(move |binding| binding.scope == *scope));
        let described = bindings.filter(|binding| !binding.help.is_empty());
        section(title, 11, &mut described.map(|binding| (binding.label, binding.help)))
    });
    let glossary =
        [section("Symbols", 6, &mut SYMBOLS.into_iter()), section("Words and verdicts", 15, &mut WORDS.into_iter())];
    Overlay::Notice {
        document: Document::new("Help: keys (Tab for the glossary)", sections),
        reverse: Some(Document::new("Help: glossary", glossary).into()),
        reader: Reader::default(),
    }
}
