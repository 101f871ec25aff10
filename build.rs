//! Turns assets/equations/*.tex into MathML, so that the page needs no converter.
//!
//! A line that starts with `%` is a caption. Any other line is one displayed equation.

use pulldown_latex::{Parser, RenderConfig, Storage, config::DisplayMode, push_mathml};
use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=assets/equations");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for entry in fs::read_dir("assets/equations")? {
        let entry = entry?;
        let mut html = String::new();
        for line in fs::read_to_string(entry.path())?.lines().filter(|line| !line.is_empty()) {
            if let Some(caption) = line.strip_prefix("% ") {
                html += &format!("<p>{caption}</p>");
                continue;
            }
            let storage = Storage::new();
            if let Some(error) = Parser::new(line, &storage).find_map(Result::err) {
                return Err(format!("{}: {error}", entry.path().display()).into());
            }
            let config = RenderConfig { display_mode: DisplayMode::Block, ..RenderConfig::default() };
            push_mathml(&mut html, Parser::new(line, &storage), config)?;
        }
        fs::write(out.join(entry.file_name()).with_extension("html"), html)?;
    }
    Ok(())
}
