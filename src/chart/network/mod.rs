//! Places for the people of a live run.
//!
//! A force-directed layout: partners pull each other close and everyone else pushes gently apart,
//! with a grid of cells to find neighbours (Fruchterman and Reingold, *Graph drawing by
//! force-directed placement*). Nobody has momentum, so people stay where they are until a
//! partnership moves them. Lengths are in units of the room that one person has.

mod picture;

use crate::stochastic::people::{Happening, Person, Snapshot};

type Point = (f64, f64);

/// The distance at which partners rest.
const LINK_LENGTH: f64 = 0.66;
/// The share of a link's excess length that one step takes up.
const LINK_STIFFNESS: f64 = 0.5;
/// People push each other within this distance.
const REPULSION_RANGE: f64 = 1.4;
const REPULSION: f64 = 0.17;
/// Someone this far from a partner is on the way to them, and passes through the crowd.
const TRAVELLING: f64 = 2.2;
/// Nobody comes closer to the edge.
const MARGIN: f64 = 0.3;
const FLASH_SECONDS: f64 = 0.6;
const MOST_FLASHES: usize = 30;

#[derive(Default)]
pub struct Layout {
    snapshot: Snapshot,
    places: Vec<Point>,
    width: f64,
    height: f64,
    flashes: Vec<Flash>,
    /// The people whom a single step was about.
    spotlight: Vec<u32>,
}

/// A recent happening that is still shown.
struct Flash {
    happening: Happening,
    seconds_left: f64,
}

/// The way from one person to another: a unit vector, and the distance.
#[derive(Clone, Copy)]
struct Way {
    x: f64,
    y: f64,
    length: f64,
}

/// What one step of the layout will do to a person.
#[derive(Clone, Copy, Default)]
struct Move {
    dx: f64,
    dy: f64,
    is_travelling: bool,
}

impl Move {
    fn add(&mut self, way: Way, distance: f64) {
        self.dx += way.x * distance;
        self.dy += way.y * distance;
    }
}

