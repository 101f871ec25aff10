//! The keys of a link that set up a tool or a chart, and are no part of the scenario.
//!
//! They stay text here, because their meaning depends on the scenario that they are read against.

use super::fragment::{escape_lightly, pairs};
use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Setting {
    Quantity,
    X,
    Y,
    Family,
    Points,
    Ranges,
    Samples,
    Target,
    Hold,
    Runs,
    From,
    Limit,
    Track,
    BySex,
    CommonStart,
    Axes,
    Free,
    Reported,
}

impl Setting {
    pub const KEYS: [(Self, &str); 18] = [
        (Self::Quantity, "quantity"),
        (Self::X, "x"),
        (Self::Y, "y"),
        (Self::Family, "family"),
        (Self::Points, "points"),
        (Self::Ranges, "ranges"),
        (Self::Samples, "samples"),
        (Self::Target, "target"),
        (Self::Hold, "hold"),
        (Self::Runs, "runs"),
        (Self::From, "from"),
        (Self::Limit, "limit"),
        (Self::Track, "track"),
        (Self::BySex, "by_sex"),
        (Self::CommonStart, "common_start"),
        (Self::Axes, "axes"),
        (Self::Free, "free"),
        (Self::Reported, "reported"),
    ];

    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize].1
    }

    pub fn find(key: &str) -> Option<Self> {
        Self::KEYS.iter().find(|(_, own)| *own == key).map(|&(setting, _)| setting)
    }
}

/// A setting that is absent has its usual value.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Settings(BTreeMap<Setting, String>);

impl Settings {
    pub fn of_link(link: &str) -> Self {
        Self(pairs(link).filter_map(|(key, value)| Some((Setting::find(&key)?, value))).collect())
    }

    pub fn get(&self, setting: Setting) -> Option<&str> {
        self.0.get(&setting).map(|value| value.trim())
    }

    pub fn is_on(&self, setting: Setting) -> bool {
        self.get(setting).is_some_and(|value| !["0", "false", "no"].contains(&value))
    }

    pub fn set(&mut self, setting: Setting, value: Option<String>) {
        match value {
            Some(value) => self.0.insert(setting, value),
            None => self.0.remove(&setting),
        };
    }

    pub fn with(mut self, setting: Setting, value: impl ToString) -> Self {
        self.set(setting, Some(value.to_string()));
        self
    }

    pub fn switched(mut self, setting: Setting, is_on: bool) -> Self {
        self.set(setting, is_on.then(|| "1".to_owned()));
        self
    }

    pub fn only(&self, wanted: &[Setting]) -> Self {
        let mut kept = self.clone();
        kept.0.retain(|setting, _| wanted.contains(setting));
        kept
    }

    /// Such as `&x=v:0:1&hold=1`, to go after a scenario's link.
    pub fn to_link(&self) -> String {
        let pair = |(setting, value): (&Setting, &String)| {
            format!("&{}={}", setting.key(), escape_lightly(value))
        };
        self.0.iter().map(pair).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_survives_a_link() {
        for (setting, _) in Setting::KEYS {
            let settings = Settings::default().with(setting, "a&b=c:1,2%");
            assert_eq!(Settings::of_link(&settings.to_link()), settings);
        }
    }
}
