//! Polynomials, factoring, number fields, balls and linear algebra. Nothing here knows geometry.

pub mod bivariate;
pub mod cancel;
pub mod gcd;
pub mod integer;
pub mod lift;
pub mod number;
pub mod poly;
pub mod prime;
pub mod ring;
