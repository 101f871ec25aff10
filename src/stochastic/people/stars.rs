//! The partnership model, person by person.

use super::{
    Diary, Face, Happening, NOBODY, People, Snapshot,
    groups::{Groups, Place, Placed, Rates},
    room_for,
};
use crate::schema::{BySex, Sex};
use crate::stochastic::{Chain, Plan, Random};
use rand::RngExt;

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
struct Person {
    place: Place,
    /// A woman's man, or the first of a man's women.
    partner: u32,
    /// The next of the same man's women.
    next: u32,
}

impl Placed for Person {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }
}

pub struct Stars {
    rules: StarRules,
    people: Vec<Person>,
    groups: Groups<13>,
    rates: Rates<11>,
    infected: f64,
    diary: Diary,
}

impl Stars {
    pub fn new(rules: StarRules, crowd: &Crowd) -> Self {
        let people = Vec::with_capacity(room_for(rules.population as usize));
        let (groups, rates) = (Groups::new(), Rates::new([0.0; _]));
        let mut stars = Self { rules, people, groups, rates, infected: 0.0, diary: Diary::default() };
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
            Sex::Man => 1 + u8::from(self.rules.max_partners.is_some_and(|most| self.partners(person).count() >= most)),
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
        self.people.push(Person { place: Place::default(), partner: NOBODY, next: NOBODY });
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
        let Person { partner: man, next, .. } = self.people[woman as usize];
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
            self.for_partners(person, |stars, woman| stars.classify(woman, stars.is_infected(woman)));
        }
    }

    fn infect(&mut self, how: fn(u32, u32) -> Happening, source: u32, target: u32) {
        self.set_infected(target, true);
        self.diary.note(how(source, target));
    }

    fn diagnose(&mut self, sex: Sex, random: &mut Random) {
        let person = self.groups.pick([0, 1, 2].map(|standing| class(sex, true, standing)), random);
        self.set_infected(person, false);
        self.diary.note(Happening::Diagnosed(person));
        self.for_partners(person, |stars, partner| {
            if stars.is_infected(partner) && random.random::<f64>() < stars.rules.v.of(sex) {
                stars.set_infected(partner, false);
                stars.diary.note(Happening::Treated(person, partner));
            }
        });
    }

    fn dismiss(&mut self, person: u32) {
        let is_woman = self.sex(person) == Sex::Woman;
        self.for_partners(person, |stars, partner| _ = stars.part(if is_woman { person } else { partner }));
        self.groups.shift(&mut self.people, person, VACANT);
        self.diary.note(Happening::Left(person));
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
    fn refresh(&mut self) {
        let StarRules { population, rho, sigma, mu, beta, gamma, omega, r, .. } = self.rules;
        let count = |classes: &[u8]| classes.iter().map(|&class| self.groups.count(class)).sum::<f64>();
        let weighted = |sex, infected, partnered_weight: f64| {
            let (single, partnered) = self.by_standing(sex, infected);
            single + partnered_weight * partnered
        };
        let casual = |sex: Sex| omega.of(sex) / population * weighted(sex, true, r) * weighted(sex.other(), false, r);
        let (infected_men, infected_women) = (weighted(Sex::Man, true, 1.0), weighted(Sex::Woman, true, 1.0));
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
                let (man, woman) = (self.groups.pick(MEN_WITH_ROOM, random), self.groups.pick(SINGLE_WOMEN, random));
                self.pair(man, woman);
                self.diary.note(Happening::Paired(man, woman));
            }
            1 => {
                let woman = self.groups.pick(PARTNERED_WOMEN, random);
                let man = self.part(woman);
                self.diary.note(Happening::Parted(man, woman));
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
                let (source, target) =
                    (self.pick_willing(sex, true, random), self.pick_willing(sex.other(), false, random));
                self.infect(Happening::Casual, source, target);
            }
            8 | 9 => {
                let person = self.admit(sex, false);
                self.diary.note(Happening::Entered(person));
            }
            _ => self.dismiss(self.groups.pick::<12>(std::array::from_fn(|class| class as u8), random)),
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

impl People for Stars {
    fn snapshot(&self) -> Snapshot {
        let numbers = 0..self.people.len() as u32;
        let present = |&person: &u32| self.people[person as usize].place.class() != VACANT;
        let face = |person| Face { sex: Some(self.sex(person)), infected: self.is_infected(person) };
        let men = numbers.clone().filter(|&person| self.sex(person) == Sex::Man);
        Snapshot {
            people: numbers.map(|person| Some(person).filter(present).map(face)).collect(),
            links: men.flat_map(|man| self.partners(man).map(move |woman| (man, woman))).collect(),
        }
    }

    fn diary(&mut self) -> &mut Diary {
        &mut self.diary
    }

    fn toggle(&mut self, person: u32) {
        if self.people.get(person as usize).is_some_and(|found| found.place.class() != VACANT) {
            self.set_infected(person, !self.is_infected(person));
            self.diary.note(Happening::Toggled(person));
            self.refresh();
        }
    }
}
