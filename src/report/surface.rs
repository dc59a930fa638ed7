//! A surface in words: its map, its basepoints and its lattice.

use itertools::Itertools;

use super::cover::{cover_note, new_names};
use super::curve::implicit_equation;
use super::notation::{
    Parameters, complex, generator, normalized, number, point_label, projective, radical, target_coordinates,
};
use super::parametrization::{found_names, parametrization_lines};
use super::reading::reading;
use super::real_points::real_points_line;
use super::text::{Section, Span, Text, aligned, counted, sentence, superscript, text};
use crate::algebra::number::Number;
use crate::analysis::Analysis;
use crate::answer::info::Info;
use crate::by_lines::ByLines;
use crate::lattice::class::Class;
use crate::lattice::configuration::summary;
use crate::search::mapped::Mapped;
use crate::series::prescribed::Surprise;
use crate::surface::definition::{Definition, Direction};
use crate::surface::domain::Domain;

#[derive(Clone, Debug)]
pub struct PointRow {
    pub label: String,
    /// 0 for a point of the domain.
    pub depth: usize,
    /// Its coordinates, or its direction at its parent.
    pub position: Text,
    pub multiplicity: i64,
    /// `None` for a point that is known only in decimals.
    pub field: Option<Text>,
    /// `None` for a real point, and where the domain is not real and σ makes a curve of the point.
    pub conjugate: Option<usize>,
    pub real: bool,
    pub proximate_to: Vec<usize>,
}

impl PointRow {
    pub fn field_label(&self, exact: bool) -> String {
        self.field.as_ref().map_or("-".into(), |field| field.plain(exact))
    }

    /// "real", or the label of the conjugate point, or "curve" if the conjugate is none.
    pub fn conjugate_label(&self) -> String {
        self.conjugate.map_or(if self.real { "real" } else { "curve" }.into(), point_label)
    }
}

/// Such as "degree 4 in P⁴, 2A1".
pub fn headline(analysis: &Analysis) -> String {
    let singularities = analysis.model().map_or(Vec::new(), |model| model.singularities());
    let kinds = if singularities.is_empty() { String::new() } else { format!(", {}", summary(&singularities)) };
    let sphere = if analysis.on_sphere { "on the sphere, " } else { "" };
    format!("{sphere}degree {} in P{}{kinds}", analysis.degree(), superscript(analysis.ambient_dimension()))
}

pub fn map_lines(analysis: &Analysis) -> Vec<Text> {
    let forms = Parameters::map(analysis).into_iter().enumerate();
    forms.map(|(index, form)| Span::Formula(format!("y{index} = {form}")).into()).collect()
}

/// The equation through which the surface was reached, if there is one.
pub fn equation_lines(analysis: &Analysis) -> Vec<Text> {
    analysis.equation.iter().map(|equation| Span::Formula(implicit_equation(equation) + " = 0").into()).collect()
}

/// The affine coordinates x and y of the domain, in the file's own variables or by their new names.
pub fn chart(analysis: &Analysis) -> [String; 2] {
    if let Some(names) = new_names(analysis).or_else(|| found_names(analysis)) {
        return names;
    }
    let Parameters(names) = Parameters::of(analysis);
    match &analysis.file.definition {
        Definition::Affine { parameters, .. } if analysis.cover.is_none() => {
            parameters.each_ref().map(ToString::to_string)
        }
        _ => {
            [(1, 0), if names.len() == 3 { (2, 0) } else { (3, 2) }].map(|(i, j)| format!("{}/{}", names[i], names[j]))
        }
    }
}

/// What the contracted curves do not tell of the singular points.
pub fn singular_curve_line(analysis: &Analysis) -> Option<Text> {
    let words = "The surface is singular along a curve. Its sheets there come apart on the smooth model.";
    (analysis.model().ok()?.has_singular_curve() == Some(true)).then(|| words.into())
}

