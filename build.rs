//! Turns the files of assets/ into forms for which the page needs no parser.

use pulldown_latex::{Parser, RenderConfig, Storage, config::DisplayMode, push_mathml};
use serde_json::Value;
use std::{
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=assets");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let lessons = serde_json::from_str(&fs::read_to_string("assets/lessons.json")?)?;
    fs::write(out.join("lessons.rs"), literal(&lessons, "lessons"))?;
    fs::write(out.join("equations.rs"), equations()?)?;
    Ok(())
}

/// The Rust for the value under `key` in assets/lessons.json. The compiler then names any key that
/// is misspelt.
fn literal(value: &Value, key: &str) -> String {
    let list =
        |items: &[Value]| items.iter().map(|item| literal(item, key) + ",").collect::<String>();
    match value {
        Value::Array(items) if key == "sweep" || key == "curves" => {
            format!("Some(({}))", list(items))
        }
        Value::Array(items) => format!("&[{}]", list(items)),
        Value::Object(members) => {
            let fields: String = members
                .iter()
                .map(|(key, value)| format!("{key}: {},", literal(value, key)))
                .collect();
            if key == "steps" {
                format!("Step {{ {fields} ..Step::PLAIN }}")
            } else {
                format!("Lesson {{ {fields} }}")
            }
        }
        Value::String(text) if key == "chart" => format!("Some({text:?})"),
        Value::String(text) => format!("{text:?}"),
        Value::Number(number) => format!("{number}_f64"),
        other => other.to_string(),
    }
}

/// The Rust for a list of each model's key and its MathML.
fn equations() -> Result<String, Box<dyn Error>> {
    let mut entries = String::new();
    for entry in fs::read_dir("assets/equations")? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "tex") {
            let key = path.file_stem().unwrap_or_default();
            let html = mathml(&path)?;
            entries += &format!("({key:?}, {html:?}),");
        }
    }
    Ok(format!("&[{entries}]"))
}

/// A line of the file that starts with `%` is a caption. Any other is one displayed equation.
fn mathml(path: &Path) -> Result<String, Box<dyn Error>> {
    let mut html = String::new();
    for line in fs::read_to_string(path)?.lines().filter(|line| !line.is_empty()) {
        if let Some(caption) = line.strip_prefix("% ") {
            html += &format!("<p>{caption}</p>");
            continue;
        }
        // The renderer would put an error on the page, so look for one first.
        let storage = Storage::new();
        if let Some(error) = Parser::new(line, &storage).find_map(Result::err) {
            return Err(format!("{}: {error}", path.display()).into());
        }
        let config = RenderConfig { display_mode: DisplayMode::Block, ..RenderConfig::default() };
        push_mathml(&mut html, Parser::new(line, &storage), config)?;
    }
    // The renderer writes \mu as the micro sign, which browsers do not set in italics.
    Ok(html.replace('µ', "μ"))
}
