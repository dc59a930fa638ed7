//! Parametrizes a rational plane curve over a small real field.
//!
//! The adjoints of a curve of degree n that vanish to order n - 3 at a smooth point are a pencil with one moving
//! point. So their ratio is a parameter, and the coordinates follow from their power series at that point.
//! A curve of degree 1 or 2 in one of its variables needs none of that.

use itertools::{Itertools, iproduct};

use super::adjoints::{Singularity, adjoints, leave_genus_zero, singularities};
use super::ground::{Found, Ground, parameters};
use super::quadratic::{matrix_of, small_vectors, stereographic};
use super::squares::{square_root, without_squares};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::cancel::checkpoint;
use crate::algebra::extension::roots;
use crate::algebra::gcd;
use crate::algebra::linear::{combination, exact_kernel, primitive, transposed};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::Quaternaries;
use crate::algebra::ring::{Field, Ring};
use crate::surface::domain::Form;

/// Over Q, so many small lines are searched for a rational point of the curve. Over a larger field, fewer.
const LINES: usize = 1200;

/// Forms (w : x : y) in the first parameter, for a curve that is irreducible over C. `None` if it is not rational, or
/// if no real point was found.
pub fn parametrized(ground: &Ground, curve: &Form) -> Option<Found> {
    let (field, ring, degree) = (&ground.field, Bivariates(&ground.field), curve.total_degree());
    let graph = |curve: &Form| {
        let [constant, linear] =
            [0, 1].map(|j| Polys(&Polys(field)).constant(Polys(&Polys(field)).coefficient(curve, j)));
        [linear.clone(), ring.mul(&linear, &parameters(field)[1]), ring.neg(&constant)]
    };
    if curve.bidegree()[1] == 1 {
        return Some(Found::real(ground.clone(), graph(curve).to_vec()));
    }
    if curve.bidegree()[0] == 1 {
        let [w, y, x] = graph(&ring.transposed(curve));
        return Some(Found::real(ground.clone(), vec![w, x, y]));
    }
    if degree == 2 {
        let form = Quaternaries(field).sum_of(curve.entries().map(|([i, j], c)| ([2 - i - j, i, j, 0], c.clone())));
        return stereographic(ground, &matrix_of(field, &form, 3));
    }
    if curve.bidegree()[1] == 2 {
        return by_discriminant(ground, curve);
    }
    if curve.bidegree()[0] == 2 {
        let mut found = by_discriminant(ground, &ring.transposed(curve))?;
        found.forms.swap(1, 2);
        return Some(found);
    }
    let singular =
        (degree > 2).then(|| singularities(field, curve)).filter(|all| leave_genus_zero(field, degree, all))?;
    let start = smooth_point(ground, curve, &singular)?;
    let over_start = |forms: &[Form]| start.ground.field.substitute_all(forms, &start.ground.coefficient_generator);
    let (curve, adjoints) =
        (over_start(std::slice::from_ref(curve)).pop()?, over_start(&adjoints(field, degree, &singular)));
    let forms = by_power_series(&start, &curve, &adjoints)?;
    Some(Found::real(start.ground.over(ground), forms))
}

