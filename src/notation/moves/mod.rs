//! The move language: what the hands did, as typed and as saved.

mod command;
mod verb;

use std::path::PathBuf;

pub use command::Command;
use verb::Verb;

use super::real_cards::{HeldDeckError, read_group, read_whole_deck};
use super::{CardError, nearest, read_card, read_letter, shortened_word, typed_path};
use crate::cipher::{Card, Joker, Letter, Rules};
use crate::work::{Move, Place};

/// Why a line is not a command. Each says what was expected.
#[derive(Debug, thiserror::Error)]
pub enum CommandError {
    #[error("\"{typed}\" is not a move; did you mean \"{meant}\"?")]
    Misspelled { typed: String, meant: &'static str },
    #[error("\"{typed}\" is not a move; expected move, triple, cut, output, key, letter, hint, undo or help")]
    Unknown { typed: String },
    #[error("\"{verb}\" takes {}", .verb.takes())]
    Usage { verb: Verb },
    #[error("\"{}\" takes the number of places that joker {joker} goes down", .joker.to_string().to_lowercase())]
    NoPlaces { joker: Joker },
    #[error("{number} is out of range; expected {least} to {most}")]
    OutOfRange { number: usize, least: usize, most: usize },
    #[error("only {most} cards lie above the bottom one; expected a cut of 0 to {most}")]
    WholeDeckCut { most: usize },
    #[error("packets of {top} and {bottom} overlap in a deck of {cards}")]
    Overlap { top: usize, bottom: usize, cards: usize },
    #[error("a card cannot go next to itself; name the card that it should lie under")]
    NextToItself,
    #[error(transparent)]
    Card(#[from] CardError),
    #[error(transparent)]
    Deck(#[from] HeldDeckError),
}

/// The largest value, key number or choice that is taken as an attempt, and not as a slip of the fingers.
const LARGEST_ANSWER: usize = 99;
/// With real cards, releases before 0.3.0 took a lone number up to this for a key number, and saved it.
const LARGEST_SAVED_KEY: usize = 255;

/// Reads a line as it is typed.
pub fn read_command(line: &str, rules: Rules) -> Result<Command, CommandError> {
    let spaced = with_verb_apart(line.trim(), rules);
    match read_spaced(spaced.as_deref().unwrap_or(line), rules, LARGEST_ANSWER)? {
        Command::Move(Move::Cut(count)) if count >= rules.size.cards() => {
            Err(CommandError::WholeDeckCut { most: rules.size.cards() - 1 })
        }
        command => Ok(command),
    }
}

/// `c14` as `c 14`, if the line starts with a one-letter word that lacks its space.
fn with_verb_apart(line: &str, rules: Rules) -> Option<String> {
    let first_word = line.split_whitespace().next()?;
    let (verb, rest) = first_word.split_at_checked(1).filter(|(_, rest)| !rest.is_empty())?;
    // The rest must suit the verb, or else a word such as `cut` would be split too.
    let is_glued = match verb.to_ascii_lowercase().as_str() {
        // The two jokers, `triple`, `cut`, `key` and `value` take numbers.
        "a" | "b" | "t" | "c" | "k" | "v" => rest
            .trim_end_matches(',')
            .split(',')
            .all(|number| number.parse::<isize>().is_ok()),
        // `output` and `move` take a card.
        "o" | "m" => read_card(rest, rules).is_ok(),
        // `letter` takes one letter.
        "l" => rest.chars().count() == 1,
        _ => false,
    };
    is_glued.then(|| format!("{verb} {}", &line[1..]))
}

/// As [`read_command`], for a line of a session file. That may hold two things that can no longer be typed: a cut of
/// the whole deck, which counts as a cut of one, and a larger key number.
pub fn read_saved_command(line: &str, rules: Rules) -> Result<Command, CommandError> {
    read_spaced(line, rules, LARGEST_SAVED_KEY)
}

/// Reads a line whose verb is a word of its own.
fn read_spaced(line: &str, rules: Rules, largest_key: usize) -> Result<Command, CommandError> {
    let words: Vec<_> = line.split(is_separator).filter(|word| !word.is_empty()).collect();
    let first = words.first().map_or(String::new(), |word| word.to_lowercase());
    match first.as_str() {
        "a" => joker_down(Joker::A, &words[1..]),
        "b" => joker_down(Joker::B, &words[1..]),
        // A joker's name alone starts a move of that joker.
        "ja" | "jb" => ArgumentReader { verb: Verb::Move, rules, largest_key }.read(&words, line),
        typed => {
            let verb = Verb::typed_as(typed).ok_or_else(|| unknown_verb(typed))?;
            ArgumentReader { verb, rules, largest_key }.read(&words[1..], line)
        }
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ','
}

fn joker_down(joker: Joker, words: &[&str]) -> Result<Command, CommandError> {
    match words {
        [places] | ["down", places] if let Ok(places) = places.parse() => Ok(Command::Down(joker, places)),
        _ => Err(CommandError::NoPlaces { joker }),
    }
}

fn unknown_verb(word: &str) -> CommandError {
    let typed = shortened_word(word);
    match nearest(word, Verb::ALL.iter().map(|verb| verb.name())) {
        Some(meant) => CommandError::Misspelled { typed, meant },
        None => CommandError::Unknown { typed },
    }
}

/// The file that a `save` line names. It is taken from the line, since a name may have commas and spaces.
fn file_named(line: &str) -> Option<PathBuf> {
    let (_, file) = line.trim().split_once(char::is_whitespace)?;
    Some(typed_path(file.trim().trim_matches('"')))
}

/// Reads the words that follow a verb.
struct ArgumentReader {
    verb: Verb,
    rules: Rules,
    largest_key: usize,
}

impl ArgumentReader {
    fn read(&self, words: &[&str], line: &str) -> Result<Command, CommandError> {
        Ok(match (self.verb, words) {
            (Verb::Move, [_, _, ..]) => Command::Move(self.card_move(words)?),
            (Verb::Triple, [top, bottom]) => Command::Move(self.triple_cut(top, bottom)?),
            (Verb::Cut, [count]) => Command::Move(self.cut(count)?),
            (Verb::Swap, [card, other]) => Command::Move(Move::Swap(self.card(&[card])?, self.card(&[other])?)),
            (Verb::Output, [_, ..]) => Command::Move(Move::Output(self.card(words)?)),
            (Verb::Value, [number]) => Command::Move(Move::Value(self.number(number, 0, LARGEST_ANSWER)?)),
            (Verb::Key, [word]) => Command::Move(Move::Key(self.key_number(word)?)),
            (Verb::Letter, _) => Command::Move(Move::Letter(self.letter(line)?)),

            (Verb::Top, [_, ..]) => Command::Top(self.card(words)?),
            (Verb::Letters, _) => Command::Letters(self.letters(line)?),
            (Verb::Held, [_, ..]) => Command::Held(read_whole_deck(&words.join(" "), self.rules)?),
            (Verb::Every, [pace]) => Command::Every(pace.parse().map_err(|_| self.usage())?),
            (Verb::Answer, [choice]) => Command::Answer(self.number(choice, 0, LARGEST_ANSWER)?),
            (Verb::Save, _) => Command::Save(file_named(line)),

            (Verb::Hint, []) => Command::Hint,
            (Verb::Show, []) => Command::Show,
            (Verb::Undo, []) => Command::Undo,
            (Verb::Redo, []) => Command::Redo,
            (Verb::Deck, []) => Command::Deck,
            (Verb::Help, []) => Command::Help,
            (Verb::Quit, []) => Command::Quit,
            (Verb::Finish, []) => Command::Finish,
            (Verb::Retry, []) => Command::Retry,
            (Verb::Restart, []) => Command::Restart,
            (Verb::Look, []) => Command::Look,
            (Verb::Skip, []) => Command::Skip,
            _ => return Err(self.usage()),
        })
    }

    fn triple_cut(&self, top: &str, bottom: &str) -> Result<Move, CommandError> {
        let cards = self.rules.size.cards();
        let top = self.number(top, 0, cards)?;
        let bottom = self.number(bottom, 0, cards)?;
        if top + bottom > cards {
            return Err(CommandError::Overlap { top, bottom, cards });
        }
        Ok(Move::Triple { top, bottom })
    }

    fn cut(&self, count: &str) -> Result<Move, CommandError> {
        let cards = self.rules.size.cards();
        // A saved session may cut the whole deck, but the error for a larger cut should not offer that.
        if count.parse() == Ok(cards) {
            return Ok(Move::Cut(cards));
        }
        self.number(count, 0, cards - 1).map(Move::Cut)
    }

    /// A key number may be written as its letter, unless that is a digit.
    fn key_number(&self, word: &str) -> Result<usize, CommandError> {
        match read_letter(word, self.rules.alphabet) {
            Some(key) if word.parse::<usize>().is_err() => Ok(key.value().into()),
            Some(_) | None => self.number(word, 0, self.largest_key),
        }
    }

    fn letter(&self, line: &str) -> Result<Letter, CommandError> {
        read_letter(self.symbols_after_verb(line).trim(), self.rules.alphabet).ok_or(self.usage())
    }

    fn letters(&self, line: &str) -> Result<Vec<Letter>, CommandError> {
        read_group(self.symbols_after_verb(line).trim(), self.rules.alphabet).ok_or(self.usage())
    }

    /// Letters are taken from the line and not from its words, since a comma or a space may be one of them.
    fn symbols_after_verb(&self, line: &str) -> String {
        let from_verb = line.trim_start_matches(is_separator);
        let (_, rest) = from_verb.split_once(is_separator).unwrap_or_default();
        rest.replace(|c| c == ',' && !self.rules.alphabet.has(c), "")
    }

    /// `JA 9`, `joker a to 9` or `JA after seven of hearts`.
    fn card_move(&self, words: &[&str]) -> Result<Move, CommandError> {
        // With no linking word, the last word is the position.
        let (card, link, target) = match first_link(words) {
            Some((at, link)) => (&words[..at], link, &words[at + 1..]),
            None => (&words[..words.len() - 1], "to", &words[words.len() - 1..]),
        };
        if card.is_empty() || target.is_empty() {
            return Err(self.usage());
        }
        // Several words that are no card, as in `JA down 1`, are a move in the wrong form and not a mistyped card.
        if card.len() > 1 && self.card(card).is_err() {
            return Err(self.usage());
        }
        let card = self.card(card)?;
        let place = match (link, target) {
            ("to" | "at", [position]) => Place::At(self.number(position, 1, self.rules.size.cards())?),
            // "after 9" could mean the ninth card or the nine of clubs.
            (_, [word]) if word.parse::<usize>().is_ok() => return Err(self.usage()),
            ("after" | "under" | "below", _) => Place::After(self.card(target)?),
            ("before" | "above", _) => Place::Before(self.card(target)?),
            _ => return Err(self.usage()),
        };
        if place == Place::After(card) || place == Place::Before(card) {
            return Err(CommandError::NextToItself);
        }
        Ok(Move::Card(card, place))
    }

    fn card(&self, words: &[&str]) -> Result<Card, CardError> {
        read_card(&words.join(" "), self.rules)
    }

    fn number(&self, word: &str, least: usize, most: usize) -> Result<usize, CommandError> {
        match word.parse() {
            Ok(number) if (least..=most).contains(&number) => Ok(number),
            Ok(number) => Err(CommandError::OutOfRange { number, least, most }),
            Err(_) => Err(self.usage()),
        }
    }

    fn usage(&self) -> CommandError {
        CommandError::Usage { verb: self.verb }
    }
}

/// The first word that links a card to its new place, and its index.
fn first_link(words: &[&str]) -> Option<(usize, &'static str)> {
    const LINKS: [&str; 7] = ["after", "under", "below", "before", "above", "to", "at"];
    for (index, word) in words.iter().enumerate() {
        if let Some(link) = LINKS.into_iter().find(|link| link.eq_ignore_ascii_case(word)) {
            return Some((index, link));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Result<String, String> {
        match read_command(line, Rules::default()) {
            Ok(Command::Move(made)) => Ok(made.words(Rules::default())),
            Ok(other) => Ok(format!("{other:?}")),
            Err(error) => Err(error.to_string()),
        }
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
