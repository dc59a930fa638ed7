//! Any Unicode text, set with the fonts that every TeX has.

use itertools::Itertools;

use crate::surface::text::{SUPERSCRIPTS, printable};

pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// Characters with their commands in mathematics mode.
const SYMBOLS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota
    κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi
    χ\chi ψ\psi ω\omega ά\acute\alpha έ\acute\varepsilon ή\acute\eta ί\acute\iota ό\acute{o} ύ\acute\upsilon ώ\acute\omega
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega Η\mathrm{H} Ρ\mathrm{P} Χ\mathrm{X}
    ℂ\mathbb{C} ℕ\mathbb{N} ℙ\mathbb{P} ℚ\mathbb{Q} ℝ\mathbb{R} ℤ\mathbb{Z} ℓ\ell <{<} >{>} || −- ±\pm ∓\mp ×\times ÷\div
    ·\cdot ⋅\cdot ∘\circ •\bullet ⊕\oplus ⊗\otimes ∩\cap ∪\cup ≈\approx ≠\neq ≡\equiv ≅\cong ≃\simeq ∼\sim ≤\leq ≥\geq ∈\in
    ∉\notin ⊂\subset ⊆\subseteq ⊥\perp ∥\parallel →\to ←\leftarrow ↔\leftrightarrow ↦\mapsto ⇒\Rightarrow ⇢\dashrightarrow
    ∞\infty ∂\partial ∇\nabla ∅\emptyset √\surd ∑\sum ∏\prod ∫\int ⟨\langle ⟩\rangle ′{}^\prime °{}^\circ ⁺{}^+ ⁻{}^- ⁿ{}^n
    ₊{}_+ ₋{}_- ₙ{}_n ½\frac12 ⅓\frac13 ⅔\frac23 ¼\frac14 ¾\frac34 †\dagger ✓\checkmark";

/// Combining marks with their commands.
const ACCENTS: &str =
    "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30a}r \u{30b}H \u{30c}v \u{327}c";

/// LaTeX sets the letters from À to ž by itself, but for these.
const MISSING_LATIN: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

/// The Cyrillic font of the AMS: where each run of letters begins in it.
const CYRILLIC: [(usize, &str); 5] = [
    (0, "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"),
    (65, "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"),
    (94, "ЬЪ"),
    (97, "абцдефгхијклмнопчрстувщшыз"),
    (126, "ьъ"),
];

