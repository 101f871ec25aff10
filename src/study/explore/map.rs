//! A quantity over two parameters: coarse at first, then finer.

use super::{
    exploration::{Exploration, gaps},
    probe::{Found, Points, Probe},
    range::Range,
};
use crate::scenario::{Scenario, Setting, Settings};
use crate::schema::{ParameterId, figure::*, words};
use crate::study::{
    error::{Flaw, StudyError},
    finding::Finding,
};
use std::ops;

const SIDE: usize = 100;
/// A pass reads every so-manyth point.
const COARSE: usize = 9;
const MIDDLE: usize = 3;
const FINE: usize = 1;
/// The contour is interpolated, so its grid stays at the middle stride.
const CONTOUR_SIDE: usize = SIDE.div_ceil(MIDDLE);
const POINTS_PER_PIECE: usize = 50;

#[derive(Clone, PartialEq)]
pub struct Map {
    probe: Probe,
    ranges: [Range; 2],
}

#[derive(Clone, Copy)]
struct Pass {
    stride: usize,
    /// The stride of an earlier pass, whose points are known.
    after: Option<usize>,
    /// Whether it reads the threshold quantity, for the contour.
    of_threshold: bool,
}

const PASSES: [Pass; 4] = [
    Pass { stride: COARSE, after: None, of_threshold: false },
    Pass { stride: MIDDLE, after: Some(COARSE), of_threshold: false },
    Pass { stride: MIDDLE, after: None, of_threshold: true },
    Pass { stride: FINE, after: Some(MIDDLE), of_threshold: false },
];

/// Some points of one row.
struct Strip {
    pass: Pass,
    row: usize,
    columns: Vec<usize>,
}

fn strips() -> Vec<Strip> {
    let mut strips = Vec::new();
    for pass in PASSES {
        for row in (0..SIDE).step_by(pass.stride) {
            let is_new =
                |column: &usize| pass.after.is_none_or(|known| row % known + column % known > 0);
            let columns: Vec<usize> = (0..SIDE).step_by(pass.stride).filter(is_new).collect();
            for columns in columns.chunks(POINTS_PER_PIECE) {
                strips.push(Strip { pass, row, columns: columns.to_vec() });
            }
        }
    }
    strips
}

impl Pass {
    /// The cells that a reading fills, until finer ones come.
    fn around(self, cell: usize) -> ops::Range<usize> {
        cell.saturating_sub(self.stride / 2)..SIDE.min(cell + self.stride / 2 + 1)
    }
}

impl Map {
    pub fn new(probe: Probe, ranges: [Range; 2]) -> Result<Self, StudyError> {
        for range in &ranges {
            probe.check_range(range)?;
        }
        if ranges[0].id.overlaps(ranges[1].id) {
            return Err(Flaw::SameParameter.of("map"));
        }
        Ok(Self { probe, ranges })
    }

    fn ids(&self) -> [ParameterId; 2] {
        self.ranges.each_ref().map(|range| range.id)
    }

    /// The scenario at a point of the map, to three digits.
    pub fn scenario_at(&self, point: [f64; 2]) -> Result<Scenario, StudyError> {
        let scenario = &self.probe.scenario;
        let tidy = |i: usize| match scenario.inputs.parameter(self.ranges[i].id).is_count() {
            true => point[i].round(),
            false => words::rounded(point[i], 3),
        };
        Ok(scenario.with_inputs(self.probe.inputs_at(&self.ids(), &[tidy(0), tidy(1)])?)?)
    }
}

impl Exploration for Map {
    fn pieces(&self) -> Vec<Points> {
        let [across, up] = self.ranges.each_ref().map(|range| self.probe.grid(range, SIDE));
        let quantity = self.probe.scenario.model.landmarks.threshold;
        let threshold = Probe { quantity, ..self.probe.clone() };
        let piece = |strip: Strip| {
            let probe = if strip.pass.of_threshold { &threshold } else { &self.probe };
            let values = strip.columns.iter().flat_map(|&column| [across[column], up[strip.row]]);
            probe.points(&self.ids(), values)
        };
        strips().into_iter().map(piece).collect()
    }

    fn preview(&self) -> usize {
        SIDE.div_ceil(COARSE)
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        let inputs = &self.probe.scenario.inputs;
        let about = self.probe.about();
        let mut values = vec![f64::NAN; SIDE * SIDE];
        let mut contour = vec![f64::NAN; CONTOUR_SIDE * CONTOUR_SIDE];
        let mut own_pieces = Vec::new();
        for (Strip { pass, row, columns }, piece) in strips().into_iter().zip(found) {
            let Some(piece) = piece else { continue };
            for (column, &reading) in columns.into_iter().zip(&piece.readings) {
                if pass.of_threshold {
                    contour[row / MIDDLE * CONTOUR_SIDE + column / MIDDLE] = reading;
                } else {
                    for row in pass.around(row) {
                        values[row * SIDE..][pass.around(column)]
                            .fill(about.as_read(reading, inputs.unit));
                    }
                }
            }
            if !pass.of_threshold {
                own_pieces.push(piece);
            }
        }

        let [across, up] = self.ids();
        let here = (inputs.get(across), inputs.get(up));
        let now = Series { in_legend: true, ..Series::now(Tone::Reference, [here]) };
        let name = about.name;
        let title = format!("{name} over {} and {}", inputs.symbol(across), inputs.symbol(up));
        let [x, y] = self.ranges.clone().map(|range| range.axis);
        let mut z = self.probe.axis();
        z.fit(values.iter().copied());
        let mut figure = Figure::new(title, x, y, vec![now]).captioned(self.probe.caption());
        let contour = Some(("R₀ = 1".to_owned(), contour));
        figure.heat = Some(Heat { z, columns: SIDE, values, contour });
        let [x, y] = self.ranges.each_ref().map(|range| range.write(inputs));
        let settings = Settings::default().with(Setting::X, x).with(Setting::Y, y);
        figure.link_keys = self.probe.link_keys("map", settings);
        let gaps = gaps(own_pieces.into_iter());
        Finding { figure, sentence: format!("Click the map to move the sliders there.{gaps}") }
    }
}
