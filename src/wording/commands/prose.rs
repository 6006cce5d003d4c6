//! Prose that is broken into lines for a terminal.

use textwrap::{Options, WordSplitter};

use crate::wording::Paragraph;

const LINE_WIDTH: usize = 79;

/// How a report tells its reader to ask for a thorough search.
pub const HOW_TO_TRY_HARDER: &str = "add --thorough";

/// The text in lines that fit any terminal. The later lines of a list's item are indented under its first.
pub fn filled(text: &str) -> String {
    let indent = if text.starts_with("- ") { "  " } else { "" };
    let options = Options::new(LINE_WIDTH)
        .subsequent_indent(indent)
        .word_splitter(WordSplitter::NoHyphenation);
    textwrap::fill(text, options)
}

/// The paragraphs in lines that fit any terminal, with a blank line between them.
pub fn filled_paragraphs(paragraphs: &[Paragraph]) -> String {
    let mut blocks = Vec::new();
    for paragraph in paragraphs {
        let lines: Vec<_> = paragraph.text().lines().map(filled).collect();
        blocks.push(lines.join("\n"));
    }
    blocks.join("\n\n")
}
