//! The one player of a round with slips in it. The search, the forecast of a real deck and the puzzles all use it.
//!
//! A [`Player`] is someone with certain habits, or with none. It is given a deck, a round, and the slips that are made
//! once in that round. At each spot in the round it makes the slip that is placed there. Failing that it keeps the
//! habit for that spot, and failing that it follows the rules.
//!
//! It keeps no deck of its own, so a caller can stop before a round and try it in many ways. It knows nothing of
//! evidence either. An [`Observer`] is shown each step and each output, and may rule the round out.

use std::borrow::Cow;

use super::{Bits, Habit, Misreading, PlacedSlip, Slip, Spot, letter_worth, slip_at};
use crate::cipher::{Card, Deck, DeckStep, JokerOutput, Letter, Phase, Round, Rules, Step, StepDeck, SuitOrder};
use crate::work::{Key, Passphrase, Spelling};

/// An output that is a joker takes a round and gives no letter. Rounds are allowed as if the deck had this many jokers.
const JOKERS_ALLOWED_FOR: usize = 14;
/// A short message can meet far more than its share of jokers, so every message is allowed these rounds as well.
const SPARE_ROUNDS: usize = 8;

static NO_PASSPHRASE: Passphrase = Passphrase { letters: Vec::new(), gaps: Vec::new() };

/// The rules, starting deck and passphrase that someone with certain habits in effect works by.
///
/// If they value the suits in another order, their cards are renumbered to match, so that the cipher's ordinary steps
/// play their rounds. [`Player::deck_as_given`] turns such a deck back, for comparing with the evidence.
#[derive(Clone, Debug)]
pub struct Player<'a> {
    pub rules: Rules,
    pub start: Deck,
    /// As they spell it. A key that is a deck has an empty one.
    pub passphrase: &'a Passphrase,
    /// How they spell the plaintext.
    pub spelling: Spelling,
    /// What a letter that is foretold exactly is worth. The search needs it too often to work it out each time.
    pub letter_worth: Bits,
    given_order: SuitOrder,
    always: Vec<StandingSlip>,
}

/// A slip that is made every time that the work comes to this spot in this phase.
#[derive(Clone, Copy, Debug)]
struct StandingSlip {
    phase: Phase,
    spot: Spot,
    slip: Slip,
}

/// A habit of spelling may be kept in only one of the two texts.
struct SpellingByPhase {
    passphrase: Spelling,
    plaintext: Spelling,
}

impl SpellingByPhase {
    fn in_phase(&mut self, phase: Phase) -> &mut Spelling {
        match phase {
            Phase::Keying => &mut self.passphrase,
            Phase::Message => &mut self.plaintext,
        }
    }
}

/// A round's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drawn {
    pub round: Round,
    pub card: Card,
    /// None if no letter is worked with it.
    pub key: Option<Letter>,
}

/// A slip cannot be made where it is placed, or the observer contradicts the round.
#[derive(Clone, Copy, Debug)]
pub struct RuledOut;

/// How a round that has been played came out.
pub struct RoundEnd {
    /// The last round that was worked. A slip over a word of the passphrase takes the place of several.
    pub round: Round,
    /// None before the message.
    pub drawn: Option<Drawn>,
}

/// Whoever follows a round as it is played. `()` sees nothing, and a `Vec` keeps the deck after each step.
pub trait Observer {
    /// Sees the deck after a step, numbered as the player numbers it.
    fn see_step(&mut self, _step: Step, _deck: &Deck) {}

    /// Takes an output, once for each letter that is worked with it.
    fn take_output(&mut self, _drawn: Drawn) -> Result<(), RuledOut> {
        Ok(())
    }

    /// Whether any letter of the message was worked before this round.
    fn has_done_a_letter(&self) -> bool {
        false
    }
}

impl Observer for () {}

impl Observer for Vec<StepDeck> {
    fn see_step(&mut self, step: Step, deck: &Deck) {
        self.push(StepDeck { step, deck: *deck });
    }
}

/// The phases in which a habit is kept.
fn phases(only: Option<Phase>) -> impl Iterator<Item = Phase> {
    Phase::ALL
        .iter()
        .copied()
        .filter(move |&phase| only.is_none_or(|only| only == phase))
}

