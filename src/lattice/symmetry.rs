//! Blocks of basepoints that the Galois group permutes in every way.
//!
//! Conjugate classes share their verdict. So on such a block a walk needs only the multiplicities
//! in falling order.

use itertools::Itertools;

use super::class::Class;
use crate::algebra::cancel::checkpoint;
use crate::algebra::limit::Limit;

/// The most families that one search reports.
pub const MOST_FAMILIES: usize = 1_000_000;

#[derive(Debug, Default)]
pub struct Symmetry {
    /// Each block's points, ascending. The group holds all permutations of one block that fix the rest.
    pub blocks: Vec<Vec<usize>>,
}

impl Symmetry {
    /// Whether the class meets one of its conjugates negatively. Exchanging the multiplicities a and
    /// b gives the product c² + (a - b)², while two distinct irreducible curves have one ≥ 0.
    pub fn meets_a_conjugate_negatively(&self, class: &Class) -> bool {
        let (square, m) = (class.square(), class.multiplicities());
        let gaps = self.blocks.iter().flat_map(|block| block.windows(2).map(|pair| m[pair[0]] - m[pair[1]]));
        gaps.filter(|&gap| gap != 0).any(|gap| square + gap * gap < 0)
    }

    /// All the rearrangements of a class whose multiplicities fall along each block.
    pub fn expand(symmetry: Option<&Self>, class: Class) -> Result<Vec<Class>, Limit> {
        let mut classes = vec![class];
        for block in symmetry.iter().flat_map(|symmetry| &symmetry.blocks) {
            for class in std::mem::take(&mut classes) {
                let mut values = block.iter().map(|&point| class.multiplicities()[point]).collect_vec();
                loop {
                    checkpoint();
                    let mut multiplicities = class.multiplicities().to_vec();
                    block.iter().zip(&values).for_each(|(&point, &value)| multiplicities[point] = value);
                    classes.push(Class::new(class.head(), multiplicities));
                    if classes.len() > MOST_FAMILIES {
                        return Err(Limit(format!(
                            "{class} has more conjugates than the limit of {MOST_FAMILIES} families"
                        )));
                    }
                    if !step_down(&mut values) {
                        break;
                    }
                }
            }
        }
        Ok(classes)
    }
}

/// The lexicographically previous arrangement, if there is one.
fn step_down(values: &mut [i64]) -> bool {
    let Some(pivot) = values.windows(2).rposition(|pair| pair[0] > pair[1]) else { return false };
    let smaller = values.iter().rposition(|&value| value < values[pivot]).unwrap_or(pivot);
    values.swap(pivot, smaller);
    values[pivot + 1..].reverse();
    true
}
