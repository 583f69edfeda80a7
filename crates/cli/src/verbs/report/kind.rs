//! What the name of an output file promises.

use std::path::Path;

use anyhow::ensure;

/// Extensions that other programs trust. Any other, such as `.txt` or `.out`, promises nothing.
const KNOWN: &str = "svg pdf png jpg jpeg gif webp bmp tif tiff eps ps emf pgf tikz \
                       html htm md tex csv tsv json xml yaml yml doc docx odt rtf xls xlsx ods pptx \
                       gz bz2 xz zst zip";

/// The file's extension in lower case; empty if there is none.
pub(crate) fn extension(file: Option<&Path>) -> String {
    let extension = file.and_then(Path::extension).unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

/// Refuses a name that promises another kind of file than those that can be `written`.
pub(crate) fn refuse_other_kind(
    file: Option<&Path>,
    written: &[&str],
    cure: &str,
) -> anyhow::Result<()> {
    let extension = extension(file);
    let is_known = KNOWN.split(' ').any(|known| known == extension);
    ensure!(
        !is_known || written.contains(&extension.as_str()),
        "this cannot be written as a .{extension} file\nhelp: {cure}"
    );
    Ok(())
}
