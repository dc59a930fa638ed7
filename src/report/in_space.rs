//! Lines and conics as sets of points, in words and as JSON.

use itertools::Itertools;
use num_complex::Complex64;
use num_traits::{One, Signed};
use serde_json::{Value, json};

use super::json_values as json;
use super::notation::{complex, field_line, linear_form, monomial, number, projective, sum, target_coordinates, tuple};
use super::text::{Section, Span, Text, counted, text};
use crate::algebra::embedding::Subfield;
use crate::algebra::number::Number;
use crate::algebra::ring::Ring;
use crate::in_space::census::Census;
use crate::in_space::locus::TERMS;
use crate::in_space::{ConicType, Exact, Locus, SpaceCurve};
use crate::lattice::class::Class;
use crate::search::families::Query;

/// A number whose exact form is longer is shown in decimals, and so is the rest of its curve.
const LONGEST_NUMBER: usize = 28;

/// A number that needs at most one square root, written with it.
fn closed_form(subfield: &Subfield, n: &Number) -> Option<String> {
    if n.is_rational() {
        return Some(number(n));
    }
    let (own, numbers) = subfield.generated_by(std::slice::from_ref(n));
    let [constant, _, _] = own.field().polynomial().coefficients() else { return None };
    let root = (!constant.magnitude().is_one()).then(|| format!("sqrt({})", constant.magnitude()));
    let root = constant.is_positive().then(|| "i".to_string()).into_iter().chain(root).join("*");
    let (value, factor) = (own.approximate(&own.field().generator()), numbers[0].coordinate(1));
    let factor =
        if value.re + value.im < 0.0 { Number::new(factor.numerator().clone(), -factor.denominator()) } else { factor };
    Some(sum([(number(&numbers[0].coordinate(0)), String::new()), (number(&factor), root)]))
}

/// The numbers of a curve as text.
struct Written {
    pivots: Vec<usize>,
    /// An affine point and directions, or else points at infinity.
    basis: Vec<Vec<String>>,
    hyperplanes: Vec<Vec<String>>,
    form: Vec<String>,
}

impl Written {
    fn exactly(exact: &Exact, write: impl Fn(&Number) -> Option<String>) -> Option<Self> {
        let row = |row: &[Number]| row.iter().map(&write).collect::<Option<Vec<_>>>();
        // Clearing denominators shortens rational numbers, and lengthens others.
        let scaled =
            |own: &[Number]| if own.iter().all(Number::is_rational) { row(&exact.whole(own)) } else { row(own) };
        let Locus { pivots, basis, form } = &exact.locus;
        let point = |(point, &pivot): (&Vec<Number>, &usize)| if pivot == 0 { row(point) } else { scaled(point) };
        let from_the_last = |row: &[Number]| row.iter().rev().cloned().collect_vec();
        Some(Self {
            pivots: pivots.clone(),
            basis: basis.iter().zip(pivots).map(point).collect::<Option<_>>()?,
            hyperplanes: exact.hyperplanes().iter().map(|hyperplane| row(hyperplane)).collect::<Option<_>>()?,
            form: scaled(&from_the_last(form))?.into_iter().rev().collect(),
        })
    }

    fn in_decimals(curve: &SpaceCurve) -> Self {
        let decimals = curve.enclosure.decimals();
        let hyperplanes = decimals.hyperplanes([Complex64::ZERO, Complex64::ONE], |c| -c);
        let Locus { pivots, basis, form } = decimals.map(|&c| complex(c));
        let hyperplanes = hyperplanes.into_iter().map(|row| row.into_iter().map(complex).collect()).collect();
        Self { pivots, basis, hyperplanes, form }
    }

    /// Exact if every number is short.
    fn short(curve: &SpaceCurve) -> Option<Self> {
        let exact = curve.exact.as_ref()?;
        let write = |n: &Number| closed_form(&exact.subfield, n).filter(|written| written.len() <= LONGEST_NUMBER);
        let (mut written, field) = (Self::exactly(exact, write)?, exact.field());
        // Whole multiples of the field's generator are not whole multiples of square roots.
        let monic = exact.locus.hyperplanes([field.zero(), field.one()], |c| field.neg(c));
        for (shown, own) in written.hyperplanes.iter_mut().zip(monic) {
            let length = |row: &Vec<String>| row.iter().map(String::len).sum::<usize>();
            let other = own.iter().map(write).collect::<Option<Vec<_>>>().filter(|other| length(other) < length(shown));
            other.into_iter().for_each(|other| *shown = other);
        }
        Some(written)
    }

    fn of(curve: &SpaceCurve) -> Self {
        Self::short(curve).unwrap_or_else(|| Self::in_decimals(curve))
    }

