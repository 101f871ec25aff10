//! From infected units to infected people, whose generations R₀ counts.
//!
//! An infected person is known by their sex and the unit that they are in. Each step of that unit
//! is a step for them too: they stay in what is left of it, become single, or stop being infected.

use super::equations::Equations;
use crate::engine::{Branching, Offspring, Process, Step};
use crate::schema::Sex::{self, Man, Woman};

/// The two single people, and the two choices of whom a casual contact reaches.
const BORDER: usize = 4;

pub struct Generations {
    pub process: Branching,
    /// The nodes of a single man and a single woman.
    pub singles: [usize; 2],
}

pub fn follow_people(equations: &Equations, units: &Branching) -> Generations {
    let mut people = People::new(equations);
    for sex in Sex::BOTH {
        people.add_casual_choice(units, sex);
    }
    for (step, offspring) in units.steps().filter(|(step, _)| !units.instant[step.from]) {
        if let Process::CasualContact { to: Some(sex) } = step.process {
            people.add_casual_contact(step, sex.other());
            continue;
        }
        let single_woman = equations.infected_single(Woman);
        let star = offspring.iter().map(|unit| unit.node).find(|&state| state != single_woman);
        let released = offspring.iter().find(|unit| unit.node == single_woman);
        people.follow_man(step, star);
        people.follow_woman(step, star, released.map_or(0, |women| women.count as usize));
    }
    let singles = Sex::BOTH.map(|sex| people.node(sex, equations.infected_single(sex)));
    Generations { process: people.process, singles }
}

struct People<'a> {
    equations: &'a Equations,
    process: Branching,
    /// For each state, the nodes of an infected man and an infected woman in it.
    nodes: Vec<[usize; 2]>,
    /// The choices of whom a man, and then a woman, infects casually follow those nodes.
    first_choice: usize,
}

impl<'a> People<'a> {
    fn new(equations: &'a Equations) -> Self {
        let mut count = 0;
        let mut next_node = |sex: Sex, state: usize| {
            let node = count;
            count += usize::from(equations.census(sex).infected[state] > 0.0);
            node
        };
        let states = 0..equations.system.size();
        let nodes = states.map(|state| Sex::BOTH.map(|sex| next_node(sex, state))).collect();
        Self { equations, process: Branching::new(count + 2, BORDER), nodes, first_choice: count }
    }

    fn node(&self, sex: Sex, state: usize) -> usize {
        self.nodes[state][sex as usize]
    }

    fn casual_choice(&self, infector: Sex) -> usize {
        self.first_choice + infector as usize
    }

    fn infected(&self, sex: Sex, state: usize) -> usize {
        self.equations.census(sex).infected[state] as usize
    }

    /// Adds the `share` of a unit's step that has this effect on one infected person in it.
    fn add(&mut self, step: &Step, sex: Sex, share: f64, offspring: &[Offspring]) {
        let from = self.node(sex, step.from);
        self.process.step(step.process, from, share * step.rate, offspring.iter().copied());
    }

    fn add_casual_choice(&mut self, units: &Branching, infector: Sex) {
        let infectee = infector.other();
        let process = Process::CasualContact { to: Some(infectee) };
        let mut odds = Vec::new();
        for (step, reached) in units.steps() {
            if units.instant[step.from] && step.process == process {
                odds.extend(reached.iter().map(|unit| (self.node(infectee, unit.node), step.rate)));
            }
        }
        self.process.choice(process, self.casual_choice(infector), odds);
    }

    fn add_casual_contact(&mut self, step: &Step, infector: Sex) {
        let own_share = 1.0 / self.infected(infector, step.from) as f64;
        let unchanged = Offspring::kept(self.node(infector, step.from));
        let infectee = Offspring::born(self.casual_choice(infector), 1);
        self.add(step, infector, own_share, &[unchanged, infectee]);
    }

    /// `star` is what the step leaves of the unit, if that still holds an infection.
    fn follow_man(&mut self, step: &Step, star: Option<usize>) {
        if self.infected(Man, step.from) == 0 {
            return;
        }
        let Some(star) = star.filter(|&star| self.infected(Man, star) > 0) else {
            return self.add(step, Man, 1.0, &[]);
        };
        let infects = step.process == Process::Transmission { to: Some(Woman) };
        let him = Offspring::kept(self.node(Man, star));
        let infectee = Offspring::born(self.node(Woman, star), infects.into());
        self.add(step, Man, 1.0, &[him, infectee]);
    }

    /// The infected women of a star are alike, so what befalls k of i befalls her with chance k/i.
    fn follow_woman(&mut self, step: &Step, star: Option<usize>, released: usize) {
        let before = self.infected(Woman, step.from);
        if before == 0 {
            return;
        }
        let share = |women: usize| women as f64 / before as f64;
        let staying = star.map_or(0, |star| self.infected(Woman, star).min(before));
        if let Some(star) = star {
            let infecting = usize::from(step.process == Process::Transmission { to: Some(Man) });
            let her = Offspring::kept(self.node(Woman, star));
            let infectee = Offspring::born(self.node(Man, star), 1);
            self.add(step, Woman, share(infecting), &[her, infectee]);
            self.add(step, Woman, share(staying - infecting), &[her]);
        }
        let single = Offspring::kept(self.node(Woman, self.equations.infected_single(Woman)));
        self.add(step, Woman, share(released), &[single]);
        self.add(step, Woman, share(before - staying - released), &[]);
    }
}
