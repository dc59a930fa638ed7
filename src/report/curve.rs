//! A series, and the curves in it, as equations that can be taken away.

use itertools::Itertools;
use num_complex::Complex64;

use super::equation::member;
use super::in_space::conic_name;
use super::notation::{
    self, Parameters, bivariate, complex, field_line, linear_form, monomial, normalized, number, projective, sum,
    target_coordinates, written_up_to_scale,
};
use super::text::{Section, Span, Text, counted, text};
use crate::algebra::embedding::Subfield;
use crate::algebra::number::Number;
use crate::analysis::Analysis;
use crate::answer::series::SeriesAnswer;
use crate::basepoints::point::Point;
use crate::curves::family::Curves;
use crate::curves::inverse::Parametrization;
use crate::curves::member::Member;
use crate::curves::pencil::Fibre;
use crate::curves::shape::Shape;
use crate::lattice::class::Class;
use crate::lattice::configuration::Singularity;
use crate::search::verdict::Kind;
use crate::series::exact::Series;
use crate::surface::domain::Form;
use crate::surface::equation::Equation;

/// The names of a parametrization's variables: t runs along a curve, and s picks it.
pub const CURVE_VARIABLES: [&str; 2] = ["t", "s"];

/// Decimals go beside every exact form that holds `a`.
fn beside(decimal: String, exact: String) -> Span {
    if exact.contains(notation::GENERATOR) { Span::Value { decimal, exact } } else { Span::value(decimal, exact) }
}

fn vector(subfield: &Subfield, numbers: &[Number], write: impl Fn(Vec<String>) -> String) -> Span {
    let decimals = normalized(&subfield.approximate_projectively(numbers));
    beside(write(decimals.into_iter().map(complex).collect()), write(numbers.iter().map(number).collect()))
}

pub fn point(subfield: &Subfield, coordinates: &[Number]) -> Span {
    vector(subfield, coordinates, projective)
}

pub fn hyperplane(subfield: &Subfield, coefficients: &[Number]) -> Span {
    vector(subfield, coefficients, |coefficients| linear_form(coefficients) + " = 0")
}

/// The coordinates of a parametrization: exact, and in decimals. Large decimals are scaled down together.
pub fn coordinates(curve: &Parametrization) -> (Vec<String>, Vec<String>) {
    let numbers = curve.map.iter().flat_map(|f| f.entries().map(|(_, c)| c.clone())).collect_vec();
    let values = numbers.iter().map(|number| curve.subfield.approximate(number)).collect_vec();
    let moderate = values.iter().all(|value| value.norm() < 1e6);
    let decimals = if moderate { values } else { normalized(&curve.subfield.approximate_projectively(&numbers)) };
    let mut decimals = decimals.into_iter();
    let decimal = |f: &Form| {
        let terms = f.entries().map(|(exponents, _)| {
            (decimals.next().map(complex).unwrap_or_default(), monomial(&CURVE_VARIABLES, &exponents))
        });
        sum(terms.collect_vec().into_iter().rev())
    };
    (curve.map.iter().map(|f| bivariate(f, CURVE_VARIABLES, number)).collect(), curve.map.iter().map(decimal).collect())
}

fn parametrization_lines(curve: &Parametrization) -> Vec<Text> {
    let (exact, decimals) = coordinates(curve);
    // The two forms may differ by a factor, so either every coordinate has both, or none has.
    let both = exact.iter().zip(&decimals).any(|(e, d)| matches!(beside(d.clone(), e.clone()), Span::Value { .. }));
    let line = |(index, (exact, decimal))| {
        let [exact, decimal] = [exact, decimal].map(|form| format!("y{index} = {form}"));
        Text::from(if both && exact != decimal { Span::Value { decimal, exact } } else { Span::Formula(exact) })
    };
    let field = field_line(&curve.subfield, curve.map.iter().flat_map(|f| f.entries().map(|(_, c)| c)));
    exact.into_iter().zip(decimals).enumerate().map(line).chain(field).collect()
}

