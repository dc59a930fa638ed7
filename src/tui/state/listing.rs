//! How a list is filtered and sorted.

use std::cmp::Ordering;

#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub filter: String,
    /// The column to sort by.
    pub column: usize,
    pub reversed: bool,
}

impl Listing {
    /// What a row must contain, in lower case.
    pub fn words(&self) -> Vec<String> {
        self.filter.to_lowercase().replace('−', "-").split_whitespace().map(String::from).collect()
    }

    pub fn directed(&self, order: Ordering) -> Ordering {
        if self.reversed { order.reverse() } else { order }
    }
}
