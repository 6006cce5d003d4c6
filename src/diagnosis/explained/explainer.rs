//! Plays a story again, to gather the cards and letters that describe each of its slips and habits.

use super::contrast::{Contrast, Difference};
use super::description::{Cause, DeckPair, ExplainedSlip, Incident};
use crate::cipher::{Deck, Direction, Letter, Phase, Round, Step};
use crate::diagnosis::evidence::{Evidence, NoEvidence};
use crate::diagnosis::problem::{Played, Problem};
use crate::diagnosis::story::{Claim, Story};
use crate::diagnosis::suspect::{StandsFor, Stretch, Suspect};
use crate::diagnosis::walker::State;
use crate::slips::{Habit, PlacedSlip, Player, Slip, Spot, slip_at};
use crate::work::Task;

/// Describes the stories of one problem.
pub struct Explainer<'a, E> {
    pub problem: &'a Problem<'a, E>,
    pub direction: Direction,
    /// The letters that were worked from, as far as they are known.
    pub text: &'a [Letter],
}

/// The decks of a round that is played without one of its slips.
struct ReplayedDecks {
    after_each_step: Vec<Deck>,
    /// After all of the rounds that the slip takes the place of.
    at_end: Deck,
}

impl<E: Evidence> Explainer<'_, E> {
    /// Explains a story of these habits and suspects, in the order in which they first mattered.
    pub fn explain(&self, habits: &[Habit], suspects: &[Suspect]) -> Vec<ExplainedSlip> {
        let story = Story::of_suspects(habits, suspects);
        let played = self.problem.follow(&story);
        let mut explained: Vec<_> = habits.iter().map(|&habit| self.explain_habit(&story, habit)).collect();
        for suspect in suspects {
            if let Some(round) = played.iter().find(|played| played.round() == suspect.placed.round) {
                explained.push(self.explain_slip(&story, suspect, round));
            }
        }
        explained.sort_by_key(|slip| slip.round);
        explained
    }

    /// `played` is the slip's round as the story has it.
    fn explain_slip(&self, story: &Story, suspect: &Suspect, played: &Played<E::Cursor>) -> ExplainedSlip {
        let placed = suspect.placed;
        let player = &self.problem.walker(&story.habits).player;
        let letters_done = self.problem.evidence.letters_done(played.before.cursor);
        let decks = self.decks_without_and_with(story, placed, played);
        let mut incident = self.incident(player, played, letters_done, placed);
        if matches!(placed.spot, Spot::After(_)) {
            // A slip between steps is made on the deck that the step rightly left.
            incident.deck = decks.right;
        }
        let cause = match &suspect.stands_for {
            StandsFor::Itself => Cause::Once(incident),
            StandsFor::ManyRearrangements => Cause::SomeRearrangement,
            StandsFor::LossOfOneOf(cards) => {
                Cause::SomeCardMissing(cards.iter().map(|&card| player.rules.face(card)).collect())
            }
        };
        ExplainedSlip {
            cause,
            round: placed.round,
            step: placed.spot.step(),
            stretch: suspect.stretch,
            decks: DeckPair::if_unlike(player.deck_as_given(decks.right), player.deck_as_given(decks.made)),
        }
    }

    /// The deck without a slip and with it, at the step where it shows. Both are still numbered as the player has them.
    fn decks_without_and_with(&self, story: &Story, placed: PlacedSlip, played: &Played<E::Cursor>) -> DeckPair {
        let right = self.replay_without(story, placed, played);
        if let Some(index) = step_compared(placed)
            && index < right.after_each_step.len().min(played.steps.len())
        {
            return DeckPair {
                right: right.after_each_step[index],
                made: played.steps[index].deck,
            };
        }
        DeckPair { right: right.at_end, made: played.after.deck }
    }

    /// Plays a slip's round again, with only the slips that come earlier in it.
    fn replay_without(&self, story: &Story, placed: PlacedSlip, played: &Played<E::Cursor>) -> ReplayedDecks {
        let walker = self.problem.against(&NoEvidence::ENDLESS).walker(&story.habits);
        let mut earlier = story.slips_in(placed.round).to_vec();
        earlier.retain(|other| other.time() < placed.time());
        let mut state = State {
            round: placed.round,
            deck: played.before.deck,
            cursor: self.problem.evidence.letters_done(played.before.cursor),
            gain: 0,
        };
        let mut after_each_step = Vec::new();
        let mut is_played = walker
            .play_observed(&mut state, &earlier, |_, &deck| after_each_step.push(deck))
            .is_ok();
        // A slip over a word of the passphrase takes the place of several rounds.
        while is_played && state.round < played.after.round {
            is_played = walker.play(&mut state, &[]).is_ok();
        }
        ReplayedDecks { after_each_step, at_end: state.deck }
    }

    /// What is needed to put a slip in words: the task that it spoiled, and the deck that the task was done on.
    fn incident<C>(&self, player: &Player, played: &Played<C>, letters_done: usize, placed: PlacedSlip) -> Incident {
        let index = usize::from(placed.index);
        let task = match placed.spot {
            Spot::Layout | Spot::Passphrase | Spot::Cards(_) => {
                player.steps(placed.round).get(index).copied().map(Task::Deck)
            }
            Spot::After(_) | Spot::Output => Some(Task::Output),
            Spot::Key | Spot::List => self.key_task(player, played),
            Spot::Writing => self.sum_task(played, letters_done).or(self.key_task(player, played)),
        };
        Incident {
            slip: placed.slip,
            spot: placed.spot,
            // Some slips have no task of their own, such as one in laying the deck out.
            task: task.unwrap_or(Task::Output),
            deck: deck_worked_on(played, placed),
            rules: player.rules,
            letter: letters_done + 1,
            key_letters: key_letters(player, placed),
        }
    }

    /// Taking a key number from the round's output, if it has one.
    fn key_task<C>(&self, player: &Player, played: &Played<C>) -> Option<Task> {
        let card = played.drawn?.card;
        Some(Task::Key(card.renumbered(self.problem.rules.suit_order, player.rules.suit_order)))
    }

    /// Working the round's letter, if the letter and its key number are both known.
    fn sum_task<C>(&self, played: &Played<C>, letters_done: usize) -> Option<Task> {
        let drawn = played.drawn?;
        let key = drawn.key.or(self.problem.rules.key(drawn.card))?;
        let text = *self.text.get(letters_done)?;
        Some(Task::Sum { text, key, direction: self.direction })
    }

    /// Describes a habit by the first round in which it makes a difference.
    fn explain_habit(&self, story: &Story, habit: Habit) -> ExplainedSlip {
        let others = story.without(Claim::Habit(habit));
        let contrast = Contrast {
            habit,
            with: self.problem.walker(&story.habits).player,
            without: self.problem.walker(&others.habits).player,
        };
        // The evidence would rule out the story that lacks the habit, so both stories are played against no evidence.
        let no_evidence = NoEvidence(self.problem.evidence.letters().max(1));
        let problem = self.problem.against(&no_evidence);
        let rounds_with = problem.follow(story);
        let rounds_without = problem.follow(&others);
        let is_an_option = habit.is_an_option(self.problem.key);

        for (with, without) in rounds_with.iter().zip(&rounds_without) {
            let difference = contrast.in_cards(with, without).or_else(|| self.in_writing(&contrast, with));
            if let Some(difference) = difference {
                let first_case = self.case_of_habit(&contrast, with, difference);
                let other_cases = self.cases_elsewhere(story, habit, difference.spot);
                return ExplainedSlip {
                    cause: Cause::Habit { habit, is_an_option, first_case, other_cases },
                    round: difference.round,
                    step: difference.spot.step(),
                    stretch: Stretch::of(difference.round),
                    decks: difference.decks,
                };
            }
        }

        // Spelling the plaintext otherwise changes no round, so it is put down to the first letter.
        let round = Round::message(1);
        ExplainedSlip {
            cause: Cause::Habit {
                habit,
                is_an_option,
                first_case: None,
                other_cases: Vec::new(),
            },
            round,
            step: Step::Arithmetic,
            stretch: Stretch::of(round),
            decks: None,
        }
    }

    /// The first time that a habit goes wrong at each of its spots but `told`, in the order of the work. A spot at
    /// which it never does so is left out, since the work says nothing of it.
    fn cases_elsewhere(&self, story: &Story, habit: Habit, told: Spot) -> Vec<(Round, Incident)> {
        let Habit::Always { slip, spots, .. } = habit else {
            return Vec::new();
        };
        let player = self.problem.walker(&story.habits).player;
        let rounds = self.problem.follow(story);
        let mut cases = Vec::new();
        for &spot in spots.iter().filter(|&&spot| spot != told) {
            // A slip that is made once takes the habit's place.
            let mut kept_in = rounds.iter().filter(|played| {
                let is_displaced = slip_at(story.slips_in(played.round()), spot).is_some();
                player.habit(played.round().phase, spot) == Some(slip) && !is_displaced
            });
            cases.extend(kept_in.find_map(|played| self.case_at(&player, played, spot, slip)));
        }
        cases.sort_by_key(|(round, incident)| (*round, incident.spot));
        cases
    }

    /// The slip as it is made at this spot of a round, if the round has that spot and the slip changes its result.
    fn case_at(
        &self,
        player: &Player,
        played: &Played<E::Cursor>,
        spot: Spot,
        slip: Slip,
    ) -> Option<(Round, Incident)> {
        let round = played.round();
        let index = match spot {
            Spot::Cards(step) => player.steps(round).iter().position(|own| own.step() == step)?,
            _ => played.drawn.map(|_| 0)?,
        };
        let placed = PlacedSlip { index: index as u16, ..PlacedSlip::new(round, spot, slip) };
        let letters_done = self.problem.evidence.letters_done(played.before.cursor);
        let incident = self.incident(player, played, letters_done, placed);
        slip.gives_wrong_result(incident.task, &incident.deck, incident.rules)
            .then_some((round, incident))
    }

    /// The slip that a habit comes to in this round. None for a habit that is a convention.
    fn case_of_habit(&self, contrast: &Contrast, with: &Played<usize>, difference: Difference) -> Option<Incident> {
        let Habit::Always { slip, .. } = contrast.habit else {
            return None;
        };
        let placed = PlacedSlip {
            index: difference.index,
            ..PlacedSlip::new(difference.round, difference.spot, slip)
        };
        Some(self.incident(&contrast.with, with, with.before.cursor, placed))
    }

    /// Where a habit in writing things down makes a difference in this round, if it does.
    fn in_writing(&self, contrast: &Contrast, with: &Played<usize>) -> Option<Difference> {
        let Habit::Always { slip, spots: &[spot @ (Spot::List | Spot::Writing)], .. } = contrast.habit else {
            return None;
        };
        // A round with no key number has nothing written down.
        with.drawn?.key?;
        let placed = PlacedSlip::new(with.round(), spot, slip);
        let incident = self.incident(&contrast.with, with, with.before.cursor, placed);
        // A habit in listing key numbers changes every one of them, but a habit in the sums may leave this one right.
        let matters = spot == Spot::List || slip.gives_wrong_result(incident.task, &incident.deck, incident.rules);
        matters.then_some(Difference { round: with.round(), spot, index: 0, decks: None })
    }
}

