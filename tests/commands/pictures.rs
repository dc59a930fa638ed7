//! PNG files, as their flags choose them.

use crate::{run, text};

struct Picture {
    size: [u32; 2],
    /// Red, green, blue and the opacity.
    pixels: Vec<[i32; 4]>,
    key: String,
}

impl Picture {
    #[track_caller]
    fn of(arguments: &str) -> Self {
        let arguments: Vec<_> =
            ["export", "--format=png", "--size=120x90"].into_iter().chain(arguments.split(' ')).collect();
        let output = run(&arguments, "");
        assert!(output.status.success(), "{}", text(&output.stderr));
        let mut reader = png::Decoder::new(std::io::Cursor::new(output.stdout)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        let pixel = |codes: &[u8]| [0, 1, 2, 3].map(|i| codes.get(i).map_or(255, |&code| code.into()));
        let pixels = bytes.chunks(frame.color_type.samples()).map(pixel).collect();
        Self { size: [frame.width, frame.height], pixels, key: text(&output.stderr) }
    }

    fn count(&self, holds: impl Fn([i32; 4]) -> bool) -> usize {
        self.pixels.iter().filter(|&&pixel| holds(pixel)).count()
    }

    /// The pixels of the second curve or family.
    fn red(&self) -> usize {
        self.count(|[red, green, blue, _]| red > 2 * green && red > 2 * blue)
    }

    fn covered(&self) -> usize {
        self.count(|pixel| pixel != self.pixels[0])
    }
}

#[test]
fn the_flags_choose_the_curves_the_view_and_the_background() {
    let usual = Picture::of("hyperboloid");
    assert_eq!((usual.size, usual.pixels[0]), ([120, 90], [255; 4]));
    assert!(usual.key.contains("(blue)") && usual.key.contains("(red)") && usual.red() > 100, "{}", usual.key);
    assert!(Picture::of("hyperboloid --members=2").red() < usual.red() / 3);
    assert_ne!(Picture::of("hyperboloid --view=-20,30").pixels, usual.pixels);

    let bare = Picture::of("hyperboloid --no-curves --zoom=0.5 --background=transparent");
    assert_eq!((bare.red(), bare.pixels[0][3]), (0, 0));
    assert!((3 * bare.covered()..5 * bare.covered()).contains(&usual.covered()));

    let plane = Picture::of("hyperboloid --plane --background=#102030");
    assert!(plane.red() > 100 && plane.count(|pixel| pixel == [16, 32, 48, 255]) > 1000);
}

#[test]
fn a_picture_that_cannot_be_drawn_is_refused_with_its_cause() {
    let refusals = [
        ("--size=8001x10", "16 to 8000"),
        ("--size=big", "such as 1600x1200"),
        ("--view=30", "two numbers"),
        ("--zoom=nan", "from 0.001"),
        ("--background=plaid", "transparent"),
        ("--projection=9", "has only"),
        ("--focus=3", "not among the 2 curves"),
        ("circles-7", "has no circles-7"),
        ("--format=obj --zoom=2", "need the format png"),
        ("--format=obj --lines --circles", "only a PNG picture"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.png");
    for (flags, cause) in refusals {
        let start = ["export", "hyperboloid", "-o", file.to_str().unwrap()];
        let output = run(&start.into_iter().chain(flags.split(' ')).collect::<Vec<_>>(), "");
        assert!(!output.status.success() && text(&output.stderr).contains(cause), "{flags}: {output:?}");
        assert!(!file.exists());
    }
}
