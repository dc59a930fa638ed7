//! Parametrizes a surface that a pencil of conics sweeps out, one conic through each point.
//!
//! The conics are one conic over K(t). A singular fibre whose two lines are defined over the field of its t can be
//! removed, by contracting one line. With none left the conic is constant, and each of its points is a section, from
//! which all fibres are projected. With two or three left, the surface is a quadric or a graph. Otherwise K has to
//! grow by a square root, which is real if that will do.

mod fibre;
mod module;

use fibre::{Fibre, LinePair};
use itertools::Itertools;
pub use module::Matrix;
use module::Module;

use super::conjugation::with_real_t;
use super::ground::{Found, Ground, entrywise, parameters};
use super::quadratic::{has_real_points, pairing, radicand, second_point, small_point, stereographic};
use super::squares::{square_root, without_squares};
use super::tidy::{of_lower_degree, size, tidied};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::gcd;
use crate::algebra::linear::{combination, exact_kernel, transposed, unit};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Field, Ring};
use crate::surface::domain::Form;

/// The most square roots that are adjoined.
const SQUARE_ROOTS: usize = 3;
/// Over a field of this degree or more, the root of a number with more bits gives a map that is too long to work with.
const TALL_FIELD: usize = 4;
const LONG_RADICAND: u64 = 24;
/// The integers up to this size are tried as radicands, beside those that the bundle suggests.
const SMALL_RADICAND: i64 = 30;
/// For so many orbits of fibres, both lines are tried as the one to contract.
const CHOICES: usize = 8;

/// A conic in a plane that moves with t. All its coefficients are real.
#[derive(Clone, Debug)]
pub struct Bundle {
    pub ground: Ground,
    /// Three points of space that span the plane.
    pub plane: Matrix,
    /// The conic, in the coordinates of those points.
    pub conic: Matrix,
}

/// The bundle with as few singular fibres as any has without a square root.
struct Minimal {
    module: Module,
    split: Vec<LinePair>,
    unsplit: Vec<LinePair>,
}

fn count(pairs: &[LinePair]) -> usize {
    pairs.iter().map(LinePair::count).sum()
}

impl Bundle {
    /// `None` if the general conic is singular, or if a few square roots do not give a section.
    pub fn parametrized(self) -> Option<Found> {
        let minimal = self.minimal()?;
        let has_real_points = self.has_real_points(&minimal);
        let found = self.by_square_roots(minimal, has_real_points)?;
        let conjugation = if found.ground.is_real() { None } else { Some(with_real_t(&found.ground, &found.forms)?) };
        Some(Found { conjugation, has_real_points, ..found })
    }

    /// Adjoins one square root after another until there is a map. A short map that is not real goes before a huge real one.
    fn by_square_roots(&self, mut minimal: Minimal, has_real_points: bool) -> Option<Found> {
        let mut bundle = self.clone();
        for adjoined in 0..=SQUARE_ROOTS {
            let found = match count(&minimal.unsplit) {
                0 => bundle.by_a_section(&minimal),
                1..=3 if bundle.ground.is_real() => bundle.by_solving_for_t(&minimal),
                _ => None,
            };
            if found.is_some() || adjoined == SQUARE_ROOTS {
                return found;
            }
            let radicand = bundle.next_radicand(&minimal.unsplit, has_real_points)?;
            let is_huge = bundle.field().degree() >= TALL_FIELD && radicand.bits() > LONG_RADICAND;
            if is_huge && let Some(found) = self.by_a_fixed_point() {
                return Some(found);
            }
            bundle = bundle.with_square_root(&radicand);
            minimal = bundle.minimal()?;
        }
        None
    }

    fn with_square_root(&self, radicand: &Number) -> Self {
        let (ground, root) = self.ground.with_square_root(radicand);
        let embed = |matrix| entrywise(matrix, |f: &Poly<Number>| f.map(&root.field, |c| root.embed(c)));
        Self { ground, plane: embed(&self.plane), conic: embed(&self.conic) }
    }

