//! The prose of the screens: help, introductions and notices. Titles and key labels stay with their screens.

pub mod browser;
pub mod check;
pub mod course;
pub mod form;
pub mod gesture;
pub mod help;
pub mod home;
pub mod key_fields;
pub mod notice;
pub mod progress;
pub mod puzzle;
pub mod replay;
pub mod setup;
pub mod train;
pub mod worksheet;
