use num_bigint::BigInt;
use num_complex::Complex64;

use super::*;

const RING: Polys<Integers> = Polys(&Integers);

/// The root (re + i·im)/denominator, which brings its conjugate along.
type Planted = [BigInt; 3];

fn power_of_ten(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

fn with_roots(planted: &[Planted]) -> IntPoly {
    planted.iter().fold(RING.one(), |product, [re, im, denominator]| {
        let line = RING.from(vec![-re, denominator.clone()]);
        let factor = if im.is_zero() { line } else { RING.add(&RING.mul(&line, &line), &RING.constant(im * im)) };
        RING.mul(&product, &factor)
    })
}

/// Each planted root must lie in exactly one ball of `bits` bits, and real ones in their order.
fn recover(planted: &[Planted], bits: u64) {
    let f = with_roots(planted);
    let roots = Roots::isolate(&f);
    assert_eq!(roots.len(), f.degree());
    let balls = BigBalls { bits: 2 * bits };
    let found = (0..roots.len()).map(|index| roots.ball(index, bits)).collect_vec();
    for (index, ball) in found.iter().enumerate() {
        assert!(balls.is_zero(ball) || balls.log2_radius(ball) <= balls.log2_size(ball) - bits as f64);
        assert_eq!(balls.conjugate(ball), found[roots.conjugate(index)]);
    }
    let mut real = Vec::new();
    for [re, im, denominator] in planted {
        let mut numerator = balls.integer(re);
        balls.add_product(&mut numerator, &balls.integer(im), &BigBall::near(Complex64::I, 0));
        let root = balls.mul(&numerator, &balls.inverse(&balls.integer(denominator)).unwrap());
        let index = found.iter().positions(|ball| balls.may_be_zero(&balls.sub(ball, &root))).exactly_one().unwrap();
        assert_eq!(roots.conjugate(index), index + usize::from(!im.is_zero()));
        if im.is_zero() {
            real.push((index, num_rational::BigRational::new_raw(re.clone(), denominator.clone())));
        }
    }
    real.sort_by(|a, b| a.1.cmp(&b.1));
    assert!(real.iter().map(|root| root.0).eq(0..real.len()));
}

#[test]
fn small_planted_roots_are_recovered() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..300 {
        let root = |_| [random.i64(-9..10), random.i64(-4..5).max(0), 1 + round % 7].map(BigInt::from);
        recover(&(0..round % 9).map(root).unique().collect_vec(), 20 + 3 * round as u64);
    }
}

#[test]
fn ill_conditioned_roots_are_recovered() {
    recover(&(-3..70).map(|k| [k, 0, 1].map(BigInt::from)).collect_vec(), 64);
    recover(&(1..30).map(|k| [1000 + k, k % 3, 7].map(BigInt::from)).collect_vec(), 200);
}

#[test]
fn nested_clusters_are_resolved() {
    let mut random = fastrand::Rng::with_seed(2);
    for round in 0..60 {
        let digits = [12, 40, 150][round % 3];
        let unit = power_of_ten(digits);
        let mut planted: Vec<Planted> = vec![[&unit * 2, &unit * (round % 2), &unit * 3]];
        for _ in 0..1 + round % 8 {
            let [re, im, denominator] = planted[random.usize(..planted.len())].clone();
            let gap = power_of_ten(random.u32(0..=3) * digits / 3);
            planted.push([re + &gap * random.i32(-9..10), im + gap * random.i32(-4..5).max(0), denominator]);
        }
        recover(&planted.into_iter().unique().collect_vec(), 4 * u64::from(digits) + 30);
    }
}

#[test]
fn roots_of_wildly_different_sizes_are_recovered() {
    let small = |n: i32| BigInt::from(n);
    let planted = [
        [power_of_ten(3000), small(0), small(7)],
        [small(-1), small(0), power_of_ten(2000)],
        [small(0), small(0), small(1)],
        [small(1), small(2), power_of_ten(900)],
        [power_of_ten(400), power_of_ten(399), small(1)],
        [small(5), small(0), small(3)],
    ];
    recover(&planted, 100);
}

#[test]
fn mignottes_close_pair_is_real() {
    // x³⁰ - 2(ax - 1)² has four real roots, two of them about a⁻¹⁶ apart.
    let line = RING.from(vec![(-1).into(), power_of_ten(30)]);
    let roots = Roots::isolate(&RING.sub(&RING.pow(&RING.variable(), 30), &RING.scale(&RING.pow(&line, 2), &2.into())));
    assert_eq!((0..30).filter(|&index| roots.conjugate(index) == index).count(), 4);
    let gap = ROUGH.sub(&roots.ball(2, 1600), &roots.ball(1, 1600));
    assert_eq!(ROUGH.real_sign(&gap), Some(Ordering::Greater));
    assert_eq!(ROUGH.log2_size(&gap).round(), (0.5 - 480.0 * 10f64.log2()).round());
}

#[test]
fn a_square_root_is_refined_to_many_bits() {
    let balls = BigBalls { bits: 100_000 };
    let root = Roots::isolate(&RING.of(&[-2, 0, 1])).ball(1, balls.bits);
    let scaled = balls.times_power_of_two(&balls.mul(&root, &root), 99_990);
    assert_eq!(scaled.unique_integer(), Some(BigInt::from(2) << 99_990));
}
