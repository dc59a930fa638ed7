//! Colours, and those of the surface and the curves.

/// Red, green and blue as amounts of light, which can be added and averaged.
pub type Colour = [f64; 3];

/// A colour times its opacity, and that opacity.
pub type Paint = [f64; 4];

pub const CLEAR: Paint = [0.0; 4];

/// The two sides of the surface. They are pale, so that every curve stands out on both.
pub const OUTSIDE: [u8; 3] = [243, 226, 184];
pub const INSIDE: [u8; 3] = [178, 202, 228];

/// A curve that has nothing to do with the one in focus.
pub const FAINT: [u8; 3] = [150, 150, 150];

const CURVES: [(&str, [u8; 3]); 8] = [
    ("blue", [20, 95, 205]),
    ("red", [215, 35, 40]),
    ("green", [15, 150, 75]),
    ("orange", [250, 135, 10]),
    ("purple", [135, 60, 190]),
    ("teal", [0, 170, 185]),
    ("pink", [235, 85, 165]),
    ("brown", [125, 75, 35]),
];

/// The colour of a family. After the named ones, the hue goes on by the golden angle, so that none comes twice.
pub fn of_family(index: usize) -> [u8; 3] {
    CURVES.get(index).map(|&(_, colour)| colour).unwrap_or_else(|| {
        let (hue, middle) = (2.399_963 * index as f64, [120.0, 90.0, 140.0][index % 3]);
        [0.0, 2.094, 4.189].map(|phase: f64| (middle + 105.0 * (hue + phase).cos()) as u8)
    })
}

/// The name of a family's colour, if it has one.
pub fn name(index: usize) -> Option<&'static str> {
    CURVES.get(index).map(|&(name, _)| name)
}

/// A screen's light is close to the square of its code.
pub fn light(code: [u8; 3]) -> Colour {
    code.map(|c| (f64::from(c) / 255.0).powi(2))
}

pub fn paint([red, green, blue]: Colour, opacity: f64) -> Paint {
    [red * opacity, green * opacity, blue * opacity, opacity]
}

/// One paint in front of another.
pub fn over(front: Paint, back: Paint) -> Paint {
    std::array::from_fn(|i| front[i] + (1.0 - front[3]) * back[i])
}

/// The codes of red, green, blue and the opacity.
pub fn code([red, green, blue, opacity]: Paint) -> [u8; 4] {
    let byte = |share: f64| (255.0 * share + 0.5) as u8;
    let [red, green, blue] = [red, green, blue].map(|c| byte((c / opacity).sqrt()));
    [red, green, blue, byte(opacity)]
}