impl<'a> Player<'a> {
    pub fn new(key: &'a Key, given: Rules, spelling: Spelling, habits: &[Habit]) -> Self {
        let mut rules = key.rules(given);
        let mut start = key.start();
        let mut always = Vec::new();
        let mut spellings = SpellingByPhase {
            passphrase: key.passphrase().map_or(spelling, |passphrase| passphrase.spelling()),
            plaintext: spelling,
        };
        for &habit in habits {
            match habit {
                Habit::Wrap(wrap) => rules.wrap = wrap,
                Habit::SuitOrder { order, laid_out } => {
                    rules.suit_order = order;
                    // Cards that were not laid out by their own order lie as given, and only their numbers change.
                    if !laid_out {
                        start = start.renumbered(given.suit_order, order);
                    }
                }
                Habit::PlaceJokers(places) => rules.place_jokers = places,
                Habit::Extraction(extraction) => rules.extraction = extraction,
                Habit::JokersSkipped => rules.joker_output = JokerOutput::Skip,
                Habit::Spaces(spaces, only) => {
                    for phase in phases(only) {
                        spellings.in_phase(phase).spaces = spaces;
                    }
                }
                Habit::Umlauts(umlauts, only) => {
                    for phase in phases(only) {
                        spellings.in_phase(phase).umlauts = umlauts;
                    }
                }
                Habit::BottomFirst => start = start.reversed(1..=start.len()),
                Habit::Always { slip, spots, only } => {
                    for phase in phases(only) {
                        always.extend(spots.iter().map(|&spot| StandingSlip { phase, spot, slip }));
                    }
                }
            }
        }
        Self {
            rules,
            start,
            passphrase: key
                .passphrase()
                .map_or(&NO_PASSPHRASE, |passphrase| passphrase.spelled(spellings.passphrase)),
            spelling: spellings.plaintext,
            letter_worth: letter_worth(rules.alphabet),
            given_order: given.suit_order,
            always,
        }
    }

    /// Someone with no habits.
    pub fn without_habits(key: &'a Key, rules: Rules) -> Self {
        Self::new(key, rules, Spelling::default(), &[])
    }

    /// Works a round on this deck, with these slips in it.
    #[inline]
    pub fn play(
        &self,
        round: Round,
        deck: &mut Deck,
        slips: &[PlacedSlip],
        observer: &mut impl Observer,
    ) -> Result<RoundEnd, RuledOut> {
        let mut play = RoundInPlay {
            player: self,
            round,
            last_round: round,
            slips,
            deck,
            observer,
        };
        play.disturb(slip_at(slips, Spot::Layout))?;
        let mut drawn = None;
        match round.phase {
            // Laying out and the pause after keying have no steps.
            _ if round.number == 0 => {}
            Phase::Keying => play.play_keying_round()?,
            Phase::Message => drawn = Some(play.play_message_round()?),
        }
        Ok(RoundEnd { round: play.last_round, drawn })
    }

    /// The slip that is always made here.
    #[inline]
    pub fn habit(&self, phase: Phase, spot: Spot) -> Option<Slip> {
        self.always
            .iter()
            .find(|always| always.spot == spot && always.phase == phase)
            .map(|always| always.slip)
    }

    /// Whether a habit changes any step that moves cards in this phase.
    #[inline]
    pub fn mishandles_cards_in(&self, phase: Phase) -> bool {
        self.always
            .iter()
            .any(|always| always.phase == phase && matches!(always.spot, Spot::Cards(_)))
    }

    /// Whether they move the cards and read the outputs by the rules from this round on, as the kernel does.
    ///
    /// A habit in writing never touches the cards. Any other stops mattering only once its phase is over.
    pub fn is_by_the_rules_from(&self, round: Round) -> bool {
        self.always.iter().all(|always| match always.spot {
            Spot::List | Spot::Writing => true,
            Spot::Passphrase => round.phase == Phase::Message,
            Spot::Layout | Spot::Cards(_) | Spot::After(_) | Spot::Output | Spot::Key => always.phase < round.phase,
        })
    }

    /// How many rounds keying takes: one for each letter, and one more if the jokers are placed.
    pub fn keying_rounds(&self) -> usize {
        self.rules.end_of_keying(&self.passphrase.letters).number
    }

    #[inline]
    pub fn round_after(&self, round: Round) -> Round {
        if round.phase == Phase::Keying && round.number >= self.keying_rounds() {
            return Round::KEYED;
        }
        Round { number: round.number + 1, ..round }
    }

    pub fn round_before(&self, round: Round) -> Option<Round> {
        if round == Round::KEYED {
            return Some(Round::keying(self.keying_rounds()));
        }
        Some(Round { number: round.number.checked_sub(1)?, ..round })
    }

    /// The last round that could be needed for this many letters, with several times the usual share of jokers.
    pub fn last_round_for(&self, letters: usize) -> Round {
        let for_jokers = JOKERS_ALLOWED_FOR * letters / self.start.len();
        Round::message(letters + for_jokers + SPARE_ROUNDS)
    }

