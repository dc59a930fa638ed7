use itertools::Itertools;

use super::*;

const RING: Polys<Integers> = Polys(&Integers);

fn product(factors: &[IntPoly]) -> IntPoly {
    factors.iter().fold(RING.one(), |product, factor| RING.mul(&product, factor))
}

fn recover(planted: &[IntPoly]) {
    let expected = planted.iter().map(primitive).unique().sorted_by_key(|f| (f.degree(), f.clone())).collect_vec();
    assert_eq!(irreducible_factors(&product(planted)), expected);
}

/// The minimal polynomial of the sum of the square roots of the primes.
fn swinnerton_dyer(primes: &[i64]) -> IntPoly {
    primes.iter().fold(RING.variable(), |f, &p| {
        // f(x + √p) = even + √p·odd, by Horner's rule.
        let (x, p) = (RING.variable(), RING.small(p));
        let (even, odd) = f.coefficients().iter().rev().fold((RING.zero(), RING.zero()), |(even, odd), c| {
            let next = RING.add(&RING.mul(&even, &x), &RING.mul(&odd, &p));
            (RING.add(&next, &RING.integer(c)), RING.add(&RING.mul(&odd, &x), &even))
        });
        RING.sub(&RING.pow(&even, 2), &RING.mul(&p, &RING.pow(&odd, 2)))
    })
}

/// A random polynomial that is irreducible by Eisenstein's criterion at 2.
fn eisenstein(random: &mut fastrand::Rng, degree: usize, words: usize) -> IntPoly {
    let coefficient = |power| {
        let n = (0..words).fold(BigInt::from(random.i8(..)), |n, _| (n << 64) + random.u64(..));
        if power == 0 { 4 * n + 2 } else { 2 * n + u8::from(power == degree) }
    };
    RING.from((0..=degree).map(coefficient).collect())
}

#[test]
fn constants_contents_and_multiplicities_are_dropped() {
    assert_eq!(irreducible_factors(&RING.small(-6)), []);
    let [x, line, conic] = [RING.variable(), RING.of(&[4, -6]), RING.of(&[1, 0, 3])];
    recover(&[x.clone(), x, line.clone(), line.clone(), line, conic.clone(), conic]);
}

#[test]
fn planted_factors_are_recovered() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..120 {
        let factor = |_| {
            let (degree, words) = (random.usize(1..9), random.usize(0..=round % 5));
            eisenstein(&mut random, degree, words)
        };
        recover(&(0..1 + round % 6).map(factor).collect_vec());
    }
    recover(&[3, 5, 6].map(|degree| eisenstein(&mut random, degree, 60)));
}

#[test]
fn products_of_many_lines_split() {
    recover(&(1..=21).map(|k| RING.of(&[-k, 1])).collect_vec());
    recover(&(1..=120).map(|k| RING.of(&[k * k - 5000, 1_000_003 + k])).collect_vec());
}

#[test]
fn roots_of_unity_split_by_their_order() {
    let f = RING.sub(&RING.pow(&RING.variable(), 120), &RING.one());
    let factors = irreducible_factors(&f);
    assert_eq!(factors.len(), (1..=120).filter(|order| 120 % order == 0).count());
    assert_eq!(product(&factors), f);
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_recombined() {
    let shifted = |f: &IntPoly, line: [i64; 2]| RING.compose(f, &RING.of(&line));
    let [small, medium, large] = [2, 3, 5].map(|count| swinnerton_dyer(&[2, 3, 5, 7, 11][..count]));
    recover(std::slice::from_ref(&large));
    recover(&[shifted(&large, [1, 1]), large]);
    recover(&[shifted(&small, [1, 1]), small.clone()]);
    recover(&[shifted(&medium, [1 << 40, 12_345_678_901]), shifted(&small, [-7, 1 << 50]), medium, small]);
}

#[test]
fn primes_that_divide_the_leading_coefficient_or_the_discriminant_are_skipped() {
    let primes = primes_from(FIRST_PRIME).take(2).chain(large_primes().take(1));
    let [p, q, large] = primes.map(|field| field.prime() as i64).collect_array().unwrap();
    recover(&[RING.of(&[p + 1, p]), RING.of(&[1, 1]), RING.of(&[1 + q, 1]), RING.of(&[1 + large, 1])]);
}

#[test]
fn planted_roots_and_degrees_are_recovered_modulo_primes() {
    let mut random = fastrand::Rng::with_seed(2);
    for field in primes_from(3).take(4).chain(large_primes().take(2)) {
        let ring = Polys(&field);
        let non_square =
            (2..).map(|n| field.small(n)).find(|n| field.pow(n, field.prime() / 2) != field.one()).unwrap();
        let conic = ring.from(vec![field.neg(&non_square), field.zero(), field.one()]);
        for count in 0..12 {
            let roots = (0..count).map(|_| field.random(&mut random)).collect_vec();
            let distinct = roots.iter().copied().unique().sorted().collect_vec();
            let f = ring.scale(&ring.mul(&ring.with_roots(&roots), &conic), &non_square);
            assert_eq!(roots_modulo(&field, &f), distinct);
            assert_eq!(
                factor_degrees(&field, &f),
                (distinct.len() == count).then(|| [vec![1; count], vec![2]].concat())
            );
        }
        assert_eq!((factor_degrees(&field, &ring.one()), factor_degrees(&field, &ring.zero())), (Some(vec![]), None));
    }
}

#[test]
fn the_polynomial_of_a_finite_field_has_every_irreducible_factor() {
    let field = PrimeField::new(3);
    let ring = Polys(&field);
    let f = ring.sub(&ring.pow(&ring.variable(), 81), &ring.variable());
    let degrees = [vec![1; 3], vec![2; 3], vec![4; 18]].concat();
    assert_eq!(factor_degrees(&field, &f).as_ref(), Some(&degrees));
    assert_eq!(DistinctDegrees::new(&field, &f).unwrap().factors().iter().map(|g| g.degree()).collect_vec(), degrees);
}
