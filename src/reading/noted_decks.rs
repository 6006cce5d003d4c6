//! Giving the decks that are not keys to their messages, each at its place in the work.
//!
//! Most are placed by the [`Chain`]. Some start afresh: a second log, or a step that is to be checked by itself.

use super::chain::{Chain, Link, Timeline, are_unrelated};
use super::hints::{Hint, parts_of};
use super::keys::{KeyOption, KeySource, Warrant};
use super::label::Documented;
use super::message::{Assignment, ChosenKey, Message};
use super::role::{Assumption, Role};
use super::run::Run;
use super::scan::Scan;
use crate::cipher::{Deck, Joker, Keystream, Letter, Phase, Round, Step};
use crate::work::{Figure, Key, LoneStep, Output, RoundDeck, StepResult};

/// A label is taken to come round again within this many decks.
const LONGEST_CYCLE: usize = 8;

/// A run that is a whole deck.
#[derive(Clone, Copy)]
struct Noted<'a> {
    run: &'a Run,
    deck: Deck,
}

struct DeckReader<'a, 'f> {
    file: &'f mut Assignment<'a>,
    scan: &'a Scan,
    letters_done: Option<usize>,
}

/// `letters_done` is how many letters the deck in hand is said to have been used for.
pub fn read_decks(file: &mut Assignment, letters_done: Option<usize>) {
    let scan = file.scan;
    let mut decks = vec![Vec::new(); file.messages.len()];
    for run in scan.decks() {
        let owner = file.owner(run);
        let is_key = file.messages[owner].key_run().is_some_and(|key| key.id == run.id);
        // A deck in a comment has been struck out, unless it is the key.
        if is_key || (file.is_free(run) && !scan.page[run.first()].is_comment && !run.label.is(Documented::NotRead)) {
            decks[owner].extend(run.deck().map(|deck| Noted { run, deck }));
        }
    }
    let messages = std::mem::take(&mut file.messages);
    let mut reader = DeckReader { file, scan, letters_done };
    for (message, decks) in reader.file.passes.over(messages.into_iter().zip(decks)) {
        reader.read_decks_of(message, &decks);
    }
}

