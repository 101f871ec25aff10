//! Places for the people of a live run.
//!
//! Partners pull each other close and everyone else pushes gently apart. Nobody has momentum, so people stay where they
//! are until a partnership moves them. Lengths are in units of the room that one person has.

mod picture;

use crate::stochastic::people::{Happening, Person, Snapshot};

type Point = (f64, f64);

const LINK: f64 = 0.66;
const REACH: f64 = 1.4;
/// Someone this far from a partner is on the way to them, and passes through the crowd.
const TRAVELLING: f64 = 2.2;
const FLASH_SECONDS: f64 = 0.6;
const MOST_FLASHES: usize = 30;

#[derive(Default)]
pub struct Layout {
    snapshot: Snapshot,
    places: Vec<Point>,
    size: Point,
    /// Recent happenings, with the seconds for which each is still shown.
    flashes: Vec<(Happening, f64)>,
    /// The people whom a single step was about.
    spotlight: Vec<u32>,
}

impl Layout {
    /// Empties the picture, and gives it room for `population` in a shape `aspect` times as wide as it is high.
    pub fn reset(&mut self, population: f64, aspect: f64) {
        let height = (1.15 * population.clamp(12.0, 2e3) / aspect).sqrt();
        *self = Self { size: (height * aspect, height), ..Self::default() };
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// Takes the next state of the run. With `alone`, earlier flashes go out.
    pub fn update(&mut self, snapshot: Snapshot, happenings: &[Happening], alone: bool) {
        let first = self.is_empty();
        // An additive sequence that covers the plane evenly however many points are taken.
        let spot = |i: usize| {
            (
                (0.5 + 0.754_877_666 * i as f64).fract() * self.size.0,
                (0.5 + 0.569_840_291 * i as f64).fract() * self.size.1,
            )
        };
        self.places.extend((self.places.len()..snapshot.people.len()).map(spot));
        self.snapshot = snapshot;
        self.spotlight =
            happenings.iter().filter(|_| alone).flat_map(|happening| happening.people()).collect();
        self.flashes.retain(|_| !alone);
        let flashes = happenings.iter().filter(|happening| {
            matches!(
                happening,
                Happening::Transmitted(..) | Happening::Casual(..) | Happening::Treated(..)
            )
        });
        self.flashes.extend(flashes.map(|&happening| (happening, FLASH_SECONDS)));
        self.flashes.drain(..self.flashes.len().saturating_sub(MOST_FLASHES));
        if first {
            (0..60).for_each(|_| _ = self.relax(0.6, true));
        }
    }

    /// Lets `seconds` pass. False once nothing moves or fades any more.
    ///
    /// With `calm`, nothing flashes or glides: a new partner is simply put in place, and nobody else stirs.
    pub fn animate(&mut self, seconds: f64, fade: bool, calm: bool) -> bool {
        let fading = fade && !self.flashes.is_empty();
        self.flashes.iter_mut().for_each(|flash| flash.1 -= if fade { seconds } else { 0.0 });
        self.flashes.retain(|flash| flash.1 > 0.0 && !(calm && fade));
        if calm {
            self.relax(1.0, false);
            return false;
        }
        self.relax((9.0 * seconds).min(0.5), true) > 0.004 || fading
    }

    fn present(&self) -> impl Iterator<Item = (usize, Person)> {
        self.snapshot
            .people
            .iter()
            .enumerate()
            .filter_map(|(person, face)| Some((person, (*face)?)))
    }

    /// Moves everyone a share `eagerness` of the way to their partners, and with `jostle`, apart. Gives the longest move.
    fn relax(&mut self, eagerness: f64, jostle: bool) -> f64 {
        let count = self.snapshot.people.len();
        let (mut moves, mut travelling, mut degrees) =
            (vec![(0.0, 0.0); count], vec![false; count], vec![0.0_f64; count]);
        let mut group: Vec<usize> = (0..count).collect();
        for &(a, b) in &self.snapshot.links {
            [a, b].into_iter().for_each(|person| degrees[person as usize] += 1.0);
            group[b as usize] = a as usize;
        }
        let between = |a: usize, b: usize| {
            // Two people on one spot still need a direction to part in.
            let (dx, dy) = (
                self.places[b].0 - self.places[a].0 + 1e-6 * (b as f64 - a as f64),
                self.places[b].1 - self.places[a].1,
            );
            let length = (dx * dx + dy * dy).sqrt().max(1e-9);
            (dx / length, dy / length, length)
        };
        let mut shift = |person: usize, (x, y, _): (f64, f64, f64), by: f64| {
            moves[person] = (moves[person].0 + x * by, moves[person].1 + y * by)
        };

        for (a, b) in self.snapshot.links.iter().map(|&(a, b)| (a as usize, b as usize)) {
            let (way, is_star) =
                (between(a, b), self.snapshot.people[a].is_some_and(|face| face.sex.is_some()));
            // A man stays at the centre of his star. Otherwise, whoever has fewer partners goes further.
            let first = if is_star {
                0.4 * f64::from(way.2 < TRAVELLING)
            } else {
                degrees[b] / (degrees[a] + degrees[b])
            };
            let pull = (way.2 - LINK)
                * if way.2 < TRAVELLING { 0.5 * f64::from(jostle) } else { eagerness };
            shift(a, way, pull * first / degrees[a]);
            shift(b, way, -pull * (1.0 - first) / degrees[b]);
            travelling[b] |= is_star && way.2 >= TRAVELLING;
        }

        let columns = (self.size.0 / REACH) as usize + 3;
        let cell = |person: usize| {
            ((self.places[person].1 / REACH) as usize + 1) * columns
                + (self.places[person].0 / REACH) as usize
                + 1
        };
        let mut cells = vec![Vec::new(); columns * ((self.size.1 / REACH) as usize + 3)];
        for (person, _) in self.present().filter(|&(person, _)| jostle && !travelling[person]) {
            let near = [cell(person) - columns, cell(person), cell(person) + columns]
                .into_iter()
                .flat_map(|middle| middle - 1..=middle + 1);
            for &other in near.flat_map(|near| &cells[near]) {
                let way = between(other, person);
                let related = group[other] == person || group[person] == other;
                let push = if related { 0.0 } else { 0.17 * (REACH - way.2).max(0.0).powi(2) };
                shift(person, way, push);
                shift(other, way, -push);
            }
            cells[cell(person)].push(person);
        }

        let mut longest = 0.0_f64;
        for (place, (dx, dy)) in self.places.iter_mut().zip(moves) {
            let next = (
                (place.0 + dx).clamp(0.3, self.size.0 - 0.3),
                (place.1 + dy).clamp(0.3, self.size.1 - 0.3),
            );
            longest = longest.max((next.0 - place.0).abs() + (next.1 - place.1).abs());
            *place = next;
        }
        longest
    }

    pub fn has(&self, person: u32) -> bool {
        self.present().any(|(present, _)| present == person as usize)
    }

    /// The person at a point of the figure, if there is one.
    pub fn person_at(&self, (x, y): Point) -> Option<u32> {
        let distance = |person: usize| (self.places[person].0 - x).hypot(self.places[person].1 - y);
        let nearest = self
            .present()
            .map(|(person, _)| person)
            .min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|&person| distance(person) < 0.7).map(|person| person as u32)
    }
}
