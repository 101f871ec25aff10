//! One worker, which answers jobs in order. Where there are no workers, the main thread answers in
//! its place.

use super::messages;
use crate::study::Job;
use crate::ui::browser::{self, files::blob_address};
use futures::channel::oneshot;
use js_sys::Uint8Array;
use leptos::prelude::set_timeout;
use std::{cell::RefCell, collections::VecDeque, rc::Rc, time::Duration};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, Event, MessageEvent, Worker};

thread_local! {
    /// The address of the script that starts a worker, until one fails to start.
    static SCRIPT: RefCell<Option<String>> = RefCell::new(script());
}

/// Made as a blob from the text that the page itself ran, so that a worker fetches nothing.
fn script() -> Option<String> {
    const START: &str = "onmessage = (first) => wasm_bindgen.initSync({ module: first.data });";
    let glue = browser::glue()?.text().ok()?;
    blob_address(format!("{glue}\n{START}").as_bytes(), "text/javascript").ok()
}

/// Lanes last as long as the page does.
#[derive(Clone, Default)]
pub struct Lane {
    state: Rc<RefCell<State>>,
}

#[derive(Default)]
struct State {
    running: Option<Running>,
    waiting: VecDeque<Waiting>,
}

struct Running {
    worker: Worker,
    /// Whether it has said that it started. An error after that is a fault of ours.
    is_ready: bool,
    /// It must live as long as the worker does.
    _listener: Closure<dyn Fn(Event)>,
}

struct Waiting {
    /// Kept until it is answered, in case the worker turns out not to start.
    request: Vec<u8>,
    reply_to: oneshot::Sender<Vec<u8>>,
}

impl Lane {
    /// Sends the job at once. The answer is `None` if the lane is interrupted first.
    pub fn ask<J: Job>(&self, job: &J) -> impl Future<Output = Option<J::Output>> + use<J> {
        let reply = self.send(messages::request(job));
        async {
            let reply = reply.await.ok()?;
            Some(messages::output::<J>(&reply))
        }
    }

    pub fn backlog(&self) -> usize {
        self.state.borrow().waiting.len()
    }

    /// Stops at once whatever the worker is doing. The next job starts a new one.
    pub fn interrupt(&self) {
        if self.backlog() > 0 {
            self.terminate();
            self.state.borrow_mut().waiting.clear();
        }
    }

    /// Lets the worker go if it has nothing to do.
    pub fn retire(&self) {
        if self.backlog() == 0 {
            self.terminate();
        }
    }

    fn terminate(&self) {
        let Some(running) = self.state.borrow_mut().running.take() else { return };
        running.worker.set_onmessage(None);
        running.worker.set_onerror(None);
        running.worker.terminate();
    }

    pub(super) fn send(&self, request: Vec<u8>) -> oneshot::Receiver<Vec<u8>> {
        let (reply_to, reply) = oneshot::channel();
        let mut state = self.state.borrow_mut();
        if state.running.is_none() {
            state.running = self.start();
        }
        if let Some(running) = &state.running {
            _ = running.worker.post_message(&Uint8Array::from(request.as_slice()));
        } else {
            self.answer_here();
        }
        state.waiting.push_back(Waiting { request, reply_to });
        reply
    }

    fn start(&self) -> Option<Running> {
        let script = SCRIPT.with_borrow(Clone::clone)?;
        let worker = Worker::new(&script).ok()?;
        worker.post_message(&wasm_bindgen::module()).ok()?;
        let lane = self.clone();
        let listener = Closure::<dyn Fn(Event)>::new(move |event| lane.hear(&event));
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        Some(Running { worker, is_ready: false, _listener: listener })
    }

    fn next_waiting(&self) -> Option<Waiting> {
        self.state.borrow_mut().waiting.pop_front()
    }

    fn hear(&self, event: &Event) {
        let Some(data) = event.dyn_ref::<MessageEvent>().map(MessageEvent::data) else {
            event.prevent_default();
            return self.fail(event);
        };
        if data.as_bool().is_some() {
            if let Some(running) = &mut self.state.borrow_mut().running {
                running.is_ready = true;
            }
        } else if let Some(panic) = data.as_string() {
            self.interrupt();
            browser::show_crash(&panic);
        } else if let Some(waiting) = self.next_waiting() {
            _ = waiting.reply_to.send(Uint8Array::new(&data).to_vec());
        }
    }

    /// A job that trapped in a worker would trap on the main thread too, so it is not tried again.
    fn fail(&self, event: &Event) {
        if self.state.borrow().running.as_ref().is_some_and(|running| running.is_ready) {
            let cause = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message);
            self.interrupt();
            browser::show_crash(&cause.unwrap_or_default());
        } else {
            self.give_up_on_workers();
        }
    }

    fn give_up_on_workers(&self) {
        SCRIPT.set(None);
        self.terminate();
        for _ in 0..self.backlog() {
            self.answer_here();
        }
    }

    /// In a task of its own, so that the page is painted between jobs.
    fn answer_here(&self) {
        let lane = self.clone();
        let answer = move || {
            if let Some(waiting) = lane.next_waiting() {
                _ = waiting.reply_to.send(messages::reply(&waiting.request));
            }
        };
        set_timeout(answer, Duration::ZERO);
    }
}
