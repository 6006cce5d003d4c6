//! A story's slips and habits, each with the cards and letters that it takes to describe it.

use super::evidence::{Evidence, Unseen};
use super::manner::Manner;
use super::problem::{Played, Problem};
use super::story::{Claim, PlacedSlip, Story};
use super::suspect::{Stretch, Suspect};
use super::walker::State;
use crate::cipher::{Conventions, Deck, Direction, Letter, Phase, Round, Step};
use crate::slips::{Habit, Slip, Spot};
use crate::work::Task;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExplainedSlip {
    pub cause: Cause,
    /// Where it was most likely made, or for a habit where it first mattered.
    pub round: Round,
    pub step: Step,
    /// The rounds that fit as well.
    pub stretch: Stretch,
    /// None if it left the cards as they should be.
    pub decks: Option<DeckPair>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Once(Incident),
    /// One of many rearrangements, which are not told apart.
    SomeRearrangement,
    /// A mishap that put several cards out of place at once, and that is the story's last.
    SeveralCards,
    Habit {
        habit: Habit,
        /// Whether an option makes it the right way to work.
        is_an_option: bool,
        /// None for a habit that is a convention, and not a slip.
        first_case: Option<Incident>,
    },
}

/// The deck that a step should have left and the one that it did, numbered by the suit order that was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeckPair {
    pub right: Deck,
    pub made: Deck,
}

/// One making of a slip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Incident {
    pub slip: Slip,
    pub spot: Spot,
    /// What was to be done, or had just been done.
    pub task: Task,
    /// The deck on which the slip was made, and the rules by which its cards are numbered.
    pub deck: Deck,
    pub rules: Conventions,
    /// The letter of the message that was being worked, from 1.
    pub letter: usize,
    /// In keying, the letters of the passphrase that it concerns.
    pub key_letters: Vec<Letter>,
}

pub struct Explainer<'a, E> {
    pub problem: &'a Problem<'a, E>,
    pub direction: Direction,
    /// The letters that were worked from, as far as they are known.
    pub text: &'a [Letter],
}

