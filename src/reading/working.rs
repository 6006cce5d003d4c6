//! What each of the other series stands for, by its figures.
//!
//! Once a message has its key and its texts, much is known of each letter: its value, its key number, its sum and its
//! cards. A series is held against each of those, from the first letter or from where an earlier series left off, and
//! is what it agrees with. A heading only breaks ties, so "Coded letters" over the plaintext's values is the plaintext.
//!
//! Most of its figures must agree. A column that is mostly wrong beside letters that are right is more likely something
//! that we do not understand than wrong work, so it is left to be asked about.

use foldhash::HashSet;

use super::facts::tells_one_fact;
use super::hints::Hint;
use super::label::Documented;
use super::message::{Assignment, Message, Strand};
use super::odds::odds_if;
use super::role::{Assumption, Role};
use super::run::{Item, Run, Shape, closed_up, is_skipped_joker, without_joker_places};
use super::scan::Scan;
use crate::cipher::{Deck, Direction, Letter, Phase, Rules};
use crate::notation::LETTER_LIMIT;
use crate::slips::{BIT, Bits, letter_worth};
use crate::work::{Figure, Quantity, RoundOutput};

/// The surest series are given their roles first, so that no chance likeness takes their figures.
const SURE: Bits = 20 * BIT;
const LIKELY: Bits = 8 * BIT;
const WRONG_FIGURE: Bits = -6 * BIT;
/// The odds that a series gets from a heading that fits, and from standing in a table that is being read.
const HEADED: Bits = 6 * BIT;
const IN_THE_TABLE: Bits = 8 * BIT;
/// The odds that a series counts from 0, and that it is right only up to a slip.
const FROM_ZERO: Bits = -6 * BIT;
const UP_TO_A_SLIP: Bits = -10 * BIT;
/// How many of a message's latest series a new one may go on from.
const LATEST: usize = 16;

/// What is known of a message's letters.
struct Known {
    /// For each quantity and each letter, what its figure may come to.
    values: [(Quantity, Vec<Vec<Letter>>); 5],
    /// The deck that each round starts from, and the index of its letter.
    rounds: Vec<(Deck, usize)>,
}

/// One way to read a series.
struct Fit {
    /// The index of its message.
    message: usize,
    quantity: Quantity,
    items: Vec<Item>,
    /// The index of the strand that it goes on from.
    follows: Option<usize>,
    odds: Bits,
}

struct WorkingReader<'a, 'f> {
    file: &'f mut Assignment<'a>,
    rules: Rules,
    /// For each message.
    known: Vec<Known>,
    /// The tables that have a column with a role.
    tables: HashSet<usize>,
}

pub fn read_working(file: &mut Assignment) {
    let scan = file.scan;
    let known = (0..file.messages.len()).map(|index| Known::of(file, index)).collect();
    let with_role = scan
        .runs
        .iter()
        .filter(|run| file.roles[run.first()].is_some_and(|role| role != Role::Remark));
    let tables = with_role.filter_map(|run| run.table).collect();
    let mut reader = WorkingReader { file, rules: scan.rules(), known, tables };
    reader.take_rest_of_texts();

    let mut runs: Vec<_> = scan.runs.iter().filter(|run| could_be_working(scan, run)).collect();
    reader.try_each(&runs, WorkingReader::take_round_outputs);
    reader.try_each(&runs, |reader, run| reader.take_by_figures(run, SURE));
    reader.try_each(&runs, |reader, run| reader.take_by_figures(run, LIKELY));
    reader.try_each(&runs, WorkingReader::take_if_no_news);
    // Only one series can be taken for the keystream unseen, so the likeliest go first.
    runs.sort_by_key(|run| (!run.label.is_set_off, !run.label.is_set_off && run.items.len() < 4));
    reader.try_each(&runs, WorkingReader::take_by_label);
}

