//! Polynomials, factoring, number fields, balls and linear algebra. Nothing here knows geometry.

pub mod ball;
pub mod bivariate;
pub mod cancel;
mod convolution;
pub mod factor;
pub mod gcd;
pub mod integer;
pub mod lift;
pub mod number;
pub mod poly;
mod polygon;
pub mod prime;
pub mod ring;
pub mod roots;
