//! The move language: what the hands did, as typed and as saved.

use std::path::PathBuf;

use super::real_cards::{read_group, read_whole_deck};
use super::{nearest, printable, read_card, typed_path};
use crate::cipher::{Card, Deck, DeckSize, Joker, Letter, SuitOrder};
use crate::work::{Move, Pace, Place};

/// One line of input to the trainer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Move(Move),
    /// A joker goes down so many places from wherever it is.
    Down(Joker, isize),
    Hint,
    Show,
    Undo,
    Redo,
    Finish,
    Deck,
    Help,
    Quit,
    /// Write the session to this file, or to a new one in the data folder.
    Save(Option<PathBuf>),
    /// One of a puzzle's choices, from 1.
    Answer(usize),
    /// Try the slips of a finished session again.
    Retry,
    /// Start a lesson afresh.
    Restart,
    /// The rest are for real cards.
    Top(Card),
    Letters(Vec<Letter>),
    Held(Deck),
    Look,
    Skip,
    Every(Pace),
}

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
        ("7H, 20, K", "report the output card, its key number, or the letter"),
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

impl Move {
    /// The move as it is typed.
    pub fn words(self, order: SuitOrder) -> String {
        let name = |card| format!("{:#}", order.face(card));
        match self {
            Self::Card(card, Place::At(position)) => format!("move {} {position}", name(card)),
            Self::Card(card, Place::After(other)) => format!("move {} after {}", name(card), name(other)),
            Self::Card(card, Place::Before(other)) => format!("move {} before {}", name(card), name(other)),
            Self::Swap(card, other) => format!("swap {} {}", name(card), name(other)),
            Self::Triple { top, bottom } => format!("triple {top} {bottom}"),
            Self::Cut(count) => format!("cut {count}"),
            Self::Output(card) => format!("output {}", name(card)),
            Self::Value(number) => format!("value {number}"),
            Self::Key(number) => format!("key {number}"),
            Self::Letter(letter) => format!("letter {letter}"),
        }
    }
}

/// Each verb with an example. Any start of a verb stands for the first verb that it starts.
const VERBS: [(&str, &str); 26] = [
    ("move", "a card and its new place, like \"move JA 9\" or \"move JA after 7H\""),
    ("triple", "the sizes of the top and bottom packets, like \"triple 8 21\""),
    ("cut", "how many top cards to move, like \"cut 14\""),
    ("output", "a card, like \"output 3C\""),
    ("key", "a number, like \"key 3\""),
    ("letter", "one letter, like \"letter K\""),
    ("value", "a number, like \"value 14\""),
    ("hint", ""),
    ("show", ""),
    ("undo", ""),
    ("redo", ""),
    ("deck", ""),
    ("help", ""),
    ("quit", ""),
    ("finish", ""),
    ("swap", "two cards, like \"swap JA KD\""),
    ("save", ""),
    ("top", "a card, like \"top 7H\""),
    ("letters", "some letters, like \"letters KIRAK\""),
    ("held", "the whole deck, top card first, like \"held 4D 6C JA ...\""),
    ("look", ""),
    ("skip", ""),
    ("every", "1 or 5, the number of letters between reports"),
    ("answer", "the number of a choice, like \"answer 3\""),
    ("retry", ""),
    ("restart", ""),
];

/// Reads a line. The error says what was expected.
pub fn read_command(line: &str, size: DeckSize, order: SuitOrder) -> Result<Command, String> {
    let spaced = with_verb_apart(line.trim(), size, order);
    match read_saved_command(spaced.as_deref().unwrap_or(line), size, order)? {
        Command::Move(Move::Cut(count)) if count >= size.cards() => Err(format!(
            "only {} cards lie above the bottom one; expected a cut of 0 to {0}",
            size.cards() - 1
        )),
        command => Ok(command),
    }
}

/// `c14` as `c 14`, if the line starts with a one-letter word that lacks its space.
fn with_verb_apart(line: &str, size: DeckSize, order: SuitOrder) -> Option<String> {
    let first_word = line.split_whitespace().next()?;
    let (verb, rest) = first_word.split_at_checked(1).filter(|(_, rest)| !rest.is_empty())?;
    let is_glued = match verb.to_ascii_lowercase().as_str() {
        "a" | "b" | "t" | "c" | "k" | "v" => rest
            .trim_end_matches(',')
            .split(',')
            .all(|number| number.parse::<isize>().is_ok()),
        "o" | "m" => read_card(rest, size, order).is_ok(),
        "l" => rest.len() == 1,
        _ => false,
    };
    is_glued.then(|| format!("{verb} {}", &line[1..]))
}