impl Known {
    fn of(file: &Assignment, index: usize) -> Self {
        let message = &file.messages[index];
        // A keystream may go on past the texts, but not by more than the file has room for near them.
        let from = index.checked_sub(1).map_or(0, |before| file.messages[before].start);
        let to = file.messages.get(index + 1).map_or(file.scan.page.len(), |next| next.start);
        let count = (message.len().max(5 * to.saturating_sub(from)) + 5).min(LETTER_LIMIT);

        let [mut keys, mut tops, mut bottoms] = std::array::from_fn(|_| vec![Vec::new(); count]);
        let rules = message.work.rules;
        let mut rounds = Vec::new();
        let mut letter = 0;
        let mut stream = message.key.as_ref().map(|chosen| chosen.stream.clone());
        while let Some(stream) = stream.as_mut().filter(|_| letter < count && rounds.len() < 2 * count) {
            rounds.push((stream.deck(), letter));
            let key = rules.key(stream.next_card());
            tops[letter].extend(rules.key(stream.deck().top()));
            bottoms[letter].extend(rules.key(stream.deck().bottom()));
            keys[letter].extend(key);
            letter += usize::from(key.is_some());
        }
        keys.iter_mut()
            .zip(message.implied_keys())
            .for_each(|(own, implied)| own.push(implied));
        let direction = message.work.direction;
        let text = match direction {
            Direction::Encrypt => rules.alphabet.padded(message.plaintext.letters.clone()),
            Direction::Decrypt => message.ciphertext.letters.clone(),
        };
        let sums = text
            .iter()
            .zip(&keys)
            .map(|(&letter, keys)| keys.iter().map(|&key| rules.alphabet.combine(direction, letter, key)).collect())
            .collect();
        let values = [
            (Quantity::Key, keys),
            (Quantity::Text, text.iter().map(|&letter| vec![letter]).collect()),
            (Quantity::Sum, sums),
            (Quantity::TopCard, tops),
            (Quantity::BottomCard, bottoms),
        ];
        Self { values, rounds }
    }
}