/// For a curve a·y² + b·y + c of degree 3 or more, whose coefficients are polynomials in x. It needs no search for a point.
///
/// Write b² - 4ac as s²·q with q squarefree. Then (2ay + b)/s is a square root of q, so the curve is birational to
/// Y² = q(x). That is rational exactly if q has degree 1 or 2.
fn by_discriminant(ground: &Ground, curve: &Form) -> Option<Found> {
    let (field, ring) = (&ground.field, Polys(&ground.field));
    let [c, b, a] = curve.coefficients() else { return None };
    let (mut s, mut q) = (ring.one(), ring.sub(&ring.mul(b, b), &ring.mul(&ring.small(4), &ring.mul(a, c))));
    loop {
        let repeated = gcd::squarefree(field, &gcd::univariate(field, &[q.clone(), ring.derivative(&q)]));
        if repeated.degree() == 0 {
            break;
        }
        (s, q) = (ring.mul(&s, &repeated), ring.quotient(&q, &ring.mul(&repeated, &repeated))?);
    }
    (1..=2).contains(&q.degree()).then_some(())?;
    // A square factor of the leading coefficient would only lengthen the conic.
    let leading = without_squares(field, q.leading()?);
    let factor = square_root(field, &field.mul(q.leading()?, &field.inverse(&leading)?))?;
    let (s, q) = (ring.scale(&s, &factor), ring.scale(&ring.monic(&q)?, &leading));
    let on_conic = parametrized(&ground.as_base(), &Polys(&ring).from(vec![ring.neg(&q), ring.zero(), ring.one()]))?;

    let (larger, [w, x, root]) = (&on_conic.ground, on_conic.forms.iter().collect_array()?);
    let (plane, degree) = (Bivariates(&larger.field), a.degree().max(b.degree()).max(s.degree() + 1));
    let homogenized = |f: &Poly<Number>, degree: usize| {
        let monomials = plane.homogeneous_powers([w, x], degree);
        plane.combination(&f.coefficients().iter().map(|c| larger.embed(c)).collect_vec(), &monomials)
    };
    let below = homogenized(&ring.add(a, a), degree);
    let above = plane.sub(&plane.mul(&homogenized(&s, degree - 1), root), &homogenized(b, degree));
    let forms = [plane.mul(w, &below), plane.mul(x, &below), plane.mul(w, &above)];
    Some(Found::real(larger.clone().over(ground), gcd::bivariate(&larger.field, &forms).cofactors))
}

/// An affine point of the curve, and a direction that is not tangent there.
struct Start {
    ground: Ground,
    point: [Number; 2],
    direction: [Number; 2],
}

/// The real point with the smallest field on some lines: those through a singular point, and those with small
/// coefficients.
fn smooth_point(ground: &Ground, curve: &Form, singular: &[Singularity]) -> Option<Start> {
    let (field, ring, ground) = (&ground.field, Polys(&ground.field), ground.as_base());
    let numbers = |vector: Vec<i64>| vector.into_iter().map(|c| field.small(c)).collect_vec();
    let rational = singular.iter().filter(|(site, along)| site.field.degree() == field.degree() && along.len() == 1);
    let through_singular = rational.sorted_by_key(|(_, along)| -along[0]).flat_map(|(site, _)| {
        let pencil = exact_kernel(field, 3, std::slice::from_ref(&site.chart.origin));
        small_vectors(2).take(12).map(move |weights| combination(field, &numbers(weights), &pencil))
    });
    let small = small_vectors(3).take(LINES / field.degree().pow(3)).map(numbers);
    let mut best: Option<Start> = None;
    for line in through_singular.chain(small) {
        checkpoint();
        let Some(pivot) = (1..3).find_map(|i| Some((i, field.inverse(&line[i])?))) else { continue };
        let (mut origin, direction) = ([field.zero(), field.zero()], [field.neg(&line[2]), line[1].clone()]);
        origin[pivot.0 - 1] = field.neg(&field.mul(&line[0], &pivot.1));
        let moving = [0, 1].map(|i| ring.from(vec![origin[i].clone(), direction[i].clone()]));
        let cut = at(&ring, curve, |c| ring.constant(c.clone()), &moving);
        for root in roots(field, &cut) {
            let is_better = best.as_ref().is_none_or(|best| root.field.degree() < best.ground.field.degree());
            if is_better
                && !field.is_zero(&root.value(&ring.derivative(&cut)))
                && let Some(ground) = ground.real_extensions(&root.field, &root.base_generator).into_iter().next()
            {
                let (point, direction) =
                    (moving.each_ref().map(|c| root.value(c)), direction.each_ref().map(|c| root.embed(c)));
                best = Some(Start { ground, point, direction });
            }
        }
        if best.as_ref().is_some_and(|best| best.ground.field.degree() == field.degree()) {
            break;
        }
    }
    best
}

