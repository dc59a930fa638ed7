//! The words of each algebra system.

/// Templates, in which a word between two @ is filled in.
///
/// The surface's rings are over Q. If its coefficients are not rational, the lists end with a variable b that
/// generates their field, and `MODULUS` is its polynomial. Each curve then says what b is in its own field.
pub struct Dialect {
    pub comment: &'static str,
    /// How the script is run. It comes before any of the user's words, as Python reads settings from the first two lines.
    pub usage: &'static str,
    /// What goes before each name in a list of variables.
    pub variable: &'static str,
    /// What goes around a formula that is too long for the system's own parser.
    pub long_formula: [&'static str; 2],
    pub surface_from_map: &'static str,
    pub surface_from_equation: &'static str,
    pub rational_curve: &'static str,
    pub algebraic_curve: &'static str,
    pub check: &'static str,
    pub end: &'static str,
}

pub const SINGULAR: Dialect = Dialect {
    comment: "//",
    usage: "Singular -q FILE",
    variable: "",
    long_formula: ["", ""],
    surface_from_map: "\
ring parameters = 0, (@PARAMETERS@), dp;
ideal H = @MAP@;
ideal relation = @MODULUS@;
ring space = 0, (@TARGET@), dp;
setring parameters;
map parametrization = space, H;
setring space;
ideal surface = preimage(parameters, parametrization, relation);
int failures = 0;
",
    surface_from_equation: "\
ring space = 0, (@TARGET@), dp;
ideal surface = @EQUATION@, @MODULUS@;
int failures = 0;
",
    rational_curve: "ring curve@N@ = 0, (t, s), dp;\n",
    algebraic_curve: "ring curve@N@ = (0, a), (t, s), dp;\nminpoly = @FIELD@;\n",
    check: "\
map along@N@ = space, @CURVE@;
if (size(along@N@(surface)) == 0) { \"@NAME@ lies on the surface\"; } else { \"@NAME@ FAILED\"; failures++; }
",
    end: "string(failures) + \" failures\";\nquit;\n",
};

pub const SAGE: Dialect = Dialect {
    comment: "#",
    usage: "sage FILE",
    variable: "",
    long_formula: ["read(\"", "\")"],
    surface_from_map: "\
from sage.misc.parser import Parser
read = Parser(make_int=ZZ, make_var=lambda name: globals()[name]).parse
parameters.<@PARAMETERS@> = QQ[]
H = [@MAP@]
space = PolynomialRing(QQ, \"@TARGET@\")
surface = space.hom(H, parameters).inverse_image(parameters.ideal(@MODULUS@)).gens()
curves = {}
",
    surface_from_equation: "\
from sage.misc.parser import Parser
read = Parser(make_int=ZZ, make_var=lambda name: globals()[name]).parse
space.<@TARGET@> = QQ[]
surface = [space(@EQUATION@), space(@MODULUS@)]
curves = {}
",
    rational_curve: "R.<t, s> = QQ[]\n",
    algebraic_curve: "a = polygen(QQ)\nK.<a> = NumberField(@FIELD@)\nR.<t, s> = K[]\n",
    check: "\
curve = curves[\"@NAME@\"] = [R(f) for f in [@CURVE@]]
assert all(f(*curve) == 0 for f in surface)
print(\"@NAME@ lies on the surface\")
",
    end: "",
};

/// A variable that has become a number in a quotient ring is no longer a name, hence `symbol`.
pub const MACAULAY2: Dialect = Dialect {
    comment: "--",
    usage: "M2 --script FILE",
    variable: "symbol ",
    long_formula: ["", ""],
    surface_from_map: "\
parameterRing = QQ[@PARAMETERS@];
parameterRing = parameterRing / ideal(promote(@MODULUS@, parameterRing));
H = {@MAP@};
space = QQ[@TARGET@];
surface = kernel map(parameterRing, space, H);
",
    surface_from_equation: "\
space = QQ[@TARGET@];
surface = ideal(@EQUATION@, promote(@MODULUS@, space));
",
    rational_curve: "curveRing = QQ[symbol t, symbol s];\n",
    algebraic_curve: "curveRing = QQ[symbol t, symbol s, symbol a];\ncurveRing = curveRing / ideal(@FIELD@);\n",
    check: "\
curve@N@ = map(curveRing, space, {@CURVE@});
assert(curve@N@ surface == 0);
print \"@NAME@ lies on the surface\";
",
    end: "",
};
