//! The components of a plane curve over the complex numbers, from its logarithmic forms (Ruppert, Gao).
//!
//! Let f = f₁⋯fᵣ be reduced, of degree d. A closed form (g·dx + h·dy)/f with g and h of degree below d has a constant
//! residue λᵢ along each component. Less Σ λᵢ·dfᵢ/fᵢ it is a polynomial form of negative degree, and so zero. These
//! forms are therefore a space of dimension r, which linear algebra finds, and their residues tell the components apart.

use itertools::Itertools;

use crate::algebra::bivariate::{Bivariate, Bivariates, Monomial};
use crate::algebra::cancel::checkpoint;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::linear::{exact_kernel, primitive};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::resultant::exact_eliminant;
use crate::algebra::ring::Ring;

type Curve = Bivariate<Number>;

/// A curve that is irreducible over the complex numbers. It stands for all its conjugates over the base field.
#[derive(Clone, Debug)]
pub struct Component {
    /// The least field over the base field that holds its equation.
    pub extension: Extension,
    pub equation: Curve,
}

/// One component from each Galois orbit, for a curve without a repeated factor. A constant has none.
pub fn absolute_factors(base: &NumberField, curve: &Curve) -> Vec<Component> {
    if curve.total_degree() == 0 {
        return Vec::new();
    }
    let forms = logarithmic_forms(base, curve);
    if forms.len() == 1 {
        return vec![Component { extension: Extension::within(base, base.zero()), equation: curve.clone() }];
    }
    if forms.len() == curve.total_degree()
        && let Some(lines) = lines_of(base, curve)
    {
        return lines;
    }
    let mut random = fastrand::Rng::with_seed(0);
    // The choices that fail lie on a hypersurface, and they are drawn from an ever wider range.
    let mut range = 1;
    loop {
        checkpoint();
        range += forms.len() as i64;
        let mut draw = || base.small(random.i64(-range..=range));
        let weights = forms.iter().map(|_| draw()).collect_vec();
        let numerator =
            |i: usize| Bivariates(base).combination(&weights, &forms.iter().map(|f| f[i].clone()).collect_vec());
        let form = [numerator(0), numerator(1)];
        let residues = residues(base, curve, &form, [draw(), draw()]).unwrap_or_default();
        if residues.iter().map(|residue| residue.field.degree()).sum::<usize>() == forms.len() * base.degree() {
            return residues.into_iter().map(|residue| with_residue(curve, &form, residue)).collect();
        }
    }
}

/// The components of a union of lines: the tangents at its points on a line that meets it simply. Those points have the
/// fields of the lines, and are far shorter than residues. `None` if no small line meets it so.
fn lines_of(base: &NumberField, curve: &Curve) -> Option<Vec<Component>> {
    let (ring, small) = (Bivariates(base), [0, 1, -1, 2, -2].map(|n| base.small(n)));
    let cut = |(slope, offset): (&Number, &Number)| {
        let points = ring.at_x(&ring.sheared(curve, slope), offset);
        (gcd::squarefree(base, &points).degree() == curve.total_degree())
            .then(|| (slope.clone(), offset.clone(), points))
    };
    let (slope, offset, points) = itertools::iproduct!(&small, &small).find_map(cut)?;
    let tangent = |extension: Extension| {
        let (field, y) = (&extension.field, &extension.root);
        let x = field.add(&offset, &field.mul(&slope, y));
        let [a, b] =
            ring.gradient(curve).map(|partial| extension.value(&ring.at_x(&ring.sheared(&partial, &slope), &offset)));
        let constant = field.neg(&field.add(&field.mul(&a, &x), &field.mul(&b, y)));
        let equation =
            Bivariates(field).sum_of([[0, 0], [1, 0], [0, 1]].into_iter().zip(primitive(field, &[constant, a, b])));
        Component { extension, equation }
    };
    Some(roots(base, &points).into_iter().map(tangent).collect())
}

