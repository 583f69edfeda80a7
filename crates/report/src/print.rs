//! SVG drawings as PDF or PNG.
//!
//! The font is part of the program, so the files are the same on every machine, even one without fonts.

use std::collections::HashMap;

use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref};
use resvg::tiny_skia::{Pixmap, Transform};
use svg2pdf::ConversionOptions;
use svg2pdf::usvg::{Options, Tree};

/// The converter to PDF or PNG failed, for this reason.
#[derive(Debug, thiserror::Error)]
#[error("cannot convert the drawing: {0}")]
pub struct ConversionError(pub(crate) String);

fn failed(reason: impl ToString) -> ConversionError {
    ConversionError(reason.to_string())
}

/// A page of vector graphics for each SVG, with its text as text, at `scale` points a pixel.
pub(crate) fn pdf(pages: &[String], scale: f32) -> Result<Vec<u8>, ConversionError> {
    const DRAWING: Name = Name(b"Drawing");
    let (options, mut pdf, mut ids) = (options(), Pdf::new(), Ref::new(1));
    let (catalog, root) = (ids.bump(), ids.bump());
    let mut kids = Vec::new();
    for svg in pages {
        let tree = Tree::from_str(svg, &options).map_err(failed)?;
        let (chunk, drawing) =
            svg2pdf::to_chunk(&tree, ConversionOptions::default()).map_err(failed)?;
        let mut renumbered = HashMap::new();
        pdf.extend(&chunk.renumber(|old| *renumbered.entry(old).or_insert_with(|| ids.bump())));
        let [width, height] = [tree.size().width(), tree.size().height()].map(|side| side * scale);
        let (id, contents) = (ids.bump(), ids.bump());
        // The converter fits a drawing into the unit square.
        let mut content = Content::new();
        content
            .transform([width, 0.0, 0.0, height, 0.0, 0.0])
            .x_object(DRAWING);
        pdf.stream(contents, &content.finish());
        let mut page = pdf.page(id);
        page.media_box(Rect::new(0.0, 0.0, width, height))
            .parent(root)
            .contents(contents);
        page.resources()
            .x_objects()
            .pair(DRAWING, renumbered[&drawing]);
        page.finish();
        kids.push(id);
    }
    pdf.catalog(catalog).pages(root);
    pdf.pages(root).count(kids.len() as i32).kids(kids);
    // pdflatex warns of an included file that is newer than its own default, and nothing here is.
    pdf.set_version(1, 5);
    Ok(pdf.finish())
}

/// The SVG at `scale` dots a pixel.
pub(crate) fn png(svg: &str, scale: f32) -> Result<Vec<u8>, ConversionError> {
    let tree = Tree::from_str(svg, &options()).map_err(failed)?;
    let size = tree.size().to_int_size().scale_by(scale);
    let image = size.and_then(|size| Pixmap::new(size.width(), size.height()));
    let mut image = image.ok_or_else(|| failed("it is too large"))?;
    resvg::render(
        &tree,
        Transform::from_scale(scale, scale),
        &mut image.as_mut(),
    );
    image.encode_png().map_err(failed)
}

fn options() -> Options<'static> {
    use dejavu::sans_condensed::{bold, regular};
    let mut options = Options::default();
    let fonts = options.fontdb_mut();
    fonts.load_font_data(regular().to_vec());
    fonts.load_font_data(bold().to_vec());
    fonts.set_sans_serif_family("DejaVu Sans");
    options
}
