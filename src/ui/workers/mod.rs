//! Running jobs off the main thread. A worker is this same module, sent ready compiled.

mod computed;
mod lane;
mod messages;
pub mod pool;

pub use computed::{Computed, Pace};
pub use lane::Lane;

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// The worker's side. It says `true` once it has started, answers in bytes, and reports a panic in
/// text.
pub fn serve() {
    let scope = || js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>();
    std::panic::set_hook(Box::new(move |panic| {
        _ = scope().post_message(&panic.to_string().into());
    }));
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |message: MessageEvent| {
        let request = Uint8Array::new(&message.data()).to_vec();
        let reply = messages::reply(&request);
        _ = scope().post_message(&Uint8Array::from(reply.as_slice()));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    _ = scope().post_message(&JsValue::TRUE);
}