impl<'a> DeckReader<'a, '_> {
    /// Puts the message back in the file, and after it any that start among its decks.
    fn read_decks_of(&mut self, mut message: Message<'a>, decks: &[Noted<'a>]) {
        let logs: Vec<_> = decks.chunk_by(|&last, &next| !self.starts_log(last, next)).collect();
        for (index, log) in logs.into_iter().enumerate() {
            let is_from_key = message
                .key
                .as_ref()
                .is_some_and(|chosen| [chosen.key.start(), chosen.stream.deck()].contains(&log[0].deck));
            if self.is_before_lone_step(log[0].run) && (!is_from_key || index > 0) {
                self.take_lone_steps(&mut message, log);
                continue;
            }
            if index > 0 && !is_from_key {
                let next = self.message_from(log[0]);
                self.file.messages.push(std::mem::replace(&mut message, next));
            }
            self.take_log(&mut message, log);
        }
        self.file.messages.push(message);
    }

    fn starts_log(&self, last: Noted, next: Noted) -> bool {
        let is_new_start = next.run.label.hints.has(Hint::Start) && are_unrelated(&last.deck, &next.deck);
        (is_new_start && !last.run.label.is(Documented::DeckToKey))
            || (self.is_before_lone_step(next.run) && last.deck != next.deck)
    }

    fn is_before_lone_step(&self, run: &Run) -> bool {
        run.label.place().is_before && self.scan.round_at(run.first()).is_none()
    }

    fn message_from(&self, Noted { run, deck }: Noted<'a>) -> Message<'a> {
        let option = KeyOption {
            warrant: Warrant::Binding,
            ..KeyOption::new(KeySource::Deck, Some(run), deck)
        };
        let stream = Keystream::under(deck, self.scan.setting.rules);
        Message {
            key: Some(ChosenKey { option, key: Key::Deck(deck), stream, text: String::new() }),
            ..Message::new(run.first(), self.scan.rules())
        }
    }

    fn take_log(&mut self, message: &mut Message<'a>, log: &[Noted<'a>]) {
        let Some(ChosenKey { option, key, .. }) = message.key.clone() else {
            // They cannot be checked, and whoever checks the work will ask for its key.
            message.work.other_decks.extend(log.iter().map(|noted| noted.deck));
            return log.iter().for_each(|noted| self.file.give_run(noted.run, Role::Deck));
        };
        let mut chained = Vec::new();
        for &Noted { run, deck } in log {
            let is_start = deck == option.start && chained.is_empty();
            let is_deck_given = option.source == KeySource::Given && key.letters().is_empty();
            match run.label.documented {
                Some(Documented::AfterLetters(letters)) => message.work.hold(deck, Some(letters)),
                Some(Documented::DeckNow) => {
                    message.work.other_decks.extend(message.work.deck_now.take());
                    message.work.hold(deck, self.letters_done);
                }
                // These are second keys, and are asked about.
                Some(Documented::DeckToKey) if !is_start => continue,
                Some(Documented::StartingDeck | Documented::Key)
                    if !is_start
                        && chained.is_empty()
                        && (is_deck_given || option.source != KeySource::Passphrase && key.letters().is_empty()) =>
                {
                    continue;
                }
                // Letters were skipped after it.
                _ if is_start && deck != key.start() => {}
                _ => chained.push(Noted { run, deck }),
            }
            self.file.give_run(run, if is_start { Role::StartingDeck } else { Role::Deck });
            // The numbers in `After 20 letters` and `After 10 letters` stand under each other, but are no series.
            if run.label.documented.is_some() {
                let numbers = run
                    .label
                    .tokens
                    .clone()
                    .filter(|&token| self.scan.page[token].letters.is_empty());
                self.file.give(&Vec::from_iter(numbers), Role::Setting);
            }
        }
        self.drop_half_moves(&mut chained);
        let timeline = Timeline::new(key.letters(), self.scan.setting.rules);
        let links = self.links(&chained);
        // A first deck that nothing else bears out as the key may be from the middle of a round.
        let is_only_first =
            option.source == KeySource::Deck && option.warrant < Warrant::Binding && option.support == 0;
        if is_only_first && message.len() == 0 && links.len() > 1 && links[0].deck == key.start() {
            let first_moment = Chain::place(&timeline, None, &links)[0];
            if first_moment.is_some_and(|moment| !timeline.is_between_rounds(moment)) {
                return self.take_lone_steps(message, &chained);
            }
        }
        let moments = Chain::place(&timeline, Some(key.start()), &links);
        let mut placed = Vec::new();
        for (index, &noted) in chained.iter().enumerate() {
            let follows_last = moments[index] == Some(moments[..index].last().copied().flatten().unwrap_or(0) + 1);
            match moments[index] {
                Some(0) if noted.deck == key.start() => {}
                Some(moment) => placed.push((moment, round_deck(noted, &timeline, moment, follows_last))),
                None => self.note_without_moment(message, noted, index + 1 == chained.len()),
            }
        }
        placed.sort_by_key(|&(moment, noted)| (noted.round, moment, noted.step.is_none()));
        placed.dedup_by_key(|(moment, noted)| (*moment, noted.deck));
        message.work.round_decks.extend(placed.into_iter().map(|(_, noted)| noted));
    }

    /// A program may print joker B's two moves one by one. The deck between them is right, but is no step's.
    fn drop_half_moves(&self, decks: &mut Vec<Noted>) {
        let wrap = self.scan.setting.rules.wrap;
        let is_one_move = |two: &[Noted]| two[0].deck.joker_moved_down(Joker::B, 1, wrap) == two[1].deck;
        let halves: Vec<_> = decks
            .windows(3)
            .filter(|three| three.windows(2).all(is_one_move))
            .map(|three| three[1].run.id)
            .collect();
        decks.retain(|noted| halves.binary_search(&noted.run.id).is_err());
    }

    fn links(&self, decks: &[Noted]) -> Vec<Link> {
        let names: Vec<_> = decks.iter().map(|noted| self.scan.name_of(&noted.run.label)).collect();
        let keyings = decks
            .iter()
            .filter(|noted| noted.run.label.hint() == Some(Hint::Keying))
            .count();
        let mut links = Vec::new();
        for (index, &Noted { run, deck }) in decks.iter().enumerate() {
            let label = &run.label;
            let like = (index.saturating_sub(LONGEST_CYCLE)..index).rfind(|&earlier| names[earlier] == names[index]);
            links.push(Link {
                deck,
                place: label.place(),
                heading: self.scan.round_at(run.first()),
                hinted_step: label.hints.step(),
                is_hinted_before: parts_of(self.scan.page.slice(&label.tokens))
                    .iter()
                    .any(|word| word == "before"),
                is_keyed: label.is(Documented::KeyedDeck),
                is_hinted_keyed: label.hint() == Some(Hint::Keying) && keyings == 1,
                like: like.filter(|&like| like + 1 < index),
            });
        }
        links
    }

    fn note_without_moment(&self, message: &mut Message, Noted { run, deck }: Noted, is_last: bool) {
        if is_last && message.work.deck_now.is_none() && !run.label.is(Documented::Deck) {
            message.work.hold(deck, None);
        } else {
            message.work.other_decks.push(deck);
        }
        if run.label.documented.is_none() && message.assumptions.iter().all(|assumed| assumed.role != Role::Deck) {
            let text = self.scan.page.quote(&run.tokens);
            let is_guess = !run.label.hints.has(Hint::Deck);
            message
                .assumptions
                .push(Assumption { line: run.line, text, role: Role::Deck, is_guess });
        }
    }

    /// Each deck is checked from the one before it, and the first is taken on trust. One that leads to nothing is left.
    fn take_lone_steps(&mut self, message: &mut Message, decks: &[Noted<'a>]) {
        let letter = self.runs_after(decks[0].run).find_map(|run| Some((run, letter_of_cut(run)?)));
        let timeline = Timeline::new(&Vec::from_iter(letter.map(|(_, letter)| letter)), self.scan.setting.rules);
        let moments = Chain::place(&timeline, None, &self.links(decks));
        decks.iter().for_each(|noted| self.file.give(&noted.run.tokens, None));
        let mut steps = Vec::new();
        for (index, &Noted { run, deck: before }) in decks.iter().enumerate() {
            let Some(from) = moments[index] else { continue };
            let mut results = Vec::new();
            if let Some((noted, output)) = self.runs_after(run).find_map(|run| Some((run, self.output_in(run)?))) {
                let round_end = (from.max(1)..)
                    .find(|&moment| timeline.is_between_rounds(moment))
                    .unwrap_or(from);
                results.push((noted, round_end, StepResult::Output(output)));
            }
            if let Some(next) = decks.get(index + 1).filter(|next| next.deck.size() == before.size())
                && let Some(to) = moments[index + 1].filter(|&to| to > from || next.deck == before)
            {
                results.push((next.run, to, StepResult::Deck(next.deck)));
            }
            for (noted, to, result) in results {
                let made: Vec<_> = (from..to).map(|moment| timeline.step_after(moment).1).collect();
                let is_same_deck = made.is_empty() && noted.deck().is_some();
                steps.extend((!is_same_deck).then_some(LoneStep {
                    line: Some(noted.line),
                    before,
                    steps: made,
                    result,
                }));
                self.file.give_run(run, Role::Deck);
                self.file.give_run(
                    noted,
                    if noted.deck().is_some() {
                        Role::Deck
                    } else {
                        Role::Keystream
                    },
                );
            }
        }
        let has_letter_cut = steps
            .iter()
            .flat_map(|lone| &lone.steps)
            .any(|step| step.step() == Step::LetterCut);
        if let Some((run, _)) = letter.filter(|_| has_letter_cut) {
            self.file.give_run(run, Role::Passphrase);
        }
        message.lone_steps.append(&mut steps);
        // The deck before a lone step was taken for a key only for want of another.
        message
            .key
            .take_if(|chosen| chosen.option.run.is_some_and(|key| key.id == decks[0].run.id));
    }

    /// The runs between a deck and the next.
    fn runs_after(&self, deck: &Run) -> impl Iterator<Item = &'a Run> + use<'a> {
        self.scan.runs[deck.id + 1..].iter().take_while(|run| run.deck().is_none())
    }

    fn output_in(&self, run: &Run) -> Option<Output> {
        let is_output = run.label.says(&[Hint::Output, Hint::Key, Hint::Keystream]) && run.tokens.len() == 1;
        self.scan.page[run.first()]
            .figure
            .filter(|_| is_output && self.file.is_free(run))?
            .output(self.scan.rules())
    }
}

