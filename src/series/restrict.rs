//! Forms restricted to one curve, exactly or over balls.

use itertools::Itertools;

use super::Limit;
use super::exact::Series;
use super::sections::Sections;
use crate::algebra::ball::{BigBall, BigBalls};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::embedding::Subfield;
use crate::algebra::gcd;
use crate::algebra::linear::Kernel;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Field, Integers, Ring};
use crate::basepoints::forest::Forest;
use crate::basepoints::frame::tilted;
use crate::basepoints::jet::Jet;
use crate::lattice::class::Class;
use crate::surface::domain::{Degree, Form};
use crate::surface::map::Map;

/// A form along a line, whose homogeneous coordinates are these linear polynomials.
pub fn along(balls: &BigBalls, coordinates: &[[i64; 2]], degree: Degree, form: &Bivariate<BigBall>) -> Poly<BigBall> {
    let (integers, polys) = (Polys(&Integers), Polys(balls));
    let powers = coordinates.iter().map(|linear| integers.powers(&integers.of(linear), degree.total())).collect_vec();
    form.entries().filter(|(_, c)| !balls.is_zero(c)).fold(polys.zero(), |sum, (monomial, c)| {
        let factors = degree.exponents(monomial).into_iter().zip(&powers);
        let product = factors.fold(integers.one(), |all, (exponent, powers)| integers.mul(&all, &powers[exponent]));
        polys.add(&sum, &polys.scale(&product.over(balls), c))
    })
}

/// The forms on a curve of the domain, times one constant: their remainders by its equation, in a frame
/// in which that has a constant leading coefficient in y. `None` if it is not certainly non-zero.
pub fn remainders<F: Field>(
    field: &F,
    (equation, degree): (&Bivariate<F::Element>, Degree),
    (forms, form_degree): (&[Bivariate<F::Element>], Degree),
) -> Option<Vec<Bivariate<F::Element>>> {
    let (ring, rows) = (Bivariates(field), Polys(field));
    // The leading coefficient is the equation's value at a point, and these points fill a grid.
    let grid = 0..=degree.total() as i64 + 1;
    let frames = itertools::iproduct!(grid.clone(), grid.clone(), grid);
    frames.sorted_by_key(|&(a, b, shear)| (a + b, shear)).find_map(|(a, b, shear)| {
        let moved =
            |f, degree| ring.sheared(&tilted(field, f, degree, &[a, b].map(|n| field.small(n))), &field.small(shear));
        let equation = moved(equation, degree);
        let leading = equation.entry([0, degree.total()]).filter(|c| field.pivot_quality(c).is_some())?;
        let forms = forms.iter().map(|f| moved(f, form_degree)).collect_vec();
        // Dividing by the leading coefficient would make exact numbers far longer. So y becomes y/leading.
        let (order, top) = (degree.total(), forms.iter().map(Poly::degree).max().unwrap_or(0));
        let powers = field.powers(leading, top.max(order));
        let stretched = |f: &Bivariate<F::Element>, top: usize| {
            let scaled = f.coefficients().iter().zip(powers[..=top].iter().rev());
            scaled.map(|(row, power)| rows.scale(row, power)).collect_vec()
        };
        let monic = stretched(&equation, order.saturating_sub(1)).into_iter().take(order).chain([rows.one()]);
        let (polys, monic) = (Polys(&rows), monic.collect());
        let monic = polys.from(monic);
        Some(forms.iter().map(|f| polys.rem_monic(&polys.from(stretched(f, top)), &monic)).collect())
    })
}

/// For each monomial, its coefficients in all the polynomials. For the coordinates of a curve,
/// these vectors span the same space as its points.
pub fn coefficient_vectors<F: Field>(field: &F, polynomials: &[Bivariate<F::Element>]) -> Vec<Vec<F::Element>> {
    let monomials = polynomials.iter().flat_map(|f| f.entries().map(|(monomial, _)| monomial)).sorted().dedup();
    monomials.map(|monomial| polynomials.iter().map(|f| Bivariates(field).coefficient(f, monomial)).collect()).collect()
}

/// A basis of the span of some vectors, if it is proved to have at least the dimension `rank`,
/// which is known not to be exceeded.
pub fn span<F: Field>(
    field: &F,
    width: usize,
    vectors: &[Vec<F::Element>],
    rank: usize,
) -> Option<Vec<Vec<F::Element>>> {
    let annihilator = Some(Kernel::of(field, width, vectors)).filter(|kernel| kernel.dimension() + rank == width)?;
    Some(Kernel::of(field, width, &annihilator.into_basis()).into_basis()).filter(|basis| basis.len() == rank)
}