impl<'a> WorkingReader<'a, '_> {
    fn try_each(&mut self, runs: &[&'a Run], take: impl Fn(&mut Self, &'a Run)) {
        for run in self.file.passes.over(runs.iter()) {
            if self.file.is_free(run) {
                take(self, run);
            }
        }
    }

    /// What a column of a text has after a gap, or beside a joker, is working.
    fn take_rest_of_texts(&mut self) {
        let Assignment { messages, roles, .. } = self.file;
        for message in messages {
            for (text, quantity) in [&message.plaintext, &message.ciphertext]
                .into_iter()
                .zip(message.quantities_of_texts())
            {
                for part in text.parts.iter().filter(|part| part.run.is_series()) {
                    let mut items = moved_on(&part.run.items, part.offset);
                    items.retain(|item| roles[item.token].is_none());
                    items.iter().for_each(|item| roles[item.token] = Some(Role::Working));
                    let strand = Strand { quantity, first: part.run, last: part.run, items };
                    message.strands.extend((!strand.items.is_empty()).then_some(strand));
                }
            }
        }
    }

    /// Outputs under headings that leave rounds out are not a keystream, and each is held to its own round.
    fn take_round_outputs(&mut self, run: &Run) {
        let scan = self.file.scan;
        let is_of_outputs = run.label.says(&[Hint::Key])
            || (run.label.says(&[Hint::Output, Hint::Keystream]) && run.label.hints.has(Hint::Output));
        let outputs = run.items.iter().map(|item| {
            Some(RoundOutput {
                round: scan.round_at(item.token)?,
                output: item.figure.output(self.rules)?,
            })
        });
        let owner = self.file.owner(run);
        let (Some(outputs), Some(chosen)) = (outputs.collect::<Option<Vec<_>>>(), &self.file.messages[owner].key)
        else {
            return;
        };
        let first = outputs[0].round;
        let leaves_out = outputs.windows(2).any(|two| two[1].round.number > two[0].round.number + 1);
        let is_later_block = scan.runs[..run.id]
            .iter()
            .rev()
            .take(500)
            .any(|other| other.again == Some(run.id) && self.file.is_free(other));
        // Rounds may be numbered straight on from the keying.
        let starts_late = first.number > 1 && first.number != chosen.key.letters().len() + 1 && !is_later_block;
        if is_of_outputs
            && run.is_column()
            && run.shape == Shape::Numbers
            && (leaves_out || starts_late || first.phase == Phase::Keying)
        {
            self.file.messages[owner].work.round_outputs.extend(outputs);
            self.file.give_run(run, Role::Keystream);
        }
    }

    fn take_by_figures(&mut self, run: &'a Run, needed: Bits) {
        // Working may stand above its message's texts as well as below them.
        let owner = self.file.owner(run);
        let mut fits = Vec::new();
        for message in owner..self.known.len().min(owner + 2) {
            for (quantity, values) in &self.known[message].values {
                let is_result = *quantity == Quantity::Sum && run.shape != Shape::Numbers;
                fits.extend(self.best_fit(run, message, if is_result { Quantity::Result } else { *quantity }, values));
            }
        }
        if let Some(fit) = fits.into_iter().min_by_key(|fit| -fit.odds).filter(|fit| fit.odds >= needed) {
            self.take(run, fit);
        }
    }

    fn best_fit(&self, run: &Run, index: usize, quantity: Quantity, values: &[Vec<Letter>]) -> Option<Fit> {
        let message = &self.file.messages[index];
        let is_headed = headed_quantity(run, message)
            == Some(if quantity == Quantity::Sum {
                Quantity::Result
            } else {
                quantity
            });
        if !is_headed && (run.label.binds() || (is_of_cards(quantity) && run.shape != Shape::Numbers)) {
            return None;
        }
        let is_in_table = run.table.is_some_and(|table| self.tables.contains(&table));
        let by_place = odds_if(is_headed, HEADED) + odds_if(is_in_table, IN_THE_TABLE);
        let may_be_from_zero = run.shape == Shape::Numbers || quantity == Quantity::Key;
        // Key numbers from 0 are a way of writing where the letters or the decks show that. Otherwise they are a slip.
        let has_letters = message.key.is_some() && !message.ciphertext.letters.is_empty();
        let is_raised =
            (self.file.scan.counts_from_zero && is_of_the_deck(quantity)) || (quantity == Quantity::Key && has_letters);

        let mut best: Option<Fit> = None;
        for (offset, follows) in self.offsets(message, quantity) {
            for items in self.placings(run, quantity, offset, &self.known[index]) {
                for shift in 0..=i32::from(may_be_from_zero) {
                    // With no key, cards can be known only by their heading.
                    let by_figures = self.odds_of_figures(&items, quantity, values, shift);
                    let Some(by_figures) = by_figures.or((is_headed && is_of_cards(quantity)).then_some(0)) else {
                        continue;
                    };
                    let odds = by_figures
                        + by_place
                        + odds_if(shift > 0, FROM_ZERO)
                        + odds_if(offset > 0 && follows.is_none(), -2 * BIT);
                    if best.as_ref().is_none_or(|best| odds > best.odds) {
                        let items = raised(&items, if is_raised { shift } else { 0 });
                        best = Some(Fit { message: index, quantity, items, follows, odds });
                    }
                }
            }
        }
        best
    }

    /// The letters at which a series of this quantity could start, each with the strand that it would go on from.
    fn offsets(&self, message: &Message, quantity: Quantity) -> Vec<(usize, Option<usize>)> {
        let latest = message
            .strands
            .iter()
            .enumerate()
            .skip(message.strands.len().saturating_sub(LATEST));
        let alike = latest.filter(|(_, strand)| strand.quantity == quantity);
        let mut offsets = vec![(0, None)];
        offsets.extend(alike.map(|(index, strand)| (self.end_of(strand), Some(index))));
        offsets.extend(
            message
                .ciphertext
                .parts
                .iter()
                .skip(1)
                .take(LATEST)
                .map(|part| (part.offset, None)),
        );
        offsets
    }

    /// The index of the letter after a strand's last.
    fn end_of(&self, strand: &Strand) -> usize {
        let Some(last) = strand.items.last() else { return 0 };
        last.letter + usize::from(strand.quantity != Quantity::Key || !is_skipped_joker(last.figure, self.rules))
    }

    /// The ways in which a series' figures may be dealt out to the letters from `offset` on.
    fn placings(&self, run: &Run, quantity: Quantity, offset: usize, known: &Known) -> Vec<Vec<Item>> {
        let mut placings = vec![run.items.clone()];
        // A log has rows that are for no letter, such as those of each step.
        if run.items.iter().zip(0..).any(|(item, index)| item.letter != index) {
            placings.push(closed_up(&run.items));
        }
        for items in &mut placings {
            if quantity == Quantity::Key {
                *items = without_joker_places(items, self.rules);
            }
            *items = moved_on(items, offset);
        }
        // A card may be noted for each round, and not for each letter.
        let rounds = &known.rounds[known.rounds.partition_point(|&(_, letter)| letter < offset)..];
        if is_of_cards(quantity) && rounds.len() >= run.items.len() {
            placings.push(
                run.items
                    .iter()
                    .zip(rounds)
                    .map(|(&item, &(_, letter))| Item { letter, ..item })
                    .collect(),
            );
        }
        placings
    }

    /// None if there is nothing to hold any figure against.
    fn odds_of_figures(&self, items: &[Item], quantity: Quantity, values: &[Vec<Letter>], shift: i32) -> Option<Bits> {
        let mut total = None;
        let mut best_start = 0;
        for item in items {
            // Among cards a letter is a joker's, and a joker has no value.
            let is_jokers_letter = is_of_cards(quantity) && matches!(item.figure, Figure::Letter(_));
            let right = values.get(item.letter).map_or(&[][..], Vec::as_slice);
            if is_jokers_letter
                || (is_of_the_deck(quantity) && is_skipped_joker(item.figure, self.rules))
                || (right.is_empty() && total.is_none())
            {
                continue;
            }
            let value = item
                .value
                .map(|value| self.rules.alphabet.wrapping(i32::from(value.value()) + shift));
            let so_far = total.get_or_insert(0);
            *so_far += if value.is_some_and(|value| right.contains(&value)) {
                letter_worth(self.rules.alphabet)
            } else {
                WRONG_FIGURE
            };
            best_start = best_start.max(*so_far);
        }
        total.map(|total| total.max(best_start + UP_TO_A_SLIP))
    }

    fn take(&mut self, run: &'a Run, Fit { message, quantity, items, follows, .. }: Fit) {
        let message = &mut self.file.messages[message];
        let [of_plaintext, of_ciphertext] = message.quantities_of_texts();
        let role = match quantity {
            Quantity::Key => Role::Keystream,
            _ if run.shape != Shape::Numbers && quantity == of_plaintext => Role::Plaintext,
            _ if run.shape != Shape::Numbers && quantity == of_ciphertext => Role::Ciphertext,
            _ => Role::Working,
        };
        match follows {
            Some(index) => {
                message.strands[index].last = run;
                message.strands[index].items.extend(items);
            }
            None => message.strands.push(Strand { quantity, first: run, last: run, items }),
        }
        self.file.give_run(run, role);
        self.tables.extend(run.table);
    }

    /// Takes a run that is right and adds nothing: the passphrase again, or some fact about each deck.
    fn take_if_no_news(&mut self, run: &Run) {
        let owner = self.file.owner(run);
        let passphrase = self.file.messages[owner]
            .key
            .as_ref()
            .map_or(&[][..], |chosen| chosen.key.letters());
        let letters = run.letters();
        let is_logged_in_part = run.is_column() && letters.len() > 1 && passphrase.starts_with(&letters);
        if !letters.is_empty() && (letters == passphrase || is_logged_in_part) {
            self.file.give_run(run, Role::Passphrase);
        } else if tells_one_fact(self.file.scan, run, self.known[owner].rounds.iter().map(|&(deck, _)| deck)) {
            self.file.give_run(run, Role::Working);
        }
    }

    /// The last resort, for figures that agree with nothing, as all do after a slip or with no key.
    fn take_by_label(&mut self, run: &'a Run) {
        let owner = self.file.owner(run);
        let message = &self.file.messages[owner];
        let follows = message.strands.iter().rposition(|strand| {
            let is_next = [strand.last.again, strand.last.below].contains(&Some(run.id));
            is_next && (message.len() == 0 || self.end_of(strand) < message.len())
        });
        let [of_plaintext, of_ciphertext] = message.quantities_of_texts();
        let mut assumption = None;
        let quantity = match (follows, run.label.documented) {
            (Some(strand), _) => message.strands[strand].quantity,
            (_, Some(Documented::Keystream)) => Quantity::Key,
            (_, Some(Documented::Sums)) if message.len() > 0 => Quantity::Sum,
            (_, Some(Documented::Plaintext)) if run.is_series() => of_plaintext,
            (_, Some(Documented::Ciphertext)) if run.is_series() => of_ciphertext,
            _ => {
                let Some(is_guess) = self.as_first_keystream(run, message) else {
                    return;
                };
                let text = self.file.scan.page.quote(&run.tokens);
                assumption = Some(Assumption { line: run.line, text, role: Role::Keystream, is_guess });
                Quantity::Key
            }
        };
        let offset = follows.map_or(0, |strand| self.end_of(&message.strands[strand]));
        let mut placings = self.placings(run, quantity, offset, &self.known[owner]);
        // Where most rows have no figure, the rows are not the letters.
        let is_sparse = run.items[run.items.len() - 1].letter >= 2 * run.items.len();
        let items = placings.swap_remove(usize::from(is_sparse));
        self.file.messages[owner].assumptions.extend(assumption);
        self.take(run, Fit { message: owner, quantity, items, follows, odds: 0 });
    }

    /// If the run could be the keystream that the message lacks, whether that is only a guess.
    fn as_first_keystream(&self, run: &Run, message: &Message) -> Option<bool> {
        let has_keystream = message.strands.iter().any(|strand| strand.quantity == Quantity::Key)
            || !message.work.round_outputs.is_empty();
        if has_keystream
            || !message.lone_steps.is_empty()
            || run.items.iter().any(|item| item.figure.output(self.rules).is_none())
        {
            return None;
        }
        let is_value = run.items.len() > 1 || self.file.scan.page.follows_colon(run.first());
        if run.label.is_set_off
            && headed_quantity(run, message) == Some(Quantity::Key)
            && run.shape != Shape::Words
            && is_value
        {
            return Some(message.len() > 0);
        }
        let fewest = if run.is_column() { 2 } else { 4 };
        let is_bare = run.shape == Shape::Numbers
            && run.label.hint().is_none()
            && !run.only_counts()
            && run.letters().len() >= fewest;
        (is_bare && message.len() == 0 && message.key.is_some()).then_some(true)
    }
}