impl<E: Evidence> Explainer<'_, E> {
    /// Explains a story of these habits and suspects, in the order in which they first mattered.
    pub fn explain(&self, habits: &[Habit], suspects: &[Suspect]) -> Vec<ExplainedSlip> {
        let story = Story::of_suspects(habits, suspects);
        let played = self.problem.follow(&story);
        let mut explained: Vec<_> = habits.iter().map(|&habit| self.explain_habit(&story, habit)).collect();
        for &suspect in suspects {
            let round = played.iter().find(|played| played.round() == suspect.slip.round);
            explained.extend(round.map(|round| self.explain_slip(&story, suspect, round)));
        }
        explained.sort_by_key(|slip| slip.round);
        explained
    }

    fn explain_slip(&self, story: &Story, suspect: Suspect, with: &Played<E::Cursor>) -> ExplainedSlip {
        let placed = suspect.slip;
        let walker = self.problem.against(&Unseen::ENDLESS).walker(&story.habits);
        let manner = &self.problem.walker(&story.habits).manner;
        let letters_done = self.problem.evidence.letters_done(with.before.cursor);

        // The same round as it goes with only the slips that come earlier in it.
        let mut earlier = story.slips_in(placed.round).to_vec();
        earlier.retain(|other| other.time() < placed.time());
        let mut right = State {
            round: placed.round,
            deck: with.before.deck,
            cursor: letters_done,
            gain: 0,
        };
        let mut right_steps = Vec::new();
        let mut is_played = walker
            .play_observed(&mut right, &earlier, |_, &deck| right_steps.push(deck))
            .is_ok();
        // A slip over a word of the passphrase takes the place of several rounds.
        while is_played && right.round < with.after.round {
            is_played = walker.play(&mut right, &[]).is_ok();
        }

        let decks = match step_compared(placed) {
            Some(index) if index < right_steps.len().min(with.steps.len()) => {
                DeckPair { right: right_steps[index], made: with.steps[index].deck }
            }
            _ => DeckPair { right: right.deck, made: with.after.deck },
        };
        let mut incident = self.incident(manner, with, letters_done, placed);
        if matches!(placed.spot, Spot::After(_)) {
            incident.deck = decks.right;
        }
        ExplainedSlip {
            cause: if suspect.is_vague {
                Cause::SomeRearrangement
            } else {
                Cause::Once(incident)
            },
            round: placed.round,
            step: placed.spot.step(),
            stretch: suspect.stretch,
            decks: DeckPair::if_unlike(manner.deck_as_given(decks.right), manner.deck_as_given(decks.made)),
        }
    }

    fn incident<C>(&self, manner: &Manner, played: &Played<C>, letters_done: usize, placed: PlacedSlip) -> Incident {
        let index = usize::from(placed.index);
        let read_from = played.steps.last().map_or(played.before.deck, |made| made.deck);
        let card = played
            .drawn
            .map(|drawn| drawn.card.renumbered(self.problem.rules.suit_order, manner.rules.suit_order));
        let key = played.drawn.and_then(|drawn| drawn.key.or(drawn.card.key()));
        let sum = self.text.get(letters_done).zip(key);
        let sum = sum.map(|(&text, key)| Task::Sum { text, key, direction: self.direction });
        let step = manner.steps(placed.round).get(index).copied().map(Task::Deck);
        let before_step = index.checked_sub(1).and_then(|index| played.steps.get(index));

        let (task, deck) = match placed.spot {
            Spot::Layout | Spot::Passphrase | Spot::Cards(_) => {
                (step, before_step.map_or(played.before.deck, |made| made.deck))
            }
            Spot::After(_) | Spot::Output => (None, read_from),
            Spot::Key | Spot::List => (card.map(Task::Key), read_from),
            Spot::Writing => (sum.or(card.map(Task::Key)), read_from),
        };
        Incident {
            slip: placed.slip,
            spot: placed.spot,
            task: task.unwrap_or(Task::Output),
            deck,
            rules: manner.rules,
            letter: letters_done + 1,
            key_letters: key_letters(manner, placed),
        }
    }

    fn explain_habit(&self, story: &Story, habit: Habit) -> ExplainedSlip {
        let others = story.without(Claim::Habit(habit));
        let unseen = Unseen(self.problem.evidence.letters().max(1));
        let problem = self.problem.against(&unseen);
        let contrast = Contrast {
            habit,
            with: self.problem.walker(&story.habits).manner,
            without: self.problem.walker(&others.habits).manner,
        };
        let rounds_with = problem.follow(story);
        let rounds_without = problem.follow(&others);
        let first = rounds_with.iter().zip(&rounds_without).find_map(|(with, without)| {
            let difference = contrast.in_cards(with, without).or_else(|| self.in_writing(&contrast, with))?;
            Some((with, difference))
        });

        // Spelling the plaintext otherwise changes no round, so it is put down to the first letter.
        let round = first.map_or(Round::message(1), |(_, difference)| difference.round);
        let first_case = match (habit, first) {
            (Habit::Always { slip, .. }, Some((with, difference))) => {
                let placed = PlacedSlip {
                    index: difference.index,
                    ..PlacedSlip::new(round, difference.spot, slip)
                };
                Some(self.incident(&contrast.with, with, with.before.cursor, placed))
            }
            _ => None,
        };
        ExplainedSlip {
            cause: Cause::Habit {
                habit,
                is_an_option: habit.is_an_option(self.problem.key),
                first_case,
            },
            round,
            step: first.map_or(Step::Arithmetic, |(_, difference)| difference.spot.step()),
            stretch: Stretch::of(round),
            decks: first.and_then(|(_, difference)| difference.decks),
        }
    }

    /// Whether a habit in writing things down makes a difference in this round.
    fn in_writing(&self, contrast: &Contrast, with: &Played<usize>) -> Option<Difference> {
        let Habit::Always { slip, spots: &[spot @ (Spot::List | Spot::Writing)], .. } = contrast.habit else {
            return None;
        };
        with.drawn?.key?;
        let incident =
            self.incident(&contrast.with, with, with.before.cursor, PlacedSlip::new(with.round(), spot, slip));
        let bites = spot == Spot::List || slip.bites(incident.task, &incident.deck, incident.rules);
        bites.then_some(Difference { round: with.round(), spot, index: 0, decks: None })
    }
}

