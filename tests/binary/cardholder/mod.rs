//! Someone with real cards who slips, and who knows only what `--plain` prints. It shares no code with the product.

#![allow(dead_code, reason = "the tests and the benchmark each use a part of it")]

mod mending;
mod plan;
mod terminal;

use std::time::Duration;

pub use plan::{Mix, Plan};
use terminal::Terminal;
pub use terminal::card_number;

use crate::sender::{Slip, When, names, send, send_from};
use crate::support::Home;

/// What one session came to.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    pub ends_right: bool,
    /// How often the program called a deck right when it was not, or the one in hand wrong when it was right.
    pub false_statements: usize,
    /// In answers about the deck: the output card, and each card that differed.
    pub cards_typed: usize,
    pub packet_moves: usize,
    pub repairs: usize,
    pub is_laid_out_again: bool,
    pub slips_in_mending: usize,
    /// For each line typed, the time until it was answered or work was shown to be going on.
    pub silences: Vec<Duration>,
    /// For each line typed, the time until the next question.
    pub waits: Vec<Duration>,
    pub transcript: String,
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

/// Plays a whole session.
pub fn play(plan: &Plan) -> Tally {
    let home = Home::new();
    let mut terminal = Terminal::open(&home, &plan.args());
    let deck = if plan.keys_by_hand {
        (1..=54).collect()
    } else {
        send(&plan.passphrase, "", &[]).deck
    };
    let mut holder = Cardholder {
        plan,
        deck,
        slips: plan.slips.clone(),
        last_output: 0,
        has_made_typo: false,
        is_deck_confirmed: false,
        tally: Tally::default(),
    };
    let mut printed = terminal.read();
    // A session that goes round in circles is a failure, and must end.
    for _ in 0..600 {
        let Some(line) = holder.answer(&printed) else { break };
        printed = terminal.ask(&line, &mut holder.tally);
    }
    let right = send(&plan.passphrase, &plan.plaintext, &[]);
    let written = printed
        .last()
        .and_then(|line| line.rsplit(": ").next())
        .unwrap_or_default()
        .replace(' ', "");
    holder.tally.ends_right = holder.deck == right.deck && written == right.ciphertext;
    holder.tally.transcript = std::mem::take(&mut terminal.transcript);
    holder.tally
}

impl Cardholder<'_> {
    /// Does what the lines say, and returns what is typed next, unless the session is over.
    fn answer(&mut self, printed: &[String]) -> Option<String> {
        self.weigh_statements(printed);
        self.mend(printed);
        let prompt = printed.last()?;
        if prompt.starts_with("Finished") {
            return (!self.is_deck_confirmed).then(|| "look".into());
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
        let place: usize = prompt.split(' ').nth(2)?.parse().ok()?;
        Some(if prompt.starts_with("next (keying") {
            self.key_in(place - 1, prompt)
        } else {
            self.work(place - 1, prompt)
        })
    }

    /// Holds what is said of the deck against the deck itself.
    fn weigh_statements(&mut self, printed: &[String]) {
        for line in printed {
            if line.starts_with("ok: Your deck is right") {
                self.is_deck_confirmed = true;
                self.tally.false_statements += usize::from(!self.plan.is_a_right_deck(&self.deck));
            }
            if line.starts_with("wrong: Your deck is") {
                let called_right = terminal::last_deck(printed);
                let is_false = called_right == self.deck || !self.plan.is_a_right_deck(&called_right);
                self.tally.false_statements += usize::from(is_false);
            }
        }
    }

    /// The slips that fall in these letters, counted from the first of them.
    fn slips_due(&mut self, is_keying: bool, first: usize, count: usize) -> Vec<Slip> {
        let mut due = Vec::new();
        self.slips.retain(|&slip| {
            let (index, when): (usize, fn(usize) -> When) = match slip.when {
                When::Keying(index) if is_keying => (index, When::Keying),
                When::Message(index) if !is_keying => (index, When::Message),
                _ => return true,
            };
            let is_due = (first..first + count).contains(&index);
            due.extend(is_due.then(|| Slip { when: when(index - first), ..slip }));
            !is_due
        });
        due
    }

    fn key_in(&mut self, first: usize, prompt: &str) -> String {
        // Each letter is given with its value in brackets, and the prompt opens with one more.
        let count = prompt.matches('(').count() - 1;
        let slips = self.slips_due(true, first, count);
        self.deck = send_from(self.deck.clone(), &self.plan.passphrase[first..first + count], "", &slips).deck;
        names(&self.deck[..1])
    }

    fn work(&mut self, first: usize, prompt: &str) -> String {
        let text = self.plan.plaintext.as_bytes()[first];
        let given = prompt
            .split_once("The output card was ")
            .or(prompt.split_once(" with ").filter(|_| prompt.contains("Encrypt")));
        if let Some((_, rest)) = given {
            return self.sum(text, card_number(rest.split('.').next().unwrap()));
        }
        let output = self.deck[usize::from(self.deck[0].min(53))];
        if prompt.contains("Read your deck as it now lies") && output <= 52 {
            return self.sum(text, output);
        }
        let count = prompt
            .split_once("Type the ")
            .and_then(|(_, rest)| rest[..1].parse().ok())
            .unwrap_or(1);
        let slips = self.slips_due(false, first, count);
        // Using a key number twice means writing a letter with no round before it.
        if count == 1 && output <= 52 && slips.iter().any(|slip| slip.kind == "key twice") {
            return self.sum(text, output);
        }
        let sent = send_from(self.deck.clone(), "", &self.plan.plaintext[first..first + count], &slips);
        self.deck = sent.deck;
        self.last_output = *sent.cards.last().unwrap();
        match sent.ciphertext.len() {
            0 => self.sum(text, self.last_output),
            _ => format!("letters {}", &sent.ciphertext[..sent.ciphertext.len().min(count)]),
        }
    }

    fn sum(&mut self, text: u8, card: u8) -> String {
        self.last_output = card;
        char::from(b'A' + (text - b'A' + card) % 26).to_string()
    }

    fn thumb_through(&mut self, printed: &[String]) -> String {
        let objection = printed.iter().find_map(|line| line.split_once(" is already card "));
        let index = match objection {
            Some((_, rest)) => Some(rest.split(';').next().unwrap().parse::<usize>().unwrap() - 1),
            None => {
                let from = printed.last().unwrap().split_once("Go on from card ");
                let from = from.map_or(0, |(_, rest)| rest.split(',').next().unwrap().parse::<usize>().unwrap() - 1);
                let shown = terminal::last_deck(printed);
                (from..54).find(|&index| shown[index] != self.deck[index])
            }
        };
        let Some(index) = index else { return "yes".into() };
        self.tally.cards_typed += 1;
        let mut card = self.deck[index];
        if self.plan.makes_a_typo && !self.has_made_typo && index < 53 {
            self.has_made_typo = true;
            card = self.deck[index + 1 + self.plan.choice % (53 - index)];
        }
        format!("{} {}", index + 1, names(&[card]))
    }
}
