//! The limits on input. Each is checked before the step that it guards.

/// The size of a surface file, or of one typed class.
pub const FILE_BYTES: usize = 2 << 20;
/// The keys, values and punctuation marks of a file. A formula in quotes counts as one.
pub const TOML_TOKENS: usize = 100_000;
/// The total degree of a form, and of every polynomial on the way to it.
pub const DEGREE: usize = 120;
/// The degree of an equation, once its roots and denominators are cleared.
pub const EQUATION_DEGREE: usize = 40;
/// The decimal digits of a numerator or a denominator, written or computed.
pub const DIGITS: usize = 20_000;
/// Brackets, functions and exponents inside one another.
pub const NESTING: usize = 256;
/// The entries of `map`.
pub const COORDINATES: usize = 1000;
/// The degree of the field of all the constants in a file. Each independent square root doubles it.
pub const FIELD_DEGREE: usize = 32;
/// The names in `[where]`.
pub const HELPERS: usize = 1000;
/// Names of which each needs the next.
pub const HELPER_DEPTH: usize = 64;
/// The rows that ranges of values give.
pub const VALUES: usize = 1000;
/// The different roots of formulas in an equation.
pub const CLEARED_ROOTS: usize = 4;
/// Basepoints, conjugate and infinitely near ones included.
pub const BASEPOINTS: usize = 200;
/// The absolute value of a coefficient in a class.
pub const CLASS_COEFFICIENT: i64 = 10_000;
/// The arithmetic spent on one file, in steps of about a nanosecond.
pub const WORK: u64 = 1_200_000_000;

/// The steps charged for a byte of memory, so that [`WORK`] bounds memory too.
const STEPS_PER_BYTE: u64 = 10;

/// The cause of a refusal at a limit.
pub fn exceeded(what: &str, limit: impl std::fmt::Display) -> String {
    format!("{what} is past the limit of {limit}")
}

pub fn check_size(bytes: usize) -> Result<(), String> {
    if bytes > FILE_BYTES { Err(exceeded("the size", format!("{} MB", FILE_BYTES >> 20))) } else { Ok(()) }
}

pub fn check_degree(degree: u64) -> Result<(), String> {
    if degree > DEGREE as u64 { Err(exceeded("the degree", DEGREE)) } else { Ok(()) }
}

pub fn check_digits(digits: u64) -> Result<(), String> {
    if digits > DIGITS as u64 { Err(exceeded("the size of a number", format!("{DIGITS} digits"))) } else { Ok(()) }
}

/// [`check_digits`] for a number of at least `bits` bits.
pub fn check_bits(bits: u64) -> Result<(), String> {
    check_digits(bits.saturating_mul(30_102) / 100_000)
}

pub fn check_nesting(depth: usize) -> Result<(), String> {
    if depth > NESTING { Err(exceeded("the nesting of brackets and powers", NESTING)) } else { Ok(()) }
}

pub fn check_helper_depth(depth: usize) -> Result<(), String> {
    if depth > HELPER_DEPTH { Err(exceeded("the depth of names that need one another", HELPER_DEPTH)) } else { Ok(()) }
}

/// The machine words in a number of this many bits.
pub fn words(bits: u64) -> u64 {
    bits / 64 + 1
}

/// The work spent on one file. It is counted, not timed, so a file fares the same on every machine.
#[derive(Debug, Default)]
pub struct Budget(u64);

impl Budget {
    pub fn spend(&mut self, steps: u64) -> Result<(), String> {
        crate::algebra::cancel::checkpoint();
        self.0 = self.0.saturating_add(steps);
        if self.0 > WORK {
            return Err(exceeded(
                "the work of expanding these formulas",
                format!("{} million steps", WORK / 1_000_000),
            ) + "; use lower degrees, shorter numbers or fewer roots");
        }
        Ok(())
    }

    pub fn store(&mut self, bytes: u64) -> Result<(), String> {
        self.spend(bytes.saturating_mul(STEPS_PER_BYTE))
    }
}