impl ExplainedSlip {
    pub(super) fn several_cards(stretch: Stretch) -> Self {
        Self {
            cause: Cause::SeveralCards,
            round: stretch.last(),
            step: Step::CountCut,
            stretch,
            decks: None,
        }
    }
}

impl DeckPair {
    fn if_unlike(right: Deck, made: Deck) -> Option<Self> {
        (right != made).then_some(Self { right, made })
    }
}

/// The index of the step after which a slip shows in the deck, unless that is only at the end of its round.
fn step_compared(placed: PlacedSlip) -> Option<usize> {
    let index = usize::from(placed.index);
    match (placed.spot, placed.slip) {
        (Spot::Cards(_), Slip::OutOfOrder | Slip::BBeforeA) => Some(index + 1),
        (Spot::After(Step::Output), _) => None,
        (Spot::Cards(_) | Spot::After(_), _) => Some(index),
        (Spot::Layout | Spot::Passphrase | Spot::Output | Spot::Key | Spot::List | Spot::Writing, _) => None,
    }
}

fn key_letters(manner: &Manner, placed: PlacedSlip) -> Vec<Letter> {
    let index = placed.round.number.checked_sub(1);
    let Some(index) =
        index.filter(|&index| placed.round.phase == Phase::Keying && index < manner.passphrase.letters.len())
    else {
        return Vec::new();
    };
    let count = placed
        .slip
        .misreading(manner.passphrase, index)
        .map_or(1, |misreading| misreading.replaced);
    manner.passphrase.letters[index..index + count].to_vec()
}

/// Someone with a habit, beside the same person without it.
struct Contrast<'a> {
    habit: Habit,
    with: Manner<'a>,
    without: Manner<'a>,
}

/// Where a habit makes a difference.
#[derive(Clone, Copy)]
struct Difference {
    round: Round,
    spot: Spot,
    index: u16,
    decks: Option<DeckPair>,
}

impl Contrast<'_> {
    fn decks(&self, made: Deck, right: Deck) -> Option<DeckPair> {
        DeckPair::if_unlike(self.without.deck_as_given(right), self.with.deck_as_given(made))
    }

    /// Where the habit changes the deck or the output in this round, if it does.
    fn in_cards(&self, with: &Played<usize>, without: &Played<usize>) -> Option<Difference> {
        // Only one of the two may have a round for placing the jokers.
        let round = with.round().min(without.round());
        let whole_round = self.decks(with.after.deck, without.after.deck);
        let at = |spot| Some(Difference { round, spot, index: 0, decks: whole_round });
        if whole_round.is_some() {
            return match self.habit {
                Habit::PlaceJokers(_) => at(Spot::Cards(Step::PlaceJokers)),
                Habit::Spaces(..) | Habit::Umlauts(..) | Habit::Always { spots: [Spot::Passphrase], .. } => {
                    at(Spot::Passphrase)
                }
                Habit::Always { spots: &[spot @ (Spot::After(_) | Spot::Key)], .. } => at(spot),
                _ => self.first_unlike_step(with, without).or(at(Spot::Layout)),
            };
        }
        let (made, right) = with.drawn.zip(without.drawn)?;
        if made.card == right.card {
            return at(Spot::Key).filter(|_| made.key != right.key || with.after.cursor != without.after.cursor);
        }
        match self.habit {
            // The output was read before the last step.
            Habit::Always { slip: Slip::OutOfOrder, spots, .. } => Some(Difference {
                round,
                spot: spots[0],
                index: with.steps.len() as u16 - 1,
                decks: None,
            }),
            _ => at(Spot::Output),
        }
    }

    fn first_unlike_step(&self, with: &Played<usize>, without: &Played<usize>) -> Option<Difference> {
        (0..)
            .zip(with.steps.iter().zip(&without.steps))
            .find_map(|(index, (made, right))| {
                let decks = self.decks(made.deck, right.deck)?;
                Some(Difference {
                    round: with.round(),
                    spot: Spot::Cards(right.step),
                    index,
                    decks: Some(decks),
                })
            })
    }
}
