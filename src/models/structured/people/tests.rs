//! Exactness, against the master equation of four people, and what every simulator promises.

use super::{Beginning, Town};
use crate::models::structured::{MODEL, network::Network, rules::Rules, runs::plan, table};
use crate::models::{Start, editing::Edit};
use crate::schema::{Destination, Inputs, Sex};
use crate::stochastic::{
    Run, clocked,
    draw::{Seeding, generator},
    testing::*,
};

/// Two groups. `ill` leads to `over`, which is immune, and treatment leads there too.
fn example() -> Inputs {
    let edits = [
        Edit::ClearStages,
        Edit::RenameStage(0, "ill".to_owned()),
        Edit::AddStage(Some(0)),
        Edit::RenameStage(1, "over".to_owned()),
        Edit::SetImmune(1, true),
        Edit::SetTreated(0, Some(Destination::Stage(1))),
        Edit::AddArrow(0, Destination::Exit),
        Edit::AddArrow(1, Destination::Susceptible),
        Edit::AddGroup,
        Edit::RenameGroup(1, "core".to_owned()),
    ];
    let inputs = edits.iter().fold(MODEL.opening(), |inputs, edit| edit.apply(&inputs).unwrap());
    assert_eq!(table::check(&inputs), Ok(()));
    assert_eq!(table::outline_of(&inputs).groups, ["most", "core"]);
    #[rustfmt::skip]
    let values = [
        ("rho", 4.0), ("sigma", 0.6), ("mu", 0.1), ("beta.men", 2.0), ("beta.women", 1.0),
        ("omega.men", 1.0), ("omega.women", 2.0), ("r", 0.2), ("v.men", 0.8), ("v.women", 0.3),
        ("gamma", 0.5), ("screening.women", 0.4), ("capacity.men", 2.0), ("assortativity", 0.5),
        ("groups.core.share", 0.5), ("groups.core.pairing", 3.0), ("groups.core.separation", 2.0),
        ("groups.core.casual", 2.0), ("stages.ill.infectivity", 1.5), ("stages.ill.symptoms", 2.0),
        ("stages.ill.to.over", 0.3), ("stages.ill.to.exit", 0.2),
        ("stages.over.to.susceptible", 1.5),
    ];
    with_values(inputs, &values)
}

const ILL: u8 = 1;
const OVER: u8 = 2;

/// People 0 and 1 are men, and 2 and 3 women. The odd ones are the core group.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Four {
    status: [u8; 4],
    /// For each woman.
    partner: [Option<usize>; 2],
}

impl Four {
    fn partners(&self, p: usize) -> Vec<usize> {
        match p {
            0 | 1 => (2..4).filter(|&woman| self.partner[woman - 2] == Some(p)).collect(),
            _ => self.partner[p - 2].into_iter().collect(),
        }
    }

    fn with(&self, p: usize, status: u8) -> Self {
        let mut next = self.clone();
        next.status[p] = status;
        next
    }

    /// The example's rules, written out by hand.
    fn moves(&self) -> Vec<(f64, Self)> {
        let by_sex = |p: usize, values: [f64; 2]| values[p / 2];
        let by_group = |p: usize, values: [f64; 2]| values[p % 2];
        let mixing = |p: usize, q: usize, c: [f64; 2]| {
            let like = if p % 2 == q % 2 { by_group(p, c) / 0.5 } else { 0.0 };
            0.5 * by_group(p, c) * by_group(q, c) / c[0].midpoint(c[1]) + 0.5 * like
        };
        let capacity = |p| by_sex(p, [2.0, 1.0]);
        let degree = |p| self.partners(p).len() as f64;
        let willing = |p| 1.0 - 0.8 * degree(p) / capacity(p);
        let mut moves = Vec::new();
        for woman in 2..4 {
            let with_partner = |partner| {
                let mut next = self.clone();
                next.partner[woman - 2] = partner;
                next
            };
            match self.partner[woman - 2] {
                Some(man) => moves.push((
                    0.6 * by_group(man, [1.0, 2.0]).midpoint(by_group(woman, [1.0, 2.0])),
                    with_partner(None),
                )),
                None => moves.extend((0..2).map(|man| {
                    (
                        4.0 * mixing(man, woman, [1.0, 3.0]) * (2.0 - degree(man)) / 4.0,
                        with_partner(Some(man)),
                    )
                })),
            }
        }
        for p in 0..4 {
            let mut replaced = self.with(p, 0);
            for (woman, partner) in (2..4).zip(&mut replaced.partner) {
                partner.take_if(|&mut man| man == p || woman == p);
            }
            moves.push((if self.status[p] == ILL { 0.3 } else { 0.1 }, replaced));
            if self.status[p] == OVER {
                moves.push((1.5, self.with(p, 0)));
            } else if self.status[p] == ILL {
                moves.push((0.3, self.with(p, OVER)));
                for q in (0..4).filter(|q| q / 2 != p / 2 && self.status[*q] == 0) {
                    let steady =
                        if self.partners(p).contains(&q) { by_sex(p, [2.0, 1.0]) } else { 0.0 };
                    let casual =
                        by_sex(p, [1.0, 2.0]) * mixing(p, q, [1.0, 2.0]) * willing(p) * willing(q)
                            / 4.0;
                    moves.push((1.5 * (steady + casual), self.with(q, ILL)));
                }
                let v = by_sex(p, [0.8, 0.3]);
                let mut outcomes = vec![(by_sex(p, [1.0, 1.4]), self.with(p, OVER))];
                for q in self.partners(p).into_iter().filter(|&q| self.status[q] == ILL) {
                    let split = |(rate, next): (f64, Self)| {
                        [(rate * v, next.with(q, OVER)), (rate * (1.0 - v), next)]
                    };
                    outcomes = outcomes.into_iter().flat_map(split).collect();
                }
                moves.extend(outcomes);
            }
        }
        moves
    }

