//! Minimum cuts of pictures and volumes, straight from their arrays of weights.

mod cost;
mod cut;
mod labels;
mod live;
mod options;
mod remainder;
mod rounded;
mod scale;

pub use cost::Cost;
pub use cut::GridCut;
pub use labels::grid_labels;
pub use live::LiveGrid;
pub use options::GridOptions;
