//! A worksheet's pages, as text or as HTML.

mod html;
mod prose;
mod text;

use crate::course::{Medium, Page, Worksheet};

/// A form feed on a line of its own.
const PAGE_BREAK: &str = "\n\u{C}\n";

impl Worksheet {
    /// Each page starts a new sheet of paper.
    pub fn render(&self, medium: Medium, pages: &[Page]) -> String {
        match medium {
            Medium::Html => html::document(self, pages),
            Medium::Text => {
                let pages: Vec<_> = pages.iter().map(|&page| text::page(self, page)).collect();
                pages.join(PAGE_BREAK)
            }
        }
    }
}