fn series_lines(analysis: &Analysis, series: &Series) -> Vec<Text> {
    let field = field_line(&series.subfield, series.basis.iter().flat_map(|f| f.entries().map(|(_, c)| c)));
    series.basis.iter().map(|form| member(analysis, series, form).into()).chain(field).collect()
}

/// Whether the class is a sum of exceptional curves, so that its only form is a constant.
pub fn has_no_equation(class: &Class) -> bool {
    class.head().is_zero()
}

/// The series with this h⁰, whose forms are on these lines.
pub fn basis_section(class: &Class, sections: usize, forms: Vec<Text>) -> Section {
    let lines = match sections {
        0 => vec![text!["No form satisfies the conditions."]],
        _ if has_no_equation(class) => vec![text!["It lies over basepoints, so it has no equation in the domain."]],
        _ => forms,
    };
    Section::new(format!("The linear series of {class}: h⁰ = {sections}"), lines)
}

pub fn series_section(analysis: &Analysis, class: &Class, series: &Series) -> Section {
    basis_section(class, series.basis.len(), series_lines(analysis, series))
}

/// What the forms of a series with this h⁰ mean.
pub fn meaning_section(class: &Class, sections: usize) -> Section {
    let meaning = match sections {
        _ if has_no_equation(class) => None,
        0 => None,
        1 => Some(
            "Only this form vanishes at the basepoints as often as the class asks. Its zeros are the curve in the domain.",
        ),
        _ => Some(
            "These span the forms that vanish at the basepoints as often as the class asks. The zeros of each combination are a member.",
        ),
    };
    Section::new("", meaning.map(Text::from).into_iter().collect())
}

/// Such as "line", "ellipse" or "line, covered 2 times".
pub fn shape_name(curve: &Parametrization, shape: &Shape) -> String {
    let image = match (shape.conic, curve.degree() / shape.covering.max(1)) {
        (Some(conic), _) => conic_name(conic).into(),
        (None, 1) => "line".to_string(),
        (None, degree) => format!("rational curve of degree {degree}"),
    };
    if shape.covering > 1 { format!("{image}, covered {} times", shape.covering) } else { image }
}

pub fn passage(analysis: &Analysis, points: &[Singularity], subject: &str) -> Option<Text> {
    let named =
        points.iter().map(|point| text![format!("the {} point of ", point.kind), Text::joined(&point.curves, ", ")]);
    analysis.model().is_ok_and(|model| !model.contracted.is_empty()).then(|| match points.is_empty() {
        true => text![subject, " misses the singular points that curves are contracted to"],
        false => text![subject, " passes through ", Text::joined(named, " and ")],
    })
}

/// As it was typed, or by its coordinates in the domain.
pub fn point_name(point: &Point) -> String {
    point.name.clone().unwrap_or_else(|| projective(point.coordinates().iter().map(number)))
}

pub fn member_title(points: &[Point]) -> String {
    format!("The member through {}", points.iter().map(point_name).join(" "))
}

fn member_section(analysis: &Analysis, member: &Member) -> Section {
    Section::new(member_title(&member.points), series_lines(analysis, &member.series))
}

/// f0 and f1. Their decimals have one common factor, as their ratio matters.
fn pencil_members(analysis: &Analysis, pencil: &Series) -> Vec<Span> {
    let Some(degree) = pencil.degree else { return Vec::new() };
    let exact = pencil.basis.iter().map(|form| Parameters::of(analysis).form(degree, form, number));
    let values = normalized(&pencil.subfield.approximate_projectively(&pencil.vectors().concat()));
    let decimals = values.chunks(degree.dimension()).map(|own| Parameters::of(analysis).scaled_form(degree, own));
    let pairs = decimals.zip(exact).collect_vec();
    let both = pairs.iter().any(|(d, e)| matches!(Span::value(d.clone(), e.clone()), Span::Value { .. }));
    pairs
        .into_iter()
        .map(|(decimal, exact)| if both { Span::Value { decimal, exact } } else { Span::Formula(exact) })
        .collect()
}

