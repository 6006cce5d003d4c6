//! The words that start a command.

use crate::cipher::named;

/// A word that starts a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Move,
    Triple,
    Cut,
    Output,
    Key,
    Letter,
    Value,
    Hint,
    Show,
    Undo,
    Redo,
    Deck,
    Help,
    Quit,
    Finish,
    Swap,
    Save,
    Top,
    Letters,
    Held,
    Look,
    Skip,
    Every,
    Answer,
    Retry,
    Restart,
}
// Any start of a verb stands for the first verb that it starts, so the order matters.
named!(Verb {
    Move = "move",
    Triple = "triple",
    Cut = "cut",
    Output = "output",
    Key = "key",
    Letter = "letter",
    Value = "value",
    Hint = "hint",
    Show = "show",
    Undo = "undo",
    Redo = "redo",
    Deck = "deck",
    Help = "help",
    Quit = "quit",
    Finish = "finish",
    Swap = "swap",
    Save = "save",
    Top = "top",
    Letters = "letters",
    Held = "held",
    Look = "look",
    Skip = "skip",
    Every = "every",
    Answer = "answer",
    Retry = "retry",
    Restart = "restart",
});

impl Verb {
    /// What comes after it.
    pub fn takes(self) -> &'static str {
        match self {
            Self::Move => "a card and its new place, like \"move JA 9\" or \"move JA after 7H\"",
            Self::Triple => "the sizes of the top and bottom packets, like \"triple 8 21\"",
            Self::Cut => "how many top cards to move, like \"cut 14\"",
            Self::Output => "a card, like \"output 3C\"",
            Self::Key => "a number, like \"key 3\"",
            Self::Letter => "one letter, like \"letter K\"",
            Self::Value => "a number, like \"value 14\"",
            Self::Swap => "two cards, like \"swap JA KD\"",
            Self::Save => "the name of a file, or nothing",
            Self::Top => "a card, like \"top 7H\"",
            Self::Letters => "some letters, like \"letters KIRAK\"",
            Self::Held => "the whole deck, top card first, like \"held 4D 6C JA ...\"",
            Self::Every => "1 or 5, the number of letters between reports",
            Self::Answer => "the number of a choice, like \"answer 3\"",
            Self::Hint
            | Self::Show
            | Self::Undo
            | Self::Redo
            | Self::Deck
            | Self::Help
            | Self::Quit
            | Self::Finish
            | Self::Look
            | Self::Skip
            | Self::Retry
            | Self::Restart => "nothing after it",
        }
    }

    /// The verb that a word in lower case stands for.
    pub fn typed_as(word: &str) -> Option<Self> {
        match word {
            "" => None,
            "?" => Some(Self::Help),
            "exit" => Some(Self::Quit),
            "end" | "stop" => Some(Self::Finish),
            "read" => Some(Self::Output),
            _ => Self::ALL.iter().copied().find(|verb| verb.name().starts_with(word)),
        }
    }
}
