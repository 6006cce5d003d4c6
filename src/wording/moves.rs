//! What can be typed in a session, for the help.

use crate::notation::Command;

impl Command {
    /// What can be typed, by example.
    pub const GUIDE: [(&str, &str); 15] = [
        ("a 1, b 2", "move that joker down so many places"),
        ("move JA 9", "take a card out and put it back as card 9"),
        ("move JA after 7H", "or put it back under another card"),
        ("triple 8 21", "trade the top 8 cards with the bottom 21"),
        ("cut 14", "put the top 14 cards just above the bottom card"),
        ("output 3C", "name the output card, a joker too; 3C alone will do"),
        ("key 3", "state the key number, if you want it checked"),
        ("letter K", "write the next letter; K alone will do when one is due"),
        ("swap JA KD", "exchange two cards"),
        ("hint, show", "the rule, then a clue, then the move; or the move at once"),
        ("undo, redo", "as often as you like"),
        ("deck, save FILE", "show the deck; save the session in another file"),
        ("finish, quit", "end the session here; or leave, to come back later"),
        ("t8 21, c14, o3c", "the start of a word is enough, and needs no space"),
        ("a1; b2; t8 21", "several moves at once, as far as the first wrong one"),
    ];

    /// What can be typed with real cards.
    pub const REAL_CARDS_GUIDE: [(&str, &str); 13] = [
        ("7H, key 20, K", "report the output card, its key number, or the letter"),
        ("letters KIRAK", "report several letters at once"),
        ("top 7H", "in keying, report the top card; the card alone will do"),
        ("every 5, every 1", "report after five letters, or after each"),
        ("look", "go over your deck beside the one that is expected"),
        ("9S for KD, 17 9S", "in going over it: you hold 9S where KD is shown, or as card 17"),
        ("yes, back", "every card matches; or take your last answer back"),
        ("held 4D 6C JA …", "give your whole deck, top card first"),
        ("skip", "skip one question about your deck"),
        ("deck", "show the right deck, to lay it out again"),
        ("hint, show", "the rule, then a clue, then the answer; or the answer at once"),
        ("undo, redo", "take a report back; your cards stay as they are"),
        ("finish, quit", "end the session here; or leave, to come back later"),
    ];
}
