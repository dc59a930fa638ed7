//! The words that a formula may hold beside its names, in any case.

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Circular(Ratio),
    Hyperbolic(Ratio),
    Exp,
    Log,
    Abs,
}

/// A trigonometric function, or its hyperbolic twin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ratio {
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
}

impl Ratio {
    /// Whether it is a rational function of twice its argument.
    pub fn has_half_period(self) -> bool {
        matches!(self, Self::Tan | Self::Cot)
    }
}

/// What a programming language writes as a call, and we as something plainer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    Power,
    Root,
    Quotient,
    Product,
    Square,
    Hypotenuse,
    /// An array of ones, or its size.
    One,
    /// A function of this part of π times the argument.
    Scaled(Ratio, u8),
    Radians,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Function(Function),
    /// The root of this index.
    Root(u8),
    Call(Call),
    Pi,
    Degree,
    GoldenRatio,
    /// A function that no substitution makes rational.
    Inverse,
}

const fn circular(ratio: Ratio) -> Word {
    Word::Function(Function::Circular(ratio))
}

const fn hyperbolic(ratio: Ratio) -> Word {
    Word::Function(Function::Hyperbolic(ratio))
}

/// The functions that need no brackets, and that cannot be names.
pub const RESERVED: [(&str, Word); 22] = [
    ("sin", circular(Ratio::Sin)),
    ("cos", circular(Ratio::Cos)),
    ("tan", circular(Ratio::Tan)),
    ("cot", circular(Ratio::Cot)),
    ("sec", circular(Ratio::Sec)),
    ("csc", circular(Ratio::Csc)),
    ("sinh", hyperbolic(Ratio::Sin)),
    ("cosh", hyperbolic(Ratio::Cos)),
    ("tanh", hyperbolic(Ratio::Tan)),
    ("coth", hyperbolic(Ratio::Cot)),
    ("sech", hyperbolic(Ratio::Sec)),
    ("sqrt", Word::Root(2)),
    ("exp", Word::Function(Function::Exp)),
    ("log", Word::Function(Function::Log)),
    ("ln", Word::Function(Function::Log)),
    ("abs", Word::Function(Function::Abs)),
    ("arcsin", Word::Inverse),
    ("arccos", Word::Inverse),
    ("arctan", Word::Inverse),
    ("asin", Word::Inverse),
    ("acos", Word::Inverse),
    ("atan", Word::Inverse),
];

/// Words that give way to a formula's own names: with names p and i, `pi` is their product.
pub const YIELDING: [(&str, Word); 10] = [
    ("goldenratio", Word::GoldenRatio),
    ("golden_ratio", Word::GoldenRatio),
    ("pi", Word::Pi),
    ("m_pi", Word::Pi),
    ("degree", Word::Degree),
    ("csch", hyperbolic(Ratio::Csc)),
    ("cosec", circular(Ratio::Csc)),
    ("ctg", circular(Ratio::Cot)),
    ("cbrt", Word::Root(3)),
    ("cuberoot", Word::Root(3)),
];

/// Words that also give way to names, and that count only before a bracket or after a backslash.
/// The circular and hyperbolic ones count before a space and an angle too.
pub const CALLED: [(&str, Word); 25] = [
    ("sen", circular(Ratio::Sin)),
    ("tg", circular(Ratio::Tan)),
    ("sh", hyperbolic(Ratio::Sin)),
    ("ch", hyperbolic(Ratio::Cos)),
    ("pow", Word::Call(Call::Power)),
    ("power", Word::Call(Call::Power)),
    ("root", Word::Call(Call::Root)),
    ("nthroot", Word::Call(Call::Root)),
    ("nroot", Word::Call(Call::Root)),
    ("surd", Word::Call(Call::Root)),
    ("rational", Word::Call(Call::Quotient)),
    ("fraction", Word::Call(Call::Quotient)),
    ("outer", Word::Call(Call::Product)),
    ("square", Word::Call(Call::Square)),
    ("hypot", Word::Call(Call::Hypotenuse)),
    ("ones", Word::Call(Call::One)),
    ("ones_like", Word::Call(Call::One)),
    ("size", Word::Call(Call::One)),
    ("sinpi", Word::Call(Call::Scaled(Ratio::Sin, 1))),
    ("cospi", Word::Call(Call::Scaled(Ratio::Cos, 1))),
    ("sind", Word::Call(Call::Scaled(Ratio::Sin, 180))),
    ("cosd", Word::Call(Call::Scaled(Ratio::Cos, 180))),
    ("tand", Word::Call(Call::Scaled(Ratio::Tan, 180))),
    ("radians", Word::Call(Call::Radians)),
    ("deg2rad", Word::Call(Call::Radians)),
];

/// The Greek alphabet in the order of Unicode, which has a second sigma.
pub const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

pub fn all() -> impl Iterator<Item = (&'static str, Word)> {
    RESERVED.into_iter().chain(YIELDING).chain(CALLED)
}

pub fn is_reserved(word: &str) -> bool {
    RESERVED.iter().any(|(name, _)| name.eq_ignore_ascii_case(word))
}

/// Whether this is a function of one argument.
pub fn is_function(word: &str) -> bool {
    all().any(|(name, meaning)| {
        name.eq_ignore_ascii_case(word) && matches!(meaning, Word::Function(_) | Word::Root(_) | Word::Inverse)
    })
}
