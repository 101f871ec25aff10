//! The events among stars and their propensities, for Gillespie's direct method.
//!
//! The method chooses a kind of event, and then the people whom it befalls, uniformly from their
//! classes. The rules are the table of processes in `about.rs`.

use super::{
    classes::{self, EVERYONE, MEN_WITH_ROOM, PARTNERED_WOMEN, SINGLE_WOMEN},
    population::{Crowd, Population},
};
use crate::models::partnership::parameters::Rates;
use crate::schema::{
    Inputs,
    Sex::{self, Man, Woman},
};
use crate::stochastic::{
    Chain, Propensities, Random, Tally,
    people::{
        EventLog, Happening, People, Snapshot,
        Status::{self, Infected, Susceptible},
    },
};
use rand::RngExt;

/// The sex is that of the person who infects, is diagnosed or enters.
#[derive(Clone, Copy)]
enum Event {
    Pairing,
    Separation,
    Transmission(Sex),
    Diagnosis(Sex),
    Casual(Sex),
    Entry(Sex),
    Exit,
}

type Table = Propensities<Event, 11>;

#[inline(always)]
fn fill(table: &mut Table, rates: &Rates, size: f64, people: &Population) {
    let &Rates { rho, sigma, mu, beta, gamma, omega, r, .. } = rates;
    let pairing = rho / size * people.count(SINGLE_WOMEN) * people.count(MEN_WITH_ROOM);
    let from_men = omega.men / size
        * willing(people, r, Man, Infected)
        * willing(people, r, Woman, Susceptible);
    let from_women = omega.women / size
        * willing(people, r, Woman, Infected)
        * willing(people, r, Man, Susceptible);
    let mut table = table.refill();
    table.add(Event::Pairing, pairing);
    table.add(Event::Separation, sigma * people.count(PARTNERED_WOMEN));
    table.add(Event::Transmission(Man), beta.men * people.count([classes::discordant(Man)]));
    table.add(Event::Transmission(Woman), beta.women * people.count([classes::discordant(Woman)]));
    table.add(Event::Diagnosis(Man), gamma.men * people.count(classes::all(Man, Infected)));
    table.add(Event::Diagnosis(Woman), gamma.women * people.count(classes::all(Woman, Infected)));
    table.add(Event::Casual(Man), from_men);
    table.add(Event::Casual(Woman), from_women);
    table.add(Event::Entry(Man), mu * size / 2.0);
    table.add(Event::Entry(Woman), mu * size / 2.0);
    table.add(Event::Exit, mu * people.total());
}

/// People open to a casual contact: singles count in full, and the partnered by their willingness.
#[inline(always)]
fn willing(people: &Population, r: f64, sex: Sex, status: Status) -> f64 {
    people.count([classes::single(sex, status)]) + r * people.count(classes::partnered(sex, status))
}

#[derive(Clone)]
pub struct Stars {
    rates: Rates,
    /// N, about which the number of people wanders.
    size: f64,
    people: Population,
    propensities: Table,
    /// By the sex of the person who was infected.
    infections: [u64; 2],
    log: EventLog,
}

impl Stars {
    /// Roughly: a record, and a slot in a class that has room to grow.
    pub const BYTES_PER_PERSON: f64 = 20.0;

    pub fn new(rates: Rates, size: f64, crowd: &Crowd) -> Self {
        let people = Population::new(crowd, size as usize, rates.max_partners);
        let mut propensities = Table::new(Event::Pairing);
        fill(&mut propensities, &rates, size, &people);
        Self { rates, size, people, propensities, infections: [0; _], log: EventLog::default() }
    }

    fn refresh(&mut self) {
        fill(&mut self.propensities, &self.rates, self.size, &self.people);
    }

    fn pair(&mut self, random: &mut Random) {
        let man = self.people.pick(MEN_WITH_ROOM, random);
        let woman = self.people.pick(SINGLE_WOMEN, random);
        self.people.pair(man, woman);
        self.log.note(Happening::Paired(man, woman));
    }

    fn separate(&mut self, random: &mut Random) {
        let woman = self.people.pick(PARTNERED_WOMEN, random);
        let man = self.people.part(woman);
        self.log.note(Happening::Parted(man, woman));
    }

