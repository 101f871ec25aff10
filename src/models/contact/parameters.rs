//! The parameters.

use super::complexes::Mixture;
use crate::models::common::lasting;
use crate::schema::{
    IfAbsent::{self, Neutral, Opening},
    Inputs, Invalid, Kind, Parameter, ParameterId, Symmetric, TimeUnit, parameters, words,
};
use nalgebra::{DMatrix, DVector};

/// A file that leaves it out gets the opening scenario's value too.
const fn optional(opening: &'static [f64]) -> IfAbsent {
    IfAbsent::OpeningOr(opening, opening)
}

parameters! {
    #[derive(Debug, Clone, PartialEq)]
    pub struct Rates {
        theta: Symmetric = Parameter {
            symbol: "θ",
            name: "Affinity",
            help: "For each pair of types, the rate constant for forming a complex divided by the \
                   rate at which it breaks up. The slider sets the mean of the entries.",
            kind: Kind::Amount,
            if_absent: Opening(&[0.2, 1.5, 1.5, 0.4]),
            ..Parameter::RATE
        } => in_contact,

        activity: Vec<f64> = Parameter {
            symbol: "a",
            name: "Activity",
            help: "An activity level for each type, used instead of the matrix θ. The affinity of \
                   two types is the product of their levels.",
            kind: Kind::Amount,
            if_absent: Neutral(&[]),
            instead_of: Some(IDS.theta),
            ..Parameter::RATE
        } => in_contact,

        density: Vec<f64> = Parameter {
            symbol: "ξ",
            name: "Density",
            help: "The density of each type, counting both free individuals and those in \
                   complexes. The slider sets the mean.",
            kind: Kind::Amount,
            if_absent: Opening(&[2.5, 1.5]),
            ..Parameter::RATE
        } => |rates, _| format!("total density N = {}", words::short(rates.mixture().total(), 3)),

        beta: f64 = Parameter {
            symbol: "β",
            name: "Transmission",
            help: "The rate of transmission within a complex of an infected and a susceptible \
                   individual.",
            if_absent: optional(&[5.0]),
            ..Parameter::RATE
        } => |rates, unit| lasting("in contact, infection takes", rates.beta, unit),

        gamma: f64 = Parameter {
            symbol: "γ",
            name: "Recovery",
            help: "The rate at which an infected individual recovers and becomes susceptible \
                   again.",
            if_absent: optional(&[1.0]),
            ..Parameter::RATE
        } => |rates, unit| lasting("an infection lasts", rates.gamma, unit),

        epsilon: f64 = Parameter {
            symbol: "ε",
            name: "Contact duration",
            help: "The mean duration of a complex in the full model. The reduced model is the \
                   limit as ε goes to 0.",
            kind: Kind::Duration,
            usual: (1e-4, 1.0),
            positive: true,
            if_absent: optional(&[0.03]),
            ..Parameter::RATE
        } => |rates, unit| lasting("a contact lasts", 1.0 / rates.epsilon, unit),

        marriage: f64 = Parameter {
            name: "Marriage",
            help: "The rate at which a complex of a woman (type 1) and a man (type 2) marries.",
            if_absent: optional(&[2.0]),
            ..Parameter::RATE
        } => |rates, unit| lasting("couples marry after contact for", rates.marriage, unit),

        divorce: f64 = Parameter {
            name: "Divorce",
            help: "The rate at which a married couple divorces.",
            if_absent: optional(&[0.1]),
            ..Parameter::RATE
        } => |rates, unit| lasting("marriages last", rates.divorce + 2.0 * rates.mu, unit),

        mu: f64 = Parameter {
            symbol: "μ",
            name: "Turnover",
            help: "The death rate in the marriage model. Each death is replaced by a birth of the \
                   same sex.",
            usual: (0.001, 1.0),
            if_absent: optional(&[0.02]),
            ..Parameter::RATE
        } => |rates, unit| lasting("people live for", rates.mu, unit),
    }
}

fn in_contact(rates: &Rates, _: TimeUnit) -> String {
    match rates.mixture().balance() {
        Ok(balance) => format!("{} are in contact", words::percent(balance.contact_fraction, 2)),
        Err(_) => String::new(),
    }
}

impl Rates {
    pub fn mixture(&self) -> Mixture {
        let Symmetric(entries) = &self.theta;
        let theta = if entries.is_empty() {
            let activity = DVector::from_column_slice(&self.activity);
            &activity * activity.transpose()
        } else {
            let types = entries.len().isqrt();
            DMatrix::from_row_slice(types, types, entries)
        };
        Mixture { theta, density: DVector::from_column_slice(&self.density) }
    }
}

pub fn check(inputs: &Inputs) -> Result<(), (ParameterId, Invalid)> {
    let rates = Rates::of(inputs);
    let Mixture { theta, density } = rates.mixture();
    let types = theta.nrows();
    if density.len() != types {
        let other = inputs.path(if rates.activity.is_empty() { IDS.theta } else { IDS.activity });
        return Err((IDS.density, Invalid::TypesDiffer { other, types, found: density.len() }));
    }
    let Symmetric(entries) = &rates.theta;
    Parameter::check_symmetry(entries).map_err(|invalid| (IDS.theta, invalid))
}
