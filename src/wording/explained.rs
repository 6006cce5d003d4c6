//! A story's slips in words, each with the decks that show it.

use serde::Serialize;

use crate::cipher::{Conventions, Deck, Direction, Letter, Phase, Round, Step};
use crate::diagnosis::search::{Evidence, Fault, Manner, Played, State, Story, Unseen, Walk};
use crate::slips::{Habit, Slip, Spot};
use crate::work::Task;

/// Who slipped, and at what.
#[derive(Clone, Copy)]
pub struct Who<'a> {
    /// As the subject of a sentence, in its middle.
    pub name: &'static str,
    pub direction: Direction,
    /// The letters that they worked from, as far as they are known.
    pub text: &'a [Letter],
}

/// One slip, as users and scripts are told it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ExplainedSlip {
    phase: &'static str,
    /// None for a habit.
    pub round: Option<usize>,
    step: &'static str,
    kind: &'static str,
    pub explanation: String,
    /// The option under which the same work is right.
    #[serde(skip_serializing_if = "Option::is_none")]
    option: Option<String>,
    /// Where it was made, or for a habit first mattered.
    #[serde(skip)]
    pub at: (Round, Step),
    #[serde(skip)]
    pub slip: Option<(Slip, Task)>,
    /// The deck that its step should have left and the one that it did, where they differ.
    #[serde(skip)]
    pub decks: Option<(Deck, Deck)>,
}

