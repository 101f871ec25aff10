//! The text of a link, as keys and values.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
const LIGHTLY_ESCAPED: &AsciiSet = &ESCAPED.remove(b':').remove(b',').remove(b'@');

pub fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

/// Leaves the separators of lists and ranges readable.
pub fn escape_lightly(text: &str) -> String {
    utf8_percent_encode(text, LIGHTLY_ESCAPED).to_string()
}

/// The keys, in lower case, and values of a link or of its fragment.
pub fn pairs(link: &str) -> impl Iterator<Item = (String, String)> {
    let unescape = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
    fragment.trim().split('&').filter(|pair| !pair.is_empty()).map(move |pair| {
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        (unescape(key).trim().to_ascii_lowercase(), unescape(value))
    })
}
