//! What every model must provide.

use super::{
    MODELS,
    course::{self, Measure},
};
use crate::schema::{IfAbsent, Sex};

#[test]
fn every_model_has_its_equations_in_print() {
    assert!(MODELS.iter().all(|model| model.mathml().contains("<math")));
}

#[test]
fn the_event_table_has_a_row_for_every_event() {
    for model in MODELS {
        let periods = model.opening().periods(0.0);
        let dynamics = (model.equations.build)(&periods, course::DRAWN).unwrap();
        for event in dynamics.systems[0].events().iter().filter(|event| event.counts_as > 0.0) {
            let process = event.process.of_either_sex();
            assert!(model.about.events.iter().any(|row| row.process == process), "{process:?}");
        }
    }
}

#[test]
fn the_sexes_add_up_to_everyone() {
    let infections = [None, Some(Sex::Man), Some(Sex::Woman)].map(Measure::Infections);
    for model in MODELS.iter().filter(|model| model.equations.has_sexes) {
        let inputs = model.opening();
        let dynamics = (model.equations.build)(&inputs.periods(0.0), course::DRAWN).unwrap();
        let system = &dynamics.systems[0];
        let [men, women] = system.by_sex.as_ref().unwrap();
        for state in 0..system.size() {
            assert_eq!(men.people[state] + women.people[state], system.everyone.people[state]);
            let infected = men.infected[state] + women.infected[state];
            assert_eq!(infected, system.everyone.infected[state]);
        }

        let found = model.equations.follow(&inputs, &[20.0], course::DRAWN, &infections).unwrap();
        let share_of_men = men.people_in(&dynamics.start) / system.people_in(&dynamics.start);
        let both = share_of_men * found[1][0] + (1.0 - share_of_men) * found[2][0];
        assert!((both / found[0][0] - 1.0).abs() < 1e-12, "{}", model.key);
    }
}

/// The released links name every parameter that their models then had.
#[test]
fn a_parameter_added_since_the_release_is_neutral_when_absent() {
    let links = include_str!("../../tests/data/version-1/links.txt");
    for model in MODELS {
        let own = format!("&model={}&", model.key);
        let Some(link) = links.lines().rfind(|link| link.contains(&own)) else { continue };
        for parameter in model.settings.iter().chain(model.parameters) {
            let was_released = link.contains(&format!("&{}=", parameter.key));
            let is_neutral = matches!(parameter.if_absent, IfAbsent::Neutral(_));
            assert!(was_released || is_neutral, "{}: {}", model.key, parameter.key);
        }
    }
}
