//! Why an action was not taken.

/// A refusal changes nothing and is no mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the session is finished; \"undo\" steps back into it")]
    Finished,
    #[error("there is nothing to undo")]
    NothingToUndo,
    #[error("there is nothing to redo")]
    NothingToRedo,
    #[error("an exam gives no hints; \"finish\" ends it and shows how it went")]
    NoHints,
    #[error("no card's value is asked for here; to state a key number, type \"key\" and the number")]
    NoValueAsked,
    #[error("the cards are in your hands; give only the output card or the letter")]
    CardsInHand,
    #[error("that is for a session with real cards; start one with --real-cards, or from the home screen")]
    CardsOnScreen,
    #[error("the deck is not keyed yet; type its top card, or \"skip\" to go on without a check")]
    StillKeying,
    #[error("the top card is asked for only in keying; give the output card or the letter")]
    NotKeying,
    #[error("the deck cannot have reached that round")]
    NoSuchRound,
    #[error("the exam is over, and its debrief has given the answers; start another to try again")]
    ExamOver,
    #[error("that puts the card back where it was, so no move is made")]
    PutBack,
    #[error("answer with a number from 1 to {0}; each step is to be held against the deck just before it")]
    NoSuchChoice(usize),
    #[error("there are no choices to answer with here; \"help\" lists the moves")]
    NoPuzzle,
    #[error("that cannot be done with this deck; \"help\" lists the moves")]
    Unsaveable,
}
