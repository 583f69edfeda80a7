//! Text that stays text in a spreadsheet.

use std::borrow::Cow;

/// Guards a CSV cell against being run as a formula, by putting an apostrophe before it.
///
/// Quoting the cell is still the CSV writer's job.
///
/// ```
/// use fulkerson_text::spreadsheet_cell;
///
/// assert_eq!(spreadsheet_cell("=1+1"), "'=1+1");
/// assert_eq!(spreadsheet_cell("Mühle"), "Mühle");
/// assert_eq!(spreadsheet_cell("-12"), "-12");
/// ```
pub fn spreadsheet_cell(text: &str) -> Cow<'_, str> {
    if needs_guard(text) {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// Undoes [`spreadsheet_cell`].
pub fn unguarded(cell: &str) -> &str {
    let inner = cell.strip_prefix('\'');
    inner.filter(|text| needs_guard(text)).unwrap_or(cell)
}

fn needs_guard(text: &str) -> bool {
    // Text that only looks guarded is guarded too, or the guard could not be undone.
    let text = text.trim_start_matches('\'');
    let negative_integer = text
        .strip_prefix('-')
        .is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()));
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']) && !negative_integer;
    formula || text.starts_with(['\t', '\r'])
}
