//! An image as a PNG file.

use std::io::Write;

use png::{BitDepth, ColorType, Compression, Encoder, EncodingError};

use crate::algebra::cancel::checkpoint;
use crate::picture::render::image::Image;

/// The file, with remarks under the format's keywords, such as `Title`. An opaque image is written without opacities.
pub fn png(image: &Image, remarks: &[(&str, String)], compression: Compression) -> Result<Vec<u8>, EncodingError> {
    let (mut bytes, [width, height]) = (Vec::new(), image.size);
    let is_opaque = image.pixels.iter().all(|pixel| pixel[3] == u8::MAX);
    let mut encoder = Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(if is_opaque { ColorType::Rgb } else { ColorType::Rgba });
    encoder.set_depth(BitDepth::Eight);
    encoder.set_compression(compression);
    for (keyword, text) in remarks {
        encoder.add_itxt_chunk(keyword.to_string(), text.clone())?;
    }
    let mut writer = encoder.write_header()?;
    let mut rows = writer.stream_writer_with_size(1 << 16)?;
    for row in image.pixels.chunks(width) {
        checkpoint();
        match is_opaque {
            true => rows.write_all(row.iter().map(|&[r, g, b, _]| [r, g, b]).collect::<Vec<_>>().as_flattened())?,
            false => rows.write_all(row.as_flattened())?,
        }
    }
    rows.finish()?;
    writer.finish()?;
    Ok(bytes)
}
