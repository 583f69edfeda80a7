//! What the values beside an edge mean, be they a table's columns or a graph's attributes.
//!
//! One rule serves every format. A column gets a part if its heading names that part and no other
//! heading competes, or if it is the only column left that could play it. A column that may change
//! the answer is understood or refused. Every other column is reported as not used.
//!
//! [`words`] splits a heading, and [`headings`] says what it claims. [`ends`], [`capacity`] and
//! [`roles`] weigh the claims against each other, and [`edges`] applies the result to each row.

pub(crate) mod capacity;
mod direction;
pub(crate) mod edges;
pub(crate) mod ends;
mod finish;
pub(crate) mod headings;
mod roles;
pub(crate) mod survey;
pub(crate) mod units;
pub(crate) mod values;
mod vocabulary;
mod ways;
mod words;
