//! The second stage: finding the messages, each with its key and its two texts.
//!
//! Whatever could be a ciphertext looks for a key and a plaintext near it. It does so three times, on less evidence
//! each time, and what one search takes is gone for the next:
//!
//! 1. A key in the file turns some words into it. The cipher then vouches for all three.
//! 2. A keystream in the file does. That vouches for the texts, and the key goes by its support and its label.
//! 3. Nothing does, as when the slip is in the first letters. All three go by their labels and their looks.

use super::chain::are_unrelated;
use super::extent::{continue_texts, take_texts};
use super::hints::Hint;
use super::keys::{KeyOption, KeySource, Warrant};
use super::label::Documented;
use super::message::{Assignment, ChosenKey, Message, Strand, Text};
use super::near::{Candidates, NEAR, is_used};
use super::odds::{Opening, THREE_LETTERS, any_of, is_vouched, wordiness};
use super::page::{Gap, excerpt};
use super::pairing::{ARITHMETIC, KeyNumbers, Pairing, best_pairing};
use super::question::Question;
use super::role::{Assumption, Role};
use super::run::{Run, Shape, without_joker_places};
use super::texts::{OF_EITHER_TEXT, TextOption, ciphertext_option, looks_enciphered};
use crate::cipher::Keystream;
use crate::notation::read_passphrase;
use crate::slips::{BIT, Bits};
use crate::work::{Key, Quantity};

/// With less than this for it, a text or a second key is not even guessed at.
const LIKELY: Bits = 2 * BIT;

/// What vouches for two texts.
#[derive(Clone)]
enum Ground<'a> {
    Key(KeyOption<'a>),
    Keystream(&'a Run),
    Hints,
}

/// The least that a search will settle for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    Key,
    Keystream,
    Hints,
}

/// How a message would start.
struct Proposal<'a> {
    ciphertext: TextOption<'a>,
    plaintext: Option<TextOption<'a>>,
    ground: Ground<'a>,
    agreement: Bits,
}

struct KeyChoice<'a> {
    option: KeyOption<'a>,
    is_vouched: bool,
}

struct Assigner<'a, 'f> {
    file: &'f mut Assignment<'a>,
    given: Option<&'f Key>,
    candidates: Candidates<'a>,
    /// The odds for any of the ciphertexts.
    any_ciphertext: Bits,
    /// For each run, whether it is known to start a message, so that it is no later part of another.
    starts_message: Vec<bool>,
    /// A deck that could not be read is more likely the key than any bare words are.
    has_broken_deck: bool,
    has_labelled_keystream: bool,
}

/// Leaves at least one message, though it may have nothing in it.
pub fn find_messages(file: &mut Assignment, given: Option<&Key>) {
    let scan = file.scan;
    let ciphertexts: Vec<_> = scan.runs.iter().filter_map(|run| ciphertext_option(scan, run)).collect();
    let mut assigner = Assigner {
        file,
        given,
        candidates: Candidates::new(scan, given, ciphertexts.len()),
        any_ciphertext: any_of(ciphertexts.iter().map(|option| option.odds)),
        starts_message: vec![false; scan.runs.len()],
        has_broken_deck: scan.runs.iter().any(|run| matches!(run.shape, Shape::BrokenDeck(_))),
        has_labelled_keystream: scan.runs.iter().any(|run| run.label.is(Documented::Keystream)),
    };
    for least in [Evidence::Key, Evidence::Keystream, Evidence::Hints] {
        assigner.search(&ciphertexts, least);
    }
    if assigner.file.messages.is_empty() {
        assigner.start_without_ciphertext();
    }
    for run in scan.runs.iter().filter(|_| given.is_none()) {
        assigner.use_if_spare_key(run);
    }
}

