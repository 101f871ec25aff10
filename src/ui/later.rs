//! Code that the first screen does without.
//!
//! With the `split` feature, scripts/lib/split.sh moves it to a second module, which is fetched when it is wanted.
//! Without the feature there is one module, and everything is here from the start.

use super::browser;
use js_sys::{Object, Promise, Reflect, WebAssembly};
use leptos::prelude::window;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};

thread_local! {
    static FETCHING: RefCell<Option<Promise>> = const { RefCell::new(None) };
    static MODULE: RefCell<Option<WebAssembly::Module>> = const { RefCell::new(None) };
}

/// Proof that deferred code can be called.
#[derive(Clone, Copy)]
pub struct Loaded(());

/// Gives a function that belongs in the second module, along with everything that only it uses.
///
/// Each use needs a hexadecimal digit of its own. The splitter joins the import to the export by these names.
#[rustfmt::skip]
macro_rules! deferred {
    ($digit:literal, $loaded:expr, $function:path as $type:ty) => {{
        #[cfg_attr(
            feature = "split",
            unsafe(export_name = concat!("__wasm_split_00later00_export_0000000000000000000000000000000", $digit))
        )]
        #[allow(improper_ctypes_definitions, reason = "both sides are one program")]
        extern "C" fn there() -> $type {
            $function
        }
        #[cfg(feature = "split")]
        #[link(wasm_import_module = "__wasm_split_placeholder__")]
        #[allow(improper_ctypes, reason = "both sides are one program")]
        unsafe extern "C" {
            #[link_name = concat!("__wasm_split_00later00_import_0000000000000000000000000000000", $digit)]
            safe fn here() -> $type;
        }
        #[cfg(not(feature = "split"))]
        use there as here;

        let _: $crate::ui::later::Loaded = $loaded;
        here()
    }};
}
pub(super) use deferred;

pub fn loaded() -> Option<Loaded> {
    (!cfg!(feature = "split") || MODULE.with_borrow(Option::is_some)).then_some(Loaded(()))
}

/// The second module, ready compiled for a worker to `adopt`.
pub fn module() -> Option<WebAssembly::Module> {
    MODULE.with_borrow(Clone::clone)
}

/// Joins the second module to this one's memory and table of functions.
pub fn adopt(module: WebAssembly::Module) -> Result<(), JsValue> {
    WebAssembly::Instance::new(&module, &imports()?)?;
    MODULE.set(Some(module));
    Ok(())
}

fn imports() -> Result<Object, JsValue> {
    let imports = Object::new();
    Reflect::set(&imports, &"__wasm_split".into(), &wasm_bindgen::exports())?;
    Ok(imports)
}

/// A fetch that fails is tried again by the next call.
pub async fn load() -> Result<Loaded, &'static str> {
    if loaded().is_none() {
        let fetching = FETCHING.with_borrow_mut(|fetching| {
            fetching.get_or_insert_with(|| future_to_promise(fetch())).clone()
        });
        _ = JsFuture::from(fetching).await;
        FETCHING.set(None);
    }
    loaded().ok_or(
        "This part of Liaison could not be fetched. Check the connection, or reload the page.",
    )
}

async fn fetch() -> Result<JsValue, JsValue> {
    let glue = browser::glue().ok_or(JsValue::NULL)?.src();
    let address = format!("{}_later.wasm", glue.trim_end_matches(".js"));
    // Not streamed, because that needs a host that gives the right media type.
    let response: web_sys::Response =
        JsFuture::from(window().fetch_with_str(&address)).await?.unchecked_into();
    let bytes = JsFuture::from(response.array_buffer()?).await?;
    let module: WebAssembly::Module =
        JsFuture::from(WebAssembly::compile(&bytes)).await?.unchecked_into();
    JsFuture::from(WebAssembly::instantiate_module(&module, &imports()?)).await?;
    MODULE.set(Some(module));
    Ok(JsValue::NULL)
}
