//! The families, a file each.
//!
//! A released family never changes its arcs or its defaults, because stored results name networks
//! by their specs. The checksum tests hold each to that.

use crate::error::advice;
use crate::{Error, Family};

/// Declares each family's module and lists its `FAMILY`.
macro_rules! families {
    ($($module:ident,)*) => {
        $(mod $module;)*
        const ALL: &[Family] = &[$($module::FAMILY),*];
    };
}

families! {
    textbook,
    diamond,
    ladder,
    zadeh,
    hub,
    comb,
    ak,
    rmf,
    rlg,
    line,
    dense,
    random,
    matching,
    scale_free,
    grid2d,
    grid3d,
    seeds,
    pit,
    mesh,
    schedule,
    evacuation,
    densest,
    cluster,
    deconvolution,
    escape,
    fleet,
    surface,
    thin,
}

impl Family {
    /// Every family.
    pub const ALL: &'static [Family] = ALL;

    /// The family of this name, in any letter case.
    ///
    /// # Errors
    /// [`Error::UnknownFamily`], with the nearest name.
    pub fn named(name: &str) -> Result<&'static Family, Error> {
        let found = Self::ALL.iter().find(|f| f.name.eq_ignore_ascii_case(name));
        found.ok_or_else(|| Error::UnknownFamily {
            name: name.to_owned(),
            advice: advice(name, &Self::ALL.iter().map(Self::name).collect::<Vec<_>>()),
        })
    }
}