    /// Such as `(1, 0, 2) + t*(0, 1, 1)`, or `(0:1:0:0), (0:0:1:1)` at infinity.
    fn span(&self) -> String {
        if self.pivots[0] != 0 {
            return self.basis.iter().map(|point| projective(point.iter().cloned())).join(", ");
        }
        let factors: &[&str] = if self.basis.len() == 2 { &["", "t*"] } else { &["", "s*", "t*"] };
        factors
            .iter()
            .zip(&self.basis)
            .map(|(factor, point)| format!("{factor}{}", tuple(point[1..].iter().cloned())))
            .join(" + ")
    }

    fn linear_forms(&self) -> Vec<String> {
        self.hyperplanes.iter().cloned().map(linear_form).collect()
    }

    fn quadratic_form(&self) -> Option<String> {
        let names = target_coordinates(self.basis[0].len());
        let term = |(c, factors): (&String, [usize; 2])| {
            let mut exponents = vec![0; names.len()];
            factors.iter().for_each(|&factor| exponents[self.pivots[factor]] += 1);
            (c.clone(), monomial(&names, &exponents))
        };
        (!self.form.is_empty()).then(|| sum(self.form.iter().zip(TERMS).map(term).rev()))
    }

    fn equations(&self) -> String {
        self.linear_forms().into_iter().chain(self.quadratic_form()).map(|form| form + " = 0").join(", ")
    }
}

/// Such as "line", "double line" or "triple parabola".
pub fn curve_name(curve: &SpaceCurve) -> String {
    let noun = match curve.conic {
        _ if curve.degree() == 1 => "line",
        None | Some(ConicType::NotReal) => "conic",
        Some(conic) => conic_name(conic),
    };
    match curve.sheets {
        None | Some(0 | 1) => noun.into(),
        Some(2) => format!("double {noun}"),
        Some(3) => format!("triple {noun}"),
        Some(sheets) => format!("{sheets}-fold {noun}"),
    }
}

/// Where a curve is, on one line: a point and a direction of a line, and the equations or the plane of a conic.
pub fn position(curve: &SpaceCurve) -> String {
    let (short, written) = (Written::short(curve), || Written::in_decimals(curve));
    match (curve.degree(), short) {
        (1, short) if curve.lies_at_infinity() => {
            format!("at infinity, through {}", short.unwrap_or_else(written).span())
        }
        (1, short) => short.unwrap_or_else(written).span(),
        (_, Some(short)) => short.equations(),
        (_, None) => match &written().linear_forms()[..] {
            [] => written().equations(),
            [plane] => format!("in the plane {plane} = 0"),
            _ => format!("in the plane {}", written().span()),
        },
    }
}

/// The position, after the name of anything but a simple line.
pub fn description(curve: &SpaceCurve) -> String {
    match curve.degree() == 1 && !curve.is_multiple() {
        true => position(curve),
        false => format!("{} {}", curve_name(curve), position(curve)),
    }
}

/// What the curves of a class are in space, on one line.
pub fn class_description(census: &Census, class: &Class) -> String {
    match (census.curve_of(class), census.member_of(class)) {
        _ if census.double_lines.contains(class) => "covers a line twice".into(),
        (Some(curve), _) => match curve.classes.first().filter(|first| *first != class) {
            Some(first) => format!("the same {} as {first}", curve_name(curve)),
            None => description(curve),
        },
        (_, Some(member)) if census.members_are_picked => description(member),
        (_, None) if census.members_are_picked => "no member through there stays whole".into(),
        (_, Some(member)) if member.degree() == 1 => format!("such as {}", position(member)),
        (_, Some(member)) => format!("such as the {}", description(member)),
        _ => String::new(),
    }
}

/// All that is known of where a curve is. A long exact form stands behind its decimals.
pub fn curve_lines(curve: &SpaceCurve) -> Vec<Text> {
    let short = Written::short(curve);
    let long = curve.exact.as_ref().filter(|_| short.is_none());
    let (shown, behind) = (Written::of(curve), long.and_then(|exact| Written::exactly(exact, |n| Some(number(n)))));
    let span = |part: fn(&Written) -> String| match &behind {
        Some(exact) => Span::Value { decimal: part(&shown), exact: part(exact) },
        None => Span::Formula(part(&shown)),
    };
    let lead = match (curve.lies_at_infinity(), curve.degree()) {
        (true, _) => "at infinity, spanned by ",
        (false, 1) => "the points ",
        (false, _) => "in the plane ",
    };
    let field = long.and_then(|exact| field_line(&exact.subfield, exact.locus.entries()));
    // The decimals have no `a` in them.
    let field = field.map(|meaning| text!["over the field Q(a), ", meaning]);
    [text![lead, span(Written::span)], text!["cut out by ", span(Written::equations)]]
        .into_iter()
        .chain(field)
        .collect()
}