/// `\standin{CODE}{TEX}` sets TEX for a character, unless the engine reads Unicode and the font has it.
const STAND_INS: &str = r##"\DeclareFontFamily{U}{wncy}{}
\DeclareFontShape{U}{wncy}{m}{n}{<->wncyr10}{}
\DeclareFontShape{U}{wncy}{bx}{n}{<->wncyb10}{}
\newcommand{\cyrillic}[1]{{\fontencoding{U}\fontfamily{wncy}\selectfont\char#1}}
\ifdefined\Umathchar
  \newcommand{\standin}[2]{\AtBeginDocument{\iffontchar\font"#1 \else
    \begingroup\lccode`\~="#1 \lowercase{\endgroup\protected\def~}{#2}\catcode"#1=\active\fi}}
\else
  \let\standin\DeclareUnicodeCharacter
\fi
"##;

/// A word may be broken anywhere after so many characters.
const LONGEST_WORD: usize = 16;

fn looked_up(table: &'static str, character: char) -> Option<&'static str> {
    table.split_whitespace().find_map(|entry| entry.strip_prefix(character))
}

/// The command for a character in mathematics mode.
pub fn symbol(character: char) -> Option<&'static str> {
    looked_up(SYMBOLS, character)
}

/// Whether a name is that of a Greek letter, and so of its command.
pub fn is_greek(name: &str) -> bool {
    let is_letter = |entry: &&str| entry.starts_with(|c| ('Α'..='ϵ').contains(&c));
    SYMBOLS.split_whitespace().filter(is_letter).any(|entry| entry.split_once('\\').is_some_and(|(_, own)| own == name))
}

fn letter(character: char) -> String {
    let digit = |digits: [char; 10]| digits.iter().position(|&digit| digit == character);
    match character {
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '`' => r"\`{}".into(),
        '"' => r"\texttt{\char34}".into(),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!("\\{character}"),
        '[' | ']' => format!("{{{character}}}"),
        _ if character.is_ascii_alphanumeric() || character == ' ' => character.into(),
        _ => match (symbol(character), digit(SUPERSCRIPTS), digit(SUBSCRIPTS)) {
            (Some(command), ..) => format!("\\ensuremath{{{command}}}"),
            (_, Some(digit), _) => format!("\\textsuperscript{{{digit}}}"),
            (.., Some(digit)) => format!("\\textsubscript{{{digit}}}"),
            _ => character.into(),
        },
    }
}

/// Text that stays text: no command, no ligature of punctuation, and no word wider than the page.
/// Some characters need their [`declarations`].
pub fn literal(text: &str) -> String {
    let (text, mut tex, mut length) = (printable(text), String::new(), 0);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        length = if character == ' ' { 0 } else { length + 1 };
        let is_long = length > 2 * LONGEST_WORD || length > LONGEST_WORD && !character.is_ascii_alphabetic();
        if is_long || ('\u{2e80}'..).contains(&character) {
            tex += r"\allowbreak{}";
        }
        let mark = characters.next_if(|&mark| character.is_ascii_alphabetic() && looked_up(ACCENTS, mark).is_some());
        match mark.and_then(|mark| looked_up(ACCENTS, mark)) {
            Some(accent) => tex += &format!("\\{accent}{{{character}}}"),
            None => tex += &letter(character),
        }
        let joins = |c: char| "-–!?'‘’".contains(c);
        if joins(character) && characters.peek().is_some_and(|&next| joins(next)) {
            tex += r"\kern0pt{}";
        }
    }
    tex
}

/// What to set for a character that LaTeX does not know: Cyrillic itself, and other scripts transliterated.
fn stand_in(character: char) -> Option<String> {
    let is_latin = ('À'..='ž').contains(&character) && !MISSING_LATIN.contains(character);
    if character.is_ascii() || is_latin || "–—‘’“”…¡¿".contains(character) {
        return None;
    }
    let slot = CYRILLIC.iter().find_map(|(first, run)| Some(first + run.chars().position(|c| c == character)?));
    Some(match (slot, deunicode::deunicode_char(character)) {
        (Some(slot), _) => format!("\\cyrillic{{{slot}}}"),
        (None, Some(latin)) if !latin.starts_with("[?]") => literal(latin),
        _ => format!("{{[U+{:04X}]}}", u32::from(character)),
    })
}

/// The lines of a preamble that let this TeX compile; none if it needs none.
pub fn declarations(tex: &str) -> String {
    let declaration = |c: char| Some(format!("\\standin{{{:04X}}}{{{}}}\n", u32::from(c), stand_in(c)?));
    let lines = tex.chars().filter(|c| !c.is_ascii()).unique().filter_map(declaration).join("");
    if lines.is_empty() { lines } else { format!("{STAND_INS}{lines}") }
}

/// The same TeX with nothing but ASCII in its source.
pub fn in_ascii(tex: &str) -> String {
    let transliterated = |c: char| literal(deunicode::deunicode_char(c).unwrap_or("?"));
    tex.chars()
        .map(|c| if c.is_ascii() { c.into() } else { stand_in(c).unwrap_or_else(|| transliterated(c)) })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_stay_words() {
        assert_eq!(literal(r"\input{x} 5% P⁴"), r"\textbackslash{}input\{x\} 5\% P\textsuperscript{4}");
        assert_eq!(literal("a--b !` θ₁"), r"a-\kern0pt{}-b !\`{} \ensuremath{\theta}\textsubscript{1}");
        assert_eq!(literal("Mo\u{308}bius Möbius"), r#"M\"{o}bius Möbius"#);
    }

    #[test]
    fn only_what_latex_lacks_is_declared() {
        assert_eq!(declarations("Möbius – Plücker"), "");
        assert!(
            declarations("Ж中％").ends_with("{0416}{\\cyrillic{17}}\n\\standin{4E2D}{Zhong }\n\\standin{FF05}{\\%}\n")
        );
    }
}
