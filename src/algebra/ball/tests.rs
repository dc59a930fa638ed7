//! Every result must contain the exact result for points on the rims of the arguments.

use num_bigint::BigInt;

use super::*;
use crate::algebra::ring::Ring;

/// Enough bits for every sum and product in these tests to be exact.
const EXACT: BigBalls = BigBalls { bits: 1 << 20 };

fn exactly(x: f64) -> BigBall {
    let (mantissa, exponent, sign) = num_traits::Float::integer_decode(x);
    EXACT.times_power_of_two(&BigBall::from(&(BigInt::from(mantissa) * sign)), exponent.into())
}

fn complex(re: &BigBall, im: &BigBall) -> BigBall {
    EXACT.add(re, &BigBall { re: BigInt::ZERO, im: im.re.clone(), ..*im })
}

fn exact_magnitude(size: Magnitude) -> BigBall {
    let exponent = if size.is_zero() { 0 } else { size.exponent() };
    EXACT.times_power_of_two(&exactly(size.times_power_of_two(-exponent).to_f64()), exponent)
}

/// The exact midpoint and radius; `None` for the whole plane.
trait Disc {
    fn disc(&self) -> Option<[BigBall; 2]>;
}

impl Disc for FastBall {
    fn disc(&self) -> Option<[BigBall; 2]> {
        assert!(self.midpoint.is_finite() && self.radius >= 0.0);
        let midpoint = complex(&exactly(self.midpoint.re), &exactly(self.midpoint.im));
        self.radius.is_finite().then(|| [midpoint, exactly(self.radius)])
    }
}

impl Disc for BigBall {
    fn disc(&self) -> Option<[BigBall; 2]> {
        Some([self.clone().with_radius(Magnitude::ZERO), exact_magnitude(self.radius)])
    }
}

fn norm(z: &BigBall) -> BigBall {
    EXACT.mul(z, &EXACT.conjugate(z))
}

/// Whether the ball contains numerator/denominator.
fn contains_fraction(ball: &impl Disc, numerator: &BigBall, denominator: &BigBall) -> bool {
    ball.disc().is_none_or(|disc| {
        let [midpoint, radius] = disc.map(|x| EXACT.mul(&x, denominator));
        EXACT.real_sign(&EXACT.sub(&norm(&radius), &norm(&EXACT.sub(&midpoint, numerator)))) >= Some(Ordering::Equal)
    })
}

/// A ball and a point in it, often on its rim, and often near the limits of `f64`.
fn sample<B: Balls<Element: Disc>>(balls: &B, random: &mut fastrand::Rng) -> (B::Element, BigBall) {
    let size = [0, 0, 0, 0, 500, -520, 1010, -1040, 3000, -3000][random.usize(..10)] + random.i64(-40..40);
    let length = [0, 2, 53, 64, 200, 2100][random.usize(..6)];
    let [re, im] = [length, length * random.usize(..2)].map(|length| {
        let number = (0..length.div_ceil(64)).fold(BigInt::ZERO, |n, _| (n << 64) + random.i64(..));
        number >> (length.next_multiple_of(64) - length)
    });
    let radius = Magnitude::new(f64::from(random.u8(..2)) * (1.0 + random.f64()), size - random.i64(0..90));
    let source = BigBall { re, im, exponent: size - length as i64, radius };
    let direction = [Complex64::ONE, Complex64::I, -Complex64::ONE, -Complex64::I][random.usize(..4)];
    let on_rim =
        |[midpoint, radius]: [BigBall; 2]| EXACT.add(&midpoint, &EXACT.mul(&radius, &BigBall::near(direction, 0)));
    let (ball, point) = (balls.convert(&source), on_rim(source.disc().unwrap()));
    assert!(contains_fraction(&ball, &point, &EXACT.one()));
    let point = ball.disc().map_or(point, on_rim);
    (ball, point)
}

