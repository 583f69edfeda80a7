//! What a sweep tells its caller, along the way and at the end.

use std::path::Path;

use super::error::SweepError;
use super::folder::Folder;
use super::tally::Tally;
use crate::record::Run;

/// What [`Sweep::run`](crate::Sweep::run) tells its caller along the way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// The folder is ready.
    #[non_exhaustive]
    Planned {
        /// The runs of the whole sweep.
        total: usize,
        /// Those that the folder already holds.
        kept: usize,
        /// The folder.
        folder: &'a Path,
    },
    /// Work has begun on the instance of this name.
    Started(&'a str),
    /// This record has been saved.
    Recorded(&'a Run),
    /// Something that the user should know, such as a reader's guess.
    Note(&'a str),
}

/// A sweep that has run to its end. Its folder stays locked until this is dropped.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The records with a wrong answer or a broken bound, those from before a resume included.
    pub wrong: Vec<Run>,
    /// Why instances could not be read or solved. They have no records, and the others were run.
    pub bad_inputs: Vec<SweepError>,
    /// What became of all its runs, those from before a resume included.
    pub tally: Tally,
    /// For each outside solver with runs from before, the files that were checked for changes.
    pub caveats: Vec<String>,
    pub(super) folder: Folder,
}

impl Outcome {
    /// Where the records are.
    pub fn folder(&self) -> &Path {
        &self.folder.path
    }
}