pub fn single_sections(member: Option<Section>, name: &str, map: Vec<Text>, facts: Vec<Text>) -> Vec<Section> {
    member
        .into_iter()
        .chain([Section::new(format!("Parametrization: {name}"), map), Section::new("In space", facts)])
        .collect()
}

pub fn pencil_sections(
    analysis: &Analysis,
    answer: &SeriesAnswer,
    mut lines: Vec<Text>,
    members: Vec<Span>,
    reducible: &[Fibre],
) -> Vec<Section> {
    lines.push(text!["the member at s is f1 = s*f0, with"]);
    lines.extend(members.into_iter().enumerate().map(|(index, form)| text![format!("f{index} = "), form]));
    lines.extend(passage(analysis, &answer.passes, "the general member"));
    vec![
        Section::new("Parametrization: s picks the curve, and t runs along it", lines),
        Section::new(counted(reducible.len(), "reducible member"), reducible.iter().map(fibre_line).collect()),
    ]
}

pub fn higher_genus(remark: Option<Text>) -> Section {
    Section::new("No parametrization", [text!["The genus of the class is not 0."]].into_iter().chain(remark).collect())
}

fn fibre_line(fibre: &Fibre) -> Text {
    let times = |multiplicity| if multiplicity == 1 { String::new() } else { format!("{multiplicity} × ") };
    let components =
        fibre.components.iter().map(|component| text![times(component.multiplicity), "(", &component.class, ")"]);
    text![format!("s = {}: ", fibre.at.map_or("∞".into(), |s: Complex64| complex(s))), Text::joined(components, " + ")]
}

pub fn curves_sections(analysis: &Analysis, answer: &SeriesAnswer) -> Vec<Section> {
    let SeriesAnswer { class, passes, curves: Some(curves), .. } = answer else { return Vec::new() };
    match curves {
        Curves::Single { member, parametrization, shape } => {
            let subfield = &parametrization.subfield;
            let mut facts = Vec::new();
            if shape.span.len() == 2 {
                facts.extend(shape.span.iter().map(|coordinates| text!["through ", point(subfield, coordinates)]));
            }
            facts.extend(shape.equations.iter().map(|equation| text!["on ", hyperplane(subfield, equation)]));
            facts.push(text![if shape.at_infinity { "it lies at infinity" } else { "it does not lie at infinity" }]);
            facts.extend(passage(analysis, passes, "it"));
            let member = member.as_ref().map(|member| member_section(analysis, member));
            single_sections(member, &shape_name(parametrization, shape), parametrization_lines(parametrization), facts)
        }
        Curves::Pencil { map, reducible } => {
            let members = pencil_members(analysis, &map.pencil);
            pencil_sections(analysis, answer, parametrization_lines(&map.parametrization), members, reducible)
        }
        Curves::Unparametrized(member) => {
            let reason = match analysis.model().is_ok_and(|model| model.lattice().genus(class) == 0) {
                true => Section::new("No parametrization", vec![text!["This member falls apart."]]),
                false => higher_genus(None),
            };
            vec![member_section(analysis, member), reason]
        }
        Curves::NoMember => {
            vec![Section::new("No member", vec![text!["No curve of the class passes through all these points."]])]
        }
        Curves::NotRational => vec![higher_genus(passage(analysis, passes, "the general member"))],
    }
}

pub fn no_family(kind: Kind) -> Section {
    Section::new("No parametrization", vec![text![format!("The class is no family: its verdict is {}.", kind.name())]])
}

pub fn implicit_equation(equation: &Equation) -> String {
    let names = target_coordinates(4);
    let coefficient = written_up_to_scale(equation.field(), equation.form().terms().map(|(_, c)| c));
    sum(equation.form().terms().rev().map(|(exponents, c)| (coefficient(c), monomial(&names, &exponents))))
}

pub fn implicit_section(implicit: &Equation) -> Section {
    Section::new("Implicit equation", vec![Span::Formula(implicit_equation(implicit) + " = 0").into()])
}
