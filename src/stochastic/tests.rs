//! Exactness: each simulator against a law that is solved without it.

use super::{people::*, *};
use crate::engine::{Coupling, Weights};
use crate::schema::BySex;
use std::collections::BTreeMap;

const RUNS: u64 = 40_000;

fn finished(plan: &Plan, runs: u64, time: f64) -> impl Iterator<Item = Box<dyn Run>> {
    (0..runs).map(move |number| {
        let mut run = plan.spawn(7, number);
        assert_eq!(run.advance(time, ANY_INFECTED, 1 << 30), Halt::Time);
        run
    })
}

fn assert_moments(system: System, start: f64, time: f64, mean: f64, variance: f64) {
    let plan =
        Plan::Counts { system: Arc::new(system), size: 1.0, start: Box::new(move |_| vec![start]) };
    let ends: Vec<f64> = finished(&plan, RUNS, time).map(|run| run.infected()).collect();
    let moment = |power| ends.iter().map(|end| (end - mean).powi(power)).sum::<f64>() / RUNS as f64;
    assert!(
        moment(1).abs() < 4.0 * (variance / RUNS as f64).sqrt(),
        "the mean is off by {}",
        moment(1)
    );
    let error = ((moment(4) - variance * variance) / RUNS as f64).sqrt();
    assert!(
        (moment(2) - variance).abs() < 4.0 * error,
        "the variance is {}, not {variance}",
        moment(2)
    );
}

#[test]
fn birth_and_death_has_its_mean_and_variance() {
    for start in [1.0, 300.0] {
        let mut system = System::new([(1.0, 1.0)], 1);
        system.leave(0, 1.5, 0).adding(2.0, 0);
        system.leave(1, 1.0, 0);
        let growth = (0.5_f64 * 0.8).exp();
        assert_moments(system, start, 0.8, start * growth, start * 5.0 * growth * (growth - 1.0));
    }
}

#[test]
fn immigration_and_death_has_its_mean_and_variance() {
    let mut system = System::new([(1.0, 1.0)], 1);
    system.enter(0, 200.0, 0);
    system.leave(1, 2.0, 0);
    let left = (-2.0_f64 * 0.5).exp();
    let arrived = 100.0 * (1.0 - left);
    assert_moments(system, 30.0, 0.5, 30.0 * left + arrived, 30.0 * left * (1.0 - left) + arrived);
}

/// Solves the master equation by uniformisation. `moves` lists the rates out of a state.
fn master<S: Ord + Clone>(
    start: S,
    time: f64,
    moves: impl Fn(&S) -> Vec<(f64, S)>,
) -> BTreeMap<S, f64> {
    const RATE: f64 = 60.0;
    let (mut now, mut law) = (BTreeMap::from([(start, 1.0)]), BTreeMap::new());
    let mut weight = (-RATE * time).exp();
    for jumps in 1..(RATE * time * 2.0) as u32 {
        let mut next = now.clone();
        for (state, chance) in now.iter().filter(|entry| *entry.1 > 1e-7) {
            *law.entry(state.clone()).or_default() += weight * chance;
            let moves = moves(state);
            assert!(moves.iter().map(|m| m.0).sum::<f64>() < RATE);
            for (rate, to) in moves.into_iter().filter(|m| m.0 > 0.0) {
                *next.entry(to).or_default() += chance * rate / RATE;
                *next.entry(state.clone()).or_default() -= chance * rate / RATE;
            }
        }
        (now, weight) = (next, weight * RATE * time / f64::from(jumps));
    }
    law
}

/// A chi-square test that a fair sample fails about once in 30,000 seeds.
fn assert_law<K: Ord>(law: impl Iterator<Item = (K, f64)>, sample: impl Iterator<Item = K>) {
    let mut cells: BTreeMap<K, (f64, f64)> = BTreeMap::new();
    law.for_each(|(key, chance)| cells.entry(key).or_default().0 += chance * RUNS as f64);
    sample.for_each(|key| cells.entry(key).or_default().1 += 1.0);
    let (mut large, small): (Vec<_>, Vec<_>) = cells.into_values().partition(|cell| cell.0 >= 10.0);
    large.push(small.iter().fold((1e-9, 0.0), |sum, cell| (sum.0 + cell.0, sum.1 + cell.1)));
    let chi_square: f64 =
        large.iter().map(|(expected, seen)| (seen - expected).powi(2) / expected).sum();
    let freedom = large.len() as f64;
    assert!(
        freedom > 8.0 && chi_square < freedom + 5.0 * (2.0 * freedom).sqrt(),
        "χ² = {chi_square} on {freedom}"
    );
}

