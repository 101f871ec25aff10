//! One worker, which answers jobs in order. Where there are no workers, the main thread answers in its place.

use super::{SAME_MODULE, reply, request};
use crate::study::Job;
use crate::ui::browser::{self, files::blob_address};
use futures::channel::oneshot;
use js_sys::Uint8Array;
use leptos::prelude::set_timeout;
use std::{cell::RefCell, collections::VecDeque, rc::Rc, time::Duration};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

thread_local! {
    /// The address of the script that starts a worker, until one fails to start.
    static SCRIPT: RefCell<Option<String>> = RefCell::new(script());
}

/// Made as a blob, so that it works from a file on disk and under any path.
fn script() -> Option<String> {
    let glue = browser::glue()?;
    let load = match glue.src() {
        address if address.is_empty() => glue.text().ok()?,
        address => format!("importScripts({});", js_sys::JSON::stringify(&address.into()).ok()?),
    };
    blob_address(
        format!("{load}\nonmessage = (first) => wasm_bindgen.initSync({{ module: first.data }});")
            .as_bytes(),
        "text/javascript",
    )
    .ok()
}

/// Lanes last as long as the page does.
#[derive(Clone, Default)]
pub struct Lane(Rc<RefCell<State>>);

struct Hired {
    worker: Worker,
    /// It must live as long as the worker does.
    _listener: Closure<dyn Fn(Event)>,
}

impl Hired {
    fn post(&mut self, request: &[u8]) {
        _ = self.worker.post_message(&Uint8Array::from(request));
    }
}

#[derive(Default)]
struct State {
    worker: Option<Hired>,
    /// Each request is kept until it is answered, in case the worker turns out not to start.
    waiting: VecDeque<(Vec<u8>, oneshot::Sender<Vec<u8>>)>,
}

impl Lane {
    /// Sends the job at once. The answer is `None` if the lane is interrupted first.
    pub fn ask<J: Job>(&self, job: &J) -> impl Future<Output = Option<J::Output>> + use<J> {
        let answer = self.send(request(job));
        async { Some(postcard::from_bytes(&answer.await.ok()?).expect(SAME_MODULE)) }
    }

    pub fn backlog(&self) -> usize {
        self.0.borrow().waiting.len()
    }

    /// Stops at once whatever the worker is doing. The next job starts a new one.
    pub fn interrupt(&self) {
        if self.backlog() > 0 {
            self.dismiss();
            self.0.borrow_mut().waiting.clear();
        }
    }

    fn dismiss(&self) {
        if let Some(Hired { worker, .. }) = &self.0.borrow_mut().worker.take() {
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
    }

    fn send(&self, request: Vec<u8>) -> oneshot::Receiver<Vec<u8>> {
        let (sender, receiver) = oneshot::channel();
        let mut state = self.0.borrow_mut();
        if state.worker.is_none() {
            state.worker = self.start();
        }
        match &mut state.worker {
            Some(hired) => hired.post(&request),
            None => self.answer_here(),
        }
        state.waiting.push_back((request, sender));
        receiver
    }

    fn start(&self) -> Option<Hired> {
        let worker = Worker::new(&SCRIPT.with_borrow(Clone::clone)?).ok()?;
        worker.post_message(&wasm_bindgen::module()).ok()?;
        let lane = self.clone();
        let listener = Closure::<dyn Fn(Event)>::new(move |event| lane.hear(&event));
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        Some(Hired { worker, _listener: listener })
    }

    fn hear(&self, event: &Event) {
        let Some(data) = event.dyn_ref::<MessageEvent>().map(MessageEvent::data) else {
            event.prevent_default();
            SCRIPT.set(None);
            self.dismiss();
            return (0..self.backlog()).for_each(|_| self.answer_here());
        };
        if let Some(panic) = data.as_string() {
            self.interrupt();
            browser::show_crash(&panic);
        } else if let Some((_, sender)) = self.0.borrow_mut().waiting.pop_front() {
            _ = sender.send(Uint8Array::new(&data).to_vec());
        }
    }

    /// In a task of its own, so that the page is painted between jobs.
    fn answer_here(&self) {
        let lane = self.clone();
        let answer = move || {
            let next = lane.0.borrow_mut().waiting.pop_front();
            _ = next.map(|(request, sender)| sender.send(reply(&request)));
        };
        set_timeout(answer, Duration::ZERO);
    }
}
