//! The forms of a class as text.

use super::cut_out::residual_words;
use super::in_space::position;
use super::notation::{Parameters, complex, generator, number, point_label};
use super::text::{Span, Text, text};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::ring::Ring;
use crate::analysis::Analysis;
use crate::answer::explain::{Location, Part};
use crate::series::exact::Series;
use crate::surface::domain::Form;

/// A member of a series: exact, and in decimals.
pub fn member(analysis: &Analysis, series: &Series, form: &Form) -> Span {
    let (names, Some(degree)) = (Parameters::of(analysis), series.degree) else { return Span::Formula("0".into()) };
    let coefficients: Vec<_> =
        degree.monomials().into_iter().map(|m| Bivariates(series.field()).coefficient(form, m)).collect();
    Span::value(
        names.decimal_form(degree, &series.subfield.approximate_projectively(&coefficients)),
        names.form(degree, form, number),
    )
}

/// Where a component lies in the domain: its equation, or a basis of its series.
pub fn location(analysis: &Analysis, part: &Part) -> Option<Text> {
    let (forms, tail): (Vec<Span>, _) = match part.location.as_ref()? {
        Location::Over(point) => return Some(text![format!("the exceptional curve over {}", point_label(*point))]),
        Location::Line(line) => return Some(position(line).into()),
        Location::Residual(residual) => return Some(residual_words(residual, analysis.degree() == 3)),
        Location::Exact(series) => {
            let irrational = series
                .basis
                .iter()
                .any(|form| form.entries().any(|(_, c)| !c.is_rational() && !series.field().is_zero(c)));
            let field =
                generator(&series.subfield).filter(|_| irrational).map(|generator| text![", where ", generator]);
            (series.basis.iter().map(|form| member(analysis, series, form)).collect(), field.unwrap_or_default())
        }
        Location::Decimal(degree, basis) => {
            let form = |vector: &Vec<_>| {
                let terms = degree.monomials().into_iter().zip(vector.iter().copied().map(complex));
                Span::Formula(Parameters::of(analysis).terms(*degree, terms))
            };
            (basis.iter().map(form).collect(), text![", to six digits"])
        }
    };
    Some(match part.sections {
        1 => text![Text::joined(forms, ""), " = 0", tail],
        _ => text!["spanned by ", Text::joined(forms, ", "), tail],
    })
}