#[test]
fn coupled_counts_match_the_master_equation() {
    let mut system = System::new([(1.0, 0.0), (1.0, 1.0)], 2);
    let share = system.couple(Coupling::Ratio(Weights::total([1]), Weights::total([0, 1])));
    system.turn(0, 2.0, 0, 1).times(share);
    system.turn(1, 1.0, 1, 0);
    let plan =
        Plan::Counts { system: Arc::new(system), size: 30.0, start: Box::new(|_| vec![26.0, 4.0]) };
    let law = master(4_i32, 1.5, |&i| {
        vec![(2.0 * f64::from(i * (30 - i)) / 30.0, i + 1), (f64::from(i), i - 1)]
    });
    assert_law(law.into_iter(), finished(&plan, RUNS, 1.5).map(|run| run.infected() as i32));
}

/// A small population in full: each person's sex (true for a man) and status, and the partnerships.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct World {
    people: Vec<(bool, bool)>,
    links: Vec<(usize, usize)>,
}

impl World {
    fn seen(run: &mut dyn Run) -> [usize; 5] {
        let Snapshot { people, links } = run.people().unwrap().snapshot();
        let renumber = |person: u32| people[..person as usize].iter().flatten().count();
        let links = links.iter().map(|&(a, b)| (renumber(a), renumber(b))).collect();
        let people = people
            .iter()
            .flatten()
            .map(|face| (face.sex == Some(crate::schema::Sex::Man), face.infected));
        Self { people: people.collect(), links }.summary()
    }

    fn summary(&self) -> [usize; 5] {
        let infected = |man| self.people.iter().filter(|&&person| person == (man, true)).count();
        let discordant =
            self.links.iter().filter(|&&(a, b)| self.people[a].1 != self.people[b].1).count();
        [self.people.len(), infected(true), infected(false), self.links.len(), discordant]
    }

    fn partners(&self, p: usize) -> Vec<usize> {
        self.links
            .iter()
            .filter(|link| link.0 == p || link.1 == p)
            .map(|&(a, b)| a + b - p)
            .collect()
    }

    fn changed(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut world = self.clone();
        change(&mut world);
        // Numbering like people alike merges most states that differ only in their labels.
        let mut order: Vec<usize> = (0..world.people.len()).collect();
        order.sort_by_cached_key(|&p| {
            (
                world.people[p],
                world.partners(p).len(),
                world.partners(p).iter().filter(|&&q| world.people[q].1).count(),
            )
        });
        let rank = |p| order.iter().position(|&q| q == p).unwrap();
        let mut links: Vec<_> = world
            .links
            .iter()
            .map(|&(a, b)| (rank(a).min(rank(b)), rank(a).max(rank(b))))
            .collect();
        links.sort_unstable();
        Self { people: order.iter().map(|&p| world.people[p]).collect(), links }
    }

    /// Entry, exit, separation and transmission, which the two models share.
    fn common_moves(
        &self,
        entries: &[(f64, bool)],
        mu: f64,
        sigma: f64,
        beta: BySex,
    ) -> Vec<(f64, Self)> {
        let mut moves = Vec::new();
        // Larger populations are too unlikely here to matter.
        for &(rate, man) in entries.iter().filter(|_| self.people.len() < 7) {
            moves.push((rate, self.changed(|world| world.people.push((man, false)))));
        }
        for (p, &(man, infected)) in self.people.iter().enumerate() {
            let leave = |world: &mut Self| {
                world.people.remove(p);
                world.links.retain(|link| link.0 != p && link.1 != p);
                world.links.iter_mut().for_each(|(a, b)| {
                    (*a, *b) = (*a - usize::from(*a > p), *b - usize::from(*b > p))
                });
            };
            moves.push((mu, self.changed(leave)));
            for q in self.partners(p).into_iter().filter(|&q| infected && !self.people[q].1) {
                moves.push((
                    if man { beta.men } else { beta.women },
                    self.changed(|world| world.people[q].1 = true),
                ));
            }
        }
        moves.extend(
            (0..self.links.len()).map(|i| (sigma, self.changed(|world| _ = world.links.remove(i)))),
        );
        moves
    }
}

