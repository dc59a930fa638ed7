//! A series, and the curves in it, as equations that can be taken away.

use itertools::Itertools;
use num_complex::Complex64;

use super::equation::member;
use super::in_space::conic_name;
use super::notation::{
    self, bivariate, complex, field_line, linear_form, monomial, normalized, number, projective, radical, sum,
    target_coordinates, written_up_to_scale,
};
use super::text::{Section, Span, Text, counted, text};
use crate::algebra::embedding::Subfield;
use crate::algebra::number::Number;
use crate::analysis::Analysis;
use crate::answer::series::SeriesAnswer;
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

pub fn series_section(analysis: &Analysis, class: &Class, series: &Series) -> Section {
    let lines = match series.basis.len() {
        0 => vec![text!["No form satisfies the conditions."]],
        _ if has_no_equation(class) => vec![text!["It lies over basepoints, so it has no equation in the domain."]],
        _ => series_lines(analysis, series),
    };
    Section::new(format!("The linear series of {class}: h⁰ = {}", series.basis.len()), lines)
}

/// The series, and what it means.
pub fn series_sections(analysis: &Analysis, class: &Class, series: &Series) -> Vec<Section> {
    let meaning = match series.basis.len() {
        _ if has_no_equation(class) => None,
        0 => None,
        1 => Some(
            "Only this form vanishes at the basepoints as often as the class asks. Its zeros are the curve in the domain.",
        ),
        _ => Some(
            "These span the forms that vanish at the basepoints as often as the class asks. The zeros of each combination are a member.",
        ),
    };
    vec![series_section(analysis, class, series), Section::new("", meaning.map(Text::from).into_iter().collect())]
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

fn passage(analysis: &Analysis, points: &[Singularity], subject: &str) -> Option<Text> {
    let named =
        points.iter().map(|point| text![format!("the {} point of ", point.kind), Text::joined(&point.curves, ", ")]);
    analysis.model().is_ok_and(|model| !model.contracted.is_empty()).then(|| match points.is_empty() {
        true => text![subject, " misses the singular points that curves are contracted to"],
        false => text![subject, " passes through ", Text::joined(named, " and ")],
    })
}

fn member_section(analysis: &Analysis, member: &Member) -> Section {
    let points = member.points.iter().map(|point| projective(point.0.iter().map(number))).join(" ");
    Section::new(format!("The member through {points}"), series_lines(analysis, &member.series))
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
            let title = format!("Parametrization: {}", shape_name(parametrization, shape));
            let member = member.iter().map(|member| member_section(analysis, member));
            member
                .chain([Section::new(title, parametrization_lines(parametrization)), Section::new("In space", facts)])
                .collect()
        }
        Curves::Pencil { map, reducible } => {
            let [f0, f1] = [0, 1].map(|index| member(analysis, &map.pencil, &map.pencil.basis[index]));
            let members = [text!["the member at s is f1 = s*f0, with"], text!["f0 = ", f0], text!["f1 = ", f1]];
            let lines = parametrization_lines(&map.parametrization).into_iter().chain(members).chain(passage(
                analysis,
                passes,
                "the general member",
            ));
            vec![
                Section::new("Parametrization: s picks the curve, and t runs along it", lines.collect()),
                Section::new(counted(reducible.len(), "reducible member"), reducible.iter().map(fibre_line).collect()),
            ]
        }
        Curves::Unparametrized(member) => {
            let reason = if analysis.model().is_ok_and(|model| model.lattice().genus(class) == 0) {
                "This member falls apart."
            } else {
                "The genus of the class is not 0."
            };
            vec![member_section(analysis, member), Section::new("No parametrization", vec![reason.into()])]
        }
        Curves::NoMember => {
            vec![Section::new("No member", vec![text!["No curve of the class passes through all these points."]])]
        }
        Curves::NotRational => {
            let lines = [text!["The genus of the class is not 0."]].into_iter().chain(passage(
                analysis,
                passes,
                "the general member",
            ));
            vec![Section::new("No parametrization", lines.collect())]
        }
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
