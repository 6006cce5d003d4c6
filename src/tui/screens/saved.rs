//! Going back to a saved session, which both the first screen and the list of sessions offer.

use std::path::Path;

use crate::session::{Desk, Opening};
use crate::store::{StoreError, UnreadableFolder};
use crate::tui::screen::{Flow, ScreenRequest};

#[derive(Debug, thiserror::Error)]
pub enum SavedSessionError {
    #[error("Cannot resume it: {0}")]
    Resume(StoreError),
    #[error("Cannot open it: {0}")]
    Open(StoreError),
    #[error("Cannot delete it: {0}")]
    Delete(StoreError),
    #[error("Your sessions are not shown: {0}")]
    List(UnreadableFolder),
}

pub fn resume(path: &Path, desk: &Desk) -> Result<Flow, SavedSessionError> {
    let (session, notice) = desk.resume(path).map_err(SavedSessionError::Resume)?;
    let opening = Opening::of(session, notice.into_iter().collect());
    Ok(Flow::Open(ScreenRequest::session(opening)))
}