impl Layout {
    /// Empties the picture, and gives it room for `population` in a shape `aspect` times as wide as
    /// it is high.
    pub fn reset(&mut self, population: f64, aspect: f64) {
        const AREA_PER_PERSON: f64 = 1.15;
        const FEWEST_PEOPLE: f64 = 12.0;
        const MOST_PEOPLE: f64 = 2e3;
        let area = AREA_PER_PERSON * population.clamp(FEWEST_PEOPLE, MOST_PEOPLE);
        let height = (area / aspect).sqrt();
        *self = Self { width: height * aspect, height, ..Self::default() };
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// Takes the next state of the run. With `alone`, earlier flashes go out.
    pub fn update(&mut self, snapshot: Snapshot, happenings: &[Happening], alone: bool) {
        const SETTLING_STEPS: usize = 60;
        const SETTLING_EAGERNESS: f64 = 0.6;

        let is_first = self.is_empty();
        for id in self.places.len()..snapshot.people.len() {
            self.places.push(self.first_place(id));
        }
        self.snapshot = snapshot;
        self.spotlight.clear();
        if alone {
            self.spotlight.extend(happenings.iter().flat_map(|happening| happening.people()));
            self.flashes.clear();
        }
        for &happening in happenings {
            if matches!(
                happening,
                Happening::Transmitted(..) | Happening::Casual(..) | Happening::Treated(..)
            ) {
                self.flashes.push(Flash { happening, seconds_left: FLASH_SECONDS });
            }
        }
        let surplus = self.flashes.len().saturating_sub(MOST_FLASHES);
        self.flashes.drain(..surplus);
        if is_first {
            for _ in 0..SETTLING_STEPS {
                self.relax(SETTLING_EAGERNESS, true);
            }
        }
    }

    /// An additive sequence that covers the plane evenly however many points are taken (Roberts,
    /// *The unreasonable effectiveness of quasirandom sequences*).
    fn first_place(&self, id: usize) -> Point {
        // 1/g and 1/g², where g³ = g + 1.
        const STEP_X: f64 = 0.754_877_666;
        const STEP_Y: f64 = 0.569_840_291;
        let x = (0.5 + STEP_X * id as f64).fract();
        let y = (0.5 + STEP_Y * id as f64).fract();
        (x * self.width, y * self.height)
    }

    /// Lets `seconds` pass. False once nothing moves or fades any more.
    ///
    /// With `calm`, nothing flashes or glides: a new partner is simply put in place, and nobody
    /// else stirs.
    pub fn animate(&mut self, seconds: f64, fade: bool, calm: bool) -> bool {
        const EAGERNESS_PER_SECOND: f64 = 9.0;
        const MOST_EAGERNESS: f64 = 0.5;
        const LEAST_VISIBLE_MOVE: f64 = 0.004;

        let is_fading = fade && !self.flashes.is_empty();
        if fade {
            for flash in &mut self.flashes {
                flash.seconds_left -= seconds;
            }
            self.flashes.retain(|flash| flash.seconds_left > 0.0 && !calm);
        }
        if calm {
            self.relax(1.0, false);
            return false;
        }
        let eagerness = (EAGERNESS_PER_SECOND * seconds).min(MOST_EAGERNESS);
        let longest_move = self.relax(eagerness, true);
        longest_move > LEAST_VISIBLE_MOVE || is_fading
    }

    /// Everyone in the population, with their numbers.
    fn present(&self) -> impl Iterator<Item = (usize, Person)> {
        self.snapshot.people.iter().enumerate().filter_map(|(id, person)| Some((id, (*person)?)))
    }

    fn links(&self) -> impl Iterator<Item = (usize, usize)> {
        self.snapshot.links.iter().map(|&(a, b)| (a as usize, b as usize))
    }

    /// Moves travellers a share `eagerness` of the way to their partners. With `jostle`, everyone
    /// else is pulled and pushed too. Gives the longest move.
    fn relax(&mut self, eagerness: f64, jostle: bool) -> f64 {
        let mut moves = vec![Move::default(); self.snapshot.people.len()];
        self.attract(&mut moves, eagerness, jostle);
        if jostle {
            self.repel(&mut moves);
        }
        let mut longest = 0.0_f64;
        for ((x, y), step) in self.places.iter_mut().zip(moves) {
            let next_x = (*x + step.dx).clamp(MARGIN, self.width - MARGIN);
            let next_y = (*y + step.dy).clamp(MARGIN, self.height - MARGIN);
            longest = longest.max((next_x - *x).abs() + (next_y - *y).abs());
            *x = next_x;
            *y = next_y;
        }
        longest
    }

    /// Pulls partners towards the length of a link.
    fn attract(&self, moves: &mut [Move], eagerness: f64, jostle: bool) {
        // The man's share of the pull within his star.
        const CENTRE_SHARE: f64 = 0.4;

        let mut degrees = vec![0.0_f64; moves.len()];
        for (a, b) in self.links() {
            degrees[a] += 1.0;
            degrees[b] += 1.0;
        }
        let stiffness = if jostle { LINK_STIFFNESS } else { 0.0 };
        for (a, b) in self.links() {
            let way = self.way(a, b);
            let is_near = way.length < TRAVELLING;
            let is_star = self.snapshot.people[a].is_some_and(|person| person.sex.is_some());
            // A man waits at the centre of his star. Otherwise, whoever has fewer partners goes
            // further.
            let share_of_a = if !is_star {
                degrees[b] / (degrees[a] + degrees[b])
            } else if is_near {
                CENTRE_SHARE
            } else {
                0.0
            };
            let strength = if is_near { stiffness } else { eagerness };
            let pull = (way.length - LINK_LENGTH) * strength;
            moves[a].add(way, pull * share_of_a / degrees[a]);
            moves[b].add(way, -pull * (1.0 - share_of_a) / degrees[b]);
            moves[b].is_travelling |= is_star && !is_near;
        }
    }

    /// Pushes neighbours apart, except for travellers and for each person and their anchor.
    fn repel(&self, moves: &mut [Move]) {
        // The first person of the last link in which each is the second: a woman's partner.
        let mut anchors: Vec<usize> = (0..moves.len()).collect();
        for (a, b) in self.links() {
            anchors[b] = a;
        }
        // A rim of empty cells gives every occupied one eight neighbours.
        let cell_along = |length: f64| (length / REPULSION_RANGE) as usize + 1;
        let columns = cell_along(self.width) + 2;
        let rows = cell_along(self.height) + 2;
        let mut cells: Vec<Vec<usize>> = vec![Vec::new(); columns * rows];
        for (id, _) in self.present() {
            if moves[id].is_travelling {
                continue;
            }
            let (x, y) = self.places[id];
            let cell = cell_along(y) * columns + cell_along(x);
            // The cells hold only those who came earlier, so each pair is met once.
            for middle in [cell - columns, cell, cell + columns] {
                for &other in cells[middle - 1..=middle + 1].iter().flatten() {
                    if anchors[other] == id || anchors[id] == other {
                        continue;
                    }
                    let way = self.way(other, id);
                    let push = REPULSION * (REPULSION_RANGE - way.length).max(0.0).powi(2);
                    moves[id].add(way, push);
                    moves[other].add(way, -push);
                }
            }
            cells[cell].push(id);
        }
    }

    fn way(&self, from: usize, to: usize) -> Way {
        // Two people on one spot still need a direction to part in.
        const NUDGE: f64 = 1e-6;
        const LEAST_LENGTH: f64 = 1e-9;
        let (from_x, from_y) = self.places[from];
        let (to_x, to_y) = self.places[to];
        let dx = to_x - from_x + NUDGE * (to as f64 - from as f64);
        let dy = to_y - from_y;
        let length = (dx * dx + dy * dy).sqrt().max(LEAST_LENGTH);
        Way { x: dx / length, y: dy / length, length }
    }

    fn distance(&self, id: usize, (x, y): Point) -> f64 {
        let (own_x, own_y) = self.places[id];
        (own_x - x).hypot(own_y - y)
    }

    pub fn has(&self, person: u32) -> bool {
        self.present().any(|(id, _)| id == person as usize)
    }

    /// The person at a point of the figure, if there is one.
    pub fn person_at(&self, point: Point) -> Option<u32> {
        const PICKING_RADIUS: f64 = 0.7;
        let distances = self.present().map(|(id, _)| (id, self.distance(id, point)));
        let (nearest, distance) = distances.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        (distance < PICKING_RADIUS).then_some(nearest as u32)
    }
}
