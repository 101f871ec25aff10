//! Running jobs off the main thread. A worker is this same module, sent ready compiled.

mod computed;
mod lane;
pub mod pool;

pub use computed::{Computed, Pace};
pub use lane::Lane;

use crate::study::{
    Analysis, Drawing, Job,
    ensemble::{Batch, Ensemble},
    explore::Points,
    lessons::Wording,
    live::Tick,
    solve::Solve,
};
use js_sys::Uint8Array;
use std::any::TypeId;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

type Handler = (TypeId, fn(&[u8]) -> Vec<u8>);
const SAME_MODULE: &str = "both ends of a message are the same module";

fn handler<J: Job>() -> Handler {
    (TypeId::of::<J>(), |bytes| {
        postcard::to_allocvec(&postcard::from_bytes::<J>(bytes).expect(SAME_MODULE).run())
            .expect(SAME_MODULE)
    })
}

/// Every job that can be sent. A request is a place in this list, and then the job.
fn handlers() -> Vec<Handler> {
    vec![
        handler::<Analysis>(),
        handler::<Drawing>(),
        handler::<Vec<Drawing>>(),
        handler::<Tick>(),
        handler::<Vec<Analysis>>(),
        handler::<Ensemble>(),
        handler::<Batch>(),
        handler::<Points>(),
        handler::<Solve>(),
        handler::<Wording>(),
    ]
}

fn request<J: Job>(job: &J) -> Vec<u8> {
    let place = handlers()
        .iter()
        .position(|handler| handler.0 == TypeId::of::<J>())
        .expect("every job is listed");
    [vec![place as u8], postcard::to_allocvec(job).expect(SAME_MODULE)].concat()
}

fn reply(request: &[u8]) -> Vec<u8> {
    handlers()[usize::from(request[0])].1(&request[1..])
}

/// The worker's side. It answers in bytes, and reports a panic in text.
pub fn serve() {
    let scope = || js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>();
    std::panic::set_hook(Box::new(move |panic| {
        _ = scope().post_message(&panic.to_string().into())
    }));
    let answer = move |message: MessageEvent| {
        let request = Uint8Array::new(&message.data()).to_vec();
        _ = scope().post_message(&Uint8Array::from(&reply(&request)[..]));
    };
    scope().set_onmessage(Some(
        Closure::<dyn Fn(MessageEvent)>::new(answer).into_js_value().unchecked_ref(),
    ));
}
