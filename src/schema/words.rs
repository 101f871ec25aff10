//! Numbers as people read them.

use super::TimeUnit;

const SECONDS_PER_DAY: f64 = 86_400.0;
/// The characters of a user's text that are repeated.
const MOST_TYPED: usize = 40;

/// `value` to so many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The shortest text that reads back as exactly `value`.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-5..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// `value` with `digits` significant digits, trailing zeros kept, so that it holds its width during
/// a drag.
pub fn number(value: f64, digits: usize) -> String {
    let size = rounded(value.abs(), digits);
    let text = match size {
        _ if !value.is_finite() => "∞".to_owned(),
        0.0 => return "0".to_owned(),
        1e3..1e7 => count(value.abs()),
        1e-4..1e3 => {
            // Keeps a power of ten from rounding into the decade below.
            const NUDGE: f64 = 1e-12;
            let exponent = (size.log10() + NUDGE).floor() as i32;
            let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
            format!("{size:.decimals$}")
        }
        _ => {
            let scientific = format!("{size:.*e}", digits - 1);
            let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
            format!("{mantissa}×10{}", superscript(exponent))
        }
    };
    if value < 0.0 { format!("−{text}") } else { text }
}

/// As `number`, without trailing zeros.
pub fn short(value: f64, digits: usize) -> String {
    let text = number(value, digits);
    let (mantissa, power) = text.split_at(text.find('×').unwrap_or(text.len()));
    let mantissa = if mantissa.contains('.') {
        mantissa.trim_end_matches('0').trim_end_matches('.')
    } else {
        mantissa
    };
    if mantissa == "1" && !power.is_empty() {
        power.replace('×', "")
    } else {
        format!("{mantissa}{power}")
    }
}

fn superscript(exponent: &str) -> String {
    let raised = |digit: char| {
        digit.to_digit(10).and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize)).unwrap_or('⁻')
    };
    exponent.chars().map(raised).collect()
}

/// A whole number with its thousands apart.
pub fn count(value: f64) -> String {
    let digits = format!("{value:.0}");
    let mut text = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// Digits enough that `value` is not shown as `landmark` unless it is.
pub fn digits_beside(landmark: f64, value: f64, digits: usize) -> usize {
    const EXTRA_DIGITS: usize = 3;
    (digits..=digits + EXTRA_DIGITS)
        .find(|&digits| rounded(value, digits) != landmark)
        .unwrap_or(digits)
}

pub fn percent(share: f64, digits: usize) -> String {
    let digits =
        if rounded(share, digits) == 1.0 { digits_beside(1.0, share, digits) } else { digits };
    format!("{}%", number(100.0 * share, digits))
}

/// A span of time in the unit that suits it.
pub fn duration(time: f64, unit: TimeUnit) -> String {
    // Each with its length in days.
    const SECOND: (&str, f64) = ("second", 1.0 / SECONDS_PER_DAY);
    const UNITS: [(&str, f64); 5] = [
        ("year", 365.0),
        ("month", 365.0 / 12.0),
        ("day", 1.0),
        ("hour", 1.0 / 24.0),
        ("minute", 1.0 / 1440.0),
    ];
    if time.is_infinite() {
        return "for ever".to_owned();
    }
    let days = time * unit.days();
    let (name, length) = UNITS.into_iter().find(|&(_, length)| days >= length).unwrap_or(SECOND);
    plural(&short(days / length, 2), name)
}

/// A calendar year, with no separator, and a fraction only if it has one.
pub fn year(year: f64) -> String {
    format!("{year:.2}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

pub fn seconds(time: f64) -> String {
    duration(time / SECONDS_PER_DAY, TimeUnit::Day)
}

pub fn plural(amount: &str, noun: &str) -> String {
    let ending = if amount == "1" { "" } else { "s" };
    format!("{amount} {noun}{ending}")
}

/// A name with its first letter in lower case.
pub fn in_sentence(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().map(|first| first.to_ascii_lowercase()).into_iter().chain(letters).collect()
}

/// A message with a capital and a full stop.
pub fn sentence(message: &impl ToString) -> String {
    let message = message.to_string();
    let mut letters = message.trim_end_matches('.').chars();
    let first = letters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(letters).chain((!message.ends_with('?')).then_some('.')).collect()
}

/// Our own words with their symbols in plain letters.
pub fn spelt_out(text: &str) -> String {
    #[rustfmt::skip]
    const NAMES: &[(char, &str)] = &[
        ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('ε', "epsilon"), ('θ', "theta"),
        ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('ρ', "rho"), ('σ', "sigma"),
        ('ω', "omega"), ('₀', "0"), ('ⁿ', "n"), ('ℛ', "R"), ('’', "'"), ('→', "->"), ('−', "-"),
        ('×', "x"), ('·', "*"), ('′', "'"), ('“', "'"), ('”', "'"), ('…', "..."),
    ];
    NAMES.iter().fold(text.to_owned(), |text, (symbol, name)| text.replace(*symbol, name))
}

/// A user's text, quoted and cut to fit in a message.
pub fn quoted(text: &str) -> String {
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let start: String = text.chars().take(MOST_TYPED).map(printable).collect();
    let ellipsis = if text.chars().nth(MOST_TYPED).is_some() { "…" } else { "" };
    format!("“{start}{ellipsis}”")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well_at_every_size() {
        let shown =
            [1.5, 0.001, 999.96, 12_345.6, -0.25, 3.21e-9, 0.0].map(|value| number(value, 3));
        assert_eq!(shown, ["1.50", "0.00100", "1,000", "12,346", "−0.250", "3.21×10⁻⁹", "0"]);
        assert_eq!([1.5, 100.0, 1e-6].map(|value| short(value, 3)), ["1.5", "100", "10⁻⁶"]);
        assert_eq!([0.5, 0.9999, 1.0].map(|share| percent(share, 3)), ["50.0%", "99.99%", "100%"]);
        assert_eq!(
            [1.0, 0.25, 0.01].map(|years| duration(years, TimeUnit::Year)),
            ["1 year", "3 months", "3.6 days"]
        );
    }
}
