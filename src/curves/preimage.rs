//! From a point in space to the points of the blown-up domain over it.
//!
//! The blow-up is the union of the affine part of the domain, its lines at infinity, and the exceptional curves.
//! On each of them, the map is proportional to the point where some minors vanish.

use itertools::Itertools;

use crate::algebra::ball::{Balls, BigBalls};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::compositum::Compositum;
use crate::algebra::embedding::Subfield;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::limit::Limit;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::resultant::resultant;
use crate::algebra::ring::{Field, Ring};
use crate::algebra::zeros::common_zeros;
use crate::basepoints::chart::Patch;
use crate::basepoints::point::Point;
use crate::search::mapped::Mapped;
use crate::series::restrict::exceptional_image;
use crate::surface::definition::Direction;
use crate::surface::domain::{Domain, Form};
use crate::surface::limits::BASEPOINTS;

/// A point of projective space. Not all its coordinates are zero.
#[derive(Clone, Debug)]
pub struct InSpace {
    pub subfield: Subfield,
    pub coordinates: Vec<Number>,
}

/// Every isolated point of the preimage, and some points of each of its curves, which are marked as contracted.
/// It is empty if the point is not on the surface.
pub fn preimage(model: &Mapped, target: &InSpace) -> Result<Vec<Point>, Limit> {
    let over = Compositum::of(&model.forest().coefficients, &target.subfield);
    let forms = over.field().substitute_all(model.map.forms(), &over.generators[0]);
    let coordinates = target.coordinates.iter().map(|c| over.of_second(c)).collect_vec();
    let domain = InDomain { model, subfield: &over.subfield, forms: &forms, target: &coordinates };
    let mut found = [domain.affine_part()?, domain.at_infinity()].concat();

    let mut on_exceptional = Vec::new();
    for basepoint in (0..model.forest().len()).filter(|&basepoint| may_pass(model, basepoint, target)) {
        let (points, passes) = on_exceptional_curve(model, basepoint, target);
        found.extend(points);
        on_exceptional.extend(passes.then_some(basepoint));
    }
    Ok(found.into_iter().map(|point| Point { on_exceptional: on_exceptional.clone(), ..point }).collect())
}

/// They vanish exactly where the values are a multiple of the target, which may be the zero multiple.
fn minors<R: Ring>(ring: &R, values: &[R::Element], target: &[R::Element]) -> Vec<R::Element> {
    let pivot = target.iter().position(|c| !ring.is_zero(c)).unwrap_or(0);
    let minor = |i: usize| ring.sub(&ring.mul(&values[i], &target[pivot]), &ring.mul(&values[pivot], &target[i]));
    (0..target.len()).filter(|&i| i != pivot).map(minor).collect()
}

/// A root with one embedding of its field over that of the base.
fn each_embedding(root: Extension, base: &Subfield) -> Vec<(Extension, Subfield)> {
    base.extensions(&root.field, &root.base_generator).into_iter().map(|subfield| (root.clone(), subfield)).collect()
}

/// Where a rational curve with the parameter t passes through the target.
struct Passage {
    /// The values of t at which not all coordinates vanish, or a few of them if the whole curve goes to the target.
    finite: Vec<(Extension, Subfield)>,
    /// The same for t = ∞.
    at_infinity: bool,
    is_contracted: bool,
    /// Whether the curve passes through the target at all, be it where all coordinates vanish.
    passes: bool,
}

