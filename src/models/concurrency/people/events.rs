//! The events among binding sites and their propensities, for Gillespie's direct method.
//!
//! The method chooses a kind of event, and then the sites or the person whom it befalls, uniformly
//! from their classes. The rules are the table of processes in `about.rs`.

use super::{
    classes::{
        person::{EVERYONE, INFECTED},
        site::{AT_RISK, BOUND, FREE},
    },
    population::Population,
    settle::{FirstCases, settled},
};
use crate::models::concurrency::parameters::Rates;
use crate::schema::{Inputs, Sex};
use crate::stochastic::{
    Chain, Propensities, Random, Tally,
    people::{EventLog, Happening, People, Snapshot, Status},
};

#[derive(Clone, Copy)]
enum Event {
    Pairing,
    Separation,
    Transmission,
    Entry,
    Exit,
}

type Table = Propensities<Event, 5>;

#[inline(always)]
fn fill(table: &mut Table, rates: &Rates, size: f64, people: &Population) {
    let &Rates { capacity, rho, sigma, mu, beta } = rates;
    let sites = f64::from(capacity as u32) * size;
    let free = people.count_sites(FREE);
    // The halves are because a partnership takes two sites.
    let mut table = table.refill();
    table.add(Event::Pairing, rho * free * free / (2.0 * sites));
    table.add(Event::Separation, sigma * people.count_sites(BOUND) / 2.0);
    table.add(Event::Transmission, beta * people.count_sites([AT_RISK]));
    table.add(Event::Entry, mu * size);
    table.add(Event::Exit, mu * people.count_people(EVERYONE));
}

#[derive(Clone)]
pub struct Sites {
    rates: Rates,
    /// N, about which the number of people wanders.
    size: f64,
    people: Population,
    propensities: Table,
    infections: u64,
    log: EventLog,
}

impl Sites {
    // Roughly: a record, and a slot in a class that has room to grow.
    pub const BYTES_PER_PERSON: f64 = 10.0;
    pub const BYTES_PER_SITE: f64 = 18.0;

    pub fn new(rates: Rates, size: f64, first: &FirstCases, random: &mut Random) -> Self {
        let people = settled(&rates, size as u32, first, random);
        let mut propensities = Table::new(Event::Pairing);
        fill(&mut propensities, &rates, size, &people);
        Self { rates, size, people, propensities, infections: 0, log: EventLog::default() }
    }

    fn refresh(&mut self) {
        fill(&mut self.propensities, &self.rates, self.size, &self.people);
    }

    /// The propensity counts every two free sites, so rejecting the forbidden pairs is exact.
    fn pair(&mut self, random: &mut Random) {
        let a = self.people.pick_site(FREE, random);
        let b = self.people.pick_site(FREE, random);
        if self.people.may_bind(a, b) {
            self.people.bind(a, b);
            self.log.note(Happening::Paired(self.people.owner(a), self.people.owner(b)));
        }
    }

    fn separate(&mut self, random: &mut Random) {
        let site = self.people.pick_site(BOUND, random);
        self.log.note(Happening::Parted(self.people.owner(site), self.people.partner_at(site)));
        self.people.release(site);
    }

    fn transmit(&mut self, random: &mut Random) {
        let site = self.people.pick_site([AT_RISK], random);
        let target = self.people.owner(site);
        self.people.set_status(target, Status::Infected);
        self.infections += 1;
        self.log.note(Happening::Transmitted(self.people.partner_at(site), target));
    }

    fn enter(&mut self) {
        let person = self.people.admit(Status::Susceptible);
        self.log.note(Happening::Entered(person));
    }

    fn exit(&mut self, random: &mut Random) {
        let person = self.people.pick_person(random);
        self.people.dismiss(person);
        self.log.note(Happening::Left(person));
    }
}

impl Chain for Sites {
    fn rate(&self) -> f64 {
        self.propensities.total()
    }

    fn fire(&mut self, random: &mut Random) {
        match self.propensities.choose(random) {
            Event::Pairing => self.pair(random),
            Event::Separation => self.separate(random),
            Event::Transmission => self.transmit(random),
            Event::Entry => self.enter(),
            Event::Exit => self.exit(random),
        }
        self.refresh();
    }

    fn infected(&self) -> f64 {
        self.people.count_people([INFECTED])
    }

    fn population(&self) -> f64 {
        self.people.count_people(EVERYONE)
    }

    fn infections(&self) -> f64 {
        self.infections as f64
    }

    fn tally(&self, _: Sex) -> Option<Tally> {
        None
    }

    fn retune(&mut self, inputs: &Inputs) {
        self.rates = Rates::of(inputs);
        self.refresh();
    }

    fn people(&mut self) -> Option<&mut dyn People> {
        Some(self)
    }
}

impl People for Sites {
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
