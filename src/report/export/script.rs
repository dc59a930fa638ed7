//! Scripts for algebra systems. Each finds the surface's ideal by itself, and checks every curve on it.

use itertools::Itertools;

use super::dialects::Dialect;
use crate::algebra::number::Number;
use crate::analysis::Analysis;
use crate::answer::export::Gathered;
use crate::curves::inverse::Parametrization;

use crate::report::curve::CURVE_VARIABLES;
use crate::report::in_space::curve_name;
use crate::report::notation::{
    Parameters, bivariate, complex, minimal_polynomial, monomial, number, sum, target_coordinates,
};
use crate::report::surface::headline;
use crate::report::text::ascii;

use crate::algebra::embedding::Subfield;
use crate::report::meetings::lines_summary;
use crate::search::mapped::Mapped;
use crate::surface::text::printable;

/// Python gives up on a sum of a few thousand terms, and on a number of 4,300 digits.
const LONG_FORMULA: usize = 2000;

fn filled(template: &str, values: &[(&str, String)]) -> String {
    values.iter().fold(template.to_string(), |text, (name, value)| text.replace(&format!("@{name}@"), value))
}

fn in_b(n: &Number) -> String {
    number(n).replace('a', "b")
}

impl Dialect {
    /// Text on comment lines. A backslash could join the next line to it, so none is left.
    fn remark(&self, text: &str) -> String {
        text.lines().map(|line| format!("{} {}\n", self.comment, printable(line).replace('\\', "/"))).collect()
    }

    fn formulas(&self, formulas: impl IntoIterator<Item = String>) -> String {
        let [before, after] = self.long_formula;
        let readable = |text: String| if text.len() > LONG_FORMULA { format!("{before}{text}{after}") } else { text };
        formulas.into_iter().map(readable).join(", ")
    }

    /// From the map if there is one, and else from the equation. `base` is the field of that.
    fn surface(&self, analysis: &Analysis, base: &Subfield) -> String {
        let b = (base.field().degree() > 1).then(|| "b".to_string());
        let variables =
            |names: &[String]| names.iter().chain(&b).map(|name| format!("{}{name}", self.variable)).join(", ");
        let modulus = b.as_ref().map_or("0".into(), |b| minimal_polynomial(base.field()).replace('a', b));
        let target = target_coordinates(analysis.ambient_dimension() + 1);
        let mut values = vec![("TARGET", variables(&target)), ("MODULUS", self.formulas([modulus]))];
        let template = if let Some(Mapped { map, .. }) = analysis.mapped() {
            let names = Parameters(map.domain().coordinates().iter().map(ToString::to_string).collect());
            let forms = map.forms().iter().map(|form| names.form(map.degree(), form, in_b));
            values.extend([("PARAMETERS", variables(&names.0)), ("MAP", self.formulas(forms.chain(b.clone())))]);
            self.surface_from_map
        } else {
            let terms = analysis.equation.iter().flat_map(|equation| equation.form().terms().rev());
            values.push((
                "EQUATION",
                self.formulas([sum(terms.map(|(powers, c)| (in_b(c), monomial(&target, &powers))))]),
            ));
            self.surface_from_equation
        };
        let value = complex(base.approximate(&base.field().generator()));
        let meaning = b.map(|b| self.remark(&format!("{b} = {value} generates the field of coefficients.")));
        meaning.unwrap_or_default() + &filled(template, &values)
    }

    /// `index` sets its identifiers apart from those of the other curves.
    fn curve(&self, index: usize, name: &str, curve: &Parametrization, with_b: bool) -> String {
        let coordinates = curve.map.iter().map(|f| bivariate(f, CURVE_VARIABLES, number));
        let values = [
            ("N", index.to_string()),
            ("NAME", name.to_string()),
            ("FIELD", self.formulas([minimal_polynomial(curve.field())])),
            ("CURVE", self.formulas(coordinates.chain(with_b.then(|| number(&curve.coefficient_generator))))),
        ];

        let (title, ring) = match curve.field().degree() {
            1 => (name.to_string(), self.rational_curve),
            _ => (format!("{name}, with a = {}", root(curve)), self.algebraic_curve),
        };
        [self.remark(&title), filled(ring, &values), filled(self.check, &values)].concat()
    }
}

fn root(curve: &Parametrization) -> String {
    complex(curve.subfield.approximate(&curve.field().generator()))
}

/// A name for each of the parametrizations.
fn names(gathered: &Gathered) -> Vec<String> {
    let of_classes = gathered.curves.iter().map(|found| match &found.cut_out {
        Some(cut_out) if cut_out.line.is_none() => format!("a member of {}", found.class),
        _ => found.class.to_string(),
    });
    let in_space = gathered.subject.in_space();
    of_classes.chain(in_space.iter().zip(1..).map(|(curve, n)| format!("{} {n}", curve_name(curve)))).collect()
}

pub fn write(dialect: &Dialect, analysis: &Analysis, gathered: &Gathered) -> String {
    let (file, base, has_map) = (&analysis.file, analysis.coefficients(), analysis.mapped().is_some());
    let purpose = match has_map {
        true => "Finds the ideal of a surface, and checks that each curve lies on it.",
        false => "Checks that each curve satisfies the equation of a surface.",
    };
    let mut script = dialect.remark(&format!("{purpose}\nRun it with: {}", dialect.usage));
    script += &dialect.remark(&format!("Surface: {}\n{}\n{}", file.name, file.description, ascii(&headline(analysis))));
    script.extend(gathered.census.iter().map(|census| dialect.remark(&ascii(&lines_summary(analysis, census)))));
    script.extend(base.iter().map(|base| dialect.surface(analysis, base)));

    let (with_b, names) = (base.is_some_and(|base| base.field().degree() > 1), names(gathered));
    let all = names.iter().zip(&gathered.parametrizations).collect_vec();
    for (index, (name, curve)) in all.iter().enumerate() {
        script.push('\n');
        let Some(curve) = curve else {
            let lack = if has_map { "has no parametrization" } else { "is left out, as it is known only in decimals" };
            script += &dialect.remark(&format!("{name} {lack}."));
            continue;
        };
        // Lines of a high degree come in long orbits, and one check serves them all.
        let is_conjugate =
            |other: &Parametrization| !has_map && other.field() == curve.field() && other.map == curve.map;
        script += &match all[..index].iter().find(|(_, other)| other.as_ref().is_some_and(is_conjugate)) {
            Some((first, _)) => {
                dialect.remark(&format!("{name} has the formulas of {first}, with a = {}", root(curve)))
            }
            None => dialect.curve(index + 1, name, curve, with_b),
        };
    }
    script + dialect.end
}