    fn transmit(&mut self, from: Sex, random: &mut Random) {
        let woman = self.people.pick([classes::discordant(from)], random);
        let man = self.people.man_of(woman);
        let source = if from == Man { man } else { woman };
        let target = if from == Man { woman } else { man };
        self.infect(target);
        self.log.note(Happening::Transmitted(source, target));
    }

    /// Cures someone, and each of their infected partners with the chance v.
    fn diagnose(&mut self, sex: Sex, random: &mut Random) {
        let person = self.people.pick(classes::all(sex, Infected), random);
        self.people.set_status(person, Susceptible);
        self.log.note(Happening::Diagnosed(person));
        self.people.for_partners(person, |people, partner| {
            if people.status(partner) == Infected && random.random::<f64>() < self.rates.v.of(sex) {
                people.set_status(partner, Susceptible);
                self.log.note(Happening::Treated(person, partner));
            }
        });
    }

    fn transmit_casually(&mut self, from: Sex, random: &mut Random) {
        let source = self.pick_willing(from, Infected, random);
        let target = self.pick_willing(from.other(), Susceptible, random);
        self.infect(target);
        self.log.note(Happening::Casual(source, target));
    }

    /// One of those whom `willing` counts, in proportion to their weight there.
    fn pick_willing(&self, sex: Sex, status: Status, random: &mut Random) -> u32 {
        let single = [classes::single(sex, status)];
        let point = random.random::<f64>() * willing(&self.people, self.rates.r, sex, status);
        if point < self.people.count(single) {
            self.people.pick(single, random)
        } else {
            self.people.pick(classes::partnered(sex, status), random)
        }
    }

    fn infect(&mut self, person: u32) {
        self.infections[self.people.sex(person) as usize] += 1;
        self.people.set_status(person, Infected);
    }

    fn enter(&mut self, sex: Sex) {
        let person = self.people.admit(sex, Susceptible);
        self.log.note(Happening::Entered(person));
    }

    fn exit(&mut self, random: &mut Random) {
        let person = self.people.pick(EVERYONE, random);
        self.people.dismiss(person);
        self.log.note(Happening::Left(person));
    }
}

impl Chain for Stars {
    fn rate(&self) -> f64 {
        self.propensities.total()
    }

    #[inline(always)]
    fn fire(&mut self, random: &mut Random) {
        match self.propensities.choose(random) {
            Event::Pairing => self.pair(random),
            Event::Separation => self.separate(random),
            Event::Transmission(sex) => self.transmit(sex, random),
            Event::Diagnosis(sex) => self.diagnose(sex, random),
            Event::Casual(sex) => self.transmit_casually(sex, random),
            Event::Entry(sex) => self.enter(sex),
            Event::Exit => self.exit(random),
        }
        self.refresh();
    }

    #[inline(always)]
    fn infected(&self) -> f64 {
        self.people.count(classes::all(Man, Infected))
            + self.people.count(classes::all(Woman, Infected))
    }

    fn population(&self) -> f64 {
        self.people.total()
    }

    fn infections(&self) -> f64 {
        self.infections.iter().sum::<u64>() as f64
    }

    fn tally(&self, sex: Sex) -> Option<Tally> {
        let infected = self.people.count(classes::all(sex, Infected));
        let people = infected + self.people.count(classes::all(sex, Susceptible));
        Some(Tally { people, infected, infections: self.infections[sex as usize] as f64 })
    }

    fn retune(&mut self, inputs: &Inputs) {
        self.rates = Rates::of(inputs);
        self.refresh();
    }

    fn people(&mut self) -> Option<&mut dyn People> {
        Some(self)
    }
}

impl People for Stars {
    fn snapshot(&self) -> Snapshot {
        self.people.snapshot()
    }

    fn log(&mut self) -> &mut EventLog {
        &mut self.log
    }

    fn toggle(&mut self, person: u32) {
        if self.people.is_present(person) {
            self.people.set_status(person, self.people.status(person).other());
            self.log.note(Happening::Toggled(person));
            self.refresh();
        }
    }
}
