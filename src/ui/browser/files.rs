//! Saving and opening files.

use super::canvas;
use crate::data::LARGEST_TABLE;
use crate::export::{POSTER, Table, bare_footer, footer, link_of};
use crate::scenario::Scenario;
use crate::schema::{Figure, words};
use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::{document, set_timeout};
use std::time::Duration;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

/// The most words of a title that go into a file's name.
const MOST_WORDS: usize = 8;
/// How long the browser has to start a download before its bytes are let go.
const DOWNLOAD_LIFE: Duration = Duration::from_secs(20);
/// Pixels of a PNG to each of the poster's.
const PNG_DENSITY: f64 = 4.0;
const PNG_DOTS_PER_INCH: f64 = 600.0;
/// The length of a PNG's signature and header chunk, after which other chunks may stand.
const PNG_HEADER_LENGTH: usize = 33;

pub fn blob_address(bytes: &[u8], media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = Array::of1(&Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
    Url::create_object_url_with_blob(&blob)
}

fn file_name(title: &str, extension: &str) -> String {
    let title = words::spelt_out(title).to_ascii_lowercase();
    let all_words =
        title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut parts = vec!["liaison"];
    parts.extend(all_words.take(MOST_WORDS));
    format!("{}.{extension}", parts.join("-"))
}

/// Offers a download whose name is made from `title`.
pub fn save(title: &str, extension: &str, bytes: &[u8]) {
    let Ok(address) = blob_address(bytes, "application/octet-stream") else { return };
    let Ok(link) = document().create_element("a") else { return };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&address);
    link.set_download(&file_name(title, extension));
    link.click();
    set_timeout(move || _ = Url::revoke_object_url(&address), DOWNLOAD_LIFE);
}

pub fn save_table(title: &str, table: &Table) {
    save(title, "csv", table.csv().as_bytes());
}

async fn bytes_of(blob: &Blob) -> Option<Vec<u8>> {
    let buffer = JsFuture::from(blob.array_buffer()).await.ok()?;
    Some(Uint8Array::new(&buffer).to_vec())
}

/// As far as one byte past the largest table, which is enough for a reader to refuse it.
pub async fn contents(file: &web_sys::File) -> Option<Vec<u8>> {
    bytes_of(&file.slice_with_f64_and_f64(0.0, LARGEST_TABLE as f64 + 1.0).ok()?).await
}

/// A picture 3,200 pixels wide at 600 dpi, with the links of the scenario and its pins in a text
/// chunk. A bare one has no title or small print.
pub async fn png(figure: &Figure, scenario: &Scenario, is_bare: bool) -> Option<Vec<u8>> {
    let poster = canvas::blank()?;
    if is_bare {
        canvas::paint(&poster, PNG_DENSITY, &figure.bare(), POSTER, &bare_footer(figure))?;
        canvas::put_on_white(&poster)?;
    } else {
        canvas::paint(&poster, PNG_DENSITY, figure, POSTER, &footer(figure, scenario))?;
    }
    let encoding = Promise::new(&mut |resolve, _| _ = poster.to_blob(&resolve));
    let blob: Blob = JsFuture::from(encoding).await.ok()?.dyn_into().ok()?;
    let mut bytes = bytes_of(&blob).await?;
    let mut links = vec![link_of(figure, scenario)];
    links.extend(figure.series.iter().filter_map(|series| series.pin.clone()));
    let mut chunks = resolution_chunk();
    chunks.extend(text_chunk("Source", &links.join("\n")));
    if !figure.shortfall.is_empty() {
        chunks.extend(text_chunk("Warning", &words::spelt_out(&figure.shortfall)));
    }
    bytes.splice(PNG_HEADER_LENGTH..PNG_HEADER_LENGTH, chunks);
    Some(bytes)
}

fn resolution_chunk() -> Vec<u8> {
    const METRES_PER_INCH: f64 = 0.0254;
    const IN_METRES: u8 = 1;
    let dots = ((PNG_DOTS_PER_INCH / METRES_PER_INCH).round() as u32).to_be_bytes();
    chunk(b"pHYs", &[&dots[..], &dots, &[IN_METRES]].concat())
}

fn text_chunk(keyword: &str, text: &str) -> Vec<u8> {
    chunk(b"tEXt", format!("{keyword}\0{text}").as_bytes())
}

/// A PNG chunk is the length of its data, its type, the data, and a checksum of type and data.
fn chunk(kind: &[u8], data: &[u8]) -> Vec<u8> {
    let length = (data.len() as u32).to_be_bytes();
    let body = [kind, data].concat();
    let checksum = crc32fast::hash(&body).to_be_bytes();
    [&length[..], &body, &checksum].concat()
}
