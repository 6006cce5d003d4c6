//! Sessions, settings and worksheets on disk.

mod draft;
mod error;
mod event;
mod examples;
mod fields;
mod folder;
mod format;
mod header;
mod journal;
mod puzzle;
mod settings;
mod summary;
#[cfg(test)]
mod tests;
mod worksheets;
mod writer;

pub use error::StoreError;
pub use examples::EXAMPLES;
pub use folder::{Folder, Listing, UnreadableFolder};
pub use format::{Saved, read_session};
pub use journal::{Journal, delete, load};
pub use settings::{Settings, SettingsError};
pub use summary::Summary;
pub use worksheets::write_worksheet;
