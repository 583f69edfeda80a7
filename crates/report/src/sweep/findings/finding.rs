//! One finding.

use crate::sweep::view::View;

/// A sentence. If it is about one solver, that is its subject, and `text` is the rest.
pub(in crate::sweep) struct Finding<'a> {
    pub(in crate::sweep) solver: Option<&'a str>,
    pub(in crate::sweep) text: String,
}

impl<'a> Finding<'a> {
    pub(super) fn about(solver: &'a str, text: String) -> Finding<'a> {
        Finding {
            solver: Some(solver),
            text,
        }
    }

    pub(in crate::sweep) fn sentence(&self, view: &View) -> String {
        let subject = self.solver.map(|solver| view.short_name(solver) + " ");
        subject.unwrap_or_default() + &self.text
    }
}