/// `Letter: K`.
fn letter_of_cut(run: &Run) -> Option<Letter> {
    let [item] = run.items[..] else { return None };
    let Figure::Letter(letter) = item.figure else {
        return None;
    };
    run.label.says(&[Hint::Letter, Hint::Keystream]).then_some(letter)
}

/// A deck at the end of a round is given as the last step's if the one before it was the step before.
fn round_deck(Noted { run, deck }: Noted, timeline: &Timeline, moment: usize, follows_last: bool) -> RoundDeck {
    let place = run.label.place();
    let (round, made) = timeline.step_after(moment.max(1) - 1);
    // A round of keying that this key does not have is left as it is written, for the check to refuse.
    if let Some(written) = place
        .round
        .filter(|written| written.phase == Phase::Keying && round.phase != Phase::Keying)
    {
        return RoundDeck { round: written, step: place.step, deck };
    }
    let is_of_a_step =
        !timeline.is_between_rounds(moment) || place.step.is_some() || (follows_last && place.round.is_none());
    if moment == timeline.keyed() && (moment == 0 || (!is_of_a_step && place.round.is_none())) {
        return RoundDeck { round: Round::KEYED, step: None, deck };
    }
    let round = if moment == 0 { Round::LAYOUT } else { round };
    RoundDeck {
        round,
        step: Some(made.step()).filter(|_| is_of_a_step && moment > 0),
        deck,
    }
}
