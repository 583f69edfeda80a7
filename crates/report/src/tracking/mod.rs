//! Performance over time: comparisons, the history and exports for other trackers.

mod comparison;
mod conclusion;
mod history;
mod trackers;
mod words;

pub use comparison::{comparison_markdown, comparison_text};
#[doc(hidden)]
pub use conclusion::conclusion;
pub use history::{history_html, history_json, history_markdown, history_text};
pub use trackers::{bmf, github_action_benchmark};