impl Walk<'_> {
    /// The story's slips in the order in which they were made.
    pub fn tell<E: Evidence>(&self, evidence: &E, story: &Story, who: Who) -> Vec<ExplainedSlip> {
        let (manner, played) = (self.manner(&story.habits), self.follow(evidence, story, evidence.letters()));
        let once = story.faults.iter().filter_map(|&(round, fault)| {
            let played = played.iter().find(|played| played.round == round)?;
            Some(self.tell_fault(&manner, played, evidence.letters_done(played.before.cursor), fault, who))
        });
        let habits = (0..story.habits.len()).map(|nth| self.tell_habit(story, nth, evidence.letters(), who));
        let mut told: Vec<_> = habits.chain(once).collect();
        told.sort_by_key(|told| told.at.0);
        told
    }

    fn tell_fault<C>(&self, manner: &Manner, played: &Played<C>, done: usize, fault: Fault, who: Who) -> ExplainedSlip {
        let (slip, round, rules) = (fault.slip, played.round, manner.rules);
        let (task, deck) = self.task(played, done, fault, who, rules);
        let place = match (fault.spot, self.key.letters().get(round.number - 1)) {
            (_, Some(letter)) if round.phase == Phase::Keying => format!("{round}, for the passphrase's {letter},"),
            (Spot::Cards(_) | Spot::Passphrase, _) => round.to_string(),
            _ => format!("{round}, at letter {},", done + 1),
        };
        let option = if let Slip::Wrap(wrap) = slip { Habit::Wrap(wrap).option(self.key) } else { None };
        let as_a_rule = option.as_ref().map_or(String::new(), |option| format!(" As a rule, that would be {option}."));
        let (deed, answer) = (slip.deed(task, &deck, rules), answer(slip, task, &deck, rules));
        ExplainedSlip {
            phase: round.phase.name(),
            round: Some(round.number),
            step: fault.spot.step().name(),
            kind: slip.kind(),
            explanation: format!("In {place} {} {deed}.{answer}{as_a_rule}", who.name),
            option,
            at: (round, fault.spot.step()),
            slip: Some((slip, task)),
            decks: self.decks(manner, played, fault),
        }
    }

    /// What was to be done where the fault was made, and on which deck.
    fn task<C>(&self, played: &Played<C>, done: usize, fault: Fault, who: Who, rules: Conventions) -> (Task, Deck) {
        let (index, after) = (usize::from(fault.index), played.after.deck);
        let card = played.drawn.map(|drawn| drawn.card.renumbered(self.rules.suit_order, rules.suit_order));
        let key = played.drawn.and_then(|drawn| drawn.key.or(drawn.card.key()));
        match (fault.spot, card, who.text.get(done).zip(key)) {
            (Spot::Cards(_) | Spot::Passphrase, ..) => {
                let before = index.checked_sub(1).and_then(|index| played.steps.get(index));
                (Task::Deck(self.steps(played.round)[index]), before.map_or(played.before.deck, |step| step.1))
            }
            (Spot::Writing, _, Some((&text, key))) => (Task::Sum { text, key, direction: who.direction }, after),
            (Spot::Key | Spot::List | Spot::Writing, Some(card), _) => (Task::Key(card), after),
            _ => (Task::Output, after),
        }
    }

    fn decks<C>(&self, manner: &Manner, played: &Played<C>, fault: Fault) -> Option<(Deck, Deck)> {
        let mut right = Vec::new();
        let mut start = State { deck: played.before.deck, cursor: 0 };
        self.advance(&Unseen(0), manner, (played.round, None), &mut start, |_, deck| right.push(*deck))?;
        let index = match (fault.spot, fault.slip) {
            (Spot::Cards(_), Slip::OutOfOrder | Slip::BBeforeA) => usize::from(fault.index) + 1,
            (Spot::Cards(_), _) => fault.index.into(),
            _ => usize::MAX,
        };
        let right = right.get(index).or(right.last())?;
        let made = played.steps.get(index).map_or(played.after.deck, |step| step.1);
        (*right != made).then(|| (manner.deck_as_given(*right), manner.deck_as_given(made)))
    }

    fn tell_habit(&self, story: &Story, nth: usize, letters: usize, who: Who) -> ExplainedSlip {
        let (habit, rest) = (&story.habits[nth], story.without(nth));
        let manners = [self.manner(&story.habits), self.manner(&rest.habits)];
        let [with, without] = [story, &rest].map(|story| self.follow(&Unseen(letters.max(1)), story, letters));
        let first = with
            .iter()
            .zip(&without)
            .find_map(|(with, without)| Some((with, self.first_case(habit, &manners, with, without, who)?)));
        let (played, (fault, decks)) =
            first.unwrap_or((&with[with.len() - 1], (Fault::new(Spot::Output, Slip::Skipped), None)));
        let (round, option) = (played.round, habit.option(self.key));
        let (explanation, slip) = match *habit {
            Habit::Always { slip, only, .. } => {
                let once = self.tell_fault(&manners[0], played, played.before.cursor, Fault { slip, ..fault }, who);
                if slip == Slip::LastTwoLeftOut {
                    return ExplainedSlip { decks, ..once };
                }
                let phase =
                    only.map_or("", |phase| if phase == Phase::Keying { " in keying" } else { " in the message" });
                (format!("{}, as a habit{phase}. {}", slip.title(), once.explanation), once.slip)
            }
            _ => {
                let under = option.as_ref().map_or(String::new(), |option| format!(" That is the option {option}."));
                let since =
                    if *habit == Habit::BottomFirst { String::new() } else { format!(" It first matters in {round}.") };
                (format!("From the start, {} {}.{since}{under}", who.name, habit.deed().unwrap_or_default()), None)
            }
        };
        let (phase, step) = (round.phase.name(), fault.spot.step());
        ExplainedSlip {
            phase,
            round: None,
            step: step.name(),
            kind: habit.kind(),
            explanation,
            option,
            at: (round, step),
            slip,
            decks,
        }
    }

    /// Where in this round a habit first makes a difference, if it does, and the two decks if they show it.
    fn first_case(
        &self,
        habit: &Habit,
        [own, other]: &[Manner; 2],
        with: &Played<usize>,
        without: &Played<usize>,
        who: Who,
    ) -> Option<(Fault, Option<(Deck, Deck)>)> {
        let at = |spot, index: usize| Fault { index: index as u16, ..Fault::new(spot, Slip::Skipped) };
        let differ = |made: Deck, right: Deck| {
            Some((other.deck_as_given(right), own.deck_as_given(made))).filter(|(right, made)| right != made)
        };
        let spots = if let Habit::Always { spots, .. } = habit { &spots[..] } else { &[] };
        if with.round == Round::KEYED {
            return None;
        }
        if spots == [Spot::Passphrase] || with.steps.len() != without.steps.len() {
            let spot = if spots.is_empty() { Spot::Cards(Step::PlaceJokers) } else { Spot::Passphrase };
            return Some((at(spot, 0), Some(differ(with.after.deck, without.after.deck)?)));
        }
        if differ(with.after.deck, without.after.deck).is_some() {
            let mut steps = with.steps.iter().zip(&without.steps).enumerate();
            return steps.find_map(|(index, (made, right))| {
                Some((at(Spot::Cards(right.0), index), Some(differ(made.1, right.1)?)))
            });
        }
        let (made, right) = with.drawn.zip(without.drawn)?;
        let spot = match *habit {
            Habit::Always { slip: Slip::OutOfOrder, .. } if made != right => {
                return Some((at(spots[0], with.steps.len() - 1), None));
            }
            _ if made.card != right.card => Spot::Output,
            _ if made != right || with.after.cursor != without.after.cursor => Spot::Key,
            Habit::Always { slip, .. } if spots == [Spot::Writing] => {
                let (task, deck) = self.task(with, with.before.cursor, at(Spot::Writing, 0), who, own.rules);
                slip.bites(task, &deck, own.rules).then_some(Spot::Writing)?
            }
            _ => return None,
        };
        Some((at(spot, 0), None))
    }
}

/// The right move after a space, unless the slip is plain without it.
fn answer(slip: Slip, task: Task, deck: &Deck, rules: Conventions) -> String {
    match slip {
        Slip::OutOfOrder
        | Slip::BBeforeA
        | Slip::DoneTwice
        | Slip::NeighboursExchanged(_)
        | Slip::KeyLetterSkipped
        | Slip::KeyLetterRepeated
        | Slip::SpacesKeyed
        | Slip::LastTwoLeftOut
        | Slip::UnderBottomCard
        | Slip::PacketReversed
        | Slip::KeyDropped
        | Slip::KeyUsedTwice
        | Slip::LetterDropped
        | Slip::LetterDoubled
        | Slip::LetterAdded
        | Slip::MessageLetterSkipped
        | Slip::MessageLetterRepeated => String::new(),
        _ => format!(" {}", task.answer(deck, rules)),
    }
}
