//! Whether an equation gives one surface, and its factors if not.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::frame::Frame;
use crate::algebra::cancel::checkpoint;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::factor::is_absolutely_irreducible;
use crate::algebra::interpolation::graded_monomials;
use crate::algebra::linear::exact_kernel;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::{Field, Ring};
use crate::surface::equation::Equation;

/// What an equation falls into.
#[derive(Clone, Debug)]
pub enum Components {
    /// It is a power of this equation, which is irreducible over C.
    One { equation: Equation, power: usize },
    /// Its distinct irreducible factors over the field of coefficients.
    Several(Vec<Equation>),
    /// It has one such factor, and that falls into so many conjugate ones.
    Conjugate(usize),
}

/// Each answer is proved: irreducibility by a plane section that is irreducible, and factors by their product.
pub fn components(equation: &Equation) -> Components {
    let field = equation.field();
    let (mut reduced, mut power, mut attempt) = (equation.clone(), 1, 0);
    loop {
        if (0..2).any(|more| has_irreducible_section(&reduced, Frame::new(2 * attempt + more))) {
            return Components::One { equation: reduced, power };
        }
        let frame = Frame::new(2 * attempt);
        attempt += 1;
        let form = frame.new_form(field, reduced.form());
        let in_old_frame = |factor: &Quaternary<Number>| normalized(field, &frame.old_form(field, factor));
        match factors(field, &form).as_deref() {
            None | Some([]) => {}
            Some([(_, 1)]) => {
                let elsewhere = Frame::new(2 * attempt - 1).new_form(field, reduced.form());
                if let Some(count) = conjugate_factors(field, &form, &elsewhere).filter(|&count| count > 1) {
                    return Components::Conjugate(count);
                }
            }
            Some([(factor, times)]) => (reduced, power) = (in_old_frame(factor), power * times),
            Some(several) => {
                return Components::Several(several.iter().map(|(factor, _)| in_old_frame(factor)).collect());
            }
        }
    }
}

fn has_irreducible_section(equation: &Equation, frame: Frame) -> bool {
    let section = frame.section(equation.field(), equation.form());
    section.total_degree() == equation.degree() && is_absolutely_irreducible(equation.field(), &section)
}

/// Scaled so that the term of the highest degree in the affine coordinates is positive and rational.
fn normalized(field: &NumberField, form: &Quaternary<Number>) -> Equation {
    let leading = form.terms().max_by_key(|(exponents, _)| (std::cmp::Reverse(exponents[0]), *exponents));
    let scale = leading.and_then(|(_, c)| field.inverse(c)).unwrap_or_else(|| field.one());
    Equation::new(field.clone(), &Quaternaries(field).scale(form, &scale))
}

/// A form as a polynomial in x and z, whose coefficients are polynomials in y.
type Slices = BTreeMap<[usize; 2], Poly<Number>>;

fn slices(field: &NumberField, form: &Quaternary<Number>) -> Slices {
    let (ring, mut slices) = (Polys(field), Slices::new());
    for ([_, x, y, z], c) in form.terms() {
        let slice = slices.entry([x, z]).or_insert(Poly::ZERO);
        *slice = ring.add(slice, &ring.from([vec![field.zero(); y], vec![c.clone()]].concat()));
    }
    slices
}

/// The form on the y-axis; `None` unless it has the form's degree.
fn on_the_axis(field: &NumberField, form: &Quaternary<Number>) -> Option<Poly<Number>> {
    slices(field, form).remove(&[0, 0]).filter(|axis| axis.degree() == form.degree())
}

/// The number of factors over C of a form that is irreducible over its field. The component through a simple point
/// is defined over that point's field, and all components have its degree.
///
/// The form is irreducible on its y-axis, where the point is taken. Over the point's field it splits on that axis
/// further than in space, so the component is lifted from the same form in other coordinates, `elsewhere`.
fn conjugate_factors(field: &NumberField, form: &Quaternary<Number>, elsewhere: &Quaternary<Number>) -> Option<usize> {
    let point = roots(field, &on_the_axis(field, form)?).pop()?;
    let over_it = factors(&point.field, &elsewhere.map(&point.field, |c| point.embed(c)))?;
    Some(form.degree() / over_it.iter().map(|(factor, _)| factor.degree()).min()?)
}

