//! What `pontifex rescue` says.

use super::prose::{HOW_TO_TRY_HARDER, filled_paragraphs};
use crate::diagnosis::rescue::Rescued;
use crate::wording::{marked_plaintext, rescue_paragraphs};

/// Room for ten groups of five letters, and the spaces between them.
const PLAINTEXT_WIDTH: usize = 59;

/// The plaintext, then what was found.
pub fn report_text(rescued: &Rescued) -> String {
    let plaintext = textwrap::fill(&marked_plaintext(&rescued.plaintext), PLAINTEXT_WIDTH);
    let findings = filled_paragraphs(&rescue_paragraphs(rescued, HOW_TO_TRY_HARDER));
    format!("{plaintext}\n\n{findings}")
}
