//! A quantity over two parameters: a rough and coarse preview, the contour, and then every cell.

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
const CONTOUR_SIDE: usize = SIDE.div_ceil(Pass::Contour.stride());
const POINTS_PER_PIECE: usize = 50;

#[derive(Clone, PartialEq)]
pub struct Map {
    probe: Probe,
    ranges: [Range; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Preview,
    /// Of the threshold quantity. The line is interpolated between its points.
    Contour,
    Cells,
}

/// Some points of one row.
struct Strip {
    pass: Pass,
    row: usize,
    columns: Vec<usize>,
}

fn strips() -> Vec<Strip> {
    let mut strips = Vec::new();
    for pass in [Pass::Preview, Pass::Contour, Pass::Cells] {
        for row in (0..SIDE).step_by(pass.stride()) {
            let columns: Vec<usize> = (0..SIDE).step_by(pass.stride()).collect();
            for columns in columns.chunks(POINTS_PER_PIECE) {
                strips.push(Strip { pass, row, columns: columns.to_vec() });
            }
        }
    }
    strips
}

impl Pass {
    /// It reads every so-manyth point.
    const fn stride(self) -> usize {
        match self {
            Self::Preview => 9,
            Self::Contour => 3,
            Self::Cells => 1,
        }
    }

    /// The cells that a reading fills, until finer ones come.
    fn around(self, cell: usize) -> ops::Range<usize> {
        cell.saturating_sub(self.stride() / 2)..SIDE.min(cell + self.stride() / 2 + 1)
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
            let probe = if strip.pass == Pass::Contour { &threshold } else { &self.probe };
            let values = strip.columns.iter().flat_map(|&column| [across[column], up[strip.row]]);
            let mut points = probe.points(&self.ids(), values);
            points.is_rough = strip.pass != Pass::Cells;
            points
        };
        strips().into_iter().map(piece).collect()
    }

    fn preview(&self) -> usize {
        SIDE.div_ceil(Pass::Preview.stride())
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
                if pass == Pass::Contour {
                    contour[row / pass.stride() * CONTOUR_SIDE + column / pass.stride()] = reading;
                } else {
                    for row in pass.around(row) {
                        values[row * SIDE..][pass.around(column)]
                            .fill(about.as_read(reading, inputs.unit));
                    }
                }
            }
            if pass == Pass::Cells {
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
