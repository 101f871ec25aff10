//! The partnership model, person by person.

mod events;

use super::{
    EventLog, Happening, NOBODY, People, Person, Snapshot,
    groups::{Groups, Place, Placed, Rates},
    room_for,
};
use crate::schema::{BySex, Sex};

#[derive(Debug, Clone, Copy)]
pub struct StarRules {
    pub population: f64,
    pub max_partners: Option<usize>,
    pub rho: f64,
    pub sigma: f64,
    pub mu: f64,
    pub beta: BySex,
    pub gamma: BySex,
    pub omega: BySex,
    pub r: f64,
    pub v: BySex,
}

/// So many men, each with the same infection status and partners.
#[derive(Debug, Clone, Copy)]
pub struct Household {
    pub count: u64,
    pub man_infected: bool,
    pub susceptible: usize,
    pub infected: usize,
}

/// Everyone at the start of a run.
#[derive(Debug, Clone, Default)]
pub struct Crowd {
    pub households: Vec<Household>,
    /// Susceptible, then infected.
    pub single_women: [u64; 2],
}

/// A class is a sex, a status and a standing. Men are single, with room or full.
/// Women are single, with a susceptible man or with an infected one.
const fn class(sex: Sex, infected: bool, standing: u8) -> u8 {
    6 * sex as u8 + 3 * infected as u8 + standing
}
const VACANT: u8 = 12;
const SINGLE_WOMEN: [u8; 2] = [class(Sex::Woman, false, 0), class(Sex::Woman, true, 0)];
const PARTNERED_WOMEN: [u8; 4] = [7, 8, 10, 11];
const MEN_WITH_ROOM: [u8; 4] = [0, 1, 3, 4];
const WOMEN_AT_RISK: u8 = class(Sex::Woman, false, 2);
const WOMEN_WITH_MEN_AT_RISK: u8 = class(Sex::Woman, true, 1);

#[derive(Clone, Copy)]
struct Member {
    place: Place,
    /// A woman's man, or the first of a man's women.
    partner: u32,
    /// The next of the same man's women.
    next: u32,
}

impl Placed for Member {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }
}

pub struct Stars {
    rules: StarRules,
    people: Vec<Member>,
    groups: Groups<13>,
    rates: Rates<11>,
    infected: f64,
    log: EventLog,
}

impl Stars {
    pub fn new(rules: StarRules, crowd: &Crowd) -> Self {
        let people = Vec::with_capacity(room_for(rules.population as usize));
        let (groups, rates) = (Groups::new(), Rates::new([0.0; _]));
        let mut stars =
            Self { rules, people, groups, rates, infected: 0.0, log: EventLog::default() };
        for household in &crowd.households {
            for _ in 0..household.count {
                let man = stars.admit(Sex::Man, household.man_infected);
                for place in 0..household.infected + household.susceptible {
                    let woman = stars.admit(Sex::Woman, place < household.infected);
                    stars.pair(man, woman);
                }
            }
        }
        for (count, infected) in crowd.single_women.into_iter().zip([false, true]) {
            (0..count).for_each(|_| _ = stars.admit(Sex::Woman, infected));
        }
        stars.refresh();
        stars
    }

    fn sex(&self, person: u32) -> Sex {
        if self.people[person as usize].place.class() < 6 { Sex::Man } else { Sex::Woman }
    }

    fn is_infected(&self, person: u32) -> bool {
        matches!(self.people[person as usize].place.class(), 3..6 | 9..12)
    }

    fn partners(&self, person: u32) -> impl Iterator<Item = u32> {
        let somebody = |person: u32| (person != NOBODY).then_some(person);
        let first = somebody(self.people[person as usize].partner);
        std::iter::successors(first, move |&partner| somebody(self.people[partner as usize].next))
    }

    /// Visits a person's partners, and lets the visit end the partnership.
    fn for_partners(&mut self, person: u32, mut visit: impl FnMut(&mut Self, u32)) {
        let mut partner = self.people[person as usize].partner;
        while partner != NOBODY {
            let next = self.people[partner as usize].next;
            visit(self, partner);
            partner = next;
        }
    }

    fn classify(&mut self, person: u32, infected: bool) {
        let (sex, partner) = (self.sex(person), self.people[person as usize].partner);
        let standing = match sex {
            _ if partner == NOBODY => 0,
            Sex::Man => {
                1 + u8::from(
                    self.rules
                        .max_partners
                        .is_some_and(|most| self.partners(person).count() >= most),
                )
            }
            Sex::Woman => 1 + u8::from(self.is_infected(partner)),
        };
        self.groups.shift(&mut self.people, person, class(sex, infected, standing));
    }

    fn admit(&mut self, sex: Sex, infected: bool) -> u32 {
        let class = class(sex, infected, 0);
        if let Some(person) = self.groups.last(VACANT) {
            self.groups.shift(&mut self.people, person, class);
            return person;
        }
        let person = self.people.len() as u32;
        self.people.push(Member { place: Place::default(), partner: NOBODY, next: NOBODY });
        self.groups.insert(&mut self.people, person, class);
        person
    }

    fn pair(&mut self, man: u32, woman: u32) {
        let next = std::mem::replace(&mut self.people[man as usize].partner, woman);
        (self.people[woman as usize].partner, self.people[woman as usize].next) = (man, next);
        [man, woman].into_iter().for_each(|person| self.classify(person, self.is_infected(person)));
    }

    /// Ends a woman's partnership, and gives the man.
    fn part(&mut self, woman: u32) -> u32 {
        let Member { partner: man, next, .. } = self.people[woman as usize];
        let before = self.partners(man).take_while(|&other| other != woman).last();
        match before {
            Some(before) => self.people[before as usize].next = next,
            None => self.people[man as usize].partner = next,
        }
        (self.people[woman as usize].partner, self.people[woman as usize].next) = (NOBODY, NOBODY);
        [man, woman].into_iter().for_each(|person| self.classify(person, self.is_infected(person)));
        man
    }

    fn set_infected(&mut self, person: u32, infected: bool) {
        self.classify(person, infected);
        if self.sex(person) == Sex::Man {
            self.for_partners(person, |stars, woman| {
                stars.classify(woman, stars.is_infected(woman))
            });
        }
    }
}

impl People for Stars {
    fn snapshot(&self) -> Snapshot {
        let numbers = 0..self.people.len() as u32;
        let present = |&person: &u32| self.people[person as usize].place.class() != VACANT;
        let face =
            |person| Person { sex: Some(self.sex(person)), infected: self.is_infected(person) };
        let men = numbers.clone().filter(|&person| self.sex(person) == Sex::Man);
        Snapshot {
            people: numbers.map(|person| Some(person).filter(present).map(face)).collect(),
            links: men.flat_map(|man| self.partners(man).map(move |woman| (man, woman))).collect(),
        }
    }

    fn log(&mut self) -> &mut EventLog {
        &mut self.log
    }

    fn toggle(&mut self, person: u32) {
        if self.people.get(person as usize).is_some_and(|found| found.place.class() != VACANT) {
            self.set_infected(person, !self.is_infected(person));
            self.log.note(Happening::Toggled(person));
            self.refresh();
        }
    }
}