#[test]
fn stars_match_the_master_equation_with_every_process_on() {
    let by_sex = |men, women| BySex { men, women };
    let (beta, gamma, omega, v) =
        (by_sex(2.0, 1.0), by_sex(0.9, 0.5), by_sex(1.5, 3.0), by_sex(0.7, 0.3));
    let rules = StarRules {
        population: 5.0,
        max_partners: Some(2),
        rho: 4.0,
        sigma: 0.8,
        mu: 0.03,
        beta,
        gamma,
        omega,
        r: 0.4,
        v,
    };
    let start = World {
        people: vec![(true, true), (false, true), (true, false), (false, false), (false, false)],
        links: vec![(0, 1)],
    };
    let law = master(start, 0.7, |world| {
        let mut moves = world.common_moves(&[(0.075, true), (0.075, false)], 0.03, 0.8, beta);
        let willing = |p| if world.partners(p).is_empty() { 1.0 } else { 0.4 };
        for (p, &(man, infected)) in world.people.iter().enumerate() {
            let own = |rate: BySex| if man { rate.men } else { rate.women };
            for (q, &(_, other_infected)) in
                world.people.iter().enumerate().filter(|(_, other)| other.0 != man)
            {
                if man && world.partners(p).len() < 2 && world.partners(q).is_empty() {
                    moves.push((4.0 / 5.0, world.changed(|world| world.links.push((p, q)))));
                }
                if infected && !other_infected {
                    moves.push((
                        own(omega) * willing(p) * willing(q) / 5.0,
                        world.changed(|world| world.people[q].1 = true),
                    ));
                }
            }
            let partners = world.partners(p);
            for treated in (0..1_u32 << partners.len()).filter(|_| infected) {
                let cured = partners
                    .iter()
                    .enumerate()
                    .filter(|(i, _)| treated >> i & 1 == 1)
                    .map(|(_, &q)| q);
                let (some, rest) = (
                    treated.count_ones() as i32,
                    partners.len() as i32 - treated.count_ones() as i32,
                );
                let rate = own(gamma) * own(v).powi(some) * (1.0 - own(v)).powi(rest);
                moves.push((
                    rate,
                    world.changed(|world| cured.chain([p]).for_each(|q| world.people[q].1 = false)),
                ));
            }
        }
        moves
    });
    let household =
        |man_infected, infected| Household { count: 1, man_infected, susceptible: 0, infected };
    let crowd =
        Crowd { households: vec![household(true, 1), household(false, 0)], single_women: [2, 0] };
    let plan = Plan::Stars { rules, start: Box::new(move |_| crowd.clone()) };
    let sample = finished(&plan, RUNS, 0.7).map(|mut run| World::seen(&mut *run));
    assert_law(law.iter().map(|(world, &chance)| (world.summary(), chance)), sample);
}

#[test]
fn sites_match_the_master_equation() {
    let rules = SiteRules { population: 4, capacity: 2, rho: 3.0, sigma: 0.7, mu: 0.05, beta: 2.0 };
    let start = World {
        people: vec![(false, false), (false, false), (false, false), (false, true)],
        links: Vec::new(),
    };
    let law = master(start, 0.9, |world| {
        let mut moves = world.common_moves(&[(0.2, false)], 0.05, 0.7, BySex::both(2.0));
        let free = |p| 2.0 - world.partners(p).len() as f64;
        for pair in (0..world.people.len())
            .flat_map(|q| (0..q).map(move |p| (p, q)))
            .filter(|pair| !world.links.contains(pair))
        {
            moves.push((
                3.0 * free(pair.0) * free(pair.1) / 8.0,
                world.changed(|world| world.links.push(pair)),
            ));
        }
        moves
    });
    // With ρ = 0 everyone starts single; the real rates then take over at time 0.
    let plan = |rules| Plan::Sites { rules, start: Seeding::Newcomer };
    let sample = (0..RUNS).map(|number| {
        let mut run = plan(SiteRules { rho: 0.0, ..rules }).spawn(7, number);
        run.retune(&plan(rules));
        run.advance(0.9, ANY_INFECTED, 1 << 30);
        World::seen(&mut *run)
    });
    assert_law(law.iter().map(|(world, &chance)| (world.summary(), chance)), sample);
}

#[test]
fn sites_start_with_the_degrees_and_the_correlation_of_the_equilibrium() {
    let theory = crate::analyze(
        &crate::Scenario::from_link("model=concurrency&capacity=8&rho=1&sigma=0&mu=0.3").unwrap(),
    );
    let rules =
        SiteRules { population: 100_000, capacity: 8, rho: 1.0, sigma: 0.0, mu: 0.3, beta: 0.0 };
    let links = Plan::Sites { rules, start: Seeding::Chance(0.0) }
        .spawn(7, 0)
        .people()
        .unwrap()
        .snapshot()
        .links;
    let mut degrees = vec![0.0; 100_000];
    links.iter().flat_map(|&(a, b)| [a, b]).for_each(|person| degrees[person as usize] += 1.0);
    for (k, share) in (0_u8..).zip(theory.list("degree").unwrap()) {
        assert!(
            (degrees.iter().filter(|&&degree| degree == f64::from(k)).count() as f64 / 1e5 - share)
                .abs()
                < 0.005
        );
    }
    let mean = |of: fn(f64, f64) -> f64| {
        links.iter().map(|&(a, b)| of(degrees[a as usize], degrees[b as usize])).sum::<f64>()
            / links.len() as f64
    };
    let squared = mean(f64::midpoint).powi(2);
    let correlation =
        (mean(|a, b| a * b) - squared) / (mean(|a, b| (a * a).midpoint(b * b)) - squared);
    let expected = theory.number("degree_correlation").unwrap();
    assert!(
        expected > 0.03 && (correlation - expected).abs() < 0.01,
        "{correlation} is not {expected}"
    );
}
