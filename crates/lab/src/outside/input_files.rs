//! The temporary files in which commands are given an instance.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use fulkerson::Instance;
use fulkerson_formats::write_dimacs;
use tempfile::{NamedTempFile, TempPath};

use super::layout::Layout;

/// One instance, once in each layout that is needed. The files are removed when this is dropped.
#[derive(Default)]
pub(crate) struct InputFiles(Vec<(Option<Layout>, TempPath)>);

impl InputFiles {
    /// Writes the instance into `folder`, unless it is there in this layout or does not fit it.
    pub(crate) fn add(
        &mut self,
        instance: &Instance,
        layout: Option<&Layout>,
        folder: &Path,
    ) -> io::Result<()> {
        if self.get(layout).is_some() || layout.is_some() && !Layout::fits(&instance.terminals) {
            return Ok(());
        }
        fs::create_dir_all(folder)?;
        let suffix = if layout.is_some() { ".txt" } else { ".max" };
        let mut out = BufWriter::new(NamedTempFile::with_suffix_in(suffix, folder)?);
        write_input(&mut out, instance, layout)?;
        self.0
            .push((layout.cloned(), out.into_inner()?.into_temp_path()));
        Ok(())
    }

    /// The file in this layout; for `None`, in DIMACS.
    pub(crate) fn get(&self, layout: Option<&Layout>) -> Option<&Path> {
        let found = self.0.iter().find(|(known, _)| known.as_ref() == layout);
        found.map(|(_, path)| &**path)
    }
}

pub(crate) fn write_input(
    out: &mut dyn Write,
    instance: &Instance,
    layout: Option<&Layout>,
) -> io::Result<()> {
    match layout {
        Some(layout) => layout.write(out, instance),
        None => write_dimacs(out, instance),
    }
}
