//! The parts that screens are made of.

pub mod arithmetic;
pub mod card;
pub mod chart;
pub mod deck;
pub mod dialogue;
pub mod flip;
pub mod form;
pub mod line_editor;
pub mod menu;
pub mod message;
pub mod scroll;
pub mod session;
pub mod table;
pub mod thumbing;
pub mod values;
