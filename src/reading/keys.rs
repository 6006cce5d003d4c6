//! Everything in a file that could be the key, with the first key numbers that it would give.
//!
//! Any words may be a passphrase, and any deck a starting deck. Trying one takes a few microseconds, so all are tried.
//! The decks and keystreams in the file may bear a key out before any text is looked at, and that is its *support*.

use std::cell::OnceCell;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::flow::Start;
use super::hints::Hint;
use super::label::Documented;
use super::odds::{OPENING, Opening, odds_if};
use super::page::Gap;
use super::pieces::Look;
use super::run::{Run, Shape};
use super::scan::Scan;
use super::texts::{BINDING, odds_by_label, odds_of_a_value};
use crate::cipher::{Deck, DeckSize, DeckStep, Keystream, Letter, Rules, Step};
use crate::kernel::Stream;
use crate::notation::LETTER_LIMIT;
use crate::slips::{BIT, Bits, letter_worth, one_in};
use crate::work::Key;

/// What a noted deck is worth to a key that leads to it. Its true worth would leave no room for the texts to object.
const A_DECK: Bits = 25 * BIT;
/// In the middle of a sentence, a passphrase is taken to have no more letters than this.
const LONGEST_IN_A_SENTENCE: usize = 40;
/// A passphrase is not taken on through more walls and lines than this allows.
const LEAST_LIKELY: Bits = -12 * BIT;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KeySource {
    /// The options, and not the file.
    Given,
    #[default]
    Unkeyed,
    Passphrase,
    Deck,
    /// The deck as the message before left it.
    CarriedOn,
}

/// What there is to say that something is the key, if the cipher does not. From the least to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Warrant {
    #[default]
    None,
    /// It stands by itself, as a key might.
    Bare,
    Mentioned,
    Labelled,
    /// It is where the manual says that a key goes, as the first deck of a log is.
    Documented,
    /// It has a documented label, which shuts out the rest.
    Binding,
}

#[derive(Clone)]
pub struct KeyOption<'a> {
    pub source: KeySource,
    /// The run that it starts in, and its tokens, if it is written in the file.
    pub run: Option<&'a Run>,
    pub tokens: Range<usize>,
    /// The deck before any keying.
    pub start: Deck,
    pub keys: Opening,
    /// By its label and its place.
    pub odds: Bits,
    pub support: Bits,
    pub warrant: Warrant,
}

impl<'a> KeyOption<'a> {
    /// One that is not yet tried, and has nothing for it.
    pub fn new(source: KeySource, run: Option<&'a Run>, start: Deck) -> Self {
        let tokens = run.map_or(0..0, Run::span);
        Self {
            source,
            run,
            tokens,
            start,
            keys: Opening::default(),
            odds: 0,
            support: 0,
            warrant: Warrant::None,
        }
    }
}

pub struct KeyFinder<'a> {
    scan: &'a Scan,
    rules: Rules,
    /// The ordered decks that may be in use, and the decks that a passphrase may be keyed into, with their odds.
    ordered: Vec<(Deck, Bits)>,
    to_key: Vec<(Deck, Bits)>,
    noted_decks: HashSet<Deck>,
    /// Whatever could be a keystream, by its first three key numbers.
    keystreams: HashMap<[Option<Letter>; 3], Vec<Opening>>,
    /// Those of each run, once they have been asked for.
    options: Vec<OnceCell<Vec<KeyOption<'a>>>>,
    /// Those that no run says: the key that is given, or else the ordered deck.
    pub unwritten: Vec<KeyOption<'a>>,
}

impl<'a> KeyFinder<'a> {
    pub fn new(scan: &'a Scan, given: Option<&Key>) -> Self {
        let mut finder = Self {
            scan,
            rules: scan.setting.rules,
            ordered: ordered_decks(scan),
            to_key: decks_to_key(scan, given),
            noted_decks: scan.decks().filter_map(Run::deck).collect(),
            keystreams: HashMap::default(),
            options: vec![OnceCell::new(); scan.runs.len()],
            unwritten: Vec::new(),
        };
        for run in scan.runs.iter().filter(|run| could_be_keystream(run)) {
            let keys = run.opening_keys(scan.rules());
            let alike = finder.keystreams.entry(keys.first_three()).or_default();
            alike.extend((alike.len() < OPENING && !alike.contains(&keys)).then_some(keys));
        }
        finder.unwritten = match given {
            Some(key) => finder.given_options(key),
            None => finder.unkeyed_options(None, -6 * BIT, Warrant::Bare),
        };
        finder
    }