/// The deck before a slip's own step; or for a slip that is not in a step, the deck after all of the round's steps.
fn deck_worked_on<C>(played: &Played<C>, placed: PlacedSlip) -> Deck {
    let last_step_made = match placed.spot {
        Spot::Layout | Spot::Passphrase | Spot::Cards(_) => {
            let previous = usize::from(placed.index).checked_sub(1);
            previous.and_then(|index| played.steps.get(index))
        }
        Spot::After(_) | Spot::Output | Spot::Key | Spot::List | Spot::Writing => played.steps.last(),
    };
    last_step_made.map_or(played.before.deck, |made| made.deck)
}

/// The index of the step after which a slip shows in the deck, unless that is only at the end of its round.
fn step_compared(placed: PlacedSlip) -> Option<usize> {
    let index = usize::from(placed.index);
    match placed.spot {
        // Two steps in the wrong order can be compared only once both are made.
        Spot::Cards(_) if matches!(placed.slip, Slip::OutOfOrder | Slip::BBeforeA) => Some(index + 1),
        Spot::After(Step::Output) => None,
        Spot::Cards(_) | Spot::After(_) => Some(index),
        Spot::Layout | Spot::Passphrase | Spot::Output | Spot::Key | Spot::List | Spot::Writing => None,
    }
}

/// The letters of the passphrase that a slip concerns. There are none unless its round keys a letter.
fn key_letters(player: &Player, placed: PlacedSlip) -> Vec<Letter> {
    let letters = &player.passphrase.letters;
    let keys_a_letter = placed.round.phase == Phase::Keying && (1..=letters.len()).contains(&placed.round.number);
    if !keys_a_letter {
        return Vec::new();
    }
    let index = placed.round.number - 1;
    let misreading = placed.slip.misreading(player.passphrase, index);
    let count = misreading.map_or(1, |misreading| misreading.replaced);
    letters[index..index + count].to_vec()
}
