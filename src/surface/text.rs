//! Text from outside: decoding it, showing it safely, and guessing what a misspelt word meant.

use std::io::{self, Read};

use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{limits, pasted};

pub const LEGACY: &str = "Windows-1252";

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// `text` on one line, with whatever could steer a terminal written out as an escape.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\t' | '\n' | '\r' => shown.push(' '),
            '\u{61c}'
            | '\u{200b}'
            | '\u{200e}'
            | '\u{200f}'
            | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
            | '\u{feff}' => {
                shown.extend(c.escape_unicode());
            }
            _ if c.is_control() => shown.extend(c.escape_unicode()),
            _ => shown.push(c),
        }
    }
    shown
}

/// At most `length` characters of `text`, and an ellipsis if there were more.
pub fn shortened(text: &str, length: usize) -> String {
    text.char_indices().nth(length).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// A word of the user's, for a message.
pub fn quoted(word: &str) -> String {
    format!("`{}`", shortened(word, 40))
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = shortened(word, 60).to_lowercase();
    let scored = candidates.into_iter().map(|candidate| (strsim::jaro_winkler(&word, candidate), candidate));
    scored.filter(|(score, _)| *score > 0.8).min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, candidate)| candidate)
}

/// The bytes of a file, or just enough of them to show that it is too large.
pub fn read(file: io::Result<impl Read>) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let outcome = file.and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    outcome.map(|_| bytes).map_err(|error| format!("cannot read this file: {error}"))
}

/// The text of a TOML file in UTF-8 or UTF-16, with line feeds for line ends, and mended if it was pasted.
///
/// Bytes that are not UTF-8 are read as Windows-1252. At worst that garbles a name or a
/// description, as every code page agrees with ASCII on the formulas.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    limits::check_size(bytes.len())?;
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let bytes = &bytes[mark..];
    let text = if encoding == UTF_8 {
        let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
    } else {
        encoding.decode_without_bom_handling(bytes).0.into_owned()
    };
    // DOS tools end a file with Ctrl-Z, and others pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err("this is not a text file in UTF-8 or UTF-16; save it as plain UTF-8 text".into());
    }
    Ok(pasted::mended(&text.replace("\r\n", "\n").replace('\r', "\n")))
}

/// Other readings of a file that is not Unicode, for one that does not load as Windows-1252. These code pages have
/// their own Greek letters and root signs, and the second byte of a character may be that of a backslash.
pub fn in_double_byte_code_pages(bytes: &[u8]) -> impl Iterator<Item = (&'static str, String)> {
    let legacy = Encoding::for_bom(bytes).is_none() && is_legacy(bytes);
    let pages = if bytes.contains(&b'\\') { [SHIFT_JIS, GBK, BIG5] } else { [GBK, SHIFT_JIS, BIG5] };
    let pages = pages.into_iter().filter(move |_| legacy);
    let read = |page: &'static Encoding| {
        decode(page.decode_without_bom_handling_and_without_replacement(bytes)?.as_bytes()).ok()
    };
    pages.filter_map(move |page| Some((page.name(), read(page)?)))
}

/// Whether [`decode`] reads some of the bytes in the code page [`LEGACY`].
pub fn is_legacy(bytes: &[u8]) -> bool {
    Encoding::for_bom(bytes).map_or_else(|| unmarked_encoding(bytes), |(marked, _)| marked) == UTF_8
        && str::from_utf8(bytes).is_err()
}

/// Whether the text has a sign that formulas have, and names seldom do.
pub fn has_operators(text: &str) -> bool {
    text.contains(['=', ',', ';', '^', '*', '+', '−', '√', '²', '³']) || text.contains(':') && text.contains('(')
}

/// In UTF-16, every other byte of ASCII text is zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let ascii_at = |place: usize| bytes.chunks_exact(2).filter(|pair| pair[place] != 0 && pair[1 - place] == 0).count();
    match [0, 1].map(|place| 8 * ascii_at(place) > bytes.len()) {
        [true, false] => UTF_16LE,
        [false, true] => UTF_16BE,
        _ => UTF_8,
    }
}
