//! The parts that screens are made of.

pub mod card;
pub mod chart;
pub mod deck;
pub mod dialogue;
pub mod form;
pub mod line_editor;
pub mod menu;
pub mod scroll;
pub mod session;
pub mod table;
pub mod thumbing;
pub mod values;