/// How the map came from the file, where that is not plain.
pub fn notes(analysis: &Analysis) -> Vec<Text> {
    let mut notes = reading(&analysis.file);
    notes.extend(cover_note(analysis));
    let is_affine = matches!(analysis.file.definition, Definition::Affine { .. }) && analysis.cover.is_none();
    let is_found = analysis.parametrization.is_some() && analysis.mapped().is_some();
    if is_affine || is_found || new_names(analysis).is_some() {
        let (domain, quotients) = match analysis.domain() {
            Domain::Plane => ("P²", ["x1/x0", "x2/x0"]),
            Domain::Product => ("P¹×P¹", ["s1/s0", "t1/t0"]),
        };
        let meanings =
            chart(analysis).into_iter().zip(quotients).map(|(name, quotient)| format!("{name} = {quotient}"));
        notes.push(format!(
            "Homogenized on {domain}, which gives the simpler lattice, with {}.",
            meanings.format(" and ")
        ));
    }
    if let (Definition::Equation(_), names) = (&analysis.file.definition, &analysis.file.variables) {
        let meaning = |(index, name)| match names.len() {
            3 => format!("{name} = y{}/y0", index + 1),
            _ => format!("{name} = y{index}"),
        };
        let is_renamed = *names != target_coordinates(4);
        notes.extend(is_renamed.then(|| format!("Here {}.", names.iter().enumerate().map(meaning).join(", "))));
    }
    if analysis.power > 1 {
        notes.push(format!("The equation has a repeated factor: it is this one to the power {}.", analysis.power));
    }
    if let Some(surface) = analysis.by_lines() {
        let blow_down = match surface.model.lattice().sigma.permutation() {
            Some(_) => "are blown down over the reals",
            None => "are blown down, though not over the reals, as no such set is real",
        };
        notes.push(format!(
            "No parametrization is used: the lattice comes from the {} lines. {} disjoint ones {blow_down}. \
             Their points in the plane are certified decimals.",
            surface.classes.len(),
            surface.model.lattice().points(),
        ));
    }
    if analysis.on_sphere {
        notes.push("Composed with the inverse stereographic projection: circles and lines become the conics.".into());
    }
    let labels = |points: &[usize]| points.iter().map(|&point| point_label(point)).join(", ");
    notes.extend(analysis.surprises.iter().map(|surprise| match surprise {
        Surprise::FixedCurve(degree) => {
            format!("The given points force a fixed curve of degree {degree}, which is divided out.")
        }
        Surprise::Forced(points) => format!(
            "The series forces {} that the file does not give: {}.",
            counted(points.len(), "extra basepoint"),
            labels(points)
        ),
        Surprise::OtherMultiplicity(points) => {
            format!("The series forces another multiplicity than the file gives at {}.", labels(points))
        }
        Surprise::Missing(line) => format!("A point given at line {line} is no basepoint of the series."),
    }));
    notes.into_iter().map(Text::from).collect()
}

/// The exact coordinates of a point of the domain, or the slope that leads to an infinitely near one.
pub fn exact_position(model: &Mapped, point: usize) -> Vec<String> {
    let (site, base) = (&model.forest().orbit(point).site, model.map.field());
    let over_base = site.field == *base && site.coefficient_generator == base.generator();
    let exact = |n: &Number| if over_base { radical(base, n) } else { number(n) };
    match site.chart.directions.last() {
        None => site.chart.origin.iter().map(exact).collect(),
        Some(Direction::Slope(slope)) => vec![exact(slope)],
        Some(Direction::Vertical) => Vec::new(),
    }
}

/// The decimals of [`exact_position`].
pub fn decimal_position(model: &Mapped, point: usize) -> Vec<num_complex::Complex64> {
    let forest = model.forest();
    let (subfield, chart) = (&forest.point(point).subfield, &forest.orbit(point).site.chart);
    let factor = if chart.patch.domain == Domain::Plane { 3 } else { 2 };
    match chart.directions.last() {
        None => chart
            .origin
            .chunks(factor)
            .flat_map(|factor| normalized(&subfield.approximate_projectively(factor)))
            .collect(),
        Some(Direction::Slope(slope)) => vec![subfield.approximate(slope)],
        Some(Direction::Vertical) => Vec::new(),
    }
}

/// The points to which lines are blown down.
fn rows_in_decimals(surface: &ByLines) -> Vec<PointRow> {
    let row = |(point, coordinates): (usize, &Vec<_>)| PointRow {
        label: point_label(point),
        depth: 0,
        position: Span::Formula(projective(coordinates.iter().copied().map(complex))).into(),
        multiplicity: 1,
        field: None,
        conjugate: surface.model.lattice().conjugate_point(point).filter(|&other| other != point),
        real: surface.model.lattice().conjugate_point(point) == Some(point),
        proximate_to: Vec::new(),
    };
    surface.basepoints().iter().enumerate().map(row).collect()
}

pub fn point_rows(analysis: &Analysis) -> Vec<PointRow> {
    let Some(model) = analysis.mapped() else { return analysis.by_lines().map_or(Vec::new(), rows_in_decimals) };
    let (forest, lattice) = (model.forest(), model.lattice());
    let written = |entries: Vec<String>| match &entries[..] {
        [] => "vertical".to_string(),
        [slope] => format!("slope {slope}"),
        [a, b, c, d] => format!("({a}:{b}; {c}:{d})"),
        _ => projective(entries),
    };
    let mut exact = vec![None; forest.orbits.len()];
    let mut row = |point: usize| {
        let exact: &String =
            exact[forest.point(point).orbit].get_or_insert_with(|| written(exact_position(model, point)));
        let decimal = written(decimal_position(model, point).into_iter().map(complex).collect());
        let uses_generator = exact.split(|c: char| !c.is_alphabetic()).any(|word| word == "a");
        let position = if uses_generator {
            Span::Value { decimal, exact: exact.clone() }
        } else {
            Span::value(decimal, exact.clone())
        };
        let subfield = &forest.point(point).subfield;
        PointRow {
            label: point_label(point),
            depth: forest.path(point).len() - 1,
            position: position.into(),
            multiplicity: lattice.h.multiplicities()[point],
            field: Some(generator(subfield).map_or("Q".into(), |generator| text!["Q(a), ", generator])),
            conjugate: lattice.conjugate_point(point).filter(|&other| other != point),
            real: lattice.conjugate_point(point) == Some(point),
            proximate_to: forest.proximate_to(point),
        }
    };
    (0..forest.len()).map(&mut row).collect()
}

