//! Playing a session: what the cardholder does with the cards, and types, in answer to each question.

use super::mending::make_packet_move;
use super::plan::Plan;
use super::printed::{card_number, first_deck, last_deck};
use super::tally::Tally;
use super::terminal::Terminal;
use crate::sender::{JOKER_A, NO_SLIP, Slip, When, names, send, send_from};
use crate::support::Home;

/// A session that goes round in circles is a failure, and is ended after this many answers.
const MOST_ANSWERS: usize = 600;

/// Plays a whole session.
pub fn play(plan: &Plan) -> Tally {
    let home = Home::new();
    let mut terminal = Terminal::open(&home, &plan.args());
    let mut holder = Cardholder::new(plan);
    let mut printed = terminal.read();
    for _ in 0..MOST_ANSWERS {
        let Some(line) = holder.answer(&printed) else { break };
        printed = terminal.ask(&line, &mut holder.tally);
    }
    let right = send(&plan.passphrase, &plan.plaintext, &[]);
    // The last line ends with the ciphertext, after a colon.
    let ending = printed.last().and_then(|line| line.rsplit(": ").next());
    let written = ending.unwrap_or_default().replace(' ', "");
    holder.tally.ends_right = holder.deck == right.deck && written == right.ciphertext;
    holder.tally.transcript = std::mem::take(&mut terminal.transcript);
    holder.tally
}

#[derive(Clone, Copy)]
enum Phase {
    Keying,
    Message,
}

struct Cardholder<'a> {
    plan: &'a Plan,
    deck: Vec<u8>,
    /// The slips that are still to be made. Work that is done again is done rightly.
    slips: Vec<Slip>,
    last_output: u8,
    has_made_typo: bool,
    is_deck_confirmed: bool,
    tally: Tally,
}

impl<'a> Cardholder<'a> {
    fn new(plan: &'a Plan) -> Self {
        let deck = if plan.keys_by_hand {
            (1..=54).collect()
        } else {
            send(&plan.passphrase, "", &[]).deck
        };
        Self {
            plan,
            deck,
            slips: plan.slips.clone(),
            last_output: 0,
            has_made_typo: false,
            is_deck_confirmed: false,
            tally: Tally::default(),
        }
    }

    /// Does what the lines say, and returns what is typed next, unless the session is over.
    fn answer(&mut self, printed: &[String]) -> Option<String> {
        self.check_statements(printed);
        self.lay_out_again_if_told(printed);
        self.follow_repair(printed);
        let prompt = printed.last()?;
        if prompt.starts_with("Finished") {
            return if self.is_deck_confirmed {
                None
            } else {
                Some("look".into())
            };
        }
        if prompt.starts_with("next (your deck)") {
            return Some(self.thumb_through(printed));
        }
        if prompt.contains("Which output card did you read?") {
            self.tally.cards_typed += 1;
            return Some(names(&[self.last_output]));
        }
        if prompt.contains("The deck is keyed.") && !self.is_deck_confirmed {
            return Some("look".into());
        }
        self.is_deck_confirmed = false;
        // The prompt opens like `next (letter 12 of 30)`.
        let letter_number: usize = prompt.split(' ').nth(2)?.parse().ok()?;
        if prompt.starts_with("next (keying") {
            Some(self.key_letters(letter_number - 1, prompt))
        } else {
            Some(self.encrypt_letters(letter_number - 1, prompt))
        }
    }

    /// Holds what is said of the deck against the deck itself.
    fn check_statements(&mut self, printed: &[String]) {
        for line in printed {
            if line.starts_with("ok: Your deck is right") {
                self.is_deck_confirmed = true;
                self.tally.false_statements += usize::from(!self.plan.is_a_right_deck(&self.deck));
            }
            if line.starts_with("wrong: Your deck is") {
                let called_right = last_deck(printed);
                let is_false = called_right == self.deck || !self.plan.is_a_right_deck(&called_right);
                self.tally.false_statements += usize::from(is_false);
            }
        }
    }

    fn lay_out_again_if_told(&mut self, printed: &[String]) {
        if let Some(start) = printed.iter().position(|line| line.starts_with("Lay it out like this")) {
            self.deck = first_deck(&printed[start..]);
            self.tally.repairs += 1;
            self.tally.is_laid_out_again = true;
        }
    }

    /// Makes the moves of a repair, if one was printed, and slips in one of them if the plan has a slip left for it.
    fn follow_repair(&mut self, printed: &[String]) {
        let moves: Vec<_> = printed.iter().filter_map(|line| line.strip_prefix("repair: ")).collect();
        if moves.is_empty() {
            return;
        }
        self.tally.repairs += 1;
        let mut slips = vec![NO_SLIP; moves.len()];
        if let Some(&slip) = self.plan.mending_slips.get(self.tally.slips_in_mending) {
            slips[self.plan.choice % moves.len()] = slip;
            self.tally.slips_in_mending += 1;
        }
        for (instruction, slip) in moves.into_iter().zip(slips) {
            self.tally.packet_moves += 1;
            // Someone who cannot make a move as it is described goes on to the look.
            if make_packet_move(&mut self.deck, instruction, slip, self.plan.choice).is_err() {
                return;
            }
        }
    }

