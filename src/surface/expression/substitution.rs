//! What stands for a variable of affine formulas, so that they become rational.

use std::fmt;

use super::angle::Unit;
use super::radical::Rationalized;

/// A new parameter in terms of one variable. Each text is a formula in that variable, such as `u/4` or `1-v`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Substitution {
    /// The variable itself, by its name.
    Itself(String),
    /// The tangent of a linear function. Every angle in the variable is a whole multiple of twice that, up to a constant.
    Tangent(String),
    /// e to the power of a linear function. The formulas reach its positive values only.
    Exponential(String),
    /// The real root of a linear function. For an even index, the formulas reach no negative value of it.
    Root { radicand: String, index: usize },
    /// A parameter of the conic y² = a quadratic function, of which the formulas reach the half with y ≥ 0.
    Conic { formula: String, radicand: String },
}

impl Substitution {
    /// The function to which the formulas give one sign only, if there is one.
    pub fn one_signed(&self) -> Option<String> {
        match self {
            Self::Itself(_) | Self::Tangent(_) => None,
            Self::Root { index, .. } if index % 2 == 1 => None,
            Self::Exponential(_) | Self::Root { .. } => Some(self.to_string()),
            Self::Conic { radicand, .. } => Some(format!("sqrt({radicand})")),
        }
    }
}

/// The name of the new parameter: its formula, such as `tan(u/4)`.
impl fmt::Display for Substitution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Itself(formula) | Self::Conic { formula, .. } => f.write_str(formula),
            Self::Tangent(angle) => write!(f, "tan({angle})"),
            Self::Exponential(exponent) => write!(f, "exp({exponent})"),
            Self::Root { radicand, index: 2 } => write!(f, "sqrt({radicand})"),
            Self::Root { radicand, index } if radicand.chars().all(char::is_alphanumeric) => {
                write!(f, "{radicand}^(1/{index})")
            }
            Self::Root { radicand, index } => write!(f, "({radicand})^(1/{index})"),
        }
    }
}

/// How the evaluation carries out a [`Substitution`].
#[derive(Clone, Debug)]
pub enum Rule {
    Itself,
    Angle(Unit),
    Exponent(Unit),
    Root(Box<Rationalized>),
}

impl Rule {
    pub fn unit(&self) -> Option<&Unit> {
        if let Self::Angle(unit) | Self::Exponent(unit) = self { Some(unit) } else { None }
    }
}
