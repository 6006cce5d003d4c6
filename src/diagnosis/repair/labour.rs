//! How long it takes to handle cards.
//!
//! These times are judgments of what a pair of hands takes, and not measurements. Only their ratios matter.

/// Tenths of a second.
pub type Labour = usize;

/// Finding a card that is not at either end of the deck.
pub const FIND: Labour = 30;
/// Lifting a packet out and putting it back.
pub const LIFT: Labour = 30;
/// Passing one card from hand to hand, to reverse a packet.
pub const REVERSE: Labour = 6;
/// Sorting one card into its suit, finding it again and picking it up, in laying a whole deck out.
pub const LAY_OUT: Labour = 40;
/// What one break is expected to cost. One move mends two or three of them.
pub const BREAK: Labour = 45;