impl Passage {
    /// The coordinates are forms of this degree in (1, t), and are not all zero.
    fn new(subfield: &Subfield, coordinates: &[Poly<Number>], degree: usize, target: &[Number]) -> Self {
        let (field, ring) = (subfield.field(), Polys(subfield.field()));
        let common = gcd::univariate(field, coordinates);
        let reduced = coordinates.iter().filter_map(|f| ring.quotient(f, &common)).collect_vec();
        let highest = reduced.iter().map(Poly::degree).max().unwrap_or(0);
        let minors = minors(&ring, &reduced, &target.iter().map(|c| ring.constant(c.clone())).collect_vec());
        let equation = gcd::univariate(field, &minors);
        let is_contracted = equation.is_zero();
        let candidates = match is_contracted {
            true => (1..=degree as i64 + 1).map(|t| Extension::within(field, field.small(t))).collect(),
            false => roots(field, &equation),
        };
        let ends_there = minors.iter().all(|minor| field.is_zero(&ring.coefficient(minor, highest)));
        let defined = candidates.iter().filter(|t| !t.field.is_zero(&t.value(&common)));
        Self {
            finite: defined.flat_map(|t| each_embedding(t.clone(), subfield)).collect(),
            at_infinity: ends_there && highest + common.degree() == degree,
            is_contracted,
            passes: ends_there || !candidates.is_empty(),
        }
    }
}

/// The map and the target over one field.
struct InDomain<'a> {
    model: &'a Mapped,
    subfield: &'a Subfield,
    forms: &'a [Form],
    target: &'a [Number],
}

impl InDomain<'_> {
    /// The points with these x and y in an extension, one for each of its embeddings; none if it is a basepoint.
    fn points(&self, field: &NumberField, base_generator: &Number, at: [Number; 2]) -> Vec<Point> {
        let (domain, forms) = (self.model.map.domain(), field.substitute_all(self.forms, base_generator));
        if forms.iter().all(|form| field.is_zero(&Bivariates(field).evaluate(form, [&at[0], &at[1]]))) {
            return Vec::new();
        }
        let coordinates = Patch::affine(domain).point(field.one(), at);
        let point = |subfield| Point::new(domain, &subfield, coordinates.clone());
        self.subfield.extensions(field, base_generator).into_iter().map(point).collect()
    }

    fn affine_part(&self) -> Result<Vec<Point>, Limit> {
        let (field, ring) = (self.subfield.field(), Bivariates(self.subfield.field()));
        let target = self.target.iter().map(|c| ring.constant(c.clone())).collect_vec();
        let minors = minors(&ring, self.forms, &target).into_iter().filter(|minor| !minor.is_zero()).collect_vec();
        let gcd::Split { common, cofactors } = gcd::bivariate(field, &minors);
        if common.total_degree() > 0 {
            return Ok(self.on_curve(&common));
        }
        let past = |_| Limit("the surface has too many sheets there".into());
        let zeros = common_zeros(field, &cofactors, 2 * BASEPOINTS, 1).map_err(past)?;
        let points = zeros.into_iter().flat_map(|zero| {
            let y = zero.field.inverse(&zero.weight).map(|inverse| zero.field.mul(&zero.y, &inverse));
            y.map_or(Vec::new(), |y| self.points(&zero.field, &zero.base_generator, [zero.x, y]))
        });
        Ok(points.collect())
    }

    /// Some points of a curve that the map contracts.
    fn on_curve(&self, equation: &Form) -> Vec<Point> {
        let (field, ring) = (self.subfield.field(), Bivariates(self.subfield.field()));
        let mut found = Vec::new();
        for (value, is_x) in itertools::iproduct!([2, -3, 0, 1, 7], [true, false]) {
            let value = field.small(value);
            let slice = ring.at_x(&if is_x { equation.clone() } else { ring.transposed(equation) }, &value);
            for other in if slice.is_zero() { Vec::new() } else { roots(field, &slice) } {
                let at = if is_x { [value.clone(), other.root] } else { [other.root, value.clone()] };
                found.extend(self.points(&other.field, &other.base_generator, at));
            }
        }
        found.into_iter().map(|point| Point { is_contracted: true, ..point }).collect()
    }

    fn at_infinity(&self) -> Vec<Point> {
        let (field, domain, degree) = (self.subfield.field(), self.model.map.domain(), self.model.map.degree());
        // Each line by its coordinate that is 0, and the two that are (1, t). The last line leaves t = ∞ to the one before.
        let lines: &[[usize; 3]] = if domain == Domain::Plane { &[[0, 1, 2]] } else { &[[0, 2, 3], [2, 0, 1]] };
        let mut found = Vec::new();
        for &[zero, one, t] in lines {
            let along = |form: &Form| {
                let terms = form.entries().map(|(monomial, c)| (degree.exponents(monomial), c));
                let terms = terms.filter(|(exponents, _)| exponents[zero] == 0).map(|(e, c)| ([e[t], 0], c.clone()));
                Polys(&Polys(field)).coefficient(&Bivariates(field).sum_of(terms), 0)
            };
            let constant = degree.exponents([0, 0]);
            let line_degree = if domain == Domain::Plane { degree.total() } else { constant[one] };
            let passage =
                Passage::new(self.subfield, &self.forms.iter().map(along).collect_vec(), line_degree, self.target);
            let point = |subfield: &Subfield, ratio: [Number; 2]| {
                let mut coordinates = vec![field.one(); domain.coordinates().len()];
                coordinates[zero] = field.zero();
                [coordinates[one], coordinates[t]] = ratio;
                Point { is_contracted: passage.is_contracted, ..Point::new(domain, subfield, coordinates) }
            };
            found.extend(passage.finite.iter().map(|(t, subfield)| point(subfield, [field.one(), t.root.clone()])));
            let has_end = passage.at_infinity && zero == 0;
            found.extend(has_end.then(|| point(self.subfield, [field.zero(), field.one()])));
        }
        found
    }
}

