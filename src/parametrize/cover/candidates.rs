//! Simple functions of the parameters, whose sums over a fibre are tried as new parameters.

use itertools::{Itertools, iproduct};

use crate::algebra::bivariate::Bivariates;
use crate::algebra::determinant::determinant;
use crate::algebra::extension::roots;
use crate::algebra::gcd;
use crate::algebra::interpolation::graded_monomials;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::surface::domain::Form;
use crate::surface::map::Map;

/// A rational function of the parameters x and y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    pub numerator: Form,
    pub denominator: Form,
}

/// Ratios are taken among so many coordinates.
const COORDINATES: usize = 5;
/// So many branch values of each parameter are tried as poles.
const BRANCH_VALUES: usize = 4;

impl Function {
    fn times(&self, field: &NumberField, other: &Self) -> Self {
        let ring = Bivariates(field);
        Self {
            numerator: ring.mul(&self.numerator, &other.numerator),
            denominator: ring.mul(&self.denominator, &other.denominator),
        }
    }

    fn transposed(&self, field: &NumberField) -> Self {
        let ring = Bivariates(field);
        Self { numerator: ring.transposed(&self.numerator), denominator: ring.transposed(&self.denominator) }
    }
}

/// The ratios of the coordinates, the monomials up to `degree`, products of a function of x and one of y, and the
/// tangents of small sums of angles. With `thorough`, the map is searched for more poles that are worth a try.
pub fn simple_functions(map: &Map, degree: usize, thorough: bool) -> Vec<Function> {
    let (field, ring) = (map.field(), Bivariates(map.field()));
    let coordinates = map.forms().iter().filter(|form| !form.is_zero()).take(COORDINATES);
    let ratios = coordinates
        .array_combinations()
        .map(|[below, above]| Function { numerator: above.clone(), denominator: below.clone() });
    let monomials = graded_monomials(degree)
        .into_iter()
        .map(|monomial| Function { numerator: ring.sum_of([(monomial, field.one())]), denominator: ring.one() });
    let swapped = map.forms().iter().map(|form| ring.transposed(form)).collect_vec();
    let [of_x, of_y] = [map.forms(), &swapped]
        .map(|forms| in_one_parameter(field, if thorough { branch_values(field, forms) } else { Vec::new() }));
    let products = iproduct!(&of_x, &of_y).map(|(first, second)| first.times(field, &second.transposed(field)));
    ratios.chain(monomials).chain(products).chain(angle_sums(field)).unique().collect()
}

/// A few functions of x. If x is the tangent of half an angle, (1 + c·x)/(x - c) belongs to a shifted angle.
///
/// A sum over a fibre has the lowest degree if the function's pole lies where the points of a fibre come together.
fn in_one_parameter(field: &NumberField, poles: Vec<Number>) -> Vec<Function> {
    let polys = Polys(field);
    let function = |numerator, denominator| Function {
        numerator: Polys(&polys).constant(numerator),
        denominator: Polys(&polys).constant(denominator),
    };
    let fixed: [(&[i64], &[i64]); 6] = [
        (&[1], &[1]),
        (&[0, 1], &[1]),
        (&[0, 0, 1], &[1]),
        (&[1], &[0, 0, 1]),
        (&[1], &[1, 0, 1]),
        (&[0, 1], &[1, 0, 1]),
    ];
    let shifted = [0, 1, -1]
        .map(|c| field.small(c))
        .into_iter()
        .chain(poles)
        .unique()
        .map(|c| function(polys.from(vec![field.one(), c.clone()]), polys.from(vec![field.neg(&c), field.one()])));
    fixed.into_iter().map(|(above, below)| function(polys.of(above), polys.of(below))).chain(shifted).collect()
}

/// Values of x in the field of coefficients at which the map seems to be no immersion for any y.
fn branch_values(field: &NumberField, forms: &[Form]) -> Vec<Number> {
    let (ring, mut random) = (Bivariates(field), fastrand::Rng::with_seed(0));
    let jacobians = [3, -5, 7].map(|y| {
        let rows = [(); 3].map(|()| {
            let form = ring.combination(&forms.iter().map(|_| field.small(random.i64(-9..10))).collect_vec(), forms);
            let [by_x, by_y] = ring.gradient(&form);
            [form, by_x, by_y].map(|f| ring.at_x(&ring.transposed(&f), &field.small(y)))
        });
        determinant(&Polys(field), rows.each_ref().map(|row| row.each_ref()))
    });
    let common = gcd::univariate(field, &jacobians);
    let all = if common.is_zero() { Vec::new() } else { roots(field, &common) };
    let own = all.into_iter().filter(|root| root.field.degree() == field.degree());
    own.map(|root| root.root).take(BRANCH_VALUES).collect()
}

/// tan(i·α + j·β) for x = tan α and y = tan β, as the slope of (1 + √-1·x)ⁱ·(1 ± √-1·y)ʲ.
fn angle_sums(field: &NumberField) -> Vec<Function> {
    let ring = Bivariates(field);
    let turned = |[real, imaginary]: [Form; 2], slope: &Form| {
        [ring.sub(&real, &ring.mul(&imaginary, slope)), ring.add(&imaginary, &ring.mul(&real, slope))]
    };
    let multiples = [(1, 1), (1, 2), (2, 1), (1, 3), (3, 1)];
    let sum = |((i, j), sign)| {
        let [x, y] = [([1, 0], 1), ([0, 1], sign)].map(|(monomial, c)| ring.sum_of([(monomial, field.small(c))]));
        let slopes = std::iter::repeat_n(&x, i).chain(std::iter::repeat_n(&y, j));
        let [denominator, numerator] = slopes.fold([ring.one(), ring.zero()], turned);
        Function { numerator, denominator }
    };
    iproduct!(multiples, [1, -1]).map(sum).collect()
}
