//! Keeping a walk orthogonal to given classes, long before their last coordinate is reached.

use num_integer::Integer;

use super::class::Class;
use super::walk::{Rest, Shell};

/// Combinations stay below this size, so that no product of theirs overflows.
const LARGEST_ENTRY: i64 = 1 << 24;

/// A combination of h and of the classes to be orthogonal to.
#[derive(Clone, Debug)]
struct Equation {
    class: Class,
    /// The coefficient of h: the product of `class` with a solution is this times its degree.
    degrees: i64,
}

/// For each position of a walk, equations whose open parts are orthogonal to each other.
///
/// Bessel's inequality then bounds the open multiplicities, and an equation whose open part is zero
/// must already hold. Leaving out an equation that grows too large only weakens the bound.
#[derive(Debug)]
pub struct Subspace {
    by_position: Vec<Vec<Equation>>,
}

fn tail_product(a: &Equation, b: &Equation, position: usize) -> i64 {
    a.class.multiplicities()[position..].iter().zip(&b.class.multiplicities()[position..]).map(|(x, y)| x * y).sum()
}

/// A combination of `equation` and `other` whose open part is orthogonal to that of `other`.
fn orthogonalized(equation: Equation, other: &Equation, position: usize) -> Option<Equation> {
    let (along, length) = (tail_product(&equation, other, position), tail_product(other, other, position));
    if along == 0 {
        return Some(equation);
    }
    let common = along.gcd(&length);
    let (along, length) = (along / common, length / common);
    (along.abs().max(length) < LARGEST_ENTRY).then_some(())?;
    let class = equation.class.times(length).plus(-along, &other.class);
    let degrees = equation.degrees * length - along * other.degrees;
    let content = class.multiplicities().iter().fold(degrees.gcd(&class.head().total()), |all, m| all.gcd(m)).max(1);
    let (class, degrees) = class.divided(content).map_or((class, degrees), |part| (part, degrees / content));
    let small = class.multiplicities().iter().chain([&degrees]).all(|entry| entry.abs() < LARGEST_ENTRY);
    small.then_some(Equation { class, degrees })
}

impl Subspace {
    pub fn new(h: &Class, orthogonal_to: &[Class]) -> Self {
        let mut equations: Vec<_> =
            orthogonal_to.iter().map(|class| Equation { class: class.clone(), degrees: 0 }).collect();
        equations.extend((!orthogonal_to.is_empty()).then(|| Equation { class: h.clone(), degrees: 1 }));
        let at = |position| {
            let mut done: Vec<Equation> = Vec::new();
            for equation in &equations {
                done.extend(
                    done.iter().try_fold(equation.clone(), |equation, other| orthogonalized(equation, other, position)),
                );
            }
            done
        };
        Self { by_position: (0..=h.multiplicities().len()).map(at).collect() }
    }

    /// False only if no class of this degree below `prefix` is orthogonal to all. At the end of a
    /// walk it is exact. The shell is one of a given genus.
    pub fn may_meet(&self, shell: &Shell, degree: i64, prefix: &[i64], rest: Rest) -> bool {
        let mut room = i128::from(shell.radius_squared(rest));
        self.by_position[prefix.len()].iter().all(|equation| {
            let (closed, open) = equation.class.multiplicities().split_at(prefix.len());
            let spent: i64 = closed.iter().zip(prefix).map(|(w, m)| w * m).sum();
            let wanted = shell.head.dot(equation.class.head()) - degree * equation.degrees - spent;
            let product = i128::from(2 * wanted - open.iter().sum::<i64>());
            match (product * product).checked_div(tail_product(equation, equation, prefix.len()).into()) {
                None => product == 0,
                Some(share) => {
                    room -= share;
                    room >= 0
                }
            }
        })
    }
}
