//! Which statuses people can reach. That decides whether the equations hold, and how many they are.

use super::rules::{Rules, SUSCEPTIBLE};
use crate::schema::Sex;

pub struct Reach {
    /// For each sex and status.
    is_reached: [Vec<bool>; 2],
    /// Whether anyone becomes susceptible again.
    is_curable: bool,
}

impl Rules {
    /// Where people of one sex and status go by themselves or by their own diagnosis.
    fn own_steps(&self, sex: Sex, status: usize) -> impl Iterator<Item = usize> {
        let status = &self.statuses[status];
        let moves = status.moves.iter().filter(move |(_, rate)| rate.of(sex) > 0.0);
        moves.map(|&(to, _)| to).chain(status.treated.filter(|_| status.diagnosis.of(sex) > 0.0))
    }
}

impl Reach {
    /// Under any of the rules of several periods.
    pub fn of(periods: &[Rules]) -> Self {
        let statuses = periods[0].statuses.len();
        let mut reach =
            Self { is_reached: Sex::BOTH.map(|_| vec![false; statuses]), is_curable: false };
        // Each round but the last reaches at least one more status in one sex.
        for _ in 0..2 * statuses {
            let before = reach.is_reached.clone();
            for rules in periods {
                for sex in Sex::BOTH {
                    reach.extend(rules, sex);
                }
            }
            if reach.is_reached == before {
                break;
            }
        }
        reach
    }

    fn extend(&mut self, rules: &Rules, sex: Sex) {
        let partner = sex.other();
        let is_diagnosed = |status: usize| rules.statuses[status].diagnosis.of(partner) > 0.0;
        let is_notified = rules.rates.v.of(partner) * rules.rates.rho > 0.0
            && self.statuses(partner).any(is_diagnosed);
        let mut next: Vec<usize> = rules.entries(sex).map(|(status, _)| status).collect();
        for status in self.statuses(sex) {
            next.extend(rules.own_steps(sex, status));
            next.extend(rules.statuses[status].treated.filter(|_| is_notified));
        }
        for status in next {
            match status {
                SUSCEPTIBLE => self.is_curable = true,
                stage => self.is_reached[sex as usize][stage] = true,
            }
        }
    }

    /// The stages that people of one sex reach.
    pub fn statuses(&self, sex: Sex) -> impl Iterator<Item = usize> {
        let is_reached = &self.is_reached[sex as usize];
        (SUSCEPTIBLE + 1..is_reached.len()).filter(|&status| is_reached[status])
    }

    pub fn equations_hold(&self, rules: &Rules) -> bool {
        rules.rates.is_monogamous() || !self.is_curable
    }

    /// Whether some people stay for ever, and are never susceptible again.
    pub fn has_dead_end(&self, rules: &Rules) -> bool {
        Sex::BOTH.into_iter().any(|sex| {
            let mut gets_out: Vec<bool> =
                rules.statuses.iter().map(|status| status.exit.of(sex) > 0.0).collect();
            gets_out[SUSCEPTIBLE] = true;
            for _ in 0..gets_out.len() {
                for status in 0..gets_out.len() {
                    gets_out[status] |= rules.own_steps(sex, status).any(|to| gets_out[to]);
                }
            }
            self.statuses(sex).any(|status| !gets_out[status])
        })
    }

    /// The same rules without the stages that nobody reaches, whose equations would be singular.
    pub fn pruned(&self, rules: &Rules) -> Rules {
        let is_kept = |&status: &usize| {
            status == SUSCEPTIBLE || self.is_reached.iter().any(|own| own[status])
        };
        let kept: Vec<usize> = (0..rules.statuses.len()).filter(is_kept).collect();
        let place = |status: usize| kept.iter().position(|&other| other == status);
        let mut statuses: Vec<_> =
            kept.iter().map(|&status| rules.statuses[status].clone()).collect();
        for status in &mut statuses {
            status.treated = status.treated.and_then(place);
            status.moves =
                status.moves.iter().filter_map(|&(to, rate)| Some((place(to)?, rate))).collect();
        }
        Rules { rates: rules.rates, groups: rules.groups.clone(), statuses }
    }
}