/// The value of a polynomial at a point with coordinates in a ring, into which `scalar` maps the coefficients.
fn at<R: Ring>(ring: &R, f: &Form, scalar: impl Fn(&Number) -> R::Element, [x, y]: &[R::Element; 2]) -> R::Element {
    Bivariates(ring).evaluate(&f.map_entries(ring, scalar), [x, y])
}

/// The first `length` terms of a power series.
fn truncated(field: &NumberField, series: &Poly<Number>, length: usize) -> Poly<Number> {
    Polys(field).from(Polys(field).padded(series, length))
}

/// The first `length` terms of f(ε, η(ε)).
fn along(field: &NumberField, f: &Form, branch: &Poly<Number>, length: usize) -> Poly<Number> {
    let ring = Polys(field);
    let step = |sum, row| truncated(field, &ring.add(&ring.mul(&sum, branch), row), length);
    f.coefficients().iter().rev().fold(ring.zero(), step)
}

fn by_power_series(start: &Start, curve: &Form, adjoints: &[Form]) -> Option<Vec<Form>> {
    let (field, degree) = (&start.ground.field, curve.total_degree());
    let (ring, plane) = (Polys(field), Bivariates(field));
    // Local coordinates ε across the direction and η along it. On the curve, η is a power series in ε.
    let across = if field.is_zero(&start.direction[1]) { [0, 1] } else { [1, 0] }.map(|c| field.small(c));
    let local = [0, 1].map(|i| {
        plane.combination(&[&start.point, &across, &start.direction].map(|v| v[i].clone()), &parameters(field))
    });
    let in_local = |f: &Form| at(&plane, f, |c| plane.constant(c.clone()), &local);
    let (curve, skipped, terms) = (in_local(curve), degree - 3, 2 * degree + 1);
    let slope = field.inverse(&plane.coefficient(&curve, [0, 1]))?;
    let correct = |branch, length| ring.sub(&branch, &ring.scale(&along(field, &curve, &branch, length), &slope));
    let branch = (2..=skipped + terms).fold(ring.zero(), correct);
    let expand = |f: &Form| ring.padded(&along(field, &in_local(f), &branch, skipped + terms), skipped + terms);

    let series = adjoints.iter().map(expand).collect_vec();
    let pencil = exact_kernel(field, series.len(), &transposed(field, &series)[..skipped]);
    let moving = |weights: &Vec<Number>| ring.from(primitive(field, &combination(field, weights, &series)[skipped..]));
    let [below, above] = pencil.iter().map(moving).collect_array()?;
    let times = |a: &Poly<Number>, b: &Poly<Number>| truncated(field, &ring.mul(a, b), terms);
    let powers =
        |a| std::iter::successors(Some(ring.one()), |power| Some(times(power, a))).take(degree + 1).collect_vec();
    let monomials = powers(&above).iter().zip(powers(&below).iter().rev()).map(|(a, b)| times(a, b)).collect_vec();

    // w(t)·x - x(t) is a binary form of degree 2n on the curve, so it is zero if 2n + 1 terms are. Likewise for y.
    let coordinates = [1, 2].map(|i| ring.from(expand(&parameters(field)[i])));
    let column = |(form, monomial): (usize, &Poly<Number>)| {
        let part = |i: usize| match form {
            0 => ring.neg(&times(monomial, &coordinates[i])),
            _ if form == i + 1 => monomial.clone(),
            _ => ring.zero(),
        };
        [0, 1].map(|i| ring.padded(&part(i), terms)).concat()
    };
    let columns = iproduct!(0..3, &monomials).map(column).collect_vec();
    let solution = exact_kernel(field, columns.len(), &transposed(field, &columns)).into_iter().exactly_one().ok()?;
    Some(solution.chunks(degree + 1).map(|form| Polys(&ring).constant(ring.from(form.to_vec()))).collect())
}
