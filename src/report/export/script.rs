//! Scripts for algebra systems. Each finds the surface's ideal by itself, and checks every curve on it.

use itertools::Itertools;

use crate::algebra::number::{Number, NumberField};
use crate::analysis::Analysis;
use crate::answer::series::SeriesAnswer;
use crate::report::curve::coordinates;
use crate::report::notation::{Parameters, complex, minimal_polynomial, number, target_coordinates};
use crate::report::surface::headline;
use crate::report::text::ascii;
use crate::surface::text::printable;

/// Templates, in which a word between two @ is filled in. In the surface's rings, b generates the
/// field of coefficients, and `MODULUS` is its polynomial.
pub struct Dialect {
    comment: &'static str,
    surface: &'static str,
    rational_curve: &'static str,
    algebraic_curve: &'static str,
    check: &'static str,
    end: &'static str,
}

pub const SINGULAR: Dialect = Dialect {
    comment: "//",
    surface: "\
ring parameters = 0, (@PARAMETERS@, b), dp;
ideal H = @MAP@, b;
ideal relation = @MODULUS@;
ring space = 0, (@TARGET@, b), dp;
setring parameters;
map parametrization = space, H;
setring space;
ideal surface = preimage(parameters, parametrization, relation);
int failures = 0;
",
    rational_curve: "ring curve@N@ = 0, (t, s), dp;\n",
    algebraic_curve: "ring curve@N@ = (0, a), (t, s), dp;\nminpoly = @FIELD@;\n",
    check: "\
map along@N@ = space, @CURVE@, @GENERATOR@;
if (size(along@N@(surface)) == 0) { \"@CLASS@ lies on the surface\"; } else { \"@CLASS@ FAILED\"; failures++; }
",
    end: "string(failures) + \" failures\";\nquit;\n",
};

pub const SAGE: Dialect = Dialect {
    comment: "#",
    surface: "\
parameters.<@PARAMETERS@, b> = QQ[]
H = [@MAP@]
graph_ring.<@PARAMETERS@, @TARGET@, b> = QQ[]
graph = graph_ring.ideal([y - graph_ring(f) for y, f in zip([@TARGET@], H)] + [@MODULUS@])
space = PolynomialRing(QQ, \"@TARGET@, b\")
surface = [space(f) for f in graph.elimination_ideal([@PARAMETERS@]).gens()]
curves = {}
",
    rational_curve: "R.<t, s> = QQ[]\n",
    algebraic_curve: "a = polygen(QQ)\nK.<a> = NumberField(@FIELD@)\nR.<t, s> = K[]\n",
    check: "\
curves[\"@CLASS@\"] = [R(f) for f in [@CURVE@]]
assert all(f(*(curves[\"@CLASS@\"] + [R(@GENERATOR@)])) == 0 for f in surface)
print(\"@CLASS@ lies on the surface\")
",
    end: "",
};

pub const MACAULAY2: Dialect = Dialect {
    comment: "--",
    surface: "\
parameterRing = QQ[@PARAMETERS@, b];
parameterRing = parameterRing / ideal(@MODULUS@);
H = {@MAP@, b};
space = QQ[@TARGET@, b];
surface = kernel map(parameterRing, space, H);
",
    rational_curve: "curveRing = QQ[t, s];\n",
    algebraic_curve: "curveRing = QQ[t, s, a];\ncurveRing = curveRing / ideal(@FIELD@);\n",
    check: "\
curve@N@ = map(curveRing, space, {@CURVE@, @GENERATOR@});
assert(curve@N@ surface == 0);
print \"@CLASS@ lies on the surface\";
",
    end: "",
};

fn filled(template: &str, values: &[(&str, String)]) -> String {
    values.iter().fold(template.to_string(), |text, (name, value)| text.replace(&format!("@{name}@"), value))
}

impl Dialect {
    /// Text on comment lines. A backslash could join the next line to it, so none is left.
    fn remark(&self, text: &str) -> String {
        text.lines().map(|line| format!("{} {}\n", self.comment, printable(line).replace('\\', "/"))).collect()
    }
}

fn in_b(n: &Number) -> String {
    number(n).replace('a', "b")
}

fn modulus(field: &NumberField) -> String {
    minimal_polynomial(field).replace('a', "b")
}

pub fn write(dialect: &Dialect, analysis: &Analysis, curves: &[SeriesAnswer]) -> String {
    let Some(model) = analysis.mapped() else { return dialect.remark("The surface has no map.") };
    let (map, file) = (&model.map, &analysis.file);
    let names = Parameters(map.domain().coordinates().iter().map(ToString::to_string).collect());
    let base = &model.forest().coefficients;
    let mut script = dialect.remark(&format!("Surface: {}\n{}", file.name, file.description));
    script += &dialect.remark(&ascii(&headline(analysis)));
    if map.field().degree() > 1 {
        script += &dialect.remark(&format!(
            "b = {} generates the field of coefficients.",
            complex(base.approximate(&map.field().generator()))
        ));
    }
    let surface = [
        ("PARAMETERS", names.0.join(", ")),
        ("TARGET", target_coordinates(map.forms().len()).join(", ")),
        ("MAP", map.forms().iter().map(|form| names.form(map.degree(), form, in_b)).join(", ")),
        ("MODULUS", modulus(map.field())),
    ];
    script += &filled(dialect.surface, &surface);
    for (index, results) in curves.iter().enumerate() {
        script.push('\n');
        let Some(curve) = results.curves.as_ref().and_then(|curves| curves.parametrization()) else {
            script += &dialect.remark(&format!("{} has no parametrization.", results.class));
            continue;
        };
        let rational = curve.field().degree() == 1;
        let root = if rational {
            String::new()
        } else {
            format!(", with a = {}", complex(curve.subfield.approximate(&curve.field().generator())))
        };
        script += &dialect.remark(&format!("{}{root}", results.class));
        let values = [
            ("N", (index + 1).to_string()),
            ("CLASS", results.class.to_string()),
            ("FIELD", minimal_polynomial(curve.field())),
            ("CURVE", coordinates(curve).0.join(", ")),
            ("GENERATOR", number(&curve.coefficient_generator)),
        ];
        script += &filled(if rational { dialect.rational_curve } else { dialect.algebraic_curve }, &values);
        script += &filled(dialect.check, &values);
    }
    script + dialect.end
}
