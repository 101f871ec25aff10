//! A quantity over two parameters: coarse at first, then finer.

use super::{Exploration, Finding, Found, Points, Probe, gaps};
use crate::scenario::{Error, Scenario};
use crate::schema::{ParameterId, figure::*, words};

const SIDE: usize = 100;
/// Each pass reads every so-manyth point. The contour is interpolated, so its grid stays coarse.
const STRIDES: [usize; 3] = [9, 3, 1];
const CONTOUR_STRIDE: usize = 3;

#[derive(Clone, PartialEq)]
pub struct Map {
    probe: Probe,
    ids: [ParameterId; 2],
    axes: [Axis; 2],
}

/// Some points of one row.
struct Strip {
    row: usize,
    columns: Vec<usize>,
    stride: usize,
    of_threshold: bool,
}

impl Map {
    pub fn new(probe: Probe, ids: [ParameterId; 2], axes: [Axis; 2]) -> Result<Self, Error> {
        (0..2).try_for_each(|i| probe.check(ids[i], &axes[i]))?;
        if ids[0].row == ids[1].row && (ids[0] == ids[1] || ids.iter().any(|id| id.entry.is_none()))
        {
            return Err(Error::input("map", "needs two different parameters"));
        }
        Ok(Self { probe, ids, axes })
    }

    /// The scenario at a point of the map.
    pub fn scenario_at(&self, point: [f64; 2]) -> Result<Scenario, String> {
        let scenario = &self.probe.scenario;
        let tidy = |i: usize| {
            if scenario.inputs.parameter(self.ids[i]).is_count() {
                point[i].round()
            } else {
                words::rounded(point[i], 3)
            }
        };
        scenario
            .with_inputs(self.probe.inputs_at(&self.ids, &[tidy(0), tidy(1)])?)
            .map_err(|error| error.to_string())
    }

    fn strips() -> impl Iterator<Item = Strip> {
        let pass = |stride: usize, coarser: Option<usize>, of_threshold| {
            (0..SIDE).step_by(stride).flat_map(move |row| {
                let is_new = |column: &usize| {
                    coarser.is_none_or(|coarser| row % coarser + column % coarser > 0)
                };
                let columns: Vec<usize> = (0..SIDE).step_by(stride).filter(is_new).collect();
                columns
                    .chunks(50)
                    .map(|columns| Strip { row, columns: columns.to_vec(), stride, of_threshold })
                    .collect::<Vec<_>>()
            })
        };
        let [coarse, middle, fine] = STRIDES;
        (pass(coarse, None, false).chain(pass(middle, Some(coarse), false)))
            .chain(pass(CONTOUR_STRIDE, None, true))
            .chain(pass(fine, Some(middle), false))
    }
}

impl Exploration for Map {
    fn pieces(&self) -> Vec<Points> {
        let [across, up] = [0, 1].map(|i| self.probe.grid(self.ids[i], &self.axes[i], SIDE));
        let threshold = Probe {
            quantity: self.probe.scenario.model.threshold.to_owned(),
            ..self.probe.clone()
        };
        let piece = |strip: Strip| {
            let values = strip.columns.iter().flat_map(|&column| [across[column], up[strip.row]]);
            if strip.of_threshold { &threshold } else { &self.probe }.points(&self.ids, values)
        };
        Self::strips().map(piece).collect()
    }

    fn preview(&self) -> usize {
        SIDE.div_ceil(STRIDES[0])
    }

    fn finding(&self, found: &[Option<Found>]) -> Finding {
        const CONTOUR_SIDE: usize = SIDE.div_ceil(CONTOUR_STRIDE);
        let (mut values, mut contour) =
            (vec![f64::NAN; SIDE * SIDE], vec![f64::NAN; CONTOUR_SIDE * CONTOUR_SIDE]);
        let mut own = Vec::new();
        for (strip, piece) in
            Self::strips().zip(found).filter_map(|(strip, piece)| Some((strip, piece.as_ref()?)))
        {
            // A coarse reading fills the cells around it, until finer ones come.
            let around = |at: usize| {
                at.saturating_sub(strip.stride / 2)..SIDE.min(at + strip.stride / 2 + 1)
            };
            for (&column, &reading) in strip.columns.iter().zip(&piece.readings) {
                match strip.of_threshold {
                    true => {
                        contour
                            [strip.row / CONTOUR_STRIDE * CONTOUR_SIDE + column / CONTOUR_STRIDE] =
                            reading
                    }
                    false => around(strip.row)
                        .for_each(|row| values[row * SIDE..][around(column)].fill(reading)),
                }
            }
            own.extend((!strip.of_threshold).then(|| Some(piece.clone())));
        }
        let (inputs, mut z) = (&self.probe.scenario.inputs, self.probe.axis());
        z.fit(values.iter().copied());
        let now = Series::new(
            "Now",
            Tone::Reference,
            Mark::Dots,
            [(inputs.get(self.ids[0]), inputs.get(self.ids[1]))],
        );
        let title = format!(
            "{} over {} and {}",
            self.probe.about().name,
            inputs.symbol(self.ids[0]),
            inputs.symbol(self.ids[1])
        );
        let [x, y] = self.axes.clone();
        let heat =
            Some(Heat {
                z, columns: SIDE, values, contour: Some(("R₀ = 1".to_owned(), contour))
            });
        let sentence = format!("Click the map to move the sliders there.{}", gaps(&own));
        Finding {
            figure: Figure {
                heat,
                ..Figure::new(title, x, y, vec![now]).captioned(self.probe.caption())
            },
            sentence,
        }
    }
}
