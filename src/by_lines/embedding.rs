//! The anticanonical embedding of Y: its equations, its lines, its functions and its germs of curves.

use itertools::Itertools;

use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::linear::{Kernel, transposed};
use crate::algebra::number::Number;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::{Quaternaries, Quaternary, monomials};
use crate::algebra::ring::{Field, Ring};
use crate::space::arrangement::Line;
use crate::surface::equation::Equation;
use crate::surface::map::lifted;

/// The exponents of y0, …, y4. On a cubic the last is 0.
pub type Monomial = [usize; 5];

#[derive(Debug)]
pub struct Embedding {
    /// The cubic, or the sphere and one more quadric.
    equations: Vec<Vec<(Monomial, Number)>>,
    /// The field of coefficients.
    pub coefficients: Subfield,
}

fn terms(form: &Quaternary<Number>, last: usize) -> impl Iterator<Item = (Monomial, Number)> {
    form.terms().map(move |([a, b, c, d], coefficient)| ([a, b, c, d, last], coefficient.clone()))
}

/// With r = y1² + y2² + y3², a cyclide is λ·r² + r·y0·L + y0²·Q for λ ≠ 0. Its second quadric is λ·y4² + y4·L + Q.
fn cyclide_quadrics(equation: &Equation) -> Option<Vec<Vec<(Monomial, Number)>>> {
    let (field, form) = (equation.field(), equation.form());
    let forms = Quaternaries(field);
    let r = forms.sum_of([[0, 2, 0, 0], [0, 0, 2, 0], [0, 0, 0, 2]].map(|exponents| (exponents, field.one())));
    let coefficient = |exponents| form.coefficient(exponents).cloned().unwrap_or_else(|| field.zero());
    let lambda = forms.constant(form.coefficient([0, 4, 0, 0])?.clone());
    let [x, y, z] = [[1, 3, 0, 0], [1, 0, 3, 0], [1, 0, 0, 3]].map(coefficient);
    let linear = forms.linear(&[field.zero(), x, y, z]);
    let cofactor = forms.add(&forms.mul(&lambda, &r), &forms.mul(&forms.linear(&[field.one()]), &linear));
    let rest = forms.sub(form, &forms.mul(&r, &cofactor));
    let divided = rest.terms().map(|([w, a, b, c], own)| Some(([w.checked_sub(2)?, a, b, c], own.clone())));
    let quadratic = forms.sum_of(divided.collect::<Option<Vec<_>>>()?);
    let sphere = terms(&r, 0).chain([([1, 0, 0, 0, 1], field.small(-1))]);
    Some(vec![sphere.collect(), terms(&lambda, 2).chain(terms(&linear, 1)).chain(terms(&quadratic, 0)).collect()])
}

/// The value of a monomial at a point of Y.
pub fn value<R: Ring>(ring: &R, monomial: &Monomial, point: &[R::Element]) -> R::Element {
    let powers = point.iter().zip(monomial).filter(|(_, power)| **power > 0);
    powers.map(|(c, &power)| ring.pow(c, power as u64)).reduce(|a, b| ring.mul(&a, &b)).unwrap_or_else(|| ring.one())
}

/// Σ weight·vector.
pub fn combined<R: Ring>(ring: &R, weights: &[R::Element], vectors: &[Vec<R::Element>]) -> Vec<R::Element> {
    let entry = |i: usize| ring.dot(weights, &vectors.iter().map(|vector| vector[i].clone()).collect_vec());
    (0..vectors.first().map_or(0, Vec::len)).map(entry).collect()
}

pub fn conjugated(balls: &BigBalls, vector: &[BigBall]) -> Vec<BigBall> {
    vector.iter().map(|entry| balls.conjugate(entry)).collect()
}

/// The basis of a kernel that is known to have at least this dimension; `None` unless the balls show that it has no more.
pub fn kernel<B: Balls>(
    balls: &B,
    width: usize,
    rows: &[Vec<B::Element>],
    dimension: usize,
) -> Option<Vec<Vec<B::Element>>> {
    let mut kernel = Kernel::everything(balls, width);
    for row in rows {
        if kernel.dimension() > dimension {
            kernel.impose(balls, row);
        }
    }
    (kernel.dimension() == dimension).then(|| kernel.into_basis())
}

impl Embedding {
    /// `None` unless the surface is a cubic, or a quartic Darboux cyclide. It may be singular.
    pub fn of(equation: &Equation) -> Option<Self> {
        let equations = match equation.degree() {
            3 => vec![terms(equation.form(), 0).collect()],
            4 => cyclide_quadrics(equation)?,
            _ => return None,
        };
        Some(Self { equations, coefficients: Embeddings::of(equation.field()).principal() })
    }

    /// The degree of Y, and the dimension of its space.
    pub fn degree(&self) -> usize {
        2 + self.equations.len()
    }

    /// The number of lines on Y, if it is smooth.
    pub fn lines(&self) -> usize {
        if self.degree() == 3 { 27 } else { 16 }
    }

    /// How many of the others each line meets.
    pub fn neighbours(&self) -> usize {
        if self.degree() == 3 { 10 } else { 5 }
    }

