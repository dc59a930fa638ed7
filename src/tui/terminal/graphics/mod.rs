//! From an image to the codes that show it in a terminal.

mod palette;
mod sixel;

use std::sync::atomic::{AtomicU32, Ordering};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use png::{Compression, EncodingError};
use ratatui::layout::Size;

use super::questions::Replies;
use crate::picture::render::image::Image;
use crate::report::png::png;

/// The size of a cell in pixels, where the terminal does not tell it.
const USUAL_CELL: [usize; 2] = [8, 16];

/// No image is wider or higher. Where the terminal scales it, it still fills its cells.
const LARGEST: usize = 2000;

/// The same for an image that is only shown until the keys rest.
const LARGEST_COARSE: usize = 400;

/// Kitty's protocol sends so many characters at a time.
const CHUNK: usize = 4096;

/// It clears the screen, and with it the pixels that have become part of the cells.
const CLEAR: &str = "\x1b[2J";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    Kitty,
    Sixel,
    Iterm2,
}

/// How to show pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Graphics {
    pub protocol: Protocol,
    pub background: [u8; 3],
    /// Whether the terminal is so far away that a turning surface is better sent as glyphs.
    pub is_remote: bool,
    pub replies: Replies,
}

/// The room that an image takes.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub cells: Size,
    /// What is to be rendered.
    pub pixels: [usize; 2],
    /// How many of the terminal's pixels go to one of these, in each direction.
    coarseness: usize,
}

/// An image, ready to be sent with the cursor at its upper left corner.
#[derive(Debug)]
pub struct Encoded {
    pub cells: Size,
    pub codes: String,
    /// What kitty's protocol knows it by. There an image stays until it is deleted.
    number: Option<u32>,
}

impl Protocol {
    pub const ALL: [(&str, Self); 3] = [("kitty", Self::Kitty), ("sixel", Self::Sixel), ("iterm2", Self::Iterm2)];

    /// The best that the terminal has said it knows. Sixel is not scaled, so it needs the size of a cell.
    pub fn offered(replies: &Replies) -> Option<Self> {
        let has_sixel = replies.has_sixel && replies.cell.is_some();
        let offers = [(replies.has_inline, Self::Iterm2), (replies.has_kitty, Self::Kitty), (has_sixel, Self::Sixel)];
        offers.into_iter().find_map(|(is_offered, protocol)| is_offered.then_some(protocol))
    }
}

impl Graphics {
    /// The largest image that the terminal takes in so many cells.
    pub fn fit(&self, room: Size, is_fine: bool) -> Fit {
        let (cell, mut cells) = (self.replies.cell.unwrap_or(USUAL_CELL), [room.width, room.height].map(usize::from));
        if self.protocol == Protocol::Sixel {
            let largest = self.replies.largest_sixel.unwrap_or([LARGEST; 2]);
            cells = [0, 1].map(|i| cells[i].min(largest[i].min(LARGEST) / cell[i]).max(1));
        }
        let mut pixels = [0, 1].map(|i| cells[i] * cell[i]);
        // Some terminals paint all six rows of the last band.
        pixels[1] -= if self.protocol == Protocol::Sixel { pixels[1] % 6 } else { 0 };
        let coarseness = pixels[0].max(pixels[1]).div_ceil(if is_fine { LARGEST } else { LARGEST_COARSE });
        let cells = Size::new(cells[0] as u16, cells[1] as u16);
        Fit { cells, pixels: pixels.map(|count| count.div_ceil(coarseness).max(1)), coarseness }
    }

    /// The image is opaque, and has the pixels of the fit.
    pub fn encode(&self, image: &Image, Fit { cells, coarseness, .. }: Fit) -> Result<Encoded, EncodingError> {
        let compression = if self.is_remote { Compression::Balanced } else { Compression::Fast };
        let (Size { width, height }, mut number) = (cells, None);
        let codes = match self.protocol {
            Protocol::Sixel => {
                let cell = self.replies.cell.unwrap_or(USUAL_CELL);
                let size = [usize::from(width) * cell[0], usize::from(height) * cell[1] / 6 * 6];
                sixel::encode(image, coarseness, size, self.replies.sixel_colours.unwrap_or(usize::MAX))
            }
            Protocol::Iterm2 => {
                let file = png(image, &[], compression)?;
                let (size, data) = (file.len(), STANDARD.encode(file));
                format!(
                    "\x1b]1337;File=inline=1;size={size};width={width};height={height};preserveAspectRatio=0:{data}\x07"
                )
            }
            Protocol::Kitty => kitty(&png(image, &[], compression)?, cells, *number.insert(next_number())),
        };
        Ok(Encoded { cells, codes, number })
    }
}

impl Encoded {
    /// What must be sent once another image covers this one.
    pub fn release(&self) -> String {
        self.number.map(|number| format!("\x1b_Ga=d,d=I,i={number},q=2\x1b\\")).unwrap_or_default()
    }

    /// What takes it off the screen, and all else too.
    pub fn erasure(&self) -> String {
        self.release() + CLEAR
    }
}

/// Each image has its own, so that the last one can stay until the next is shown.
fn next_number() -> u32 {
    static NEXT: AtomicU32 = AtomicU32::new(2);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// Shows a PNG file in some cells. The terminal is not to reply, nor to move the cursor.
fn kitty(file: &[u8], Size { width, height }: Size, number: u32) -> String {
    let (mut keys, mut codes) = (format!("a=T,f=100,i={number},c={width},r={height},C=1,"), String::new());
    let mut chunks = file.chunks(CHUNK / 4 * 3).peekable();
    while let Some(chunk) = chunks.next() {
        let more = u8::from(chunks.peek().is_some());
        codes += &format!("\x1b_G{}q=2,m={more};{}\x1b\\", std::mem::take(&mut keys), STANDARD.encode(chunk));
    }
    codes
}