    pub fn options_in(&self, run: &'a Run) -> &[KeyOption<'a>] {
        self.options[run.id].get_or_init(|| match run.deck() {
            Some(deck) => Vec::from_iter(self.deck_option(run, deck)),
            None => self.phrase_options(run),
        })
    }

    fn given_options(&self, key: &Key) -> Vec<KeyOption<'a>> {
        let mut options = Vec::new();
        for &(start, odds) in &self.to_key {
            let option = KeyOption {
                odds,
                warrant: Warrant::Binding,
                ..KeyOption::new(KeySource::Given, None, start)
            };
            options.push(self.tried(option, key.with_start(start).deck(self.rules)));
        }
        options
    }

    fn unkeyed_options(&self, run: Option<&'a Run>, odds: Bits, warrant: Warrant) -> Vec<KeyOption<'a>> {
        let mut options = Vec::new();
        for &(deck, by_size) in &self.ordered {
            let option = KeyOption {
                odds: odds + by_size,
                warrant,
                ..KeyOption::new(KeySource::Unkeyed, run, deck)
            };
            options.push(self.tried(option, deck));
        }
        options
    }

    fn deck_option(&self, run: &'a Run, deck: Deck) -> Option<KeyOption<'a>> {
        let label = &run.label;
        if label.place().is_before && label.place().step > Some(Step::JokerA) {
            return None;
        }
        let is_first = self.scan.decks().next().is_some_and(|first| first.id == run.id);
        let is_hinted = label.hints.has_any(&[Hint::Start, Hint::Key, Hint::Keying]);
        let warrant = match label.documented {
            Some(Documented::DeckNow | Documented::AfterLetters(_) | Documented::NotRead) => return None,
            Some(Documented::StartingDeck | Documented::Key | Documented::DeckToKey) => Warrant::Binding,
            Some(Documented::Deck | Documented::KeyedDeck) => Warrant::Documented,
            _ if is_first && self.scan.decks().len() > 1 => Warrant::Documented,
            _ if label.is_set_off && (is_hinted || label.hints.has(Hint::Deck)) => Warrant::Labelled,
            _ => Warrant::Mentioned,
        };
        let by_label = if warrant == Warrant::Binding {
            BINDING
        } else {
            odds_if(is_hinted, 4 * BIT)
        };
        let odds = by_label + if is_first { 4 * BIT } else { -6 * BIT };
        Some(self.tried(
            KeyOption {
                odds,
                warrant,
                ..KeyOption::new(KeySource::Deck, Some(run), deck)
            },
            deck,
        ))
    }

    fn phrase_options(&self, run: &'a Run) -> Vec<KeyOption<'a>> {
        // A log of the keying may have the passphrase only as a column of letters.
        let is_spelled_out = run.shape == Shape::Letters
            && run.items.len() > 1
            && (run.is_column() || run.label.says(&[Hint::Passphrase]));
        let by_label =
            odds_by_label(&run.label, Documented::Passphrase, &[Hint::Passphrase, Hint::Key], &[Hint::Keying]);
        let Some(by_label) = by_label.filter(|_| run.is_text() || is_spelled_out) else {
            return Vec::new();
        };
        let mut options = self.mentions_of_unkeyed(run);
        let (warrant, by_label) = match run.label.documented {
            Some(Documented::Passphrase) => (Warrant::Binding, BINDING),
            _ if !options.is_empty() || self.only_points_to_a_key(run) => (Warrant::None, 0),
            Some(Documented::Key) => (Warrant::Binding, BINDING),
            _ if run.label.says(&[Hint::Passphrase, Hint::Key]) => (Warrant::Labelled, by_label),
            _ if by_label > 0 => (Warrant::Mentioned, by_label),
            _ => (Warrant::None, by_label),
        };
        for (start, by_place) in Start::all_in(self.scan, run) {
            let mut option = KeyOption::new(KeySource::Passphrase, Some(run), self.ordered[0].0);
            option.odds = by_place + odds_if(start.is_first(), by_label + odds_of_a_value(start));
            option.warrant = if start.is_first() { warrant } else { Warrant::None };
            // Skipping letters is slow, so it is done only for what is labelled as a key.
            if self.scan.setting.skipped <= OPENING || option.warrant > Warrant::None {
                self.add_phrases(start, &option, &mut options);
            }
        }
        options
    }

    /// Whether the words under a key's label are no key: `Key: the deck below`, `PASS 1 STEP 1` or a row of headings.
    fn only_points_to_a_key(&self, run: &Run) -> bool {
        let page = &self.scan.page;
        let end = run.span().end;
        let is_known = |token| self.scan.pieces.at(token).as_label.is_known;
        let is_before_heading = page.gap(end) == Gap::Wall && is_known(end) && !self.scan.pieces.at(end).is_label;
        let is_documented = run.label.documented.is_some() && page.follows_colon(run.first());
        let is_heading = is_known(run.first())
            && (page[run.first()].letters.is_empty() || is_before_heading || !page.follows_colon(run.first()));
        let is_slight =
            (run.items.len() < 2 && !is_documented) || (run.is_series() && !run.label.says(&[Hint::Passphrase]));
        is_heading || is_slight || run.tokens.iter().any(|&token| page[token].hints.has(Hint::Deck))
    }

    fn mentions_of_unkeyed(&self, run: &'a Run) -> Vec<KeyOption<'a>> {
        let page = &self.scan.page;
        let is_binding = match &*page.slice(&run.span()).to_lowercase() {
            "unkeyed" => page.gap(run.first()) >= Gap::Wall && !page[run.first()].is_comment,
            "none" => run.label.says(&[Hint::Passphrase, Hint::Key]),
            _ => false,
        };
        if is_binding {
            // It must be likelier than the same word taken as a passphrase.
            self.unkeyed_options(Some(run), BINDING + 3 * BIT, Warrant::Binding)
        } else if run.tokens.iter().any(|&token| page[token].hints.has(Hint::Unkeyed)) {
            self.unkeyed_options(Some(run), 5 * BIT, Warrant::Mentioned)
        } else {
            Vec::new()
        }
    }

    /// Adds the passphrases from one start, each like `common`. Each is keyed on from the one before it.
    fn add_phrases(&self, start: Start<'a>, common: &KeyOption<'a>, options: &mut Vec<KeyOption<'a>>) {
        let page = &self.scan.page;
        let wrap = self.rules.wrap;
        // Only a labelled passphrase is followed far from where it starts.
        let is_labelled = common.warrant > Warrant::Mentioned;
        let last_line = page[start.token].line + if is_labelled { 12 } else { 1 };
        let enough = match start.is_first() {
            true if is_labelled => LETTER_LIMIT + 1,
            true => 3 * LONGEST_IN_A_SENTENCE,
            false => LONGEST_IN_A_SENTENCE,
        };
        let flow = start.flow(enough, self.scan.setting.spelling.spaces, |token| page[token].line <= last_line);
        for &(first_deck, by_deck) in &self.to_key {
            let mut deck = first_deck;
            let mut keyed = 0;
            let mut decks_met = 0;
            for end in flow.ends.iter().filter(|end| end.odds > LEAST_LIKELY && end.letters > 0) {
                for &letter in &flow.letters[keyed..end.letters] {
                    deck = DeckStep::LetterCut(letter).apply(deck.updated(wrap), wrap);
                    decks_met += Bits::from(self.noted_decks.contains(&deck));
                }
                keyed = end.letters;
                let keyed_deck = with_jokers_placed(deck, &flow.letters[..keyed], self.rules);
                let mut option = KeyOption { start: first_deck, ..common.clone() };
                option.tokens = start.token..flow.tokens[end.tokens - 1] + 1;
                option.odds += end.odds + by_deck;
                if option.warrant == Warrant::None && self.is_bare_phrase(&option.tokens) {
                    option.warrant = Warrant::Bare;
                }
                // A log of the keying has a deck for each letter, so there the first words of a passphrase meet one too.
                option.support = letter_worth(self.rules.alphabet) * decks_met
                    + odds_if(decks_met <= 1 && self.noted_decks.contains(&keyed_deck), A_DECK);
                options.push(self.tried(option, keyed_deck));
            }
        }
    }

    /// Whether these words stand by themselves, and are not a title, a heading or a card.
    fn is_bare_phrase(&self, tokens: &Range<usize>) -> bool {
        let page = &self.scan.page;
        let piece = self.scan.pieces.at(tokens.start);
        let is_apart =
            page.gap_around(tokens) >= Gap::Pause && page.gap(tokens.start).max(page.gap(tokens.end)) >= Gap::Wall;
        let mut words = page.tokens[tokens.clone()].iter();
        is_apart
            && !piece.is_label
            && matches!(piece.label.hint(), None | Some(Hint::Value))
            && words.all(|word| word.hints.main().is_none() && word.figure.is_none() && !word.is_comment)
    }

    /// The option with the key numbers that its `keyed` deck gives, and the support that those rounds have.
    pub fn tried(&self, mut option: KeyOption<'a>, keyed: Deck) -> KeyOption<'a> {
        let mut skipping = Stream::new(keyed, self.rules);
        if option.source != KeySource::CarriedOn {
            // A deck that runs dry gives no key numbers below, and is refused by name if it is chosen.
            let _ = skipping.skip(self.scan.setting.skipped, |_| {});
        }
        let mut stream = Keystream::under(skipping.deck(), self.rules);
        let mut meets_deck = self
            .noted_decks
            .contains(&DeckStep::UPDATE[0].apply(stream.deck(), self.rules.wrap));
        let mut keys = Vec::new();
        // A very small deck may give nothing but jokers, so the rounds are counted and not the letters.
        for _ in 0..OPENING + 3 {
            keys.extend(self.rules.key(stream.next_card()));
            meets_deck |= self.noted_decks.contains(&stream.deck());
        }
        option.keys = Opening::of(&keys);
        let alike = self.keystreams.get(&option.keys.first_three()).into_iter().flatten();
        let by_keystream = alike
            .map(|written| written.agreement(&option.keys, self.rules.alphabet) - one_in(self.keystreams.len()))
            .max();
        // Any deck of a log leads to the next, so that is no support for a deck.
        let is_deck = matches!(option.source, KeySource::Deck | KeySource::CarriedOn);
        option.support += by_keystream.unwrap_or(0).max(odds_if(meets_deck && !is_deck, A_DECK));
        option
    }
}

pub fn could_be_keystream(run: &Run) -> bool {
    let is_labelled = run.label.says(&[Hint::Key, Hint::Keystream]);
    let is_bound_otherwise = run.label.binds() && !run.label.is(Documented::Keystream);
    (run.shape != Shape::Words || is_labelled) && !is_bound_otherwise && !run.items.is_empty()
}

/// A file that has no deck may only say in passing that it uses 28 cards.
fn ordered_decks(scan: &Scan) -> Vec<(Deck, Bits)> {
    let mut decks = vec![(scan.rules().ordered_deck(), 0)];
    let mut tokens = 0..scan.page.len();
    if !scan.setting.is_size_known
        && tokens.any(|token| scan.page.word(token) == "28" && scan.pieces.at(token).look != Look::Figures)
    {
        decks.push((Deck::ordered(DeckSize::Classroom), -3 * BIT));
    }
    decks
}

fn decks_to_key(scan: &Scan, given: Option<&Key>) -> Vec<(Deck, Bits)> {
    // The options have said what the deck is, unless they give a passphrase alone.
    if let Some(key) = given.filter(|key| key.passphrase().is_none() || !key.start().is_ordered()) {
        return vec![(key.start(), 0)];
    }
    let labelled = scan.decks().filter(|run| run.label.is(Documented::DeckToKey));
    let mut decks: Vec<_> = labelled.filter_map(Run::deck).take(4).map(|deck| (deck, 0)).collect();
    if decks.is_empty() {
        decks = ordered_decks(scan);
        let first = scan
            .decks()
            .next()
            .filter(|run| matches!(run.label.documented, None | Some(Documented::StartingDeck | Documented::Deck)));
        decks.extend(
            first
                .and_then(Run::deck)
                .filter(|deck| !deck.is_ordered())
                .map(|deck| (deck, -10 * BIT)),
        );
    }
    decks
}

fn with_jokers_placed(deck: Deck, passphrase: &[Letter], rules: Rules) -> Deck {
    match Rules::placing_steps(passphrase) {
        Some(steps) if rules.place_jokers => deck.after_steps(&steps, rules.wrap),
        _ => deck,
    }
}