/// False only if the image of a basepoint's exceptional curve misses the target. Balls show that for nearly all of
/// them, and so spare the exact work in a large field.
fn may_pass(model: &Mapped, basepoint: usize, target: &InSpace) -> bool {
    let (balls, own) = (BigBalls { bits: 256 }, &model.forest().point(basepoint).subfield);
    let ring = Polys(&balls);
    let image = exceptional_image(&model.map, model.forest(), basepoint);
    let degree = image.iter().map(Poly::degree).max().unwrap_or(0);
    let image = image.iter().map(|f| f.map(&balls, |c| own.ball(c, balls.bits))).collect_vec();
    let target = target.coordinates.iter().map(|c| ring.constant(target.subfield.ball(c, balls.bits))).collect_vec();
    let minors = minors(&ring, &image, &target);
    let mixed = |base: i64| minors.iter().fold(ring.zero(), |sum, f| ring.add(&ring.mul(&sum, &ring.small(base)), f));
    let resultant = resultant(&balls, [mixed(3), mixed(-7)], [degree.max(1); 2]);
    resultant.is_none_or(|value| balls.may_be_zero(&value))
}

/// The points of an exceptional curve over the target, other than basepoints, and whether its image has the target.
fn on_exceptional_curve(model: &Mapped, basepoint: usize, target: &InSpace) -> (Vec<Point>, bool) {
    let (forest, site) = (model.forest(), &model.forest().orbit(basepoint).site);
    let over = Compositum::of(&forest.point(basepoint).subfield, &target.subfield);
    let mut above = forest.along(basepoint, forest.lattice.h.multiplicities());
    above.pop();
    let (multiplicity, jet) = site.jet(&model.map, &above, None);
    let cones = jet.tangent_cones(&site.field, multiplicity);
    let cones = cones.iter().map(|cone| cone.map(over.field(), |c| over.of_first(c))).collect_vec();
    let coordinates = target.coordinates.iter().map(|c| over.of_second(c)).collect_vec();
    let passage = Passage::new(&over.subfield, &cones, multiplicity, &coordinates);

    let chart = site.chart.map(|c| over.of_first(c));
    let point = |subfield: &Subfield, chart| Point {
        subfield: subfield.clone(),
        chart,
        over: forest.path(basepoint),
        on_exceptional: Vec::new(),
        is_contracted: passage.is_contracted,
        name: None,
    };
    let sloping = passage.finite.iter().map(|(slope, subfield)| {
        point(subfield, chart.map(|c| slope.embed(c)).towards(Direction::Slope(slope.root.clone())))
    });
    let vertical = passage.at_infinity.then(|| point(&over.subfield, chart.towards(Direction::Vertical)));
    (sloping.chain(vertical).collect(), passage.passes)
}