/// The parametrization of the exceptional curve over a point, by the slope, over the point's field.
pub fn exceptional_image(map: &Map, forest: &Forest, point: usize) -> Vec<Poly<Number>> {
    let site = &forest.orbit(point).site;
    let mut above = forest.along(point, forest.lattice.h.multiplicities());
    above.pop();
    let (multiplicity, jet) = site.jet(map, &above, None);
    let cones = jet.tangent_cones(&site.field, multiplicity);
    let common = gcd::univariate(&site.field, &cones);
    cones.iter().filter_map(|cone| Polys(&site.field).quotient(cone, &common)).collect()
}

/// A rigid irreducible curve of positive degree, with what may be attached to it of degree 0.
pub struct RigidCurve<'a> {
    sections: &'a Sections,
    map: &'a Map,
    class: &'a Class,
    /// The basepoint whose exceptional curve it is.
    pub exceptional: Option<usize>,
}

impl<'a> RigidCurve<'a> {
    pub fn new(sections: &'a Sections, map: &'a Map, class: &'a Class, exceptional: Option<usize>) -> Self {
        Self { sections, map, class, exceptional }
    }

    /// The coordinates of the map along the curve, up to a common factor. `None` asks for more bits.
    pub fn coordinates(
        &self,
        balls: &BigBalls,
        of: impl Fn(&[Bivariate<BigBall>], Degree) -> (Vec<Bivariate<BigBall>>, Degree),
    ) -> Option<Vec<Bivariate<BigBall>>> {
        let forest = &self.sections.forest;
        let forms = self.sections.forms(balls, self.map.forms());
        if let Some(point) = self.exceptional {
            let (chart, along) =
                (&self.sections.charts(balls)[point], forest.along(point, forest.lattice.h.multiplicities()));
            let jet = Jet::of_forms(balls, &forms, self.map.degree(), chart, along.iter().sum::<i64>() as usize + 1);
            let cones = jet.followed(balls, chart, &along).tangent_cones(balls, *along.last()? as usize);
            let image = cones.into_iter().map(|cone| Polys(&Polys(balls)).constant(cone)).collect_vec();
            return Some(of(&image, self.map.degree()).0);
        }
        let degree = self.class.head().degree()?;
        let member = self.sections.enclosure(balls, degree, self.class, 1)?.pop()?;
        let (forms, form_degree) = of(&forms, self.map.degree());
        remainders(
            balls,
            (&Bivariates(balls).sum_of(degree.monomials().into_iter().zip(member)), degree),
            (&forms, form_degree),
        )
    }

    /// Whether the map's first coordinate vanishes on the curve.
    pub fn lies_at_infinity(&self) -> Result<bool, Limit> {
        let balls = BigBalls { bits: 256 };
        let first = self.coordinates(&balls, |forms, degree| (forms[..1].to_vec(), degree));
        if first.is_some_and(|first| first[0].entries().any(|(_, c)| balls.pivot_quality(c).is_some())) {
            return Ok(false);
        }
        Ok(self.exact_coordinates(|_, forms, degree| (forms[..1].to_vec(), degree))?.1[0].is_zero())
    }

    /// [`RigidCurve::coordinates`] over a number field.
    pub fn exact_coordinates(
        &self,
        of: impl Fn(&NumberField, &[Form], Degree) -> (Vec<Form>, Degree),
    ) -> Result<(Subfield, Vec<Form>), Limit> {
        let (forest, map) = (&self.sections.forest, self.map);
        if let Some(point) = self.exceptional {
            let subfield = forest.point(point).subfield.clone();
            let image = exceptional_image(map, forest, point).into_iter();
            let image = image.map(|f| Polys(&Polys(subfield.field())).constant(f)).collect_vec();
            let (image, _) = of(subfield.field(), &image, map.degree());
            return Ok((subfield, image));
        }
        let (series, (forms, degree)) = (Series::of(forest, self.class)?, of(map.field(), map.forms(), map.degree()));
        let on_curve = series.restricted(&series.basis[0], &forms, degree);
        Ok((series.subfield, on_curve))
    }
}

impl Series {
    /// [`remainders`] of forms over this series' field, on one of its members.
    pub fn remainders(&self, member: &Form, forms: &[Form], degree: Degree) -> Vec<Form> {
        self.degree.and_then(|own| remainders(self.field(), (member, own), (forms, degree))).unwrap_or_default()
    }

    /// The same for forms over the map's field.
    pub fn restricted(&self, member: &Form, forms: &[Form], degree: Degree) -> Vec<Form> {
        self.remainders(member, &self.embed(forms), degree)
    }
}