fn check_enclosures<B: Balls<Element: Disc>>(balls: &B, rounds: usize) {
    let mut random = fastrand::Rng::with_seed(balls.bits());
    for _ in 0..rounds {
        let [(a, x), (b, y), (mut sum, z)] = [(); 3].map(|()| sample(balls, &mut random));
        balls.add_product(&mut sum, &a, &b);
        let (shift, n) = (random.i64(-1200..1200), BigInt::from(random.i128(..) >> random.u8(..128)));
        let results = [
            (balls.add(&a, &b), EXACT.add(&x, &y)),
            (balls.sub(&a, &b), EXACT.sub(&x, &y)),
            (balls.mul(&a, &b), EXACT.mul(&x, &y)),
            (sum, EXACT.add(&z, &EXACT.mul(&x, &y))),
            (
                balls.dot(&[a.clone(), b.clone(), a.clone()], &[b.clone(), b.clone(), balls.small(-3)]),
                EXACT.dot(&[x.clone(), y.clone(), x.clone()], &[y.clone(), y.clone(), EXACT.small(-3)]),
            ),
            (balls.conjugate(&a), EXACT.conjugate(&x)),
            (balls.real_part(&a), EXACT.real_part(&x)),
            (balls.imaginary_part(&a), EXACT.imaginary_part(&x)),
            (balls.times_power_of_two(&a, shift), EXACT.times_power_of_two(&x, shift)),
            (balls.integer(&n), BigBall::from(&n)),
        ];
        for (index, (ball, point)) in results.iter().enumerate() {
            assert!(contains_fraction(ball, point, &EXACT.one()), "operation {index} on {a:?} and {b:?}");
            assert!(balls.real_sign(ball).is_none_or(|sign| Some(sign) == EXACT.real_sign(&EXACT.real_part(point))));
            assert!(balls.log2_size(ball) + 1e-9 >= EXACT.log2_size(point));
            let inverse = balls.inverse(ball);
            assert_eq!([inverse.is_none(), balls.pivot_quality(ball).is_none()], [balls.may_be_zero(ball); 2]);
            assert!(inverse.is_none_or(|inverse| contains_fraction(&inverse, &EXACT.one(), point)), "1/{ball:?}");
        }
    }
}

#[test]
fn fast_balls_enclose_the_exact_results() {
    check_enclosures(&FastBalls, 3000);
}

#[test]
fn big_balls_enclose_the_exact_results() {
    for bits in [8, 64, 150, 2500] {
        check_enclosures(&BigBalls { bits }, 400);
    }
}

fn check_tightness<B: Balls>(balls: &B) {
    let turn = balls.convert(&BigBall::near(Complex64::new(0.6, 0.8), 0));
    let power = (0..1000).fold(balls.one(), |power, _| balls.mul(&power, &turn));
    assert!(balls.log2_radius(&power) < 13.0 - balls.bits() as f64);
    let huge = balls.integer(&BigInt::from(10).pow(10_000));
    assert!(balls.is_zero(&balls.mul(&huge, &balls.zero())));
    assert_eq!(balls.log2_radius(&balls.add(&balls.zero(), &power)), balls.log2_radius(&power));
    assert_eq!(balls.log2_size(&balls.zero()), f64::NEG_INFINITY);
    assert_eq!(balls.real_sign(&balls.zero()), Some(Ordering::Equal));
    let doubtful = balls.sub(&power, &power);
    assert!(balls.may_be_zero(&doubtful) && !balls.is_zero(&doubtful) && balls.real_sign(&doubtful).is_none());
}

#[test]
fn radii_stay_tight_and_only_zero_is_zero() {
    check_tightness(&FastBalls);
    check_tightness(&BigBalls { bits: 200 });
}

#[test]
fn an_integer_is_recovered_from_a_narrow_ball_only() {
    for n in [BigInt::ZERO, (-5).into(), BigInt::from(-7).pow(301), BigInt::from(1) << 900] {
        let through_thirds = |bits| {
            let balls = BigBalls { bits };
            balls.mul(&balls.integer(&(&n * 3)), &balls.inverse(&balls.small(3)).unwrap()).unique_integer()
        };
        assert_eq!(through_thirds(1000), Some(n.clone()));
        assert_eq!(through_thirds(100), (n.bits() < 100).then_some(n));
    }
}
