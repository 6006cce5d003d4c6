//! The work beside the right work, part by part, with no word of why they differ.

use crate::cipher::{Deck, Letter, Phase, Round, Step, SuitOrder};
use crate::diagnosis::search::{Drawn, Played, Story, Unseen, Walk};
use crate::notation::{LETTER_LIMIT, counted};
use crate::work::{Output, Work};

pub struct Comparison<'a> {
    work: &'a Work,
    order: SuitOrder,
    /// The right rounds, well past the end of the work.
    pub rounds: Vec<Played<usize>>,
    /// The right result, for the whole of the text or of what was written.
    pub letters: Vec<Letter>,
}

/// One part of the work, and the first thing in it that is wrong.
pub struct Part {
    pub sentence: String,
    /// The round by which it had gone wrong, and the letter, from 1, if it is one.
    pub wrong: Option<(Round, Option<usize>)>,
}

impl<'a> Comparison<'a> {
    pub fn new(walk: &Walk, work: &'a Work) -> Self {
        let has_loose_deck = work.deck_now.is_some() || !work.other_decks.is_empty();
        let letters = if has_loose_deck { LETTER_LIMIT } else { work.reach().max(work.text().len()) + 20 };
        let rounds = walk.follow(&Unseen(letters), &Story::default(), letters);
        let mut comparison = Self { work, order: walk.rules.suit_order, rounds, letters: Vec::new() };
        let worked =
            |(done, (_, key)): (usize, (Round, Letter))| Some(work.direction.apply(work.text_letter(done)?, key));
        comparison.letters =
            comparison.keys().enumerate().map_while(worked).take(work.text().len().max(work.written().len())).collect();
        comparison
    }

    fn keys(&self) -> impl Iterator<Item = (Round, Letter)> {
        self.rounds.iter().filter_map(|played| Some((played.round, played.drawn?.key?)))
    }

    fn round_of_letter(&self, letter: usize) -> Round {
        letter.checked_sub(1).and_then(|nth| self.keys().nth(nth)).map_or(Round::KEYED, |(round, _)| round)
    }

    fn played(&self, round: Round) -> Option<&Played<usize>> {
        self.rounds.binary_search_by_key(&round, |played| played.round).ok().map(|index| &self.rounds[index])
    }

    pub fn parts(&self) -> Vec<Part> {
        [self.of_letters(), self.of_keystream(), self.of_rounds(), self.of_decks()].into_iter().flatten().collect()
    }

    fn of_letters(&self) -> Option<Part> {
        let written = Some(self.work.written()).filter(|written| !written.is_empty())?;
        let right = written.iter().zip(&self.letters).take_while(|(written, right)| written == right).count();
        let fault = written.get(right).map(|written| match self.letters.get(right) {
            Some(letter) => format!("is {written} and should be {letter}"),
            None => "is one too many".into(),
        });
        let mut part = self.of_series("letter", right, fault);
        if part.wrong.is_none() && right < self.work.text().len() {
            part.sentence += &format!(" The {} has {} more.", self.work.text_name(), self.work.text().len() - right);
        }
        Some(part)
    }

    fn of_keystream(&self) -> Option<Part> {
        let mut outputs = Some(self.work.outputs.iter().peekable()).filter(|_| !self.work.outputs.is_empty())?;
        let mut right = 0;
        for drawn in self.rounds.iter().filter_map(|played| played.drawn) {
            match outputs.peek() {
                Some(output) if output.fits(drawn) => {
                    right += usize::from(outputs.next().is_some() && drawn.key.is_some())
                }
                Some(output) if drawn.key.is_some() || output.is_joker() => {
                    let fault = self.mismatch(**output, drawn);
                    return Some(self.of_series("key number", right, Some(fault)));
                }
                Some(_) => {}
                None => break,
            }
        }
        Some(self.of_series("key number", right, None))
    }

    fn mismatch(&self, written: Output, right: Drawn) -> String {
        let face = |card| self.order.face(card).to_string();
        let (written, right) = match (written, right.key) {
            (Output::Key(written), Some(key)) => (written.value().to_string(), key.value().to_string()),
            (Output::Key(written), None) => (written.value().to_string(), face(right.card)),
            (Output::Card(card), _) => (face(card), face(right.card)),
            (Output::Joker, _) => ("a joker".into(), face(right.card)),
        };
        format!("is {written} and should be {right}")
    }

