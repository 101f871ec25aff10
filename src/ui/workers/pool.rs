//! A worker for each core, for long work that comes in pieces.

use super::Lane;
use crate::study::Job;
use futures::lock::Mutex;
use leptos::{prelude::window, task::spawn_local};
use std::{cell::RefCell, rc::Rc};

/// Pieces that each worker has in hand, so that it never waits for the main thread.
const IN_HAND: usize = 2;

pub struct Pool(Vec<(Lane, [Rc<Mutex<()>>; IN_HAND])>);

pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, 16)
}

/// Work under way. Dropping it stops new pieces from starting, and silences those that are out.
pub struct Work(#[expect(dead_code, reason = "only its life matters")] Rc<()>);

impl Default for Pool {
    fn default() -> Self {
        Self((0..cores()).map(|_| Default::default()).collect())
    }
}

impl Pool {
    /// Runs the pieces, and hands each output to `take` with its place in the order.
    pub fn share_out<J: Job>(
        &self,
        pieces: impl Iterator<Item = J> + 'static,
        take: impl FnMut(usize, J::Output) + 'static,
    ) -> Work {
        let (work, pieces, take) =
            (Rc::new(()), Rc::new(RefCell::new(pieces.enumerate())), Rc::new(RefCell::new(take)));
        for (lane, turn) in (0..IN_HAND).flat_map(|hand| {
            self.0.iter().map(move |(lane, turns)| (lane.clone(), turns[hand].clone()))
        }) {
            let (wanted, pieces, take) = (Rc::downgrade(&work), pieces.clone(), take.clone());
            spawn_local(async move {
                // Earlier work finishes its piece first, so a drag cannot pile up requests.
                let _turn = turn.lock().await;
                let next = || pieces.borrow_mut().next().filter(|_| wanted.strong_count() > 0);
                while let Some((place, piece)) = next() {
                    match lane.ask(&piece).await {
                        Some(output) if wanted.strong_count() > 0 => {
                            take.borrow_mut()(place, output)
                        }
                        _ => return,
                    }
                }
            });
        }
        Work(work)
    }

    /// Stops the pieces that are out, too.
    pub fn interrupt(&self) {
        self.0.iter().for_each(|(lane, _)| lane.interrupt());
    }
}