pub fn curve_section(curve: &SpaceCurve) -> Section {
    let mut lines = curve_lines(curve);
    lines.extend(match (&curve.classes[..], curve.sheets) {
        (_, None) => None,
        ([], Some(sheets)) => {
            let degree = curve.degree();
            Some(text![format!(
                "its preimage has degree {}, and no single curve of degree {degree} gives it",
                sheets * degree
            )])
        }
        (classes, _) => Some(text!["it is the image of ", Text::joined(classes, " and ")]),
    });
    Section::new(format!("A {} {}", if curve.real { "real" } else { "non-real" }, curve_name(curve)), lines)
}

/// How many curves there are in space, in a sentence. A narrowed search for conics has not seen them all.
pub fn census_note(census: &Census, query: Query) -> String {
    let (degree, is_whole) = (query.degree, query.degree == 1 || query == Query::new(2, 0));
    let (noun, multiple) = (if degree == 1 { "line" } else { "conic" }, census.multiple().count());
    match (census.distinct().zip(census.real()).filter(|_| is_whole), multiple) {
        (None, 0) if degree == 1 => "The surface is ruled, and no line is covered more than once.".into(),
        (None, _) if degree == 1 => {
            format!("The surface is ruled, and it covers {} more than once.", counted(multiple, noun))
        }
        (None, 0) => "No conic is covered more than once.".into(),
        (None, _) => format!("The surface covers {} more than once.", counted(multiple, noun)),
        (Some((0, _)), _) => format!("The surface has no {noun}."),
        (Some((distinct, real)), _) => {
            let covered = match multiple {
                0 => ", none covered more than once".into(),
                _ => format!(", {multiple} covered more than once"),
            };
            format!("{} in space, {real} real{covered}.", counted(distinct, &format!("distinct {noun}")))
        }
    }
}

/// `field`, `points` and `equations` are null unless the curve is known exactly.
pub fn curve_json(curve: &SpaceCurve) -> Value {
    let decimals = |row: &Vec<Complex64>| row.iter().copied().map(json::complex).collect::<Value>();
    let exact = curve.exact.as_ref();
    let written = exact.and_then(|exact| Written::exactly(exact, |n| Some(number(n))));
    let points =
        exact.map(|exact| exact.whole_points().iter().map(|p| p.iter().map(number).collect_vec()).collect_vec());
    let common = json!({
        "decimals": curve.enclosure.spanning_points().iter().map(decimals).collect::<Value>(),
        "real": curve.real,
        "at_infinity": curve.lies_at_infinity(),
        "sheets": curve.sheets,
        "classes": json::names(&curve.classes),
        "field": exact.map(|exact| json::field(&exact.subfield)),
        "points": points,
        "equations": written.as_ref().map(Written::linear_forms),
    });
    let of_conic = (curve.degree() == 2).then(|| {
        json!({
            "type": curve.conic.map(conic_name),
            "quadric": written.as_ref().and_then(Written::quadratic_form),
            "form": decimals(&curve.enclosure.decimals().form),
        })
    });
    json::merged(common, of_conic.unwrap_or_default())
}

/// The keys that `lines` or `conics` gain from a census. If only real curves were asked for, `in_space` has no others.
pub fn census_json(census: &Census, query: Query) -> Value {
    let shown = census.curves.iter().positions(|curve| curve.real || !query.real_only).collect_vec();
    let entry = |&index: &usize| {
        let among_shown =
            |others: &[usize]| others.iter().filter_map(|own| shown.binary_search(own).ok()).collect_vec();
        let meets = census.meets.as_ref().map(|all| all.as_ref().ok().map(|all| among_shown(&all[index])));
        json::merged(curve_json(&census.curves[index]), meets.map(|meets| json!({"meets": meets})).unwrap_or_default())
    };
    let listed: Value = shown.iter().map(entry).collect();
    let multiple: Value = census.multiple().map(curve_json).collect();
    match query.degree {
        1 => json!({
            "ruled": census.moves,
            "multiple_lines_searched": true,
            "distinct_lines": census.distinct(),
            "real_lines": census.real(),
            "in_space": listed,
            "multiple_lines": multiple,
        }),
        _ => json!({"in_space": listed, "multiple_conics": multiple}),
    }
}

pub fn conic_name(conic: ConicType) -> &'static str {
    match conic {
        ConicType::Circle => "circle",
        ConicType::Ellipse => "ellipse",
        ConicType::Parabola => "parabola",
        ConicType::Hyperbola => "hyperbola",
        ConicType::AtInfinity => "conic at infinity",
        ConicType::NoRealPoints => "conic without real points",
        ConicType::NotReal => "non-real conic",
    }
}