    fn of_series(&self, noun: &str, right: usize, fault: Option<String>) -> Part {
        let capital = noun[..1].to_uppercase() + &noun[1..];
        let good = match (right, &fault) {
            (0, _) => String::new(),
            (1, _) => format!("{capital} 1 is right. "),
            (_, None) => format!("All {right} {noun}s are right. "),
            _ => format!("{capital}s 1–{right} are right. "),
        };
        let wrong = fault.as_ref().map(|_| (self.round_of_letter(right + 1), Some(right + 1)));
        let bad = fault.map_or(String::new(), |fault| format!("{capital} {} {fault}.", right + 1));
        Part { sentence: format!("{good}{bad}").trim_end().into(), wrong }
    }

    fn of_rounds(&self) -> Option<Part> {
        let outputs = Some(&self.work.round_outputs).filter(|outputs| !outputs.is_empty())?;
        let wrong = outputs.iter().find_map(|&crate::work::RoundOutput { round, output }| {
            let (played, drawn) = self.played(round).and_then(|played| Some((played, played.drawn?)))?;
            let sentence = format!("The output of {round} {}.", self.mismatch(output, drawn));
            (!output.fits(drawn)).then_some(Part { sentence, wrong: Some((round, Some(played.before.cursor + 1))) })
        });
        wrong.or(Some(Part { sentence: "Each round's output is right.".into(), wrong: None }))
    }

    fn of_decks(&self) -> Option<Part> {
        let work = self.work;
        let by_round = work.round_decks.iter().map(|&crate::work::RoundDeck { round, step, deck }| {
            let played = self.played(round);
            let at_step =
                played.iter().flat_map(|played| &played.steps).filter(|made| Some(made.0) == step).map(|made| made.1);
            let right: Vec<_> =
                at_step.chain(played.filter(|_| step.is_none()).map(|played| played.after.deck)).collect();
            (!right.contains(&deck)).then(|| self.wrong_deck(&moment(round, step), round, deck, right.first()))
        });
        let by_letters = work.letter_decks.iter().map(|&crate::work::LetterDeck { letters, deck }| {
            let (round, place) = (self.round_of_letter(letters), format!("after {}", counted(letters, "letter")));
            let is_right = self.moments(deck).any(|(round, _, done)| done == letters && round.phase == Phase::Message);
            (!is_right)
                .then(|| self.wrong_deck(&place, round, deck, self.played(round).map(|played| &played.after.deck)))
        });
        let loose = work.other_decks.iter().chain(&work.deck_now).map(|&deck| {
            let sentence = "Your deck is not one that the right work passes through.".into();
            self.moments(deck)
                .next()
                .is_none()
                .then_some(Part { sentence, wrong: Some((Round::message(usize::MAX), None)) })
        });
        let wrong = by_round.chain(by_letters).chain(loose).flatten().min_by_key(|part| part.wrong);
        let sentence = match (work.decks().count(), work.decks().last()?) {
            (1, deck) => format!("Your deck is as it should be {}.", self.whereabouts(deck).unwrap_or_default()),
            (count, _) => format!("All {count} decks are right."),
        };
        wrong.or(Some(Part { sentence, wrong: None }))
    }

    fn wrong_deck(&self, place: &str, round: Round, deck: Deck, right: Option<&Deck>) -> Part {
        let difference = right.and_then(|right| Some((right, deck.first_difference(right)?)));
        let how = match (self.whereabouts(deck), difference) {
            (Some(elsewhere), _) => format!(": it is as it should be {elsewhere}"),
            (_, Some((right, at))) => {
                format!(
                    ": it first differs at card {at}, {} for {}",
                    self.order.face(deck.at(at)),
                    self.order.face(right.at(at))
                )
            }
            _ => String::new(),
        };
        Part { sentence: format!("Your deck {place} is not right{how}."), wrong: Some((round, None)) }
    }

    /// Each round and step of the right work that leaves this deck, and the letters then done.
    fn moments(&self, deck: Deck) -> impl Iterator<Item = (Round, Option<Step>, usize)> {
        self.rounds.iter().flat_map(move |played| {
            let within = played.steps.iter().filter(move |made| made.1 == deck && deck != played.after.deck);
            let at_end = (played.after.deck == deck).then_some((played.round, None, played.after.cursor));
            within.map(|made| (played.round, Some(made.0), played.before.cursor)).chain(at_end)
        })
    }

    fn whereabouts(&self, deck: Deck) -> Option<String> {
        let (round, step, done) = self.moments(deck).max_by_key(|moment| moment.0 == Round::KEYED)?;
        let letters =
            if round > Round::KEYED { format!(", with {} done", counted(done, "letter")) } else { String::new() };
        Some(format!("{}{letters}", moment(round, step)))
    }
}

/// `after the triple cut of round 3`.
pub fn moment(round: Round, step: Option<Step>) -> String {
    match step {
        _ if round == Round::KEYED => "at the start of the message".into(),
        Some(step) => format!("after {} in {round}", step.noun()),
        None => format!("after {round}"),
    }
}