    /// For each side of the triangle of coordinates, the discriminant of the two points in which the conic meets it.
    fn side_discriminants(&self) -> impl Iterator<Item = Poly<Number>> {
        let (ring, conic) = (Polys(self.field()), &self.conic);
        let of_side = move |[i, j]: [usize; 2]| {
            ring.sub(&ring.mul(&conic[i][j], &conic[i][j]), &ring.mul(&conic[i][i], &conic[j][j]))
        };
        (0..3).array_combinations().map(of_side).filter(|discriminant| !discriminant.is_zero())
    }

    /// If all conics meet a side in the same two points, each is a section over one square root, real or not. The orbits
    /// of a rotation have such points, and so have the conics through two nodes.
    fn by_a_fixed_point(&self) -> Option<Found> {
        let constant = self.side_discriminants().find(|discriminant| discriminant.degree() == 0)?;
        let bundle = self.with_square_root(&without_squares(self.field(), constant.leading()?));
        bundle.by_a_section(&bundle.minimal()?)
    }

    /// About how many bits it takes to write the conic's longest coefficient.
    pub fn length(&self) -> u64 {
        let coefficients = self.conic.iter().flatten().flat_map(Poly::coefficients);
        coefficients.map(Number::bits).max().unwrap_or(0) * self.field().degree() as u64
    }

    fn field(&self) -> &NumberField {
        &self.ground.field
    }

    fn minimal(&self) -> Option<Minimal> {
        let mut module = Module::new(self.field(), self.conic.clone());
        let determinant = Some(module.determinant()).filter(|determinant| !determinant.is_zero())?;
        let singular =
            Fibre::all(self.field(), &determinant).into_iter().filter(|fibre| module.minimize(fibre)).collect_vec();
        let pairs: Vec<_> =
            singular.into_iter().map(|fibre| LinePair::new(fibre, &module.matrix)).collect::<Option<_>>()?;
        let (split, unsplit) = pairs.into_iter().partition(|pair| pair.lines.is_some());
        Some(Minimal { module, split, unsplit })
    }

    /// Small values of t at which the conic is smooth, each with that conic.
    fn smooth_fibres(&self) -> impl Iterator<Item = (Number, Vec<Vec<Number>>)> {
        let (field, determinant) = (self.field(), Module::new(self.field(), self.conic.clone()).determinant());
        let values = (0..).map(|n: i64| field.small(if n % 2 == 0 { -n / 2 } else { n / 2 + 1 }));
        let smooth = values.filter(move |t| !field.is_zero(&Polys(field).evaluate(&determinant, t)));
        smooth.map(|t| (t.clone(), entrywise(&self.conic, |entry| Polys(self.field()).evaluate(entry, &t))))
    }

    /// A real singular fibre has a real point. If there is none, all real fibres are alike.
    fn has_real_points(&self, minimal: &Minimal) -> bool {
        let is_real = |LinePair { fibre: Fibre { at, .. }, .. }: &LinePair| {
            !self.ground.real_extensions(&at.field, &at.base_generator).is_empty()
        };
        minimal.split.iter().chain(&minimal.unsplit).any(is_real)
            || self.smooth_fibres().take(1).any(|(_, conic)| has_real_points(&self.ground, &conic))
    }

