//! The Newton polygon of the sizes of a polynomial's coefficients.

/// The corners of the upper convex hull of the points (i, heights\[i\]), from left to right.
/// Points of height -∞ are left out.
pub fn upper_hull(heights: impl IntoIterator<Item = f64>) -> Vec<(usize, f64)> {
    let mut corners: Vec<(usize, f64)> = Vec::new();
    for (k, height) in heights.into_iter().enumerate().filter(|(_, height)| height.is_finite()) {
        while let [.., (i, first), (j, second)] = corners[..]
            && (second - first) * (k - i) as f64 <= (height - first) * (j - i) as f64
        {
            corners.pop();
        }
        corners.push((k, height));
    }
    corners
}