/// A basis of the pairs (g, h) for which (g·dx + h·dy)/f is closed. Like each (f/fᵢ)·dfᵢ, they are sought within the
/// degrees of the derivatives of f.
fn logarithmic_forms(field: &NumberField, f: &Curve) -> Vec<[Curve; 2]> {
    let (ring, [width, height], degree) = (Bivariates(field), f.bidegree(), f.total_degree());
    let within = |width, height| {
        itertools::iproduct!(0..width, 0..height).filter(|(i, j)| i + j < degree).map(|(i, j)| [i, j]).collect_vec()
    };
    let unknowns: [Vec<Monomial>; 2] = [within(width, height + 1), within(width + 1, height)];
    let gradient = ring.gradient(f);
    // The numerator of the derivative of monomial/f by one of the variables.
    let derivative = |monomial: Monomial, by: usize| {
        let term = ring.sum_of([(monomial, field.one())]);
        ring.sub(&ring.mul(&ring.gradient(&term)[by], f), &ring.mul(&term, &gradient[by]))
    };
    let from_g = unknowns[0].iter().map(|&monomial| derivative(monomial, 1));
    let from_h = unknowns[1].iter().map(|&monomial| ring.neg(&derivative(monomial, 0)));
    let columns = from_g.chain(from_h).collect_vec();
    let monomials = columns.iter().flat_map(|column| column.entries().map(|(monomial, _)| monomial)).sorted().dedup();
    let rows = monomials.map(|m| columns.iter().map(|column| ring.coefficient(column, m)).collect()).collect_vec();
    let pair = |vector: Vec<Number>| {
        let mut coefficients = vector.into_iter();
        unknowns.each_ref().map(|monomials| ring.sum_of(monomials.iter().copied().zip(&mut coefficients)))
    };
    exact_kernel(field, columns.len(), &rows).into_iter().map(pair).collect()
}

/// The residues of the form, one from each Galois orbit, read on the line x = offset + slope·y. `None` unless that
/// line meets the curve in as many distinct points as its degree.
fn residues(base: &NumberField, f: &Curve, form: &[Curve; 2], [offset, slope]: [Number; 2]) -> Option<Vec<Extension>> {
    let (ring, polys) = (Bivariates(base), Polys(base));
    let on_line = |f: &Curve| ring.at_x(&ring.sheared(f, &slope), &offset);
    let (poles, numerator) = (on_line(f), polys.add(&polys.scale(&on_line(&form[0]), &slope), &on_line(&form[1])));
    (gcd::squarefree(base, &poles).degree() == f.total_degree()).then_some(())?;
    // With the residue as x, numerator - x·poles' vanishes at a pole.
    let slopes = polys.derivative(&poles);
    let at_power = |j| polys.from(vec![polys.coefficient(&numerator, j), base.neg(&polys.coefficient(&slopes, j))]);
    let condition = Polys(&polys).from((0..poles.degree()).map(at_power).collect());
    let poles = poles.map(&polys, |c| polys.constant(c.clone()));
    Some(roots(base, &exact_eliminant(base, [&poles, &condition])))
}

/// The component along which the form has this residue λ. The form less λ·df/f has no pole there, and has one along
/// every other component.
fn with_residue(f: &Curve, form: &[Curve; 2], residue: Extension) -> Component {
    let (field, ring) = (&residue.field, Bivariates(&residue.field));
    let embed = |f: &Curve| f.map_entries(field, |c| residue.embed(c));
    let f = embed(f);
    let gradient = ring.gradient(&f);
    let [g, h] = [0, 1].map(|i| ring.sub(&embed(&form[i]), &ring.scale(&gradient[i], &residue.root)));
    let common = gcd::bivariate(field, &[f, g, h]).common;
    let (monomials, coefficients): (Vec<_>, Vec<_>) = common.entries().map(|(m, c)| (m, c.clone())).unzip();
    let equation = ring.sum_of(monomials.into_iter().zip(primitive(field, &coefficients)));
    Component { extension: residue, equation }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::planted::{in_each_field, random_bivariate};

    #[test]
    fn planted_components_are_recovered_in_their_least_fields() {
        in_each_field(2, |base, random| {
            let ring = Bivariates(base);
            let of = |terms: &[([usize; 2], i64)]| ring.sum_of(terms.iter().map(|&(m, c)| (m, base.small(c))));
            // Three parallel lines, two hyperbolas, and one curve over the base field.
            let (lines, hyperbolas) = (of(&[([3, 0], 1), ([0, 0], -11)]), of(&[([2, 2], 1), ([0, 0], -13)]));
            let own = ring.add(&random_bivariate(base, [1, 1], random), &of(&[([0, 2], 1)]));
            let curve = ring.mul(&ring.mul(&lines, &hyperbolas), &own);
            let found = absolute_factors(base, &curve);
            let shape = |part: &Component| (part.extension.field.degree() / base.degree(), part.equation.bidegree());
            assert_eq!(found.iter().map(shape).sorted().collect_vec(), [(1, [1, 2]), (2, [1, 1]), (3, [1, 0])]);
            for Component { extension, equation } in found {
                let curve = curve.map_entries(&extension.field, |c| extension.embed(c));
                assert!(Bivariates(&extension.field).quotient(&curve, &equation).is_some());
            }
            assert_eq!(absolute_factors(base, &own).len(), 1);
            let [Component { extension, equation }] = &absolute_factors(base, &lines)[..] else { panic!("one orbit") };
            let lines = lines.map_entries(&extension.field, |c| extension.embed(c));
            assert!(equation.total_degree() == 1 && Bivariates(&extension.field).quotient(&lines, equation).is_some());
        });
    }
}
