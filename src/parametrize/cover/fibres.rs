//! General fibres of a map, modulo a prime.

use itertools::Itertools;

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::resultant::eliminate_y;
use crate::algebra::ring::Ring;

/// All the points of the domain with one image, as a single point over a ring with as many factors.
/// A function on the fibre is an element of that ring, and it is constant on the fibre if it is a scalar.
pub struct Fibre {
    pub ring: Quotient<PrimeField>,
    pub point: [Poly<Residue>; 2],
    /// The traces of the powers of the ring's generator.
    power_sums: Vec<Residue>,
}

impl Fibre {
    pub fn len(&self) -> usize {
        self.ring.modulus.degree()
    }

    pub fn value(&self, f: &Bivariate<Residue>) -> Poly<Residue> {
        let constants = f.map_entries(&self.ring, |c| Polys(&self.ring.base).constant(*c));
        Bivariates(&self.ring).evaluate(&constants, self.point.each_ref())
    }

    /// The sum of a function's values at the points.
    pub fn trace(&self, function: &Poly<Residue>) -> Residue {
        self.ring.base.dot(function.coefficients(), &self.power_sums)
    }
}

/// Draws the fibres through random points of the domain.
///
/// The hyperplane sections through the image of a point meet in its fibre and in the basepoints. After a random shear
/// these have distinct first coordinates, which resultants give. The basepoints are what two fibres have in common.
pub struct Fibres {
    field: PrimeField,
    random: fastrand::Rng,
    shear: Residue,
    sheared: Vec<Bivariate<Residue>>,
    basepoints: Poly<Residue>,
}

impl Fibres {
    /// The image of the map is a surface. Here and below, `None` means an unlucky choice.
    pub fn new(field: PrimeField, forms: &[Bivariate<Residue>]) -> Option<Self> {
        let mut random = fastrand::Rng::with_seed(field.prime());
        let shear = field.random(&mut random);
        let sheared = forms.iter().map(|form| Bivariates(&field).sheared(form, &shear)).collect();
        let mut fibres = Self { field, random, shear, sheared, basepoints: Poly::ZERO };
        for _ in 0..2 {
            let sections = fibres.sections();
            fibres.basepoints = Polys(&field).euclid(&fibres.basepoints, &fibres.eliminant(&sections)?)?;
        }
        Some(fibres)
    }

    pub fn draw(&mut self) -> Option<Fibre> {
        let sections = self.sections();
        let (field, polys) = (self.field, Polys(&self.field));
        let modulus = polys.quotient(&self.eliminant(&sections)?, &self.basepoints)?;
        let ring = Quotient { base: field, modulus };
        let slices = sections.iter().map(|section| section.map(&ring, |row| ring.reduce(row))).collect_vec();
        let common = slices.iter().try_fold(Poly::ZERO, |common, slice| Polys(&ring).euclid(slice, &common))?;
        let [constant, _] = common.coefficients() else { return None };
        let y = ring.neg(constant);
        let x = ring.add(&ring.reduce(&polys.variable()), &polys.scale(&y, &self.shear));
        Some(Fibre { power_sums: power_sums(&field, &ring.modulus), ring, point: [x, y] })
    }

    /// Three random hyperplane sections through the image of a random point.
    fn sections(&mut self) -> [Bivariate<Residue>; 3] {
        let (field, ring) = (&self.field, Bivariates(&self.field));
        let [x, y] = [(); 2].map(|()| field.random(&mut self.random));
        let [pivot, others @ ..] = [(); 4].map(|()| {
            let weights = self.sheared.iter().map(|_| field.random(&mut self.random)).collect_vec();
            ring.combination(&weights, &self.sheared)
        });
        let at_point = |form| ring.evaluate(form, [&x, &y]);
        others
            .each_ref()
            .map(|form| ring.sub(&ring.scale(form, &at_point(&pivot)), &ring.scale(&pivot, &at_point(form))))
    }

    fn eliminant(&self, [first, second, third]: &[Bivariate<Residue>; 3]) -> Option<Poly<Residue>> {
        let [one, other] = [second, third].map(|section| eliminate_y(&self.field, [first, section]));
        Polys(&self.field).euclid(&one?, &other?).filter(|common| !common.is_zero())
    }
}

/// The sums of the powers 0 to n - 1 of the n roots of a monic polynomial f: the first terms of f'/f at infinity.
fn power_sums(field: &PrimeField, monic: &Poly<Residue>) -> Vec<Residue> {
    let polys = Polys(field);
    let raised = polys.mul(&polys.derivative(monic), &polys.pow(&polys.variable(), monic.degree() as u64));
    let quotient = polys.div_rem(&raised, monic).map_or(Poly::ZERO, |(quotient, _)| quotient);
    quotient.into_coefficients().into_iter().rev().collect()
}
