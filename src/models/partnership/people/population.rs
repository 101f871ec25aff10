//! Who is there, who is infected and who is with whom. Every change keeps the classes up to date.

use super::classes::{self, CLASSES, Man, VACANT, Woman};
use crate::schema::Sex;
use crate::stochastic::{
    Class, Partition, Place, Placed, Random,
    people::{NOBODY, Person, Snapshot, Status, room_for},
};

/// So many men, each with the same status and the same numbers of partners of each status.
#[derive(Debug, Clone, Copy)]
pub struct Household {
    pub count: u64,
    pub man_infected: bool,
    pub susceptible: usize,
    pub infected: usize,
}

impl Household {
    pub fn single_men(count: u64, man_infected: bool) -> Self {
        Self { count, man_infected, susceptible: 0, infected: 0 }
    }
}

/// Everyone at the start of a run.
#[derive(Debug, Clone)]
pub struct Crowd {
    pub households: Vec<Household>,
    pub susceptible_single_women: u64,
    pub infected_single_women: u64,
}

/// A man's women form a linked list, so that a record has one size whatever the star's.
#[derive(Clone, Copy)]
struct Record {
    place: Place,
    /// A woman's man, or the first of a man's women.
    partner: u32,
    /// The next of the same man's women.
    next: u32,
}

impl Placed for Record {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }
}

#[derive(Clone)]
pub struct Population {
    max_partners: Option<usize>,
    records: Vec<Record>,
    partition: Partition<CLASSES>,
}

impl Population {
    /// Makes room for about `size` people, and lets the crowd in.
    pub fn new(crowd: &Crowd, size: usize, max_partners: Option<usize>) -> Self {
        let records = Vec::with_capacity(room_for(size));
        let mut people = Self { max_partners, records, partition: Partition::new() };
        for household in &crowd.households {
            for _ in 0..household.count {
                let man = people.admit(Sex::Man, Status::infected_if(household.man_infected));
                for i in 0..household.infected + household.susceptible {
                    let status = Status::infected_if(i < household.infected);
                    let woman = people.admit(Sex::Woman, status);
                    people.pair(man, woman);
                }
            }
        }
        for _ in 0..crowd.susceptible_single_women {
            people.admit(Sex::Woman, Status::Susceptible);
        }
        for _ in 0..crowd.infected_single_women {
            people.admit(Sex::Woman, Status::Infected);
        }
        people
    }

    #[inline(always)]
    pub fn count<const N: usize>(&self, classes: [Class; N]) -> f64 {
        f64::from(self.partition.count(classes))
    }

    pub fn total(&self) -> f64 {
        f64::from(self.records.len() as u32) - self.count([VACANT])
    }

    #[inline(always)]
    pub fn pick<const N: usize>(&self, classes: [Class; N], random: &mut Random) -> u32 {
        self.partition.pick(classes, random)
    }

    fn record(&self, person: u32) -> &Record {
        &self.records[person as usize]
    }

    fn record_mut(&mut self, person: u32) -> &mut Record {
        &mut self.records[person as usize]
    }

    pub fn is_present(&self, person: u32) -> bool {
        self.records.get(person as usize).is_some_and(|record| record.place.class() != VACANT)
    }

    pub fn sex(&self, person: u32) -> Sex {
        classes::sex_of(self.record(person).place.class())
    }

    pub fn status(&self, person: u32) -> Status {
        classes::status_of(self.record(person).place.class())
    }

    /// The man of a partnered woman.
    pub fn man_of(&self, woman: u32) -> u32 {
        self.record(woman).partner
    }

    fn partners(&self, person: u32) -> impl Iterator<Item = u32> {
        let somebody = |person: u32| (person != NOBODY).then_some(person);
        let first = somebody(self.record(person).partner);
        std::iter::successors(first, move |&partner| somebody(self.record(partner).next))
    }

    /// Visits a person's partners, and lets the visit end the partnership.
    pub fn for_partners(&mut self, person: u32, mut visit: impl FnMut(&mut Self, u32)) {
        let mut partner = self.record(person).partner;
        while partner != NOBODY {
            let next = self.record(partner).next;
            visit(self, partner);
            partner = next;
        }
    }

    fn classify_man(&mut self, man: u32, status: Status) {
        let standing = if self.record(man).partner == NOBODY {
            Man::Single
        } else if self.max_partners.is_some_and(|most| self.partners(man).count() >= most) {
            Man::Full
        } else {
            Man::WithRoom
        };
        self.partition.shift(&mut self.records, man, classes::man(status, standing));
    }

    fn classify_woman(&mut self, woman: u32, status: Status) {
        let standing = match self.man_of(woman) {
            NOBODY => Woman::Single,
            man if self.status(man) == Status::Infected => Woman::WithInfectedMan,
            _ => Woman::WithSusceptibleMan,
        };
        self.partition.shift(&mut self.records, woman, classes::woman(status, standing));
    }

    /// Adds a single person, under a vacant number if there is one.
    pub fn admit(&mut self, sex: Sex, status: Status) -> u32 {
        let class = classes::single(sex, status);
        if let Some(person) = self.partition.last(VACANT) {
            self.partition.shift(&mut self.records, person, class);
            return person;
        }
        let person = self.records.len() as u32;
        self.records.push(Record { place: Place::default(), partner: NOBODY, next: NOBODY });
        self.partition.insert(&mut self.records, person, class);
        person
    }

    /// Ends a person's partnerships, and vacates their number.
    pub fn dismiss(&mut self, person: u32) {
        let sex = self.sex(person);
        self.for_partners(person, |people, partner| {
            people.part(if sex == Sex::Woman { person } else { partner });
        });
        self.partition.shift(&mut self.records, person, VACANT);
    }

    pub fn pair(&mut self, man: u32, woman: u32) {
        let next = std::mem::replace(&mut self.record_mut(man).partner, woman);
        self.record_mut(woman).partner = man;
        self.record_mut(woman).next = next;
        self.classify_man(man, self.status(man));
        self.classify_woman(woman, self.status(woman));
    }

    /// Ends a woman's partnership, and gives the man.
    pub fn part(&mut self, woman: u32) -> u32 {
        let Record { partner: man, next, .. } = *self.record(woman);
        let before = self.partners(man).take_while(|&other| other != woman).last();
        match before {
            Some(before) => self.record_mut(before).next = next,
            None => self.record_mut(man).partner = next,
        }
        self.record_mut(woman).partner = NOBODY;
        self.record_mut(woman).next = NOBODY;
        self.classify_man(man, self.status(man));
        self.classify_woman(woman, self.status(woman));
        man
    }

    pub fn set_status(&mut self, person: u32, status: Status) {
        match self.sex(person) {
            Sex::Woman => self.classify_woman(person, status),
            Sex::Man => {
                self.classify_man(person, status);
                // A woman's class depends on her man's status.
                self.for_partners(person, |people, woman| {
                    people.classify_woman(woman, people.status(woman));
                });
            }
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let mut snapshot = Snapshot::default();
        for number in 0..self.records.len() as u32 {
            let sex = self.sex(number);
            let infected = self.status(number) == Status::Infected;
            let person = Person::new(Some(sex), infected);
            snapshot.people.push(self.is_present(number).then_some(person));
            if sex == Sex::Man {
                snapshot.links.extend(self.partners(number).map(|woman| (number, woman)));
            }
        }
        snapshot
    }
}
