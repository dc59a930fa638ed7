//! The forms of a class as text, quickly on any surface.

use super::notation::{Parameters, complex, generator, number};
use super::text::{Span, Text, text};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::ring::Ring;
use crate::lattice::class::Class;
use crate::search::analysis::Analysis;
use crate::series::conjugates::most_conjugates;
use crate::series::exact::Series;
use crate::surface::domain::Form;

/// Larger series are left to the `series` command.
const MOST_MONOMIALS: usize = 66;
const MOST_FORMS: usize = 4;
/// Over a larger field, decimals read better, and cost nothing.
const MOST_CONJUGATES: u64 = 4;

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

/// The equation of a rigid class, or a basis of a small series. `None` if there is none to show.
pub fn brief_equation(analysis: &Analysis, class: &Class, sections: usize) -> Option<Text> {
    let degree = class
        .head()
        .degree()
        .filter(|degree| degree.total() > 0 && degree.dimension() <= MOST_MONOMIALS && sections <= MOST_FORMS)?;
    let exact = (most_conjugates(analysis.model.forest(), class) <= MOST_CONJUGATES)
        .then(|| Series::of(analysis.model.forest(), class).ok())
        .flatten();
    let (forms, tail): (Vec<Span>, _) = match exact {
        Some(series) => {
            let irrational = series
                .basis
                .iter()
                .any(|form| form.entries().any(|(_, c)| !c.is_rational() && !series.field().is_zero(c)));
            let field =
                generator(&series.subfield).filter(|_| irrational).map(|generator| text![", where ", generator]);
            (series.basis.iter().map(|form| member(analysis, &series, form)).collect(), field.unwrap_or_default())
        }
        None => {
            let basis = analysis.model.sections.approximate_basis(class, sections);
            let form = |vector: &Vec<_>| {
                Span::Formula(
                    Parameters::of(analysis)
                        .terms(degree, degree.monomials().into_iter().zip(vector.iter().copied().map(complex))),
                )
            };
            (basis.iter().map(form).collect(), text![", to six digits"])
        }
    };
    Some(match sections {
        1 => text![Text::joined(forms, ""), " = 0", tail],
        _ => text!["spanned by ", Text::joined(forms, ", "), tail],
    })
}