/// As [`read_command`], for a line of a session file. That may cut the whole deck, which counts as a cut of one.
pub fn read_saved_command(line: &str, size: DeckSize, order: SuitOrder) -> Result<Command, String> {
    let mut words: Vec<_> = line
        .split(|c: char| c.is_whitespace() || c == ',')
        .filter(|word| !word.is_empty())
        .collect();
    let first = words.first().map_or(String::new(), |word| word.to_lowercase());
    let typed = match first.as_str() {
        "a" => return joker_down(Joker::A, &words[1..]),
        "b" => return joker_down(Joker::B, &words[1..]),
        "?" => "help",
        "exit" => "quit",
        "end" | "stop" => "finish",
        "read" => "output",
        "ja" | "jb" => {
            words.insert(0, "move");
            "move"
        }
        other => other,
    };
    let Some(&(verb, takes)) = VERBS.iter().find(|(verb, _)| !typed.is_empty() && verb.starts_with(typed)) else {
        return Err(unknown_verb(typed));
    };
    let reader = Arguments { verb, takes, size, order };
    let bare = match verb {
        "hint" => Command::Hint,
        "show" => Command::Show,
        "undo" => Command::Undo,
        "redo" => Command::Redo,
        "deck" => Command::Deck,
        "help" => Command::Help,
        "quit" => Command::Quit,
        "finish" => Command::Finish,
        "retry" => Command::Retry,
        "restart" => Command::Restart,
        "look" => Command::Look,
        "skip" => Command::Skip,
        "top" | "letters" | "held" | "every" | "answer" => return reader.read_report(&words[1..]),
        "save" => {
            let file = line
                .trim()
                .split_once(char::is_whitespace)
                .map(|(_, file)| file.trim().trim_matches('"'));
            return Ok(Command::Save(file.map(typed_path)));
        }
        _ => return reader.read(&words[1..]).map(Command::Move),
    };
    if words.len() == 1 {
        Ok(bare)
    } else {
        Err(format!("\"{verb}\" takes nothing after it"))
    }
}

fn joker_down(joker: Joker, words: &[&str]) -> Result<Command, String> {
    match words {
        [places] | ["down", places] if let Ok(places) = places.parse() => Ok(Command::Down(joker, places)),
        _ => Err(format!(
            "\"{}\" takes the number of places that joker {joker} goes down",
            joker.to_string().to_lowercase()
        )),
    }
}

fn unknown_verb(typed: &str) -> String {
    let shown: String = printable(typed).chars().take(24).collect();
    match nearest(typed, VERBS.map(|(verb, _)| verb)) {
        Some(verb) => format!("\"{shown}\" is not a move; did you mean \"{verb}\"?"),
        None => {
            format!("\"{shown}\" is not a move; expected move, triple, cut, output, key, letter, hint, undo or help")
        }
    }
}

struct Arguments {
    verb: &'static str,
    takes: &'static str,
    size: DeckSize,
    order: SuitOrder,
}

impl Arguments {
    fn read(&self, words: &[&str]) -> Result<Move, String> {
        let cards = self.size.cards();
        let letter = |word: &str| word.parse().ok().and_then(Letter::from_char);
        match (self.verb, words) {
            ("move", [_, _, ..]) => self.card_move(words),
            ("triple", [top, bottom]) => match (self.number(top, 0, cards)?, self.number(bottom, 0, cards)?) {
                (top, bottom) if top + bottom <= cards => Ok(Move::Triple { top, bottom }),
                (top, bottom) => Err(format!("packets of {top} and {bottom} overlap in a deck of {cards}")),
            },
            ("swap", [card, other]) => Ok(Move::Swap(self.card(&[card])?, self.card(&[other])?)),
            ("cut", [count]) => self
                .number(count, 0, cards)
                .or_else(|_| self.number(count, 0, cards - 1))
                .map(Move::Cut),
            ("output", [_, ..]) => self.card(words).map(Move::Output),
            ("value", [number]) => self.number(number, 0, 99).map(Move::Value),
            ("key", [word]) => letter(word)
                .map_or_else(|| self.number(word, 0, 99), |key| Ok(key.value().into()))
                .map(Move::Key),
            ("letter", [word]) => letter(word).map(Move::Letter).ok_or_else(|| self.usage()),
            _ => Err(self.usage()),
        }
    }

