//! The few characters that label the parameter plane, as strokes.

use itertools::Itertools;

/// To the right and upwards. A digit is 10 high.
type Place = [f64; 2];

/// An arc of an ellipse by its centre and its half axes, between two angles in degrees.
fn arc([x, y]: Place, [wide, high]: Place, from: f64, to: f64) -> Vec<Place> {
    let angles = (0..=20).map(|step| (from + (to - from) * f64::from(step) / 20.0).to_radians());
    angles.map(|angle| [x + wide * angle.cos(), y + high * angle.sin()]).collect()
}

fn paths(character: char) -> Vec<Vec<Place>> {
    match character {
        '0' => vec![arc([2.8, 5.0], [2.8, 5.0], 0.0, 360.0)],
        '1' => vec![vec![[1.2, 8.0], [3.4, 10.0], [3.4, 0.0]]],
        '2' => vec![[arc([2.8, 7.4], [2.6, 2.6], 160.0, -40.0), vec![[0.0, 0.0], [5.6, 0.0]]].concat()],
        '3' => vec![arc([2.6, 7.6], [2.5, 2.4], 150.0, -95.0), arc([2.6, 2.6], [2.9, 2.6], 95.0, -155.0)],
        '4' => vec![vec![[4.4, 0.0], [4.4, 10.0], [0.0, 2.9], [5.9, 2.9]]],
        '5' => vec![[vec![[5.0, 10.0], [1.0, 10.0]], arc([2.5, 3.1], [3.0, 3.1], 130.0, -145.0)].concat()],
        '6' => vec![arc([2.8, 3.0], [2.8, 3.0], 0.0, 360.0), arc([4.2, 3.2], [4.2, 6.8], 85.0, 180.0)],
        '7' => vec![vec![[0.0, 10.0], [5.6, 10.0], [1.8, 0.0]]],
        '8' => vec![arc([2.8, 7.7], [2.4, 2.3], 0.0, 360.0), arc([2.8, 2.7], [2.8, 2.7], 0.0, 360.0)],
        '9' => vec![arc([2.8, 7.0], [2.8, 3.0], 0.0, 360.0), arc([1.4, 6.8], [4.2, 6.8], -95.0, 0.0)],
        'p' => vec![vec![[0.0, 7.0], [0.0, -3.2]], arc([2.8, 3.5], [2.8, 3.5], 0.0, 360.0)],
        'x' => vec![vec![[0.2, 7.0], [5.4, 0.0]], vec![[0.2, 0.0], [5.4, 7.0]]],
        'y' => vec![vec![[0.0, 7.0], [2.8, 0.0]], vec![[5.6, 7.0], [1.6, -3.0], [0.4, -3.2]]],
        '-' => vec![vec![[0.5, 4.5], [5.1, 4.5]]],
        '.' => vec![arc([0.8, 0.3], [0.3, 0.3], 0.0, 360.0)],
        ',' => vec![vec![[1.1, 0.6], [0.3, -2.0]]],
        _ => Vec::new(),
    }
}

/// The segments of a text whose digits are 1 high, with its middle at the origin and y downwards, and its width.
/// Digits after a `p` are set as an index.
pub fn segments(text: &str) -> (Vec<[Place; 2]>, f64) {
    let (mut all, mut left, mut is_index) = (Vec::new(), 0.0, false);
    for character in text.chars() {
        let (size, drop) = if is_index && character.is_ascii_digit() { (0.07, 0.3) } else { (0.1, 0.0) };
        let placed = |&[x, y]: &Place| [left + size * x, 0.5 + drop - size * y];
        for path in paths(character) {
            all.extend(path.iter().map(placed).tuple_windows().map(|(from, to)| [from, to]));
        }
        left += size * if ".,".contains(character) { 4.0 } else { 7.8 };
        is_index = character == 'p' || is_index && character.is_ascii_digit();
    }
    let width = left - 0.2;
    (all.into_iter().map(|ends| ends.map(|[x, y]| [x - width / 2.0, y])).collect(), width)
}
