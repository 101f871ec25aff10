//! The question that a link's settings ask of its scenario.

use super::{
    answers::{check_equations, find_number},
    ensemble::{Ensemble, Experiment},
    error::{Flaw, StudyError},
    explore::{Elasticities, Family, Map, Probe, Range, Sweep, Uncertainty},
    fit::{FitError, Free},
    solve::Solve,
    trend::{Shown, Track},
};
use crate::data::{Data, Kind};
use crate::scenario::{Refusal, Scenario, Setting, Settings};
use crate::schema::{Outcome, ParameterId, Quantity, QuantityId, Sex, Unit, numeral};

#[derive(Clone, PartialEq)]
pub struct Request {
    pub scenario: Scenario,
    pub settings: Settings,
}

impl Request {
    pub fn quantity(&self) -> Result<&'static Quantity, StudyError> {
        let model = self.scenario.model;
        match self.settings.get(Setting::Quantity) {
            Some(key) => find_number(model, key),
            None if self.scenario.inputs.changes.is_empty() => {
                Ok(model.quantity(model.landmarks.prevalence))
            }
            None => Ok(model.quantity(QuantityId::Course(Outcome::InfectionsAverted))),
        }
    }

    /// The parameters to offer first: what a change sets, or else what the model is most about.
    fn featured(&self) -> impl Iterator<Item = ParameterId> {
        let inputs = &self.scenario.inputs;
        let follows_changes = self.quantity().is_ok_and(|quantity| quantity.follows_course);
        let changed = inputs.change_ids().filter(move |_| follows_changes);
        let in_use = |&id: &ParameterId| !inputs.entries(id).is_empty();
        changed.chain(self.scenario.model.featured.into_iter().filter(in_use))
    }

    pub fn x(&self) -> Result<Range, StudyError> {
        self.range(Setting::X, self.featured().next())
    }

    pub fn y(&self) -> Result<Range, StudyError> {
        let across = self.x()?.id;
        self.range(Setting::Y, self.featured().find(|id| !id.overlaps(across)))
    }

    fn range(&self, setting: Setting, usual: Option<ParameterId>) -> Result<Range, StudyError> {
        Ok(match self.settings.get(setting) {
            Some(text) => Range::read(&self.scenario, text)?,
            None => Range::usual(&self.scenario.inputs, usual.unwrap_or(ParameterId::HORIZON)),
        })
    }

    pub fn family(&self) -> Result<Option<Family>, StudyError> {
        let text = self.settings.get(Setting::Family);
        Ok(text.map(|text| Family::read(&self.scenario, text)).transpose()?)
    }

    pub fn ranges(&self) -> Result<Vec<Range>, StudyError> {
        let Some(text) = self.settings.get(Setting::Ranges) else {
            return Ok(Range::around_present(&self.scenario.inputs));
        };
        let texts = text.split(',').filter(|text| !text.is_empty());
        Ok(texts.map(|text| Range::read(&self.scenario, text)).collect::<Result<_, _>>()?)
    }

    fn number(&self, setting: Setting, is_share: bool, usual: f64) -> Result<f64, StudyError> {
        let read =
            self.settings.get(setting).map_or(Ok(usual), |text| numeral::read(text, is_share));
        Ok(read.map_err(|problem| Refusal::new(setting.key(), problem))?)
    }

    /// A fraction counts as 0, so that it is refused in the same words.
    fn count(&self, setting: Setting, usual: f64) -> Result<u64, StudyError> {
        let number = self.number(setting, false, usual)?;
        Ok(if number.fract() == 0.0 { number as u64 } else { 0 })
    }

    pub fn samples(&self) -> Result<u64, StudyError> {
        self.count(Setting::Samples, 500.0)
    }

    pub fn runs(&self) -> Result<u64, StudyError> {
        self.count(Setting::Runs, 1000.0)
    }

    /// In the unit in which people read the quantity.
    pub fn target(&self) -> Result<f64, StudyError> {
        let quantity = self.quantity()?;
        let usual = match quantity.unit {
            Unit::Share if quantity.follows_course => 0.5,
            Unit::Share => 0.14,
            _ => 1.0,
        };
        self.number(Setting::Target, quantity.unit == Unit::Share, usual)
    }

    pub fn first_case(&self) -> Result<Sex, StudyError> {
        let Some(word) = self.settings.get(Setting::From) else { return Ok(Sex::Man) };
        let found = Sex::BOTH.into_iter().find(|sex| sex.singular().eq_ignore_ascii_case(word));
        found.ok_or_else(|| Flaw::NotASex.of(Setting::From.key()))
    }

    pub fn limit(&self) -> Result<f64, StudyError> {
        let usual = Experiment::USUAL_LIMIT_IN_HORIZONS * self.scenario.horizon();
        self.number(Setting::Limit, false, usual)
    }

    /// The share of counts that is reported.
    pub fn reported(&self) -> f64 {
        self.number(Setting::Reported, true, 1.0)
            .ok()
            .filter(|share| (0.0..=1.0).contains(share))
            .unwrap_or(1.0)
    }

    /// The numbers to fit.
    pub fn free(&self) -> Result<Vec<Free>, FitError> {
        Free::read_all(&self.scenario, self.settings.get(Setting::Free).unwrap_or_default())
    }

    /// Those of them that bear on some data.
    pub fn free_for(&self, data: &Data) -> Vec<Free> {
        let mut free = self.free().unwrap_or_default();
        free.retain(|&free| free != Free::Reported || data.kind != Kind::Prevalence);
        free
    }

    fn probe(&self, may_hold: bool) -> Result<Probe, StudyError> {
        let hold = may_hold && self.settings.is_on(Setting::Hold);
        Probe::new(&self.scenario, self.quantity()?.id, hold)
    }

    pub fn sweep(&self) -> Result<Sweep, StudyError> {
        let points = self.count(Setting::Points, 100.0)?;
        Sweep::new(self.probe(true)?, self.x()?, points as usize, self.family()?)
    }

    pub fn map(&self) -> Result<Map, StudyError> {
        Map::new(self.probe(true)?, [self.x()?, self.y()?])
    }

    pub fn elasticities(&self) -> Result<Elasticities, StudyError> {
        self.probe(false).map(Elasticities)
    }

    pub fn uncertainty(&self) -> Result<Uncertainty, StudyError> {
        Uncertainty::new(self.probe(false)?, self.ranges()?, self.samples()? as usize)
    }

    pub fn solve(&self) -> Result<Solve, StudyError> {
        check_equations(&self.scenario)?;
        let quantity = self.quantity()?;
        let target = self.target()? / quantity.as_read(1.0, self.scenario.inputs.unit);
        Ok(Solve {
            scenario: self.scenario.clone(),
            id: self.x()?.id,
            quantity: quantity.id,
            target,
        })
    }

    pub fn ensemble(&self, experiment: Experiment) -> Result<Ensemble, StudyError> {
        Ok(Ensemble { scenario: self.scenario.clone(), experiment, runs: self.runs()? })
    }

    /// Refuses a setting that cannot be read against the scenario.
    pub fn check(&self) -> Result<(), StudyError> {
        self.y()?;
        self.family()?;
        self.ranges()?;
        self.samples()?;
        self.runs()?;
        self.target()?;
        self.first_case()?;
        self.limit().map(drop)
    }

    /// The settings, without those that name something that the scenario does not have.
    pub fn into_valid_settings(mut self) -> Settings {
        if let Some(paths) = self.settings.get(Setting::Free) {
            let is_known = |path: &&str| Free::read_all(&self.scenario, path).is_ok();
            let known = paths.split(',').filter(is_known).collect::<Vec<_>>().join(",");
            self.settings.set(Setting::Free, Some(known).filter(|known| !known.is_empty()));
        }
        type Check = fn(&Request) -> bool;
        let checks: [(Setting, Check); 7] = [
            (Setting::Free, |request| request.free().is_ok()),
            (Setting::Quantity, |request| request.quantity().is_ok()),
            (Setting::X, |request| request.x().is_ok()),
            (Setting::Y, |request| request.y().is_ok()),
            (Setting::Family, |request| request.family().is_ok()),
            (Setting::Ranges, |request| request.ranges().is_ok()),
            (Setting::Hold, |request| request.scenario.model.hold.is_some()),
        ];
        for (setting, is_valid) in checks {
            if !is_valid(&self) {
                self.settings.set(setting, None);
            }
        }
        self.settings
    }
}

impl Shown {
    pub fn of(settings: &Settings) -> Self {
        let is_named = |track: &Track| settings.get(Setting::Track) == Some(track.key());
        let track = Track::ALL.into_iter().find(is_named).unwrap_or_default();
        Self { track, by_sex: settings.is_on(Setting::BySex) }
    }
}