    /// Takes out the slips that fall in `count` letters from the one at index `first`, and counts them from that one.
    fn take_slips_due(&mut self, phase: Phase, first: usize, count: usize) -> Vec<Slip> {
        let letters = first..first + count;
        let mut due = Vec::new();
        for slip in std::mem::take(&mut self.slips) {
            match (phase, slip.when) {
                (Phase::Keying, When::Keying(index)) if letters.contains(&index) => {
                    due.push(Slip { when: When::Keying(index - first), ..slip });
                }
                (Phase::Message, When::Message(index)) if letters.contains(&index) => {
                    due.push(Slip { when: When::Message(index - first), ..slip });
                }
                _ => self.slips.push(slip),
            }
        }
        due
    }

    /// Keys the letters that the prompt asks for, and answers with the top card.
    fn key_letters(&mut self, first: usize, prompt: &str) -> String {
        // Each letter is given with its value in brackets, and the prompt opens with one more.
        let count = prompt.matches('(').count() - 1;
        let slips = self.take_slips_due(Phase::Keying, first, count);
        self.deck = send_from(self.deck.clone(), &self.plan.passphrase[first..first + count], "", &slips).deck;
        names(&self.deck[..1])
    }

    /// Encrypts the letters that the prompt asks for, and answers with their ciphertext.
    fn encrypt_letters(&mut self, first: usize, prompt: &str) -> String {
        let letter = self.plan.plaintext.as_bytes()[first];
        if let Some(card) = output_card_given(prompt) {
            return self.add_key(letter, card);
        }
        let output = self.deck[usize::from(self.deck[0].min(JOKER_A))];
        let gives_key = output < JOKER_A;
        if prompt.contains("Read your deck as it now lies") && gives_key {
            return self.add_key(letter, output);
        }
        let count = letters_asked_for(prompt);
        let slips = self.take_slips_due(Phase::Message, first, count);
        // Using a key number twice means writing a letter with no round before it.
        if count == 1 && gives_key && slips.iter().any(|slip| slip.kind == "key twice") {
            return self.add_key(letter, output);
        }
        let sent = send_from(self.deck.clone(), "", &self.plan.plaintext[first..first + count], &slips);
        self.deck = sent.deck;
        self.last_output = *sent.cards.last().unwrap();
        // The prompt needs an answer, even from someone who has dropped the only letter.
        if sent.ciphertext.is_empty() {
            return self.add_key(letter, self.last_output);
        }
        format!("letters {}", &sent.ciphertext[..sent.ciphertext.len().min(count)])
    }

    /// Encrypts one letter with an output card, and remembers the card.
    fn add_key(&mut self, letter: u8, card: u8) -> String {
        self.last_output = card;
        char::from(b'A' + (letter - b'A' + card) % 26).to_string()
    }

    /// Answers with the position and name of a card that is not as it was shown, or with "yes" if there is none.
    fn thumb_through(&mut self, printed: &[String]) -> String {
        let Some(index) = self.index_to_report(printed) else {
            return "yes".into();
        };
        self.tally.cards_typed += 1;
        let mut card = self.deck[index];
        let cards_below = 53 - index;
        if self.plan.makes_a_typo && !self.has_made_typo && cards_below > 0 {
            self.has_made_typo = true;
            card = self.deck[index + 1 + self.plan.choice % cards_below];
        }
        format!("{} {}", index + 1, names(&[card]))
    }

    fn index_to_report(&self, printed: &[String]) -> Option<usize> {
        // The trainer objects that a card has been given twice, so its first place is looked at again.
        if let Some(index) = printed.iter().find_map(|line| index_named(line, " is already card ", ';')) {
            return Some(index);
        }
        let from = index_named(printed.last().unwrap(), "Go on from card ", ',').unwrap_or(0);
        let shown = last_deck(printed);
        (from..54).find(|&index| shown[index] != self.deck[index])
    }
}

/// The output card, if the prompt names it and asks only for the sum.
fn output_card_given(prompt: &str) -> Option<u8> {
    let mut parts = prompt.split_once("The output card was ");
    if parts.is_none() && prompt.contains("Encrypt") {
        parts = prompt.split_once(" with ");
    }
    let (_, rest) = parts?;
    Some(card_number(rest.split('.').next().unwrap()))
}

fn letters_asked_for(prompt: &str) -> usize {
    match prompt.split_once("Type the ") {
        Some((_, rest)) => rest[..1].parse().unwrap_or(1),
        None => 1,
    }
}

/// The index of the position that a line gives between `before` and `after`.
fn index_named(line: &str, before: &str, after: char) -> Option<usize> {
    let (_, rest) = line.split_once(before)?;
    let position: usize = rest.split(after).next().unwrap().parse().unwrap();
    Some(position - 1)
}