    fn of(run: &mut dyn Run) -> Self {
        let snapshot = run.people().unwrap().snapshot();
        let status = |p: usize| snapshot.people[p].unwrap().stage.map_or(0, |stage| stage + 1);
        let partner =
            |woman| snapshot.links.iter().find(|link| link.1 == woman).map(|link| link.0 as usize);
        Self { status: [0, 1, 2, 3].map(status), partner: [2, 3].map(partner) }
    }
}

#[test]
fn four_people_match_the_master_equation() {
    const TIME: f64 = 1.0;
    let start = Four { status: [ILL, 0, 0, ILL], ..Four::default() };
    let law = master(start, TIME, Four::moves);
    let inputs = example();
    let unpaired = Rules::of(&with_values(inputs.clone(), &[("rho", 0.0)]));
    let sample = (0..RUNS).map(|number| {
        let mut random = generator(SEED, number);
        let town = Town::new(
            &unpaired,
            4,
            &Beginning::Seeded(Default::default(), Seeding::NOBODY),
            &mut random,
        );
        let mut run = clocked(town, random);
        run.toggle(0);
        run.toggle(3);
        schedule(&mut *run, &[(0.0, inputs.clone())]);
        advance_to(&mut *run, TIME);
        Four::of(&mut *run)
    });
    assert_law(law.into_iter(), sample);
}

#[test]
fn runs_start_with_the_equilibrium_s_numbers_of_partners() {
    const SIZE: f64 = 100_000.0;
    let values =
        [("population", SIZE), ("capacity.men", 6.0), ("sigma", 0.05), ("mu", 0.3), ("rho", 1.0)];
    let inputs = with_values(example(), &values);
    let rules = Rules::of(&inputs);
    let mut run = plan(&inputs, Start::Scattered).unwrap().spawn(SEED, 0);
    let mut degrees = vec![0; SIZE as usize / 2];
    for (man, _) in run.people().unwrap().snapshot().links {
        degrees[man as usize] += 1;
    }
    for (partners, share) in
        Network::of(&rules).unwrap().degrees(&rules, Sex::Man).into_iter().enumerate()
    {
        let found = degrees.iter().filter(|&&degree| degree == partners).count() as f64
            / degrees.len() as f64;
        assert!((found - share).abs() < 0.007, "{partners}: {found} is not {share}");
    }
}

#[test]
fn the_simulator_keeps_its_promises() {
    let inputs = with_values(
        example(),
        &[("population", 200.0), ("initial_prevalence", 0.3), ("beta", 9.0), ("omega", 6.0)],
    );
    let scattered = plan(&inputs, Start::Scattered).unwrap();
    assert_history_is_kept(&*scattered, &inputs);
    assert_counts_match_the_people(&*scattered);
    assert_exact_cases(|cases| plan(&inputs, Start::Cases(cases)).unwrap(), 200);
    assert_change_at_0_sets(
        plan,
        Start::Scattered,
        &inputs,
        &with_values(inputs.clone(), &[("gamma", 2.0)]),
    );
}
