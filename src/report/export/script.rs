//! Scripts for algebra systems. Each finds the surface's ideal by itself, and checks every curve on it.

use itertools::Itertools;

use super::dialects::Dialect;
use crate::algebra::number::Number;
use crate::analysis::Analysis;
use crate::answer::export::Gathered;
use crate::curves::inverse::Parametrization;
use crate::curves::of_exact::parametrization;
use crate::report::curve::CURVE_VARIABLES;
use crate::report::in_space::{census_note, curve_name};
use crate::report::notation::{Parameters, bivariate, complex, minimal_polynomial, number, target_coordinates};
use crate::report::surface::headline;
use crate::report::text::ascii;
use crate::search::families::Query;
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

    fn surface(&self, model: &Mapped) -> String {
        let (map, base) = (&model.map, &model.forest().coefficients);
        let names = Parameters(map.domain().coordinates().iter().map(ToString::to_string).collect());
        let b = (map.field().degree() > 1).then(|| "b".to_string());
        let variables =
            |names: &[String]| names.iter().chain(&b).map(|name| format!("{}{name}", self.variable)).join(", ");
        let forms = map.forms().iter().map(|form| names.form(map.degree(), form, in_b));
        let modulus = b.as_ref().map_or("0".into(), |b| minimal_polynomial(map.field()).replace('a', b));
        let values = [
            ("PARAMETERS", variables(&names.0)),
            ("TARGET", variables(&target_coordinates(map.forms().len()))),
            ("MAP", self.formulas(forms.chain(b.clone()))),
            ("MODULUS", self.formulas([modulus])),
        ];
        let value = complex(base.approximate(&map.field().generator()));
        let meaning = b.map(|b| self.remark(&format!("{b} = {value} generates the field of coefficients.")));
        meaning.unwrap_or_default() + &filled(self.surface_from_map, &values)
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
        let root = complex(curve.subfield.approximate(&curve.field().generator()));
        let (title, ring) = match curve.field().degree() {
            1 => (name.to_string(), self.rational_curve),
            _ => (format!("{name}, with a = {root}"), self.algebraic_curve),
        };
        [self.remark(&title), filled(ring, &values), filled(self.check, &values)].concat()
    }
}

pub fn write(dialect: &Dialect, analysis: &Analysis, gathered: &Gathered) -> String {
    let Some(model) = analysis.mapped() else { return dialect.remark("The surface has no map.") };
    let (file, with_b) = (&analysis.file, model.map.field().degree() > 1);
    let purpose = "Finds the ideal of a surface, and checks that each curve lies on it.";
    let mut script = dialect.remark(&format!("{purpose}\nRun it with: {}", dialect.usage));
    script += &dialect.remark(&format!("Surface: {}\n{}\n{}", file.name, file.description, ascii(&headline(analysis))));
    script.extend(gathered.census.iter().map(|census| dialect.remark(&ascii(&census_note(census, Query::new(1, 0))))));
    script += &dialect.surface(model);

    let of_classes = gathered.curves.iter().map(|found| {
        (found.class.to_string(), found.curves.as_ref().and_then(|curves| curves.parametrization()).cloned())
    });
    let in_space = gathered.subject.in_space();
    let multiple = in_space.iter().zip(1..).map(|(curve, n)| {
        let exact = curve.exact.as_ref().and_then(|exact| parametrization(exact, &model.forest().coefficients));
        (format!("{} {n}", curve_name(curve)), exact)
    });
    for ((name, curve), index) in of_classes.chain(multiple).zip(1..) {
        script.push('\n');
        script += &match curve {
            Some(curve) => dialect.curve(index, &name, &curve, with_b),
            None => dialect.remark(&format!("{name} has no parametrization.")),
        };
    }
    script + dialect.end
}
