//! The events among stars, and their rates.

use super::{
    MEN_WITH_ROOM, PARTNERED_WOMEN, SINGLE_WOMEN, StarRules, Stars, VACANT, WOMEN_AT_RISK,
    WOMEN_WITH_MEN_AT_RISK, class,
};
use crate::schema::Sex;
use crate::stochastic::{
    Chain, Plan, Random,
    people::{Happening, People, groups::Rates},
};
use rand::RngExt;

impl Stars {
    fn infect(&mut self, how: fn(u32, u32) -> Happening, source: u32, target: u32) {
        self.set_infected(target, true);
        self.log.note(how(source, target));
    }

    fn diagnose(&mut self, sex: Sex, random: &mut Random) {
        let person = self.groups.pick([0, 1, 2].map(|standing| class(sex, true, standing)), random);
        self.set_infected(person, false);
        self.log.note(Happening::Diagnosed(person));
        self.for_partners(person, |stars, partner| {
            if stars.is_infected(partner) && random.random::<f64>() < stars.rules.v.of(sex) {
                stars.set_infected(partner, false);
                stars.log.note(Happening::Treated(person, partner));
            }
        });
    }

    fn dismiss(&mut self, person: u32) {
        let is_woman = self.sex(person) == Sex::Woman;
        self.for_partners(person, |stars, partner| {
            _ = stars.part(if is_woman { person } else { partner })
        });
        self.groups.shift(&mut self.people, person, VACANT);
        self.log.note(Happening::Left(person));
    }

    /// How many singles and partnered people there are of one sex and status.
    fn by_standing(&self, sex: Sex, infected: bool) -> (f64, f64) {
        let count = |standing| self.groups.count(class(sex, infected, standing));
        (count(0), count(1) + count(2))
    }

    /// Someone who has a casual contact: singles count in full, and the partnered by their willingness.
    fn pick_willing(&self, sex: Sex, infected: bool, random: &mut Random) -> u32 {
        let (single, partnered) = self.by_standing(sex, infected);
        match Rates::new([single, self.rules.r * partnered]).choose(random) {
            0 => self.groups.pick([class(sex, infected, 0)], random),
            _ => self.groups.pick([1, 2].map(|standing| class(sex, infected, standing)), random),
        }
    }

    /// Works out the rate of each kind of event, in the order that `fire` has them.
    pub(super) fn refresh(&mut self) {
        let StarRules { population, rho, sigma, mu, beta, gamma, omega, r, .. } = self.rules;
        let count =
            |classes: &[u8]| classes.iter().map(|&class| self.groups.count(class)).sum::<f64>();
        let weighted = |sex, infected, partnered_weight: f64| {
            let (single, partnered) = self.by_standing(sex, infected);
            single + partnered_weight * partnered
        };
        let casual = |sex: Sex| {
            omega.of(sex) / population * weighted(sex, true, r) * weighted(sex.other(), false, r)
        };
        let (infected_men, infected_women) =
            (weighted(Sex::Man, true, 1.0), weighted(Sex::Woman, true, 1.0));
        self.rates = Rates::new([
            rho / population * count(&SINGLE_WOMEN) * count(&MEN_WITH_ROOM),
            sigma * count(&PARTNERED_WOMEN),
            beta.men * count(&[WOMEN_AT_RISK]),
            beta.women * count(&[WOMEN_WITH_MEN_AT_RISK]),
            gamma.men * infected_men,
            gamma.women * infected_women,
            casual(Sex::Man),
            casual(Sex::Woman),
            mu * population / 2.0,
            mu * population / 2.0,
            mu * self.population(),
        ]);
        self.infected = infected_men + infected_women;
    }
}

impl Chain for Stars {
    fn rate(&self) -> f64 {
        self.rates.total()
    }

    fn fire(&mut self, random: &mut Random) {
        let kind = self.rates.choose(random);
        let sex = Sex::BOTH[kind % 2];
        match kind {
            0 => {
                let (man, woman) = (
                    self.groups.pick(MEN_WITH_ROOM, random),
                    self.groups.pick(SINGLE_WOMEN, random),
                );
                self.pair(man, woman);
                self.log.note(Happening::Paired(man, woman));
            }
            1 => {
                let woman = self.groups.pick(PARTNERED_WOMEN, random);
                let man = self.part(woman);
                self.log.note(Happening::Parted(man, woman));
            }
            2 => {
                let woman = self.groups.pick([WOMEN_AT_RISK], random);
                self.infect(Happening::Transmitted, self.people[woman as usize].partner, woman);
            }
            3 => {
                let woman = self.groups.pick([WOMEN_WITH_MEN_AT_RISK], random);
                self.infect(Happening::Transmitted, woman, self.people[woman as usize].partner);
            }
            4 | 5 => self.diagnose(sex, random),
            6 | 7 => {
                let (source, target) = (
                    self.pick_willing(sex, true, random),
                    self.pick_willing(sex.other(), false, random),
                );
                self.infect(Happening::Casual, source, target);
            }
            8 | 9 => {
                let person = self.admit(sex, false);
                self.log.note(Happening::Entered(person));
            }
            _ => self
                .dismiss(self.groups.pick::<12>(std::array::from_fn(|class| class as u8), random)),
        }
        self.refresh();
    }

    fn infected(&self) -> f64 {
        self.infected
    }

    fn population(&self) -> f64 {
        f64::from(self.people.len() as u32) - self.groups.count(VACANT)
    }

    fn retune(&mut self, plan: &Plan) {
        if let Plan::Stars { rules, .. } = plan {
            self.rules = *rules;
            self.refresh();
        }
    }

    fn people(&mut self) -> Option<&mut dyn People> {
        Some(self)
    }
}
