//! Saving and opening files.

use super::canvas;
use crate::export::{POSTER, Table, footer};
use crate::scenario::{LARGEST_FILE, Scenario};
use crate::schema::Figure;
use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::{document, set_timeout};
use std::time::Duration;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

pub fn blob_address(bytes: &[u8], media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Url::create_object_url_with_blob(&Blob::new_with_u8_array_sequence_and_options(
        &Array::of1(&Uint8Array::from(bytes)),
        &options,
    )?)
}

/// Offers a download whose name is made from `title`.
pub fn save(title: &str, extension: &str, bytes: &[u8]) {
    let title = title.to_ascii_lowercase().replace('₀', "0");
    let words: Vec<&str> = title
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(8)
        .collect();
    let (Ok(address), Ok(link)) =
        (blob_address(bytes, "application/octet-stream"), document().create_element("a"))
    else {
        return;
    };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&address);
    link.set_download(&format!("{}.{extension}", [&["liaison"], &words[..]].concat().join("-")));
    link.click();
    set_timeout(move || _ = Url::revoke_object_url(&address), Duration::from_secs(20));
}

pub fn save_table(title: &str, table: &Table) {
    save(title, "csv", table.csv().as_bytes());
}

async fn bytes_of(blob: &Blob) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec())
}

pub async fn open(file: &web_sys::File) -> Result<Scenario, String> {
    // One byte past the limit is enough for the reader to refuse it.
    let start = file
        .slice_with_f64_and_f64(0.0, LARGEST_FILE as f64 + 1.0)
        .map_err(|_| "it could not be read")?;
    Scenario::from_json(bytes_of(&start).await.ok_or("it could not be read")?)
        .map_err(|error| error.to_string())
}

/// A picture 3,200 pixels wide, with the links of the scenario and its pins in a text chunk.
pub async fn png(figure: &Figure, scenario: &Scenario) -> Option<Vec<u8>> {
    const END_OF_HEADER: usize = 33;
    let poster = canvas::blank()?;
    canvas::paint(&poster, 4.0, figure, POSTER, &footer(figure, scenario))?;
    let encoded = Promise::new(&mut |resolve, _| _ = poster.to_blob(&resolve));
    let mut bytes = bytes_of(&JsFuture::from(encoded).await.ok()?.dyn_into().ok()?).await?;
    let pins = figure.series.iter().filter_map(|series| series.pin.as_ref());
    let chunk = pins.fold(format!("tEXtSource\0{}", scenario.to_link()), |chunk, pin| {
        format!("{chunk}\n{pin}")
    });
    let (length, check) =
        ((chunk.len() as u32 - 4).to_be_bytes(), crc32fast::hash(chunk.as_bytes()).to_be_bytes());
    bytes.splice(END_OF_HEADER..END_OF_HEADER, [&length, chunk.as_bytes(), &check].concat());
    Some(bytes)
}