    /// A real number whose square root takes many of the fibres apart, or gives a constant conic a point. It is positive
    /// if two positive ones leave few enough fibres for a real map.
    fn next_radicand(&self, unsplit: &[LinePair], has_real_points: bool) -> Option<Number> {
        let (ground, field) = (&self.ground, self.field());
        if unsplit.is_empty() {
            return radicand(ground, &self.smooth_fibres().next()?.1);
        }
        let suggested = self
            .side_discriminants()
            .filter_map(|discriminant| discriminant.leading().cloned())
            .chain(unsplit.iter().filter_map(|pair| pair.likely_radicand(field)));
        let all = (1..=SMALL_RADICAND).flat_map(|n| [field.small(-n), field.small(n)]).chain(suggested);
        let real = all.filter(|number| !field.is_zero(number) && ground.conjugate(number) == *number);
        let radicands =
            real.map(|number| without_squares(field, &number)).unique().sorted_by_key(Number::bits).collect_vec();
        let left_by = |pairs: &[LinePair], radicand: &Number| {
            pairs.iter().filter(|pair| !pair.splits_by(radicand)).cloned().collect_vec()
        };
        let best = |pairs: &[LinePair], positive_only: bool| {
            let allowed = radicands.iter().filter(|radicand| !positive_only || ground.is_positive(radicand));
            let helpful = allowed
                .map(|radicand| (radicand, left_by(pairs, radicand)))
                .filter(|(_, left)| left.len() < pairs.len());
            helpful.min_by_key(|(_, left)| count(left))
        };
        let suffices =
            |left: &[LinePair]| count(left) <= 2 || best(left, true).is_some_and(|(_, left)| count(&left) <= 2);
        let positive = best(unsplit, true).filter(|(_, left)| ground.is_real() && has_real_points && suffices(left));
        positive.or_else(|| best(unsplit, false)).map(|(radicand, _)| radicand.clone())
    }

    /// The points of space that the module's vectors are.
    fn in_space(&self, module: &Module) -> Matrix {
        module.vectors.iter().map(|vector| combination(&Polys(self.field()), &vector[..3], &self.plane)).collect()
    }

    /// The smallest map from the ways to contract a line in each fibre, as far as changing one at a time finds it.
    fn smallest(&self, minimal: &Minimal, map: impl Fn(Module) -> Option<Found>) -> Option<Found> {
        let mut second = vec![false; minimal.split.len()];
        let mut best = map(minimal.contracted(&second))?;
        for index in 0..second.len().min(CHOICES) {
            second[index] = true;
            let cost = |found: &Found| (found.ground.field.degree(), size(&found.forms));
            match map(minimal.contracted(&second)).filter(|other| cost(other) < cost(&best)) {
                Some(other) => best = other,
                None => second[index] = false,
            }
        }
        Some(best)
    }

    /// Projects each conic from its point on a section. A constant conic is the same as any smooth fibre, and a point is
    /// sought there, where the coordinates are small.
    fn by_a_section(&self, minimal: &Minimal) -> Option<Found> {
        let (field, ring, plane) = (self.field(), Polys(self.field()), Bivariates(self.field()));
        let known = std::cell::LazyCell::new(|| {
            self.smooth_fibres().take(3).find_map(|(t, conic)| Some((t, small_point(&self.ground, &conic)?)))
        });
        let map = |mut module: Module| {
            if !module.reduce() {
                let (t, point) = known.as_ref()?;
                let mut columns = entrywise(&module.vectors, |entry| ring.evaluate(entry, t));
                columns.push(point.clone());
                module.start_with(&exact_kernel(field, 4, &transposed(field, &columns)).pop()?[..3]);
            }
            let as_forms = |matrix: &Matrix| entrywise(matrix, |entry| Polys(&ring).constant(entry.clone()));
            let [one, _, s] = parameters(field);
            let point = second_point(&plane, &as_forms(&module.matrix), &unit(&plane, 3, 0), &[plane.zero(), one, s]);
            let forms = combination(&plane, &point, &as_forms(&self.in_space(&module)));
            Some(Found::real(self.ground.clone(), of_lower_degree(field, &forms)))
        };
        self.smallest(minimal, map).map(|found| Found { forms: tidied(field, found.forms), ..found })
    }

