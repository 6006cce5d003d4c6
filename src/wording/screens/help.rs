//! What the help says, besides the cipher's rules and the typed moves.

pub const RANKS: &str = "Ranks: ace 1, jack 11, queen 12, king 13.";

/// The keys that make each kind of move, and what they do.
pub const GESTURES: [(&str, &str); 4] = [
    ("Tab, ↓, Enter", "pick a joker up, carry it and put it down; or drag it"),
    ("Space, Tab, Enter", "triple cut from a joker; or drag it to the other"),
    ("arrows, Space", "cut the top cards, down to this one; or click it"),
    ("arrows, =", "read this card as the output; or click it"),
];
