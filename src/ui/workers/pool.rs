//! A worker for each core, for long work that comes in pieces.

use super::{lane::Lane, messages};
use crate::study::Job;
use futures::lock::Mutex;
use leptos::{prelude::window, task::spawn_local};
use std::{cell::RefCell, rc::Rc};

/// Pieces that each worker has in hand, so that it never waits for the main thread.
const IN_HAND: usize = 2;
const MOST_WORKERS: usize = 16;

pub struct Pool {
    members: Vec<Member>,
}

#[derive(Default)]
struct Member {
    lane: Lane,
    /// A lock for each piece that it may have in hand.
    turns: [Rc<Mutex<()>>; IN_HAND],
}

pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS)
}

/// Work under way. Dropping it stops new pieces from starting, and silences those that are out.
pub struct Work {
    _alive: Rc<()>,
}

impl Default for Pool {
    fn default() -> Self {
        Self { members: (0..cores()).map(|_| Member::default()).collect() }
    }
}

impl Pool {
    /// Runs the pieces, and hands each output to `take` with its place in the order.
    pub fn share_out<J: Job>(
        &self,
        pieces: impl Iterator<Item = J> + 'static,
        mut take: impl FnMut(usize, J::Output) + 'static,
    ) -> Work {
        let requests = pieces.map(|piece| messages::request(&piece));
        let take = move |place, reply: Vec<u8>| take(place, messages::output::<J>(&reply));
        self.share_requests(Box::new(requests), Box::new(take))
    }

    /// Compiled once for all types of job.
    fn share_requests(
        &self,
        pieces: Box<dyn Iterator<Item = Vec<u8>>>,
        take: Box<dyn FnMut(usize, Vec<u8>)>,
    ) -> Work {
        let alive = Rc::new(());
        let pieces = Rc::new(RefCell::new(pieces.enumerate()));
        let take = Rc::new(RefCell::new(take));
        for hand in 0..IN_HAND {
            for member in &self.members {
                let lane = member.lane.clone();
                let turn = member.turns[hand].clone();
                let alive = Rc::downgrade(&alive);
                let pieces = pieces.clone();
                let take = take.clone();
                spawn_local(async move {
                    // Earlier work finishes its piece first, so a drag cannot pile up requests.
                    let _turn = turn.lock().await;
                    let is_wanted = || alive.strong_count() > 0;
                    while is_wanted() {
                        let Some((place, piece)) = pieces.borrow_mut().next() else { return };
                        let Ok(output) = lane.send(piece).await else { return };
                        if is_wanted() {
                            take.borrow_mut()(place, output);
                        }
                    }
                });
            }
        }
        Work { _alive: alive }
    }

    /// Stops the pieces that are out, too.
    pub fn interrupt(&self) {
        for member in &self.members {
            member.lane.interrupt();
        }
    }
}