/// Whether the run could have a figure for each letter. Ordinary words need a label for that.
fn could_be_working(scan: &Scan, run: &Run) -> bool {
    use Hint::{Ciphertext, Input, Key, Keystream, Output, Passphrase, Plaintext, Result};
    let is_labelled = run
        .label
        .says(&[Key, Keystream, Passphrase, Plaintext, Ciphertext, Input, Result, Output]);
    // The letters of `KEY`, in `CARD 4C  KEY 4`, are no figures.
    let is_label = run.is_text() && scan.pieces.at(run.first()).as_label.is_known;
    let is_kept_unread = run
        .tokens
        .iter()
        .any(|&token| scan.pieces.at(token).label.is(Documented::NotRead));
    !run.items.is_empty() && !is_label && !is_kept_unread && (run.shape != Shape::Words || is_labelled)
}

/// What the run's label says that it is, with a sum counted as a result.
fn headed_quantity(run: &Run, message: &Message) -> Option<Quantity> {
    let [of_plaintext, of_ciphertext] = message.quantities_of_texts();
    Some(match run.label.hint()? {
        Hint::Output if run.shape == Shape::Numbers => Quantity::Key,
        Hint::Keystream | Hint::Key => Quantity::Key,
        Hint::Plaintext => of_plaintext,
        Hint::Ciphertext => of_ciphertext,
        Hint::Input | Hint::Letter | Hint::Value => Quantity::Text,
        Hint::Sum | Hint::Total | Hint::Result | Hint::Output => Quantity::Result,
        Hint::TopCard => Quantity::TopCard,
        Hint::BottomCard => Quantity::BottomCard,
        _ => return None,
    })
}

fn is_of_cards(quantity: Quantity) -> bool {
    matches!(quantity, Quantity::TopCard | Quantity::BottomCard)
}

fn is_of_the_deck(quantity: Quantity) -> bool {
    is_of_cards(quantity) || quantity == Quantity::Key
}

fn moved_on(items: &[Item], offset: usize) -> Vec<Item> {
    items
        .iter()
        .map(|&item| Item { letter: item.letter + offset, ..item })
        .collect()
}

fn raised(items: &[Item], by: i32) -> Vec<Item> {
    let mut items = items.to_vec();
    for item in &mut items {
        if let Figure::Number(number) = &mut item.figure {
            *number += by;
        }
    }
    items
}
