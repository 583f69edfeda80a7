//! Segmentation of a synthetic volume, with six neighbours to a voxel.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter, segmentation};

pub(super) const FAMILY: Family = Family {
    name: "grid3d",
    summary: "segmentation of a noisy volume, 6-connected",
    parameters: &[
        Parameter::count("w", "width", 16),
        Parameter::derived("h", "height", "w", |v| v[0]),
        Parameter::derived("d", "depth", "w", |v| v[0]),
        segmentation::NOISE,
        segmentation::TIE,
        segmentation::CAPACITY,
        Parameter::SEED,
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [w, h, d, _, _, c] = settings.wide_values();
    Ok(segmentation::size([w, h, d], c))
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [w, h, d, noise, tie, c] = settings.values();
    segmentation::write([w, h, d], [noise, tie, c], arcs)
}