/// h, k, the involution and the minimal model.
pub fn model_lines(analysis: &Analysis) -> Vec<Text> {
    let model = match analysis.model() {
        Ok(model) => model,
        Err(why) => return vec![text![sentence(&why.to_string())]],
    };
    let (lattice, basis) = (model.lattice(), model.lattice().basis());
    let moved = |class: &Class| match lattice.conjugate(class) {
        image if basis.contains(&image) => (*class < image).then(|| text![class, " ↔ ", &image]),
        image => Some(text![class, " ↔ ", &image]),
    };
    let swaps: Vec<_> = basis.iter().filter_map(moved).collect();
    let involution =
        if swaps.is_empty() { text!["σ fixes every class"] } else { text!["σ: ", Text::joined(swaps, ", ")] };
    let minimal = match &model.blown_down[..] {
        [] => text![format!("The blow-up is the minimal smooth model, of rank {}", model.minimal_rank())],
        classes => text![
            format!("The minimal smooth model has rank {}; it blows down ", model.minimal_rank()),
            Text::joined(classes, ", ")
        ],
    };
    let lines = [text!["h = ", &lattice.h], text!["k = ", &lattice.k], involution, minimal];
    lines.into_iter().chain(analysis.real_points().map(real_points_line)).collect()
}

/// The equation and the map, as far as the surface has them, and then the notes.
pub fn given_sections(analysis: &Analysis) -> Vec<Section> {
    let all = [
        Section::new("Equation", equation_lines(analysis)),
        Section::new("Parametrization", parametrization_lines(analysis)),
        Section::new("Map", map_lines(analysis)),
    ];
    let mut sections = all.into_iter().filter(|section| !section.lines.is_empty()).collect_vec();
    sections.last_mut().into_iter().for_each(|last| last.lines.extend(notes(analysis)));
    sections
}

/// Up to this rank, `info` prints the whole intersection matrix.
const LARGEST_MATRIX: usize = 20;

pub fn info_sections(Info { analysis, singularities, .. }: &Info) -> Vec<Section> {
    let given = given_sections(analysis).into_iter();
    let Ok(model) = analysis.model() else {
        return given.chain([Section::new("Lattice", model_lines(analysis))]).collect();
    };
    let basis = model.lattice().basis();
    let table = |rows: Vec<Vec<String>>, numeric: fn(usize) -> bool| {
        aligned(&rows, numeric).into_iter().map(Text::from).collect_vec()
    };
    let header = ["point", "position", "mult", "conjugate", "proximate to", "field"].map(String::from).to_vec();
    let points = point_rows(analysis).into_iter().map(|row| {
        let proximate = row.proximate_to.iter().map(|&point| point_label(point)).join(" ");
        let (label, conjugate) = ("  ".repeat(row.depth.min(8)) + &row.label, row.conjugate_label());
        vec![
            label,
            row.position.plain(false),
            row.multiplicity.to_string(),
            conjugate,
            proximate,
            row.field_label(false),
        ]
    });
    let points = if model.lattice().points() == 0 {
        vec![text!["none"]]
    } else {
        table([header].into_iter().chain(points).collect(), |j| j == 2)
    };
    let names = || basis.iter().map(ToString::to_string);
    let products = basis.iter().map(|row| {
        [row.to_string()].into_iter().chain(basis.iter().map(|column| row.dot(column).to_string())).collect()
    });
    let matrix = match (basis.len() <= LARGEST_MATRIX, analysis.domain()) {
        (true, _) => {
            table([[String::new()].into_iter().chain(names()).collect()].into_iter().chain(products).collect(), |j| {
                j > 0
            })
        }
        (false, Domain::Plane) => vec![text!["e0² = 1, every other ei² = -1, and all other products are 0"]],
        (false, Domain::Product) => vec![text!["l1·l2 = 1, every ei² = -1, and all other products are 0"]],
    };
    let singularities = singularities.iter().map(|point| {
        text![
            format!("{}{}: ", point.kind, if point.real { "" } else { ", not real" }),
            Text::joined(&point.curves, ", ")
        ]
    });
    let sections = [
        Section::new("Basepoints", points),
        Section::new("Intersection matrix", matrix),
        Section::new("Lattice", model_lines(analysis)),
        Section::new(
            "Contracted curves",
            singularities.pad_using(1, |_| text!["none"]).chain(singular_curve_line(analysis)).collect(),
        ),
    ];
    given.chain(sections).collect()
}
