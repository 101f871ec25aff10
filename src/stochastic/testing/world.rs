//! A handful of people in full, as a state of the master equation.

use crate::schema::{BySex, Sex};
use crate::stochastic::Run;

/// Larger populations are too unlikely in the tests to matter.
const MOST_PEOPLE: usize = 7;

/// In a model with one sex, nobody is a man.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Individual {
    pub man: bool,
    pub infected: bool,
}

impl Individual {
    pub fn own(self, value: BySex) -> f64 {
        if self.man { value.men } else { value.women }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct World {
    pub people: Vec<Individual>,
    pub links: Vec<(usize, usize)>,
}

impl World {
    pub fn of(run: &mut dyn Run) -> Self {
        let snapshot = run.people().unwrap().snapshot();
        let renumber = |person: u32| snapshot.people[..person as usize].iter().flatten().count();
        let people = snapshot.people.iter().flatten().map(|person| Individual {
            man: person.sex == Some(Sex::Man),
            infected: person.infected,
        });
        let links = snapshot.links.iter().map(|&(a, b)| (renumber(a), renumber(b)));
        Self { people: people.collect(), links: links.collect() }
    }

    pub fn discordant_links(&self) -> usize {
        let infected = |p: usize| self.people[p].infected;
        self.links.iter().filter(|&&(a, b)| infected(a) != infected(b)).count()
    }

    /// Counts that do not depend on how people are numbered.
    pub fn summary(&self) -> [usize; 5] {
        let infected = |man| self.people.iter().filter(|p| p.man == man && p.infected).count();
        let discordant = self.discordant_links();
        [self.people.len(), infected(true), infected(false), self.links.len(), discordant]
    }

    pub fn partners(&self, p: usize) -> Vec<usize> {
        self.links.iter().filter(|&&(a, b)| a == p || b == p).map(|&(a, b)| a + b - p).collect()
    }

    pub fn changed(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut world = self.clone();
        change(&mut world);
        // Numbering like people alike merges most states that differ only in their labels.
        let mut order: Vec<usize> = (0..world.people.len()).collect();
        order.sort_by_cached_key(|&p| {
            let partners = world.partners(p);
            let infected = partners.iter().filter(|&&q| world.people[q].infected).count();
            (world.people[p], partners.len(), infected)
        });
        let rank = |p| order.iter().position(|&q| q == p).unwrap();
        let renumber = |&(a, b): &(usize, usize)| (rank(a).min(rank(b)), rank(a).max(rank(b)));
        let mut links: Vec<_> = world.links.iter().map(renumber).collect();
        links.sort_unstable();
        Self { people: order.iter().map(|&p| world.people[p]).collect(), links }
    }

    fn remove(&mut self, p: usize) {
        self.people.remove(p);
        self.links.retain(|&(a, b)| a != p && b != p);
        for (a, b) in &mut self.links {
            *a -= usize::from(*a > p);
            *b -= usize::from(*b > p);
        }
    }

    /// Entry, exit, transmission and separation, which any network has.
    pub fn common_moves(&self, entry: BySex, mu: f64, sigma: f64, beta: BySex) -> Vec<(f64, Self)> {
        let mut moves = Vec::new();
        if self.people.len() < MOST_PEOPLE {
            for man in [true, false] {
                let newcomer = Individual { man, infected: false };
                let entered = self.changed(|world| world.people.push(newcomer));
                moves.push((newcomer.own(entry), entered));
            }
        }
        for (p, person) in self.people.iter().enumerate() {
            moves.push((mu, self.changed(|world| world.remove(p))));
            for q in self.partners(p) {
                if person.infected && !self.people[q].infected {
                    let infected = self.changed(|world| world.people[q].infected = true);
                    moves.push((person.own(beta), infected));
                }
            }
        }
        for link in 0..self.links.len() {
            moves.push((sigma, self.changed(|world| _ = world.links.remove(link))));
        }
        moves
    }
}