/// The irreducible factors with their multiplicities. By Hilbert's theorem they stay irreducible and distinct on most
/// lines, so each comes from one factor on the y-axis. `None` if the axis is no such line.
fn factors(field: &NumberField, form: &Quaternary<Number>) -> Option<Vec<(Quaternary<Number>, usize)>> {
    let (polys, forms, axis) = (Polys(field), Quaternaries(field), on_the_axis(field, form)?);
    let mut found = Vec::new();
    for root in roots(field, &axis) {
        let start = minimal_polynomial(field, &root)?;
        let times = std::iter::successors(polys.quotient(&axis, &start), |rest| polys.quotient(rest, &start)).count();
        // A factor of multiplicity m is a simple one of the derivative of order m - 1.
        let derivative = (1..times).fold(form.clone(), |f, _| forms.derivative(&f, 2));
        found.push((lifted_factor(field, &derivative, &start)?, times));
    }
    let powers = found.iter().map(|(factor, times)| forms.pow(factor, *times as u64));
    let product = powers.fold(forms.constant(axis.leading()?.clone()), |product, power| forms.mul(&product, &power));
    (product == *form).then_some(found)
}

/// The monic polynomial over the base field of which this is a root.
fn minimal_polynomial(base: &NumberField, root: &Extension) -> Option<Poly<Number>> {
    let (field, degree) = (&root.field, root.field.degree() / base.degree());
    let (of_root, of_base) = (field.powers(&root.root, degree), field.powers(&root.base_generator, base.degree() - 1));
    let mut products = itertools::iproduct!(&of_root, &of_base).map(|(a, b)| field.mul(a, b)).collect_vec();
    products.truncate(field.degree() + 1);
    let rows =
        (0..field.degree()).map(|i| products.iter().map(|product| product.coordinate(i)).collect()).collect_vec();
    let relation = exact_kernel(&NumberField::rationals(), products.len(), &rows).pop()?;
    let in_base =
        |coordinates: &[Number]| Polys(base).evaluate(&Polys(base).from(coordinates.to_vec()), &base.generator());
    Polys(base).monic(&Polys(base).from(relation.chunks(base.degree()).map(in_base).collect()))
}

/// Hensel's lifting of a simple monic factor on the y-axis, one monomial in x and z after another. If the form has a
/// factor that begins so, this is it. `None` as soon as a term has too high a degree for that.
fn lifted_factor(field: &NumberField, form: &Quaternary<Number>, start: &Poly<Number>) -> Option<Quaternary<Number>> {
    let (ring, whole, degree) = (Polys(field), slices(field, form), start.degree());
    let other_start = ring.quotient(whole.get(&[0, 0])?, start)?;
    let inverse = ring.inverse_modulo(&other_start, start)?;
    let (mut factor, mut cofactor) = (Slices::from([([0, 0], start.clone())]), Slices::new());
    for [i, j] in graded_monomials(degree).into_iter().skip(1) {
        checkpoint();
        let mut error = whole.get(&[i, j]).cloned().unwrap_or(Poly::ZERO);
        for (&[k, l], own) in factor.iter().filter(|([k, l], _)| *k <= i && *l <= j) {
            if let Some(other) = cofactor.get(&[i - k, j - l]) {
                error = ring.sub(&error, &ring.mul(own, other));
            }
        }
        let own = ring.rem_monic(&ring.mul(&error, &inverse), start);
        (own.is_zero() || own.degree() + i + j <= degree).then_some(())?;
        cofactor.insert([i, j], ring.quotient(&ring.sub(&error, &ring.mul(&own, &other_start)), start)?);
        factor.insert([i, j], own);
    }
    let terms = factor.iter().flat_map(|(&[x, z], slice)| {
        slice.coefficients().iter().enumerate().map(move |(y, c)| ([degree - x - y - z, x, y, z], c.clone()))
    });
    Some(Quaternaries(field).sum_of(terms))
}
