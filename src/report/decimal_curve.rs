//! A series and its curves in words, when they are known in decimals alone.

use itertools::Itertools;
use num_complex::Complex64;

use super::curve::{
    CURVE_VARIABLES, basis_section, higher_genus, member_title, passage, pencil_sections, single_sections,
};
use super::in_space::{curve_lines, curve_name};
use super::notation::{Parameters, complex, linear_form, monomial, sum};
use super::text::{Section, Span, Text, text};
use crate::analysis::Analysis;
use crate::answer::series::SeriesAnswer;
use crate::curves::decimals::{Coefficients, DecimalCurves, DecimalMap, DecimalMember, Image};
use crate::lattice::class::Class;

/// The form of a class with these coefficients, as they are.
fn form(analysis: &Analysis, class: &Class, coefficients: &[Complex64]) -> String {
    class.head().degree().map_or("0".into(), |degree| Parameters::of(analysis).scaled_form(degree, coefficients))
}

fn form_line(analysis: &Analysis, class: &Class, coefficients: &Coefficients) -> Text {
    Span::Formula(form(analysis, class, coefficients)).into()
}

pub fn series_section(analysis: &Analysis, class: &Class, basis: &[Coefficients]) -> Section {
    basis_section(class, basis.len(), basis.iter().map(|own| form_line(analysis, class, own)).collect())
}

fn member_section(analysis: &Analysis, class: &Class, member: &DecimalMember) -> Section {
    Section::new(member_title(&member.points), vec![form_line(analysis, class, &member.equation)])
}

fn map_lines(DecimalMap { coefficients, count, degree }: &DecimalMap) -> Vec<Text> {
    let line = |index: usize| {
        let terms = coefficients[index..].iter().step_by(*count).enumerate().rev();
        let written =
            |(term, &c)| (complex(c), monomial(&CURVE_VARIABLES, &[term % (degree + 1), term / (degree + 1)]));
        Text::from(Span::Formula(format!("y{index} = {}", sum(terms.map(written)))))
    };
    (0..*count).map(line).collect()
}

pub fn curves_sections(analysis: &Analysis, answer: &SeriesAnswer, curves: &DecimalCurves) -> Vec<Section> {
    let class = &answer.class;
    match curves {
        DecimalCurves::Single { member, map, image } => {
            let (name, mut facts) = match image {
                Image::LineOrConic(curve) => (curve_name(curve), curve_lines(curve)),
                Image::Within(hyperplanes) => {
                    let form = |own: &Vec<Complex64>| linear_form(own.iter().copied().map(complex).collect());
                    let facts = hyperplanes.iter().map(|own| text!["on ", Span::Formula(form(own) + " = 0")]);
                    (
                        format!("rational curve of degree {}", map.degree),
                        facts.chain([text!["it does not lie at infinity"]]).collect(),
                    )
                }
            };
            facts.extend(passage(analysis, &answer.passes, "it"));
            let member = member.as_ref().map(|member| member_section(analysis, class, member));
            single_sections(member, &name, map_lines(map), facts)
        }
        DecimalCurves::Pencil { map, pencil, reducible } => {
            let members = pencil.chunks(pencil.len() / 2).map(|own| Span::Formula(form(analysis, class, own)));
            pencil_sections(analysis, answer, map_lines(map), members.collect_vec(), reducible)
        }
        DecimalCurves::Unparametrized(member) => vec![member_section(analysis, class, member), higher_genus(None)],
    }
}
