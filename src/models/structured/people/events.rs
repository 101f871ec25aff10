//! What each event does, for Gillespie's direct method. The rules are the table in `about.rs`.

use super::{
    classes::Kind,
    population::Population,
    propensities::{Event, Personal, Propensities},
};
use crate::models::structured::rules::{Rules, SUSCEPTIBLE};
use crate::schema::{Inputs, Sex};
use crate::stochastic::{
    Chain, Class, Random, Tally,
    people::{EventLog, Happening, People, Person, Snapshot},
};
use rand::RngExt;
use rand_distr::Exp1;

#[derive(Clone)]
pub struct Town {
    rules: Rules,
    people: Population,
    propensities: Propensities,
    /// For each sex.
    infected: [u32; 2],
    infections: [u64; 2],
    log: EventLog,
}

impl Town {
    // Roughly: a record, and a slot in a class that has room to grow.
    pub const BYTES_PER_PERSON: f64 = 10.0;
    pub const BYTES_PER_SITE: f64 = 18.0;

    /// Takes people who may already have partners and statuses.
    pub(super) fn of(rules: &Rules, people: Population) -> Self {
        let mut infected = [0; 2];
        for Kind { sex, status, .. } in (0..people.size()).map(|person| people.kind(person)) {
            infected[sex as usize] += u32::from(rules.statuses[status].is_infected);
        }
        let propensities = Propensities::new(rules, &people);
        Self {
            rules: rules.clone(),
            people,
            propensities,
            infected,
            infections: [0; 2],
            log: EventLog::default(),
        }
    }

    pub(super) fn into_people(self) -> Population {
        self.people
    }

    /// Lets a span of time pass before the run begins, or at most so many events.
    pub(super) fn settle(&mut self, span: f64, most_events: u64, random: &mut Random) {
        let mut time = 0.0;
        for _ in 0..most_events {
            time += random.sample::<f64, _>(Exp1) / self.rate();
            if time >= span {
                break;
            }
            self.fire(random);
        }
        self.infections = [0; 2];
    }

    fn set_status(&mut self, person: u32, new: usize) {
        let Kind { sex, status: old, .. } = self.people.kind(person);
        self.infected[sex as usize] += u32::from(self.rules.statuses[new].is_infected);
        self.infected[sex as usize] -= u32::from(self.rules.statuses[old].is_infected);
        self.people.set_status(person, new);
        self.propensities.refresh_statuses(&self.people);
    }

    fn infect(&mut self, person: u32, random: &mut Random) {
        let sex = self.people.kind(person).sex;
        self.infections[sex as usize] += 1;
        self.set_status(person, entry_status(&self.rules, sex, random));
    }

    /// The propensity counts every two free sites, so rejecting present partners is exact.
    fn pair(&mut self, men: Class, women: Class, random: &mut Random) {
        let his = self.people.pick_site(men, random);
        let hers = self.people.pick_site(women, random);
        if let Some((man, woman)) = self.people.bind(his, hers) {
            self.log.note(Happening::Paired(man, woman));
        }
    }

    /// The owner of a bound site, and their partner there.
    fn couple_at(&self, site: u32) -> (u32, u32) {
        let owner = self.people.owner(site);
        (owner, self.people.partner_at(site).unwrap_or(owner))
    }

    fn separate(&mut self, class: Class, random: &mut Random) {
        let site = self.people.pick_site(class, random);
        let (man, woman) = self.couple_at(site);
        self.people.release(site);
        self.log.note(Happening::Parted(man, woman));
    }

    fn transmit(&mut self, class: Class, random: &mut Random) {
        let (woman, man) = self.couple_at(self.people.pick_site(class, random));
        let (source, target) =
            if self.people.kind(man).status == SUSCEPTIBLE { (woman, man) } else { (man, woman) };
        self.infect(target, random);
        self.log.note(Happening::Transmitted(source, target));
    }

    fn befall(&mut self, class: Class, random: &mut Random) {
        let person = self.people.pick_person(class, random);
        match self.propensities.choose_personal(class, random) {
            Some(Personal::Exit) => self.replace(person),
            Some(Personal::Diagnosis) => self.diagnose(person, random),
            Some(Personal::Progression(status)) => {
                self.set_status(person, status);
                self.log.note(Happening::Progressed(person));
            }
            Some(Personal::CasualContact(group)) => self.meet(person, group, random),
            None => {}
        }
    }

    fn replace(&mut self, person: u32) {
        for site in self.people.sites_of(person) {
            self.people.release(site);
        }
        self.set_status(person, SUSCEPTIBLE);
        self.log.note(Happening::Left(person));
        self.log.note(Happening::Entered(person));
    }

