//! A traced run as text, as JSON, as a page to step through and as a handout.

mod drawing;
mod frames;
mod geometry;
mod handout;
mod html;
mod json;
mod layout;
mod placement;
mod run;
mod scenes;
mod story;
mod text;
mod words;

pub use story::Story;