/// The likeliest first, since two texts also fit the other way round. But the parts of one text keep their order.
fn in_turn(proposals: Vec<Proposal>) -> Vec<Proposal> {
    let mut odds_of_part_before = foldhash::HashMap::default();
    let mut ranked = Vec::new();
    for proposal in proposals {
        let run = proposal.ciphertext.start.run;
        let mut odds = proposal.ciphertext.odds + proposal.plaintext.map_or(0, |option| option.odds);
        let may_be_part = match proposal.ground {
            Ground::Key(_) => false,
            Ground::Keystream(_) => true,
            Ground::Hints => !run.label.tokens.is_empty(),
        };
        if let Some(&before) = odds_of_part_before.get(&run.id).filter(|_| may_be_part) {
            odds = odds.min(before);
        }
        odds_of_part_before.extend(run.again.map(|again| (again, odds)));
        ranked.push((odds, proposal));
    }
    ranked.sort_by_key(|&(odds, _)| -odds);
    ranked.into_iter().map(|(_, proposal)| proposal).collect()
}

impl<'a> Assigner<'a, '_> {
    fn search(&mut self, ciphertexts: &[TextOption<'a>], least: Evidence) {
        let proposals: Vec<_> = self
            .file
            .passes
            .over(ciphertexts.iter())
            .filter_map(|&option| self.propose(option, least))
            .collect();
        for proposal in proposals.iter().filter(|_| least == Evidence::Key) {
            self.starts_message[proposal.ciphertext.start.run.id] = true;
        }
        for proposal in in_turn(proposals) {
            // What no key has vouched for depends on what has been taken since it was proposed.
            let afresh = if least == Evidence::Key {
                Some(proposal)
            } else {
                self.propose(proposal.ciphertext, least)
            };
            if let Some(proposal) = afresh.filter(|proposal| !self.is_already_read(proposal)) {
                self.accept(&proposal);
            }
        }
    }

    /// The best start for a message with this ciphertext, if there is one that the search will settle for.
    fn propose(&self, ciphertext: TextOption<'a>, least: Evidence) -> Option<Proposal<'a>> {
        let run = Some(ciphertext.start.run).filter(|run| self.file.is_free(run))?;
        let own_odds = ciphertext.odds - self.any_ciphertext;
        let is_believed = |pairing: &Pairing| is_vouched(pairing.agreement, pairing.odds + own_odds);
        let mut plaintexts = self.candidates.plaintexts(self.file, run);
        plaintexts.retain(|option| run.tokens.binary_search(&option.start.token).is_err());

        let keys = self.keys_without(run, &[run.first()]);
        let numbers: Vec<_> = keys.iter().map(numbers_of_key).collect();
        let alphabet = self.file.scan.alphabet();
        let by_key = best_pairing(&ciphertext.opening, &numbers, &plaintexts, &ARITHMETIC, alphabet);
        if let Some(pairing) = by_key.filter(is_believed) {
            return Some(Proposal::new(ciphertext, by_key, Ground::Key(keys[pairing.keys].clone())));
        }
        if least == Evidence::Key {
            return None;
        }

        let keystreams = self.candidates.keystreams(self.file, run);
        let numbers: Vec<_> = keystreams
            .iter()
            .map(|own| self.candidates.numbers_of_keystream(own, run))
            .collect();
        // With habits allowed, any two rows of a sum would give the third.
        let by_keystream = best_pairing(&ciphertext.opening, &numbers, &plaintexts, &ARITHMETIC[..1], alphabet);
        if let Some(pairing) = by_keystream.filter(is_believed) {
            return Some(Proposal::new(ciphertext, by_keystream, Ground::Keystream(keystreams[pairing.keys])));
        }

        let by_hints = by_key.filter(|pairing| pairing.plaintext.odds + pairing.agreement >= LIKELY);
        let is_key_again = |pairing: Pairing| keys[pairing.keys].run.is_some_and(|key| key.letters() == run.letters());
        let is_likely =
            by_hints.is_some_and(|pairing| !is_key_again(pairing) && self.is_likely(ciphertext, pairing.agreement));
        let is_taken = least == Evidence::Hints && (is_likely || run.label.is(Documented::Ciphertext));
        is_taken.then(|| Proposal::new(ciphertext, by_hints, Ground::Hints))
    }

    /// The keys near a run, but for passphrases that would take in any of these tokens.
    fn keys_without(&self, run: &Run, tokens: &[usize]) -> Vec<KeyOption<'a>> {
        let mut keys = self.candidates.keys(self.file, run);
        keys.retain(|key| {
            key.source != KeySource::Passphrase || !tokens.iter().any(|token| key.tokens.contains(token))
        });
        keys
    }

    /// Only what would be asked about anyway is taken for a ciphertext on hints, so no chatter can spoil a right sheet.
    fn is_likely(&self, ciphertext: TextOption, agreement: Bits) -> bool {
        let scan = self.file.scan;
        let run = ciphertext.start.run;
        let odds = ciphertext.odds + agreement;
        let is_labelled = run.label.plainly_says(&[Hint::Ciphertext, Hint::Result, Hint::Output]);
        let is_last_line = scan.runs[..run.id].last().is_some_and(|above| {
            let is_longer = above.below == Some(run.id) && above.items.len() > run.items.len();
            is_longer && self.file.is_free(above) && wordiness(&above.letters(), self.file.scan.alphabet()) < 0
        });
        match run.shape {
            Shape::Groups if is_labelled => true,
            Shape::Words | Shape::Groups => odds >= 0 && !is_last_line && looks_enciphered(scan, run, &run.items),
            Shape::Letters if is_labelled => run.items.len() > 1 || scan.page[run.label.tokens.start].line < run.line,
            Shape::Letters => odds >= LIKELY && run.items.len() > 2,
            Shape::Numbers | Shape::Deck(_) | Shape::BrokenDeck(_) => odds >= LIKELY && agreement >= THREE_LETTERS,
        }
    }

    /// Whether either text is a part of a message that has been found: that text, a copy, or a row of its working.
    fn is_already_read(&self, proposal: &Proposal) -> bool {
        let run = proposal.ciphertext.start.run;
        let plaintext_role = proposal.plaintext.and_then(|option| self.file.roles[option.start.token]);
        if !self.file.is_free(run) || plaintext_role.is_some_and(|role| role != Role::Plaintext) {
            return true;
        }
        let own = proposal.ciphertext.opening;
        // It is a message of its own if its key bears it out further than it is like the other.
        let alphabet = self.file.scan.alphabet();
        let alike = proposal
            .agreement
            .clamp(THREE_LETTERS, 2 * THREE_LETTERS)
            .min(Opening::full_agreement(alphabet));
        let may_be_working = run.is_series() || !run.label.binds();
        let mut near = self.file.messages.iter().skip(self.file.owner(run).saturating_sub(10)).take(20);
        near.any(|message| {
            let mut rows = vec![message.plaintext.letters.clone(), message.implied_keys()];
            rows.extend(message.key.as_ref().map(|chosen| chosen.option.keys.letters()));
            // Groups that part from a ciphertext are another try at it, and are checked by themselves.
            rows.extend(run.is_series().then(|| message.ciphertext.letters.clone()));
            let is_row = rows.iter().any(|row| {
                (-1..=1).any(|shift| own.plus(0, &own, shift, alphabet).agreement(&Opening::of(row), alphabet) >= alike)
            });
            message.ciphertext.letters.starts_with(&run.letters()) || (may_be_working && is_row)
        })
    }

    fn accept(&mut self, proposal: &Proposal<'a>) {
        let ciphertext = proposal.ciphertext.start;
        let plaintext = proposal.plaintext.map(|option| option.start);
        let key = self.key_for(proposal);
        if key.is_none() && !self.file.messages.is_empty() {
            return;
        }
        let own_plaintext = plaintext.filter(|start| self.file.roles[start.token].is_none());
        let mut message =
            Message::new(own_plaintext.unwrap_or(ciphertext).token.min(ciphertext.token), self.file.scan.rules());
        if let Some(choice) = key {
            self.give_key(&mut message, choice);
        }
        if let Ground::Keystream(run) = proposal.ground {
            let items = without_joker_places(&run.items, self.file.scan.rules());
            message
                .strands
                .push(Strand { quantity: Quantity::Key, first: run, last: run, items });
            self.file.give_run(run, Role::Keystream);
        }
        take_texts(self.file, &mut message, plaintext, Some(ciphertext));
        continue_texts(self.file, &mut message, &self.starts_message);
        if let Ground::Hints = proposal.ground {
            message
                .assumptions
                .extend(assumed(&message.plaintext, Role::Plaintext, Hint::Plaintext));
            message
                .assumptions
                .extend(assumed(&message.ciphertext, Role::Ciphertext, Hint::Ciphertext));
        }
        self.file.add(message);
    }

    /// The key for these texts. After the first message it must be a key of their own, or they must be another try.
    fn key_for(&self, proposal: &Proposal<'a>) -> Option<KeyChoice<'a>> {
        let runs = &self.file.scan.runs;
        let run = proposal.ciphertext.start.run;
        let mut taken = vec![run.first()];
        taken.extend(proposal.plaintext.map(|option| option.start.token));
        match &proposal.ground {
            Ground::Key(option) => return Some(KeyChoice { option: option.clone(), is_vouched: true }),
            Ground::Keystream(first) => {
                let parts = std::iter::successors(Some(*first), |part| {
                    Some(&runs[part.again?]).filter(|next| next.items.len() <= part.items.len())
                });
                taken.extend(parts.take(NEAR).map(Run::first));
            }
            Ground::Hints => {}
        }
        let implied = proposal.plaintext.map_or_else(Opening::default, |option| {
            proposal
                .ciphertext
                .opening
                .plus(-1, &option.opening, 0, self.file.scan.alphabet())
        });
        let mut keys = self.keys_without(run, &taken);
        // A table of sums may well have no key, and is then checked without one.
        let has_sums = matches!(proposal.ground, Ground::Keystream(_));
        keys.iter_mut()
            .filter(|key| {
                (has_sums || self.has_labelled_keystream) && key.run.is_none() && key.warrant == Warrant::Bare
            })
            .for_each(|key| key.warrant = Warrant::None);
        // Someone who uses our labels would have labelled the key, so a line without one is a title.
        let choice = self.choose_key(keys, &implied, !run.label.binds());
        let Some(before) = self.file.messages.get(self.file.owner(run)) else {
            return choice;
        };
        proposal.plaintext?;
        let is_own = |KeyChoice { option, .. }: &KeyChoice| {
            let is_set_out_alike = before.key_run().is_some_and(|key| key.again == option.run.map(|own| own.id));
            option.run.is_some_and(|key| !self.is_keystream_of_owner(key))
                && !is_used(self.file, option)
                && (option.odds + option.support >= LIKELY || is_set_out_alike)
        };
        let is_another_try =
            run.label.binds() || (run.shape == Shape::Groups && run.items.len() == before.ciphertext.letters.len());
        choice
            .filter(|choice| is_own(choice) && (has_sums || run.shape != Shape::Numbers))
            .or_else(|| {
                let same = before.key.as_ref().filter(|_| is_another_try)?.option.clone();
                Some(KeyChoice {
                    option: KeyOption { warrant: Warrant::Mentioned, ..same },
                    is_vouched: false,
                })
            })
    }

    /// `implied` is the key numbers that the texts call for.
    fn choose_key(&self, keys: Vec<KeyOption<'a>>, implied: &Opening, may_guess: bool) -> Option<KeyChoice<'a>> {
        let all_tried = any_of(keys.iter().map(|key| key.odds));
        let least = if may_guess && !self.has_broken_deck {
            Warrant::Bare
        } else {
            Warrant::Mentioned
        };
        let mut ranked = Vec::new();
        for option in keys {
            let evidence = option.support.max(option.keys.agreement(implied, self.file.scan.alphabet()));
            let is_vouched = is_vouched(evidence, option.odds - all_tried);
            if is_vouched || option.warrant >= least {
                let rank = (!is_vouched && option.warrant == Warrant::Bare, -option.odds - evidence);
                ranked.push((rank, KeyChoice { option, is_vouched }));
            }
        }
        ranked.into_iter().min_by_key(|&(rank, _)| rank).map(|(_, choice)| choice)
    }

    fn give_key(&mut self, message: &mut Message<'a>, KeyChoice { option, is_vouched }: KeyChoice<'a>) {
        let page = &self.file.scan.page;
        let tokens = match option.run {
            Some(run) if !run.is_text() => run.tokens.clone(),
            _ => option.tokens.clone().collect(),
        };
        let text = match option.run {
            Some(run) if run.shape == Shape::Letters => tokens.iter().map(|&token| page.word(token)).collect(),
            Some(_) => page.slice(&option.tokens).to_owned(),
            None => "unkeyed".into(),
        };
        if option.run.is_some() && !is_used(self.file, &option) {
            message.start = message.start.min(option.tokens.start);
        }
        let line = option.run.map_or(1, |_| page[option.tokens.start].line);
        let role = if option.source == KeySource::Passphrase {
            Role::Passphrase
        } else {
            Role::StartingDeck
        };
        if !is_vouched && option.warrant < Warrant::Documented && option.source != KeySource::Given {
            let is_guess = option.warrant < Warrant::Labelled;
            message
                .assumptions
                .push(Assumption { line, text: excerpt(&text), role, is_guess });
        }
        self.file.give(&tokens, role);
        match self.chosen_key(option, text) {
            Ok(chosen) => message.key = Some(chosen),
            Err(cause) => self.file.questions.push(Question::new(line, cause)),
        }
    }

    fn chosen_key(&mut self, option: KeyOption<'a>, text: String) -> Result<ChosenKey<'a>, String> {
        let setting = self.file.scan.setting;
        let key = match (option.source, self.given) {
            (KeySource::Given, Some(given)) => given.with_start(option.start),
            (KeySource::Passphrase, _) => {
                let read = read_passphrase(&text, option.start, setting).map_err(|error| error.to_string())?;
                read.noting(&mut self.file.notices)
            }
            _ => Key::Deck(option.start),
        };
        let skipped = if option.source == KeySource::CarriedOn {
            0
        } else {
            setting.skipped
        };
        let key = key.ready_after(skipped, setting.rules).map_err(|error| error.to_string())?;
        Ok(ChosenKey {
            option,
            stream: Keystream::under(key.deck(setting.rules), setting.rules),
            key,
            text,
        })
    }

    /// A message that is a key and its keystream or decks. It may have a plaintext too, under a label.
    fn start_without_ciphertext(&mut self) {
        let runs = &self.file.scan.runs;
        let mut message = Message::new(0, self.file.scan.rules());
        let mut keys = runs
            .first()
            .map_or(self.candidates.keys.unwritten.clone(), |first| self.candidates.keys(self.file, first));
        keys.iter_mut()
            .filter(|key| key.run.is_none() && key.warrant == Warrant::Bare)
            .for_each(|key| key.warrant = Warrant::None);
        let has_work = runs.iter().any(|run| run.is_series() && run.items.len() > 3);
        if let Some(choice) = self.choose_key(keys, &Opening::default(), has_work) {
            self.give_key(&mut message, choice);
        }
        let mut plaintexts = runs
            .first()
            .map_or(Vec::new(), |first| self.candidates.plaintexts(self.file, first));
        plaintexts.retain(|option| {
            let run = option.start.run;
            run.label.says(&[Hint::Plaintext]) || (run.is_column() && run.label.says(&[Hint::Input, Hint::Letter]))
        });
        let plaintext = plaintexts.iter().max_by_key(|option| option.odds);
        take_texts(self.file, &mut message, plaintext.map(|option| option.start), None);
        self.file.add(message);
    }

    /// A labelled passphrase that no text has asked for was keyed to give a message's deck, or has work of its own.
    fn use_if_spare_key(&mut self, run: &'a Run) {
        let is_marked =
            run.label.is_set_off || run.shape == Shape::Groups || self.file.scan.page.gap(run.first()) == Gap::Wall;
        let is_labelled = run.label.says(&[Hint::Key]) || (run.label.hint() == Some(Hint::Passphrase) && is_marked);
        if !is_labelled || !run.is_text() || !self.file.is_free(run) {
            return;
        }
        let options = self.candidates.keys.options_in(run).iter();
        let phrases = options.filter(|option| option.source == KeySource::Passphrase && option.warrant > Warrant::Bare);
        let Some(mut option) = phrases.max_by_key(|option| option.odds + option.support).cloned() else {
            return;
        };
        let owner = self.file.owner(run);
        let mut message = Message::new(run.first(), self.file.scan.rules());
        if let Some(deck) = self.file.messages[owner].key_run().filter(|key| key.deck().is_some()) {
            self.file.give(&deck.tokens, None);
            message = self.file.messages.remove(owner);
            // The deck fitted, so without a documented label this reading needs a slip in keying to bear it out.
            if !run.label.binds() {
                option.warrant = Warrant::Mentioned;
            }
        } else if self.is_keystream_of_owner(run)
            || !self.has_work_of_its_own(run)
            || (option.support < THREE_LETTERS && self.is_within_log(run))
        {
            return;
        }
        let is_vouched = option.support >= THREE_LETTERS;
        self.give_key(&mut message, KeyChoice { option, is_vouched });
        self.file.add(message);
    }

    /// `Key: RTFRQ` may be the key numbers of the message that it stands in.
    fn is_keystream_of_owner(&self, key: &Run) -> bool {
        let owner = &self.file.messages[self.file.owner(key)];
        let keystreams = [owner.right_keys(NEAR), owner.implied_keys()];
        keystreams
            .iter()
            .any(|keys| key.opening().agreement(&Opening::of(keys), self.file.scan.alphabet()) >= THREE_LETTERS)
    }

    /// Whether the decks on each side of a run are of one log, so that no new key can have come between them.
    fn is_within_log(&self, run: &Run) -> bool {
        let (above, below) = self.file.scan.runs.split_at(run.id);
        let last = above.iter().rev().take(NEAR).find_map(Run::deck);
        let next = below.iter().take(NEAR).find_map(Run::deck);
        last.zip(next).is_some_and(|(last, next)| !are_unrelated(&last, &next))
    }

    /// Whether the next thing after a key, beyond any words, is a keystream or a deck that has no role.
    fn has_work_of_its_own(&self, key: &Run) -> bool {
        let mut later = self.file.scan.runs[key.id + 1..].iter().take(NEAR);
        later
            .find(|run| run.shape != Shape::Words || !self.file.is_free(run))
            .is_some_and(|run| {
                let is_keystream = run.label.says(&[Hint::Keystream, Hint::Output])
                    || (run.label.tokens.is_empty() && run.is_series());
                self.file.is_free(run) && (is_keystream || run.deck().is_some())
            })
    }
}

impl<'a> Proposal<'a> {
    fn new(ciphertext: TextOption<'a>, pairing: Option<Pairing<'a>>, ground: Ground<'a>) -> Self {
        let agreement = pairing.map_or(0, |pairing| pairing.agreement);
        Self {
            ciphertext,
            plaintext: pairing.map(|pairing| pairing.plaintext),
            ground,
            agreement,
        }
    }
}

fn numbers_of_key(key: &KeyOption) -> KeyNumbers {
    KeyNumbers {
        opening: key.keys,
        odds: key.odds + key.support,
        start: key.run.map(|_| key.tokens.start),
    }
}

/// What is assumed in taking a text on hints. None if it has a documented label.
fn assumed(text: &Text, role: Role, hint: Hint) -> Option<Assumption> {
    let run = text.first_run().filter(|run| !run.label.binds())?;
    let is_guess = !run.label.says(&[hint]) && !run.label.says(&OF_EITHER_TEXT);
    Some(Assumption { line: run.line, text: excerpt(&text.source), role, is_guess })
}