    /// With at most three singular fibres the reduced conic is linear in t, or is ax² + by² + q(t) with q quadratic.
    fn by_solving_for_t(&self, minimal: &Minimal) -> Option<Found> {
        let (field, ring) = (self.field(), Polys(self.field()));
        self.smallest(minimal, |mut module| {
            module.reduce();
            if module.degrees() == [0, 1, 2] {
                // The fibre at infinity is a pair of lines, and has to be contracted too.
                let ratio = field.mul(module.matrix[2][2].leading()?, &field.inverse(module.matrix[0][0].leading()?)?);
                let slope = square_root(field, &field.neg(&ratio))?;
                module.replace(2, &ring.one(), 0, &ring.from(vec![field.zero(), slope]));
            }
            let (ground, weights, t) = match module.degrees()[..] {
                [0, 0, 2] => on_a_quadric(&self.ground, &module.matrix)?,
                [0 | 1, 0 | 1, 0 | 1] => on_a_graph(&self.ground, &module.matrix),
                _ => return None,
            };
            let (plane, points) = (Bivariates(&ground.field), self.in_space(&module));
            let degree = points.iter().flatten().map(Poly::degree).max()?;
            let powers = plane.homogeneous_powers(t.each_ref(), degree);
            let at_t = |f: &Poly<Number>| {
                plane.combination(&f.coefficients().iter().map(|c| ground.embed(c)).collect_vec(), &powers)
            };
            let forms = combination(&plane, &weights, &entrywise(&points, at_t));
            let forms = gcd::bivariate(&ground.field, &forms).cofactors;
            Some(Found::real(ground.over(&self.ground), forms))
        })
    }
}

impl Minimal {
    /// The module after one line of each split fibre is contracted: the first, or the second where that is asked.
    fn contracted(&self, second: &[bool]) -> Module {
        let mut module = self.module.clone();
        // The equations of the lines ride along with the vectors, and so follow each change of basis.
        for (pair, &second) in self.split.iter().zip(second) {
            for (vector, c) in
                module.vectors.iter_mut().zip(pair.lines.iter().flat_map(|lines| &lines[usize::from(second)]))
            {
                vector.push(pair.fibre.at.polynomial_of(&module.field, c));
            }
        }
        for LinePair { fibre, .. } in self.split.iter().rev() {
            let line = module.vectors.iter_mut().filter_map(Vec::pop).map(|c| fibre.at.value(&c)).collect_vec();
            module.restrict(fibre, &line);
        }
        module
    }
}

/// A field over the bundle's, a point of the conic, and t as a denominator and a numerator, in two parameters.
type Solution = (Ground, Vec<Form>, [Form; 2]);

/// Each point of the plane lies on one conic of a linear pencil.
fn on_a_graph(ground: &Ground, conic: &Matrix) -> Solution {
    let (field, plane, point) = (&ground.field, Bivariates(&ground.field), parameters(&ground.field));
    let part = |power| {
        pairing(&plane, &entrywise(conic, |f| plane.constant(Polys(field).coefficient(f, power))), &point, &point)
    };
    (ground.as_base(), point.to_vec(), [part(1), plane.neg(&part(0))])
}

/// ax² + by² + q(t) = 0 is a quadric in the coordinates (1 : x : y : t).
fn on_a_quadric(ground: &Ground, conic: &Matrix) -> Option<Solution> {
    let field = &ground.field;
    let mut matrix = vec![vec![field.zero(); 4]; 4];
    let twice = |i: usize, power| field.mul(&field.small(2), &Polys(field).coefficient(&conic[i][i], power));
    (matrix[0][0], matrix[1][1], matrix[2][2], matrix[3][3]) = (twice(2, 0), twice(0, 0), twice(1, 0), twice(2, 2));
    let mixed = Polys(field).coefficient(&conic[2][2], 1);
    (matrix[0][3], matrix[3][0]) = (mixed.clone(), mixed);
    let quadric = stereographic(&ground.as_base(), &matrix)?;
    let [w, x, y, t] = quadric.forms.try_into().ok()?;
    Some((quadric.ground, vec![x, y, w.clone()], [w, t]))
}
