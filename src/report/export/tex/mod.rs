//! Our words and formulas, and anybody's names, as TeX that compiles with LaTeX's basic packages.

mod formula;
mod letters;
mod prose;

pub use letters::{declarations, in_ascii, literal};
pub use prose::prose;

/// A source line is ended at the next chance after so many bytes. TeX refuses one of 200,000.
const LINE: usize = 160;

/// The same TeX on short lines.
pub fn folded(tex: &str) -> String {
    let (mut result, mut start) = (String::with_capacity(tex.len()), 0);
    for character in tex.chars() {
        let may_break = result.len() - start > LINE && !result.ends_with(['\\', '\n']);
        match character {
            ' ' if may_break => result.push('\n'),
            '\\' | '+' | '-' if may_break => {
                result += "%\n";
                start = result.len();
                result.push(character);
            }
            _ => result.push(character),
        }
        if result.ends_with('\n') {
            start = result.len();
        }
    }
    result
}