    /// The commands that tell of real cards, or answer a puzzle.
    fn read_report(&self, words: &[&str]) -> Result<Command, String> {
        match (self.verb, words) {
            ("top", [_, ..]) => self.card(words).map(Command::Top),
            ("letters", [_, ..]) => read_group(&words.concat()).map(Command::Letters).ok_or_else(|| self.usage()),
            ("held", [_, ..]) => read_whole_deck(&words.join(" "), self.size, self.order).map(Command::Held),
            ("answer", [choice]) => self.number(choice, 0, 99).map(Command::Answer),
            ("every", [pace]) => pace.parse().map(Command::Every).map_err(|_| self.usage()),
            _ => Err(self.usage()),
        }
    }

    fn card_move(&self, words: &[&str]) -> Result<Move, String> {
        const LINKS: [&str; 7] = ["after", "under", "below", "before", "above", "to", "at"];
        let link = words.iter().enumerate().find_map(|(at, word)| {
            LINKS
                .into_iter()
                .find(|link| link.eq_ignore_ascii_case(word))
                .map(|link| (at, link))
        });
        let (card, link, target) = match link {
            Some((at, link)) => (&words[..at], link, &words[at + 1..]),
            None => (&words[..words.len() - 1], "to", &words[words.len() - 1..]),
        };
        if card.is_empty() || target.is_empty() || (card.len() > 1 && self.card(card).is_err()) {
            return Err(self.usage());
        }
        let card = self.card(card)?;
        let place = match (link, target) {
            ("to" | "at", [position]) => Place::At(self.number(position, 1, self.size.cards())?),
            // "after 9" could mean the ninth card or the nine of clubs.
            (_, [word]) if word.parse::<usize>().is_ok() => return Err(self.usage()),
            ("after" | "under" | "below", _) => Place::After(self.card(target)?),
            ("before" | "above", _) => Place::Before(self.card(target)?),
            _ => return Err(self.usage()),
        };
        if place == Place::After(card) || place == Place::Before(card) {
            return Err("a card cannot go next to itself; name the card that it should lie under".into());
        }
        Ok(Move::Card(card, place))
    }

    fn card(&self, words: &[&str]) -> Result<Card, String> {
        read_card(&words.join(" "), self.size, self.order)
    }

    fn number(&self, word: &str, least: usize, most: usize) -> Result<usize, String> {
        match word.parse() {
            Ok(number) if (least..=most).contains(&number) => Ok(number),
            Ok(number) => Err(format!("{number} is out of range; expected {least} to {most}")),
            Err(_) => Err(self.usage()),
        }
    }

    fn usage(&self) -> String {
        format!("\"{}\" takes {}", self.verb, self.takes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Result<String, String> {
        read_command(line, DeckSize::Full, SuitOrder::default()).map(|command| match command {
            Command::Move(made) => made.words(SuitOrder::default()),
            other => format!("{other:?}"),
        })
    }

    #[test]
    fn any_case_and_short_forms_are_read() {
        for (typed, meant) in [
            ("MOVE ja 9", "move JA 9"),
            ("m a to 9", "move JA 9"),
            ("jb under 7♥", "move JB after 7H"),
            ("move joker a after seven of hearts", "move JA after 7H"),
            ("t 8, 21", "triple 8 21"),
            ("c 0", "cut 0"),
            ("out th", "output 10H"),
            ("o 54", "output JB"),
            ("read 7♦", "output 7D"),
            ("k c", "key 3"),
            ("l k", "letter K"),
            ("t8 21", "triple 8 21"),
            ("T8,21", "triple 8 21"),
            ("c14", "cut 14"),
            ("o3c", "output 3C"),
            ("okd", "output KD"),
            ("k3", "key 3"),
            ("lo", "letter O"),
            ("mja 9", "move JA 9"),
            ("b2", "Down(B, 2)"),
            ("h", "Hint"),
            ("?", "Help"),
        ] {
            assert_eq!(read(typed).as_deref(), Ok(meant));
        }
    }

    #[test]
    fn a_typo_is_told_what_was_expected() {
        for (typed, told) in [
            ("tripel 8 21", "did you mean \"triple\""),
            ("cut", "like \"cut 14\""),
            ("cut 55", "expected 0 to 53"),
            ("cut 54", "a cut of 0 to 53"),
            ("a", "number of places"),
            ("move JA 0", "expected 1 to 54"),
            ("move JA down 1", "like \"move JA 9\""),
            ("move JA after JA", "next to itself"),
            ("triple 30 30", "overlap"),
            ("output 9G", "\"9G\" is not a card"),
            ("letter KK", "one letter"),
            ("undo 3", "takes nothing"),
        ] {
            let error = read(typed).unwrap_err();
            assert!(error.contains(told), "{error}");
        }
    }
}
