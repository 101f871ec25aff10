//! What one cell says: a number, an interval, a date or a sex.

use crate::schema::{
    Sex,
    numeral::{self, Comma, Unreadable},
};

pub fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 7] = ["na", "n/a", "#n/a", "nan", "null", "none", "missing"];
    text.chars().all(|c| ".…-–—:*? ".contains(c))
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Such as `<0.1`, which is a limit and no value.
pub fn is_censored(text: &str) -> bool {
    text.starts_with(['<', '>', '≤', '≥'])
}

/// `comma` settles `1,200`, which is otherwise ambiguous. A per cent sign is left to the unit.
pub fn number(text: &str, comma: Option<Comma>) -> Result<f64, Unreadable> {
    let text = text.trim().trim_end_matches(['%', '*', ' ']);
    match (numeral::read(text, false), comma) {
        (Err(Unreadable::Ambiguous(_, [thousands, _])), Some(Comma::Thousands)) => Ok(thousands),
        (Err(Unreadable::Ambiguous(_, [_, decimal])), Some(Comma::Decimal)) => Ok(decimal),
        (read, _) => read,
    }
}

/// A number of people, in which a comma or a point before three digits marks thousands. The point
/// does so only where commas mark decimals.
pub fn count(text: &str, comma: Option<Comma>) -> Result<f64, Unreadable> {
    let is_grouped = text.contains('.') && text.split('.').skip(1).all(|group| group.len() == 3);
    match comma {
        Some(Comma::Decimal) if is_grouped => number(&text.replace('.', ""), comma),
        _ => number(text, Some(Comma::Thousands)),
    }
}

/// What a comma must mark, if this cell shows it.
pub fn comma_shown(text: &str) -> Option<Comma> {
    let (value, _) = split_interval(text);
    let last_mark = value.rfind([',', '.']).filter(|_| number(value, None).is_ok())?;
    let is_repeated = value.matches(',').count() > 1;
    Some(if value[last_mark..].starts_with('.') || is_repeated {
        Comma::Thousands
    } else {
        Comma::Decimal
    })
}

/// Parts `12.3 [10.1–14.2]` into its value and what the brackets hold.
pub fn split_interval(text: &str) -> (&str, Option<&str>) {
    match text.split_once(['[', '(']) {
        Some((value, rest)) => (value.trim(), Some(rest.trim_end_matches([']', ')', ' ']))),
        None => (text, None),
    }
}

/// The two ends of `10.1–14.2`, `10.1 to 14.2` or `[10.1; 14.2]`.
pub fn split_range(text: &str) -> Option<(&str, &str)> {
    const SEPARATORS: [&str; 7] = ["–", "—", " to ", ";", ", ", "-", ","];
    let text = text.trim_matches(['[', '(', ']', ')', ' ']);
    let is_end = |end: &str| is_numeric(end.trim());
    SEPARATORS
        .iter()
        .filter_map(|separator| text.split_once(separator))
        .find(|(low, high)| is_end(low) && is_end(high))
}

/// Whether a cell holds a value of some sort, and is no heading.
pub fn is_numeric(text: &str) -> bool {
    let (value, _) = split_interval(text.trim_start_matches(['<', '>', '≤', '≥']));
    number(value, Some(Comma::Decimal)).is_ok()
        || date_parts(text).is_some()
        || first_year_of_span(text).is_some()
}

/// The three numbers of a date, as they are written. A month alone has day 1.
pub fn date_parts(text: &str) -> Option<[u32; 3]> {
    if let Some(date) = named_month(text) {
        return Some(date);
    }
    let date = text.split(['T', ' ']).next()?;
    let parts: Vec<&str> = date.split(['-', '/', '.']).collect();
    let whole = |part: &str| part.parse().ok();
    match parts[..] {
        [first, second, third] if first.len() == 4 || third.len() == 4 => {
            Some([whole(first)?, whole(second)?, whole(third)?])
        }
        [year, month] if year.len() == 4 && month.len() == 2 && date.contains('-') => {
            Some([whole(year)?, whole(month)?, 1])
        }
        _ => None,
    }
}

/// Such as `Jun 2001`, `2001 Q3` or `3 June 2001`, with the year first.
fn named_month(text: &str) -> Option<[u32; 3]> {
    const MONTHS: [&str; 12] = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    const QUARTERS: [&str; 4] = ["q1", "q2", "q3", "q4"];
    let text = text.contains(char::is_alphabetic).then(|| text.to_lowercase())?;
    let mut year = None;
    let mut month = None;
    let mut day = 1;
    for part in text.split([' ', '-', '/', ',', '.']).filter(|part| !part.is_empty()) {
        match part.parse::<u32>() {
            Ok(number) if part.len() == 4 => year = Some(number),
            Ok(number) => day = number,
            Err(_) => {
                let by_name =
                    MONTHS.iter().position(|name| part.len() >= 3 && name.starts_with(part));
                let by_quarter = || Some(3 * QUARTERS.iter().position(|name| *name == part)?);
                month = Some(by_name.or_else(by_quarter)? as u32 + 1);
            }
        }
    }
    Some([year?, month?, day])
}

/// That of `2010/11`, `2010-11` or `2010–2011`.
pub fn first_year_of_span(text: &str) -> Option<u32> {
    let (first, second) = text.split_once(['/', '-', '–'])?;
    let year: u32 = first.parse().ok().filter(|_| first.len() == 4)?;
    let next = (year + 1).to_string();
    (second.len() >= 2 && next.ends_with(second)).then_some(year)
}

fn month_lengths(year: u32) -> [u32; 12] {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

/// The start of a day, as a year with a fraction.
pub fn year_of_date(year: u32, month: u32, day: u32) -> Option<f64> {
    let lengths = month_lengths(year);
    let month = month.checked_sub(1)? as usize;
    if !(1..=*lengths.get(month)?).contains(&day) {
        return None;
    }
    let days_before = lengths[..month].iter().sum::<u32>() + day - 1;
    Some(f64::from(year) + f64::from(days_before) / f64::from(lengths.iter().sum::<u32>()))
}

/// Excel counts days from the end of 1899, and takes 1900 for a leap year.
pub fn year_of_serial(serial: f64) -> Option<f64> {
    const SERIAL_OF_1901: f64 = 367.0;
    const LAST_YEAR: u32 = 2500;
    let mut days = Some(serial - SERIAL_OF_1901).filter(|&days| days >= 0.0)?;
    for year in 1901..=LAST_YEAR {
        let length = f64::from(month_lengths(year).iter().sum::<u32>());
        if days < length {
            return Some(f64::from(year) + days / length);
        }
        days -= length;
    }
    None
}

/// `Some(None)` is both sexes.
pub fn sex(word: &str) -> Option<Option<Sex>> {
    match word.to_lowercase().as_str() {
        "m" | "man" | "men" | "male" | "males" => Some(Some(Sex::Man)),
        "f" | "w" | "woman" | "women" | "female" | "females" => Some(Some(Sex::Woman)),
        "" | "all" | "both" | "both sexes" | "total" | "everyone" | "persons" => Some(None),
        _ => None,
    }
}