    /// The steps that the rules ask for in a round.
    #[inline]
    pub fn steps(&self, round: Round) -> Cow<'static, [DeckStep]> {
        self.rules.steps(round, &self.passphrase.letters)
    }

    /// Their deck, numbered by the suit order that was given.
    #[inline]
    pub fn deck_as_given(&self, deck: Deck) -> Deck {
        if self.rules.suit_order == self.given_order {
            return deck;
        }
        deck.renumbered(self.rules.suit_order, self.given_order)
    }

    /// The reverse of [`Player::deck_as_given`].
    pub fn deck_as_theirs(&self, deck: Deck) -> Deck {
        deck.renumbered(self.given_order, self.rules.suit_order)
    }

    #[inline]
    pub fn card_as_given(&self, card: Card) -> Card {
        if self.rules.suit_order == self.given_order {
            return card;
        }
        card.renumbered(self.rules.suit_order, self.given_order)
    }
}

/// What the parts of one round share while it is being played.
struct RoundInPlay<'a, O> {
    player: &'a Player<'a>,
    round: Round,
    /// The last round that this one has taken the place of.
    last_round: Round,
    slips: &'a [PlacedSlip],
    deck: &'a mut Deck,
    observer: &'a mut O,
}

impl<O: Observer> RoundInPlay<'_, O> {
    /// A slip that is made once takes the place of any habit at its spot.
    #[inline]
    fn slip_or_habit(&self, spot: Spot) -> Option<Slip> {
        slip_at(self.slips, spot).or_else(|| self.player.habit(self.round.phase, spot))
    }

    /// A round can make the same step more than once, so a slip of the cards is also placed by the step's index.
    #[inline]
    fn slip_in_step(&self, spot: Spot, index: u16) -> Option<Slip> {
        self.slips
            .iter()
            .find(|placed| placed.spot == spot && placed.index == index)
            .map(|placed| placed.slip)
    }

    /// Makes a slip that rearranges the deck between steps, if there is one.
    #[inline]
    fn disturb(&mut self, slip: Option<Slip>) -> Result<(), RuledOut> {
        if let Some(slip) = slip {
            *self.deck = slip.disturb(*self.deck, self.player.rules).ok_or(RuledOut)?;
        }
        Ok(())
    }

    #[inline]
    fn play_keying_round(&mut self) -> Result<(), RuledOut> {
        let index = self.round.number - 1;
        let is_made_once = slip_at(self.slips, Spot::Passphrase).is_some();
        match self.misreading_of(index) {
            Some(misreading) if is_made_once => self.key_misread_once(index, misreading),
            Some(misreading) => self.key_misread(&misreading),
            // A slip that cannot be made at this letter rules the story out. A habit is kept only where it can be.
            None if is_made_once => Err(RuledOut),
            None => {
                self.move_cards(&self.player.steps(self.round))?;
                Ok(())
            }
        }
    }

    /// How the passphrase is misread from the letter with this index, if it is.
    #[inline]
    fn misreading_of(&self, index: usize) -> Option<Misreading> {
        let passphrase = self.player.passphrase;
        let slip = self.slip_or_habit(Spot::Passphrase)?;
        // The round that places the jokers has no letter of its own.
        if index >= passphrase.letters.len() {
            return None;
        }
        slip.misreading(passphrase, index)
    }

    /// Keys the letters that were read, in place of those that the passphrase has.
    fn key_misread(&mut self, misreading: &Misreading) -> Result<(), RuledOut> {
        if let Some(cut) = misreading.space_cut {
            self.move_cards(&DeckStep::UPDATE)?;
            *self.deck = self.deck.cut(cut);
        }
        for &letter in &misreading.keyed {
            self.move_cards(Rules::keying_steps(letter))?;
        }
        // The misreading may cover several letters of the passphrase, whose rounds are then skipped.
        self.last_round.number += misreading.replaced - 1;
        Ok(())
    }

    /// As [`Self::key_misread`], for a slip that is not a habit.
    ///
    /// The jokers are placed by the last two letters as they were read. So if the misreading reaches those letters, the
    /// rest of keying is played here too.
    fn key_misread_once(&mut self, index: usize, mut misreading: Misreading) -> Result<(), RuledOut> {
        let letters = &self.player.passphrase.letters;
        let rest = &letters[index + misreading.replaced..];
        let places_jokers = self.player.keying_rounds() != letters.len();
        if rest.len() >= 2 || !places_jokers {
            return self.key_misread(&misreading);
        }
        misreading.keyed.extend(rest);
        self.key_misread(&misreading)?;
        let as_read = [&letters[..index], &misreading.keyed].concat();
        self.move_cards(&Rules::placing_steps(&as_read).ok_or(RuledOut)?)?;
        self.last_round.number = self.player.keying_rounds();
        Ok(())
    }

    #[inline]
    fn play_message_round(&mut self) -> Result<Drawn, RuledOut> {
        let key_slip = self.slip_or_habit(Spot::Key);
        // Someone who uses one key number throughout stops moving the cards after the first letter.
        let is_left_alone =
            matches!(key_slip, Some(Slip::OneKeyForAll | Slip::FixedKey(_))) && self.observer.has_done_a_letter();
        let mut read_early = None;
        if !is_left_alone {
            read_early = self.move_cards(&self.player.steps(self.round))?;
        }

        let read_from = read_early.as_ref().unwrap_or(self.deck);
        let drawn = self.draw(read_from)?;
        let uses = if key_slip == Some(Slip::KeyUsedTwice) { 2 } else { 1 };
        for _ in 0..uses {
            self.observer.take_output(drawn)?;
        }
        self.disturb(self.slip_or_habit(Spot::After(Step::Output)))?;
        Ok(drawn)
    }

    /// Finds the output card, and takes a key number from it.
    #[inline]
    fn draw(&self, deck: &Deck) -> Result<Drawn, RuledOut> {
        let rules = self.player.rules;
        let right = rules.output(deck);
        let card = match slip_at(self.slips, Spot::Output) {
            // A slip that leads to the right card is none. It would only stand in the way of a habit, and blame a round
            // in which the output was read rightly.
            Some(slip) => slip.output(deck, rules).filter(|&card| card != right).ok_or(RuledOut)?,
            None => {
                let habit = self.player.habit(Phase::Message, Spot::Output);
                habit.and_then(|habit| habit.output(deck, rules)).unwrap_or(right)
            }
        };
        let by = |slip: Option<Slip>| slip?.key(card, deck, rules);
        let key = match slip_at(self.slips, Spot::Key) {
            Some(Slip::KeyDropped) => None,
            once => by(once)
                .or_else(|| by(self.player.habit(Phase::Message, Spot::Key)))
                .or_else(|| rules.key(card)),
        };
        Ok(Drawn {
            round: self.round,
            card: self.player.card_as_given(card),
            key,
        })
    }

    /// Makes the steps. Gives the deck that the output was read from, if that was read too early.
    #[inline]
    fn move_cards(&mut self, steps: &[DeckStep]) -> Result<Option<Deck>, RuledOut> {
        // Nearly every round that a search plays has nothing amiss in it.
        if !self.slips.is_empty() || self.player.mishandles_cards_in(self.round.phase) {
            return self.move_cards_with_slips(steps);
        }
        for step in steps {
            step.make(self.deck, self.player.rules.wrap);
            self.observer.see_step(step.step(), self.deck);
        }
        Ok(None)
    }

    fn move_cards_with_slips(&mut self, steps: &[DeckStep]) -> Result<Option<Deck>, RuledOut> {
        let rules = self.player.rules;
        let mut read_early = None;
        let mut steps = (0..).zip(steps);
        while let Some((index, &step)) = steps.next() {
            let spot = Spot::Cards(step.step());
            let once = self.slip_in_step(spot, index);
            let habit = self.player.habit(self.round.phase, spot);
            match once.or(habit) {
                None => step.make(self.deck, rules.wrap),
                Some(Slip::OutOfOrder | Slip::BBeforeA) => {
                    // What comes next is done first. After the last step, that is reading the output.
                    match steps.next() {
                        Some((next_index, &next)) => self.make_early(next, next_index)?,
                        None => read_early = Some(*self.deck),
                    }
                    step.make(self.deck, rules.wrap);
                }
                Some(slip) => match slip.deck_after(step, *self.deck, rules) {
                    // As with the output, a step that is made rightly is not a slip in place of a habit.
                    Some(deck) if once.and(habit).is_some() && deck == step.apply(*self.deck, rules.wrap) => {
                        return Err(RuledOut);
                    }
                    Some(deck) => *self.deck = deck,
                    None if once.is_some() => return Err(RuledOut),
                    // A habit is kept only where it can be.
                    None => step.make(self.deck, rules.wrap),
                },
            }
            self.end_step(step, index)?;
        }
        Ok(read_early)
    }

    /// Makes a step before its turn, with whatever habit goes with it.
    fn make_early(&mut self, step: DeckStep, index: u16) -> Result<(), RuledOut> {
        let rules = self.player.rules;
        let deck = *self.deck;
        let habit = self.player.habit(self.round.phase, Spot::Cards(step.step()));
        let by_habit = habit.and_then(|slip| slip.deck_after(step, deck, rules));
        *self.deck = by_habit.unwrap_or_else(|| step.apply(deck, rules.wrap));
        self.end_step(step, index)
    }

    /// Makes any slip that comes just after a step, and shows the deck.
    #[inline]
    fn end_step(&mut self, step: DeckStep, index: u16) -> Result<(), RuledOut> {
        self.disturb(self.slip_in_step(Spot::After(step.step()), index))?;
        self.observer.see_step(step.step(), self.deck);
        Ok(())
    }
}