    /// The point of Y over a point of the surface. On a cyclide, that must not lie at infinity.
    pub fn point<R: Ring>(&self, ring: &R, point: &[R::Element]) -> Vec<R::Element> {
        if self.degree() == 3 { point.to_vec() } else { lifted(ring, point) }
    }

    /// Two points that span the line of Y over a line of the surface. A line p + t·d of a cyclide has d·d = 0, so the
    /// square of the length is linear along it.
    pub fn span(&self, balls: &BigBalls, line: &Line) -> [Vec<BigBall>; 2] {
        let mut points = line.points(balls);
        if self.degree() == 3 {
            return points;
        }
        if line.orbit.field.is_zero(&line.orbit.points[0][0]) {
            points.reverse();
        }
        let direction = combined(balls, &[points[1][0].clone(), balls.neg(&points[0][0])], &points);
        let (p, d) = (&points[0], &direction[1..]);
        let slope = balls.times_power_of_two(&balls.dot(&p[1..], d), 1);
        let far = [balls.zero()].into_iter().chain(d.iter().map(|c| balls.mul(c, &p[0]))).chain([slope]);
        [lifted(balls, p), far.collect()]
    }

    /// A basis of the forms of one degree on Y: the monomials that no leading monomial of an equation divides. For a
    /// cyclide those are y3² and y4², which are coprime, so that the two quadrics are a Gröbner basis.
    pub fn monomials(&self, degree: usize) -> Vec<Monomial> {
        let (leading, most) = match &self.equations[..] {
            [cubic] => (cubic.iter().map(|(monomial, _)| *monomial).min_by_key(|m| (m[0], m[1], m[2])), 0),
            _ => (Some([0, 0, 0, 2, 0]), degree.min(1)),
        };
        let with_last = |last| monomials(degree - last).into_iter().rev().map(move |[a, b, c, d]| [a, b, c, d, last]);
        let is_divisible = |m: &Monomial| leading.is_some_and(|leading| m.iter().zip(leading).all(|(a, b)| *a >= b));
        (0..=most).flat_map(with_last).filter(|monomial| !is_divisible(monomial)).collect()
    }

    /// The coefficient of one power of s in each equation, along a curve.
    fn errors(&self, balls: &BigBalls, curve: &[Poly<BigBall>], power: usize) -> Vec<BigBall> {
        let ring = Polys(balls);
        let term = |(monomial, c): &(Monomial, Number)| {
            let own = ring.coefficient(&value(&ring, monomial, curve), power);
            balls.mul(&self.coefficients.ball(c, balls.bits), &own)
        };
        let sum = |terms: &Vec<_>| terms.iter().map(term).fold(balls.zero(), |sum, term| balls.add(&sum, &term));
        self.equations.iter().map(sum).collect()
    }

    /// The gradient of each equation at a point.
    pub fn gradients(&self, balls: &BigBalls, point: &[BigBall]) -> Vec<Vec<BigBall>> {
        let partials = |along: usize| {
            let moved =
                |(i, c): (usize, &BigBall)| Polys(balls).from(vec![c.clone(), balls.small((i == along).into())]);
            self.errors(balls, &point.iter().enumerate().map(moved).collect_vec(), 1)
        };
        transposed(balls, &(0..point.len()).map(partials).collect_vec())
    }

    /// The first terms of a curve on Y that leaves a point of it transversally to these lines through the point, by
    /// Newton's method. `None` unless the balls prove that.
    pub fn germ(
        &self,
        balls: &BigBalls,
        point: &[BigBall],
        lines: &[[Vec<BigBall>; 2]],
        terms: usize,
    ) -> Option<Vec<Poly<BigBall>>> {
        let (ring, width) = (Polys(balls), point.len());
        let mut curve = point.iter().map(|c| ring.constant(c.clone())).collect_vec();
        if terms == 1 {
            return Some(curve);
        }
        let gradients = self.gradients(balls, point);
        let plane = kernel(balls, width, &[&gradients[..], &[conjugated(balls, point)]].concat(), 2)?;
        let is_transversal = |tangent: &Vec<BigBall>| {
            lines
                .iter()
                .all(|[p, q]| kernel(balls, width, &[p.clone(), q.clone(), tangent.clone()], width - 3).is_some())
        };
        let mut step = (1..5).map(|n| combined(balls, &[balls.one(), balls.small(n)], &plane)).find(is_transversal)?;
        let normals = gradients.iter().map(|gradient| conjugated(balls, gradient)).collect_vec();
        for power in 1..terms {
            for (coordinate, c) in curve.iter_mut().zip(step) {
                *coordinate = ring.from([ring.padded(coordinate, power), vec![c]].concat());
            }
            let row = |(gradient, error): (&Vec<BigBall>, BigBall)| {
                normals.iter().map(|normal| balls.dot(gradient, normal)).chain([error]).collect_vec()
            };
            let rows = gradients.iter().zip(self.errors(balls, &curve, power + 1)).map(row).collect_vec();
            let mut weights = kernel(balls, normals.len() + 1, &rows, 1)?.pop()?;
            let scale = balls.inverse(&weights.pop()?)?;
            step = combined(balls, &weights, &normals).iter().map(|c| balls.mul(c, &scale)).collect();
        }
        Some(curve)
    }
}
