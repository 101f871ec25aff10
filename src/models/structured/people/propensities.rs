//! The rates of all events, in four lists, so that each event adds up only those that it changed.

use super::{
    classes::{Kind, site},
    population::Population,
};
use crate::models::structured::rules::{Mixing, Rules};
use crate::schema::Sex;
use crate::stochastic::{Class, Random};
use rand::RngExt;

#[derive(Clone, Copy)]
pub enum Event {
    /// Of a free site from each of two classes.
    Pairing(Class, Class),
    Separation(Class),
    Transmission(Class),
    /// Something that befalls one person of a class.
    Personal(Class),
}

#[derive(Clone, Copy)]
pub enum Personal {
    Exit,
    Diagnosis,
    Progression(usize),
    /// With someone of the other sex in this group. It may come to nothing.
    CasualContact(usize),
}

/// Events with their rates for one unit, such as one person, and their present propensities.
#[derive(Clone)]
struct List<E> {
    entries: Vec<Entry<E>>,
    total: f64,
}

#[derive(Clone)]
struct Entry<E> {
    event: E,
    rate: f64,
    running_total: f64,
}

impl<E: Copy> List<E> {
    fn new(rates: impl IntoIterator<Item = (E, f64)>) -> Self {
        let possible = rates.into_iter().filter(|&(_, rate)| rate > 0.0);
        let entries = possible.map(|(event, rate)| Entry { event, rate, running_total: 0.0 });
        let mut list = Self { entries: entries.collect(), total: 0.0 };
        list.refresh(|_| 1.0);
        list
    }

    #[inline(always)]
    fn refresh(&mut self, units: impl Fn(E) -> f64) {
        let mut total = 0.0;
        for entry in &mut self.entries {
            total += entry.rate * units(entry.event);
            entry.running_total = total;
        }
        self.total = total;
    }

    /// The event at a `point` from 0 up to the total. Rounding may put a point past the last.
    #[inline(always)]
    fn at(&self, point: f64) -> Option<E> {
        let passed = self.entries.iter().filter(|entry| entry.running_total <= point).count();
        self.entries.get(passed).map(|entry| entry.event)
    }
}

#[derive(Clone)]
pub struct Propensities {
    pairing: List<(Class, Class)>,
    separation: List<Class>,
    transmission: List<Class>,
    personal: List<Class>,
    /// For each class of people.
    of_one_person: Vec<List<Personal>>,
}

impl Propensities {
    pub fn new(rules: &Rules, people: &Population) -> Self {
        let size = f64::from(people.size());
        let groups = rules.groups.len();
        let group_pairs = || (0..groups).flat_map(|g| (0..groups).map(move |h| (g, h)));
        let pairing = rules.pairing();
        let free_sites =
            |(g, h)| ((site::free(Sex::Man, g), site::free(Sex::Woman, h)), pairing[g][h] / size);
        let mut transmission = Vec::new();
        for sex in Sex::BOTH {
            for (place, status) in rules.statuses.iter().enumerate() {
                transmission.push((
                    site::risk_from(sex, place),
                    rules.rates.beta.of(sex) * status.infectivity,
                ));
            }
        }
        let mixing = rules.casual_mixing();
        let classes = || 0..Kind::CLASSES as Class;
        let of_one_person: Vec<_> = classes()
            .map(|class| personal_events(rules, &mixing, people, Kind::of(class)))
            .collect();
        let mut all = Self {
            pairing: List::new(group_pairs().map(free_sites)),
            separation: List::new(
                group_pairs().map(|(g, h)| (site::pair(g, h), rules.separation(g, h))),
            ),
            transmission: List::new(transmission),
            personal: List::new(classes().zip(of_one_person.iter().map(|list| list.total))),
            of_one_person,
        };
        all.refresh_statuses(people);
        all.refresh_partnerships(people);
        all
    }

    #[inline]
    pub fn refresh_partnerships(&mut self, people: &Population) {
        self.pairing.refresh(|(men, women)| people.count_sites(men) * people.count_sites(women));
        self.separation.refresh(|class| people.count_sites(class));
        self.transmission.refresh(|class| people.count_sites(class));
    }

    pub fn refresh_statuses(&mut self, people: &Population) {
        self.personal.refresh(|class| people.count_people(class));
    }

    #[inline]
    pub fn total(&self) -> f64 {
        self.pairing.total + self.separation.total + self.transmission.total + self.personal.total
    }

    #[inline]
    pub fn choose(&self, random: &mut Random) -> Option<Event> {
        let mut point = random.random::<f64>() * self.total();
        if point < self.pairing.total {
            return self.pairing.at(point).map(|(men, women)| Event::Pairing(men, women));
        }
        point -= self.pairing.total;
        if point < self.separation.total {
            return self.separation.at(point).map(Event::Separation);
        }
        point -= self.separation.total;
        if point < self.transmission.total {
            return self.transmission.at(point).map(Event::Transmission);
        }
        self.personal.at(point - self.transmission.total).map(Event::Personal)
    }

    pub fn choose_personal(&self, class: Class, random: &mut Random) -> Option<Personal> {
        let list = &self.of_one_person[usize::from(class)];
        list.at(random.random::<f64>() * list.total)
    }
}

/// Casual contacts are tried as if both people were single, and the other susceptible.
fn personal_events(
    rules: &Rules,
    mixing: &Mixing,
    people: &Population,
    kind: Kind,
) -> List<Personal> {
    let Kind { sex, group, status } = kind;
    let Some(status) = rules.statuses.get(status).filter(|_| group < rules.groups.len()) else {
        return List::new([]);
    };
    let mut events = vec![
        (Personal::Exit, status.exit.of(sex)),
        (Personal::Diagnosis, status.diagnosis.of(sex)),
    ];
    events.extend(status.moves.iter().map(|&(to, rate)| (Personal::Progression(to), rate.of(sex))));
    for (other, members) in people.members[sex.other() as usize].iter().enumerate() {
        let share = members.len() as f64 / f64::from(people.size());
        let rate = rules.rates.omega.of(sex) * status.infectivity * mixing[group][other] * share;
        events.push((Personal::CasualContact(other), rate));
    }
    List::new(events)
}
