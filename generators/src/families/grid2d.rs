//! Segmentation of a synthetic picture, with four neighbours to a pixel.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter, segmentation};

pub(super) const FAMILY: Family = Family {
    name: "grid2d",
    summary: "segmentation of a noisy picture, 4-connected",
    parameters: &[
        Parameter::count("w", "width", 64),
        Parameter::derived("h", "height", "w", |v| v[0]),
        segmentation::NOISE,
        segmentation::TIE,
        segmentation::CAPACITY,
        Parameter::SEED,
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [w, h, _, _, c] = settings.wide_values();
    Ok(segmentation::size([w, h, 1], c))
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [w, h, noise, tie, c] = settings.values();
    segmentation::write([w, h, 1], [noise, tie, c], arcs)
}
