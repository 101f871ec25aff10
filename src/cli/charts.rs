//! The names of charts on the command line.

use crate::scenario::{Hint, Problem, Refusal, Scenario};
use crate::study::{
    Drawing, Subject,
    trend::{Shown, Track},
};

/// The chart that a user means by a key such as `r0`.
pub fn find(scenario: &Scenario, key: &str, by_sex: bool) -> Result<Drawing, Refusal> {
    let own = scenario.model.charts.iter().enumerate();
    let mut subjects: Vec<_> =
        own.map(|(place, chart)| (chart.key, Subject::Chart(place))).collect();
    for track in Track::ALL {
        let key = if track == Track::Prevalence { "course" } else { track.key() };
        subjects.push((key, Subject::Course(Shown { track, by_sex })));
    }
    match subjects.iter().find(|(own, _)| *own == key) {
        Some(&(_, subject)) => Ok(Drawing { scenario: scenario.clone(), subject }),
        None => {
            let hint = Hint::Choices(subjects.iter().map(|&(key, _)| key.to_owned()).collect());
            Err(Refusal::new("chart", Problem::NotAChoice { found: key.to_owned(), hint }))
        }
    }
}
