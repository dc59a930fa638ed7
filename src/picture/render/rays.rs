//! The nearest zero of a polynomial behind a point of the picture.
//!
//! On a ray through the ball the polynomial has one variable. In Bernstein's basis on an interval, its coefficients
//! change sign at least as often as it has roots there, and with the same parity. So halving the chord, the near half
//! first, isolates the first root. No mesh is involved, and nodes and double curves are as sharp as the pixels.

use smallvec::SmallVec;

use crate::picture::camera::Camera;
use crate::picture::equation::polynomial::Polynomial;
use crate::picture::relief::Spot;
use crate::picture::vector::{root_between, unit};

/// The chord is halved at most so often.
const DEEPEST: usize = 22;

pub struct Rays<'a> {
    camera: &'a Camera,
    /// In the axes of the camera.
    polynomial: Polynomial,
    /// For each power of t, its Bernstein coefficients from t = 1 to t = -1.
    basis: Vec<Vec<f64>>,
}

/// The rays of one height in the picture.
pub struct Row<'a> {
    rays: &'a Rays<'a>,
    y: f64,
    /// For each power of z, a polynomial in x from its highest term on, with its derivative by y.
    in_x: Vec<Vec<[f64; 2]>>,
}

impl<'a> Rays<'a> {
    /// The polynomial is in the coordinates of the unit ball.
    pub fn new(polynomial: &Polynomial, camera: &'a Camera) -> Self {
        let turned = |axis: usize| [&[0.0], &camera.turned([0, 1, 2].map(|i| f64::from(i == axis)))[..]].concat();
        let polynomial = polynomial.substituted(&[vec![1.0, 0.0, 0.0, 0.0], turned(0), turned(1), turned(2)]);
        // With t = a - b and 1 = a + b, the power is (a - b)^k·(a + b)^(d - k), and the basis is that of binomial terms.
        let degree = polynomial.degree;
        let product = |power: usize| {
            (0..degree).fold(vec![1.0], |factor: Vec<f64>, index| {
                let sign = if index < power { -1.0 } else { 1.0 };
                factor.iter().chain([&0.0]).zip([&0.0].into_iter().chain(&factor)).map(|(a, b)| a + sign * b).collect()
            })
        };
        let basis = (0..=degree).map(|power| product(power).iter().zip(product(0)).map(|(c, b)| c / b).collect());
        Self { camera, polynomial, basis: basis.collect() }
    }

    pub fn row(&self, y: f64) -> Row<'_> {
        let (degree, y) = (self.polynomial.degree, (y - self.camera.centre()[1]) / self.camera.scale);
        let mut in_x: Vec<_> = (0..=degree).map(|k| vec![[0.0; 2]; degree + 1 - k]).collect();
        // The powers of y come from the highest down.
        for ([i, _, k], c) in self.polynomial.terms() {
            let [value, slope] = &mut in_x[k][degree - k - i];
            (*value, *slope) = (*value * y + c, *slope * y + *value);
        }
        Row { rays: self, y, in_x }
    }
}

/// The first zero at which the sign changes, between the ends of `span`, from the Bernstein coefficients there.
fn first_root<C: AsMut<[f64]> + Clone>(
    mut coefficients: C,
    span: [f64; 2],
    depth: usize,
    function: &impl Fn(f64) -> f64,
) -> Option<f64> {
    let mut near = coefficients.clone();
    let own = coefficients.as_mut();
    let changes = own.windows(2).filter(|pair| (pair[0] > 0.0) != (pair[1] > 0.0)).count();
    if changes <= 1 || depth == DEEPEST {
        return (changes % 2 == 1)
            .then(|| root_between((span[0], own[0]), (span[1], own[own.len() - 1]), 1e-7, function));
    }
    // De Casteljau's scheme leaves the far half in place, and passes through the near half.
    for (round, near) in near.as_mut().iter_mut().enumerate() {
        *near = own[0];
        (1..own.len() - round).for_each(|i| own[i - 1] = (own[i - 1] + own[i]) / 2.0);
    }
    let middle = (span[0] + span[1]) / 2.0;
    first_root(near, [span[0], middle], depth + 1, function)
        .or_else(|| first_root(coefficients, [middle, span[1]], depth + 1, function))
}

impl Row<'_> {
    /// The depth of the nearest zero on the chord at x. `zeros` has one entry for each power of z.
    fn depth<C: AsMut<[f64]> + AsRef<[f64]> + Clone>(&self, x: f64, half_chord: f64, zeros: C) -> Option<f64> {
        let (mut in_z, mut bernstein, mut power) = (zeros.clone(), zeros, 1.0);
        for ((c, in_x), basis) in in_z.as_mut().iter_mut().zip(&self.in_x).zip(&self.rays.basis) {
            *c = in_x.iter().fold(0.0, |sum, [c, _]| sum * x + c);
            let sums = bernstein.as_mut();
            let basis = &basis[..sums.len()];
            sums.iter_mut().zip(basis).for_each(|(sum, b)| *sum += *c * power * b);
            power *= half_chord;
        }
        let along = |z: f64| in_z.as_ref().iter().rfold(0.0, |sum, c| sum * z + c);
        first_root(bernstein, [half_chord, -half_chord], 0, &along)
    }

    /// The normal points to the positive side.
    pub fn hit(&self, x: f64) -> Option<Spot> {
        let camera = self.rays.camera;
        let x = (x - camera.centre()[0]) / camera.scale;
        let half_chord = Some(1.0 - x * x - self.y * self.y).filter(|&square| square > 0.0)?.sqrt();
        // The usual degrees get loops of a fixed length, which are twice as fast.
        let z = match self.in_x.len() {
            4 => self.depth(x, half_chord, [0.0; 4]),
            5 => self.depth(x, half_chord, [0.0; 5]),
            6 => self.depth(x, half_chord, [0.0; 6]),
            7 => self.depth(x, half_chord, [0.0; 7]),
            9 => self.depth(x, half_chord, [0.0; 9]),
            count => self.depth(x, half_chord, SmallVec::<[f64; 17]>::from_elem(0.0, count)),
        }?;
        let (mut value, mut gradient) = (0.0, [0.0; 3]);
        for in_x in self.in_x.iter().rev() {
            let step = |[value, by_x, by_y]: [f64; 3], [c, slope]: &[f64; 2]| {
                [value * x + c, by_x * x + value, by_y * x + slope]
            };
            let [c, by_x, by_y] = in_x.iter().fold([0.0; 3], step);
            gradient = [gradient[0] * z + by_x, gradient[1] * z + by_y, gradient[2] * z + value];
            value = value * z + c;
        }
        Some(Spot { depth: z * camera.scale, normal: unit(gradient) })
    }
}