    /// False if their stage has no treatment.
    fn treat(&mut self, person: u32) -> bool {
        let treated = self.rules.statuses[self.people.kind(person).status].treated;
        treated.map(|status| self.set_status(person, status)).is_some()
    }

    fn diagnose(&mut self, person: u32, random: &mut Random) {
        let v = self.rules.rates.v.of(self.people.kind(person).sex);
        self.treat(person);
        self.log.note(Happening::Diagnosed(person));
        for site in self.people.sites_of(person) {
            if let Some(partner) = self.people.partner_at(site)
                && random.random::<f64>() < v
                && self.treat(partner)
            {
                self.log.note(Happening::Treated(person, partner));
            }
        }
    }

    /// w = 1 − (1 − r)·k/n, for someone with k partners.
    fn willingness(&self, person: u32) -> f64 {
        let sites = self.people.sites_of(person);
        let bound = sites.clone().filter(|&site| self.people.mate(site).is_some()).count();
        1.0 - (1.0 - self.rules.rates.r) * bound as f64 / sites.len() as f64
    }

    fn meet(&mut self, source: u32, group: usize, random: &mut Random) {
        let sex = self.people.kind(source).sex.other();
        let target = random.random_range(self.people.members[sex as usize][group].clone());
        if self.people.kind(target).status == SUSCEPTIBLE
            && random.random::<f64>() < self.willingness(source) * self.willingness(target)
        {
            self.infect(target, random);
            self.log.note(Happening::Casual(source, target));
        }
    }
}

/// The stage in which a new infection starts.
pub fn entry_status(rules: &Rules, sex: Sex, random: &mut Random) -> usize {
    let mut point = random.random::<f64>();
    let mut chosen = SUSCEPTIBLE;
    for (status, probability) in rules.entries(sex) {
        if point >= 0.0 {
            chosen = status;
        }
        point -= probability;
    }
    chosen
}

impl Chain for Town {
    fn rate(&self) -> f64 {
        self.propensities.total()
    }

    fn fire(&mut self, random: &mut Random) {
        match self.propensities.choose(random) {
            Some(Event::Pairing(men, women)) => self.pair(men, women, random),
            Some(Event::Separation(class)) => self.separate(class, random),
            Some(Event::Transmission(class)) => self.transmit(class, random),
            Some(Event::Personal(class)) => self.befall(class, random),
            None => {}
        }
        self.propensities.refresh_partnerships(&self.people);
    }

    fn infected(&self) -> f64 {
        f64::from(self.infected[0] + self.infected[1])
    }

    fn population(&self) -> f64 {
        f64::from(self.people.size())
    }

    fn infections(&self) -> f64 {
        (self.infections[0] + self.infections[1]) as f64
    }

    fn tally(&self, sex: Sex) -> Option<Tally> {
        Some(Tally {
            people: self.people.members[sex as usize].iter().map(|group| group.len() as f64).sum(),
            infected: f64::from(self.infected[sex as usize]),
            infections: self.infections[sex as usize] as f64,
        })
    }

    fn retune(&mut self, inputs: &Inputs) {
        self.rules = Rules::of(inputs);
        self.propensities = Propensities::new(&self.rules, &self.people);
    }

    fn people(&mut self) -> Option<&mut dyn People> {
        Some(self)
    }
}

impl People for Town {
    fn snapshot(&self) -> Snapshot {
        let mut snapshot = Snapshot::default();
        for number in 0..self.people.size() {
            let Kind { sex, group, status } = self.people.kind(number);
            let status = &self.rules.statuses[status];
            let stage = status.stage.map(|stage| stage as u8);
            snapshot.people.push(Some(Person {
                sex: Some(sex),
                infected: status.is_infected,
                group: group as u8,
                stage,
            }));
            if sex == Sex::Man {
                snapshot.links.extend(self.people.partners(number).map(|woman| (number, woman)));
            }
        }
        snapshot
    }

    fn log(&mut self) -> &mut EventLog {
        &mut self.log
    }

    /// Infection by hand starts in the first stage of entry.
    fn toggle(&mut self, person: u32) {
        if person >= self.people.size() {
            return;
        }
        let Kind { sex, status, .. } = self.people.kind(person);
        let entry =
            self.rules.entries(sex).next().filter(|_| !self.rules.statuses[status].is_infected);
        self.set_status(person, entry.map_or(SUSCEPTIBLE, |(status, _)| status));
        self.propensities.refresh_partnerships(&self.people);
        self.log.note(Happening::Toggled(person));
    }
}
