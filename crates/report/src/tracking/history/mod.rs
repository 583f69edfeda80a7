//! The history of a series of commits, in each of its formats.

mod json;
mod page;
mod tables;
mod text;

pub use json::history_json;
pub use page::history_html;
pub use text::{history_markdown, history_text};
