//! Numbers as people type them.

use super::words::quoted;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Unreadable {
    #[error("there is no number")]
    Empty,
    #[error("{} is not a number (try 0.5, 1e-3 or 1/9120)", quoted(.0))]
    NotANumber(String),
    #[error("{} could mean {} or {}: which is it?", quoted(.0), .1[0], .1[1])]
    Ambiguous(String, [f64; 2]),
    #[error("only a probability can be given as a percentage")]
    Percentage,
}

/// Reads `0,5`, `1e-3`, `1/9120`, `10 000` and, where `percent` allows it, `30%`.
pub fn read(typed: &str, percent: bool) -> Result<f64, Unreadable> {
    let plain = |c: char| match c {
        '−' | '–' | '‐' | '‑' => '-',
        _ if c.is_whitespace() || c == '\u{200b}' => ' ',
        _ => c,
    };
    let text: String = typed.chars().map(plain).collect();
    let text = text.trim();
    if text.is_empty() {
        return Err(Unreadable::Empty);
    }
    let is_percentage = text.ends_with('%');
    if is_percentage && !percent {
        return Err(Unreadable::Percentage);
    }
    let text = text.strip_suffix('%').unwrap_or(text);
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let value = |comma| {
        let mut value = decimal(numerator.trim(), comma)? / decimal(denominator.trim(), comma)?;
        if is_percentage {
            // By way of text, so that 7.1% is the number that 0.071 is.
            value = format!("{value}e-2").parse().ok()?;
        }
        // Adding 0 turns −0 into 0.
        value.is_finite().then_some(value + 0.0)
    };
    match (value(Comma::Thousands), value(Comma::Decimal)) {
        (Some(a), Some(b)) if a != b && !text.contains('.') => {
            Err(Unreadable::Ambiguous(typed.trim().to_owned(), [a, b]))
        }
        (Some(value), _) | (None, Some(value)) => Ok(value),
        (None, None) => Err(Unreadable::NotANumber(typed.trim().to_owned())),
    }
}

/// What a comma is taken to mark.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Comma {
    Thousands,
    Decimal,
}

fn decimal(text: &str, comma: Comma) -> Option<f64> {
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text).trim();
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let mantissa = mantissa.trim();
    let has_decimal_comma = comma == Comma::Decimal && mantissa.contains(',');
    let point = if has_decimal_comma { ',' } else { '.' };
    let separator = if has_decimal_comma { '.' } else { ',' };
    let (whole, fraction) = mantissa.split_once(point).unwrap_or((mantissa, ""));
    let whole = ungrouped(whole, separator)?;
    if !whole.chars().chain(fraction.chars()).all(|c| c.is_ascii_digit()) {
        return None;
    }
    let size: f64 = format!("{whole}.{fraction}e{}", exponent.trim()).parse().ok()?;
    Some(sign * size)
}

/// The digits without separators or spaces, provided that those mark thousands.
fn ungrouped(digits: &str, separator: char) -> Option<String> {
    let groups: Vec<&str> = digits.split([separator, ' ']).collect();
    let (first, rest) = groups.split_first()?;
    let starts_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let marks_thousands = starts_well && rest.iter().all(|group| group.len() == 3);
    (rest.is_empty() || marks_thousands).then(|| groups.concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_numbers_as_people_give_them() {
        #[rustfmt::skip]
        let cases = [
            ("0,5", 0.5), ("0,125", 0.125), ("1e-3", 0.001), ("1E−3", 0.001),
            ("1/9120", 1.0 / 9120.0), (" 1 / 4 ", 0.25), ("30%", 0.3), ("7.1 %", 0.071),
            ("−2", -2.0), (".5", 0.5), ("1,000,000", 1e6), ("10\u{a0}000", 1e4),
            ("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1.000", 1.0), ("1,2345", 1.2345),
            ("1,5e3", 1500.0),
        ];
        for (typed, value) in cases {
            assert_eq!(read(typed, true), Ok(value), "{typed}");
        }
    }

    #[test]
    fn asks_about_a_comma_that_could_be_either() {
        assert_eq!(read("1,000", false), Err(Unreadable::Ambiguous("1,000".into(), [1000.0, 1.0])));
        assert!(matches!(read("1/9,120", false), Err(Unreadable::Ambiguous(..))));
    }

    #[test]
    fn refuses_what_is_no_number() {
        for typed in [
            "abc", "1 2", "1/0", "NaN", "inf", "1e999", "1,2,3", "--1", "1/2/3", ".", "0x10", "%",
            "1e",
        ] {
            assert!(matches!(read(typed, true), Err(Unreadable::NotANumber(_))), "{typed}");
        }
        assert_eq!(read("30%", false), Err(Unreadable::Percentage));
        assert_eq!(read("  ", false), Err(Unreadable::Empty));
    }
}
