//! Colours that colour-blind readers can tell apart: Okabe and Ito's for meanings, and Tol's muted
//! set for families.

use crate::schema::figure::Tone;
use plotters::style::RGBColor;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    pub fn key(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }

    fn pick(self, light: u32, dark: u32) -> RGBColor {
        let hex = if self == Self::Light { light } else { dark };
        let [_, red, green, blue] = hex.to_be_bytes();
        RGBColor(red, green, blue)
    }

    pub fn paper(self) -> RGBColor {
        self.pick(0xffffff, 0x1a2029)
    }

    pub fn ink(self) -> RGBColor {
        self.pick(0x1c2530, 0xe8ecf1)
    }

    pub fn muted(self) -> RGBColor {
        self.pick(0x566170, 0xa5b0be)
    }

    pub fn grid(self) -> RGBColor {
        self.pick(0xe7eaee, 0x2c3542)
    }

    pub fn tone(self, tone: Tone) -> RGBColor {
        const FAMILY: [(u32, u32); 8] = [
            (0x332288, 0xa99cf5),
            (0x2f9484, 0x5fd0bd),
            (0x8a8a24, 0xd6d66a),
            (0x882255, 0xf08cb8),
            (0x5b7fa6, 0x9cc4ee),
            (0x6b4423, 0xd2a679),
            (0x117733, 0x6fcf7f),
            (0xaa4499, 0xd9a0f0),
        ];
        let (light, dark) = match tone {
            Tone::Model => (0x0072b2, 0x56b4e9),
            Tone::Baseline => (0xc98500, 0xf0b430),
            Tone::Reference => return self.ink(),
            Tone::Chance => (0xd5481a, 0xff7a4d),
            Tone::Faint => (0xa3adb9, 0x657284),
            Tone::Men => (0x009e73, 0x2fc79c),
            Tone::Women => (0xbc5c93, 0xe594c2),
            Tone::Nth(n) => FAMILY[usize::from(n) % FAMILY.len()],
        };
        self.pick(light, dark)
    }

    /// The fill of a named region of a map. They differ in lightness too.
    pub fn region(self, index: usize) -> RGBColor {
        const REGIONS: [(u32, u32); 3] =
            [(0xeceff2, 0x272f3a), (0xa9d3ec, 0x2f6283), (0xe9825d, 0xe07a52)];
        let (light, dark) = REGIONS[index % REGIONS.len()];
        self.pick(light, dark)
    }
}
