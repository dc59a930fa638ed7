//! Polynomials, factoring, number fields, balls and linear algebra. Nothing here knows geometry.

pub mod ball;
pub mod bivariate;
pub mod by_places;
pub mod cancel;
pub mod compare;
pub mod compositum;
mod convolution;
mod descent;
pub mod determinant;
pub mod embedding;
pub mod extension;
pub mod factor;
pub mod gcd;
pub mod integer;
pub mod interpolation;
pub mod lift;
pub mod limit;
pub mod linear;
pub mod number;
pub mod place;
#[cfg(test)]
mod planted;
pub mod pluecker;
pub mod poly;
mod polygon;
pub mod prime;
mod products;
pub mod quaternary;
pub mod real_form;
pub mod resultant;
pub mod ring;
pub mod roots;
pub mod span;
pub mod zeros;
