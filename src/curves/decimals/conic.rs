//! A parametrization of a line or a conic from balls around it. It is real if the curve has real points.

use std::cmp::Ordering;

use itertools::Itertools;

use super::DecimalMap;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::linear::transposed;
use crate::algebra::ring::{Field, Ring};
use crate::curves::digits::decimals;
use crate::in_space::SpaceCurve;
use crate::in_space::locus::polar;

const BALLS: BigBalls = BigBalls { bits: 192 };

/// Bases of a plane. The first begins with its directions, which makes a conic's centre the last axis. It fails on a
/// parabola and on some hyperbolas.
const FRAMES: [[[i64; 3]; 3]; 3] =
    [[[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]], [[7, 3, -2], [1, 11, 5], [4, -1, 13]]];

fn plus_multiple(u: &[BigBall], factor: &BigBall, v: &[BigBall]) -> Vec<BigBall> {
    u.iter().zip(v).map(|(u, v)| BALLS.add(u, &BALLS.mul(factor, v))).collect()
}

/// Three vectors that are orthogonal for a quadratic form, each with its value, which is seen not to be zero.
fn axes(form: &[BigBall], frame: [[i64; 3]; 3]) -> Option<Vec<(Vec<BigBall>, BigBall)>> {
    let mut axes: Vec<(Vec<BigBall>, BigBall)> = Vec::new();
    for start in frame {
        let mut axis = start.map(|c| BALLS.small(c)).to_vec();
        for (other, value) in &axes {
            let share = BALLS.mul(&polar(&BALLS, form, &axis, other), &BALLS.inverse(value)?);
            axis = plus_multiple(&axis, &BALLS.neg(&share), other);
        }
        let value = Some(polar(&BALLS, form, &axis, &axis)).filter(|value| !BALLS.may_be_zero(value))?;
        axes.push((axis, value));
    }
    Some(axes)
}

/// The coefficients of 1, t and t² in the weights of a point of the conic.
///
/// With axes u, v, w of values a, b, c, the points P, Q = v ± √(-b/a)·u lie on it, and so does P + 2t·w - (c/b)t²·Q.
fn weights(axes: &[(Vec<BigBall>, BigBall)]) -> Option<[Vec<BigBall>; 3]> {
    let is_indefinite =
        |&[u, v, _]: &[usize; 3]| BALLS.real_sign(&BALLS.mul(&axes[u].1, &axes[v].1)) == Some(Ordering::Less);
    let order = [[0, 2, 1], [1, 2, 0], [0, 1, 2]].into_iter().find_or_first(is_indefinite)?;
    let [(u, a), (v, b), (w, c)] = order.map(|index| &axes[index]);
    let root = BALLS.square_root(&BALLS.neg(&BALLS.mul(b, &BALLS.inverse(a)?)))?;
    let (far, factor) = (plus_multiple(v, &BALLS.neg(&root), u), BALLS.neg(&BALLS.mul(c, &BALLS.inverse(b)?)));
    let times = |factor: &BigBall, vector: &[BigBall]| vector.iter().map(|entry| BALLS.mul(factor, entry)).collect();
    Some([plus_multiple(v, &root, u), times(&BALLS.small(2), w), times(&factor, &far)])
}

pub fn parametrize(curve: &SpaceCurve) -> Option<DecimalMap> {
    let (locus, degree) = (&curve.enclosure, curve.degree());
    let in_frame = |frame| {
        let (columns, weights) = (transposed(&BALLS, &locus.basis), weights(&axes(&locus.form, frame)?)?);
        decimals(
            &BALLS,
            &itertools::iproduct!(&weights, &columns).map(|(own, column)| BALLS.dot(own, column)).collect_vec(),
        )
    };
    let coefficients =
        if degree == 1 { decimals(&BALLS, &locus.basis.concat()) } else { FRAMES.into_iter().find_map(in_frame) };
    Some(DecimalMap { coefficients: coefficients?, count: locus.basis[0].len(), degree })
}
