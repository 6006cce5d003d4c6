use std::collections::HashMap;

use rand::{Rng, RngExt};

use super::*;
use crate::cipher::testing::{letters, rng};
use crate::cipher::{Deck, DeckSize, Direction, Joker, Rules};
use crate::course::exercises::any_exercise;
use crate::course::testing::{day, exercises, record_on};
use crate::course::topic::JokerPath;
use crate::course::{Progress, Skill, drill};
use crate::engine::{Action, Exercise, Goal, Level, Trainer};
use crate::work::{Move, Place, Task};

/// From the unkeyed deck, joker B is last but one after joker A's move, and is here put on top.
fn missing_a_wrap() -> Trainer {
    let mut trainer = Trainer::new(Setup::new(Deck::ordered(DeckSize::Full), Rules::default(), Goal::Keystream));
    trainer.play("move JA 54; move JB 1");
    trainer.play_rightly(300);
    trainer
}

#[test]
fn a_miss_comes_back_on_a_fresh_deck_at_gaps_that_grow_and_then_never() {
    let mut records = vec![record_on(&missing_a_wrap(), day(0))];
    let mut review_days = Vec::new();
    for number in 0..120 {
        let Some(setup) = Schedule::of(&records).review(day(number), &mut rng(number as u64)) else {
            continue;
        };
        for Exercise { deck, task, .. } in exercises(&setup) {
            assert_eq!(Topic::of(*task, deck, setup.rules), Some(Topic::Joker(Joker::B, JokerPath::Bottom)));
            assert!(deck.joker_position(Joker::B) >= 53 && deck.numbers()[..5] != [1, 2, 3, 4, 5]);
        }
        let mut trainer = Trainer::new(setup);
        trainer.play_rightly(10);
        records.push(record_on(&trainer, day(number)));
        review_days.push(number);
    }
    assert_eq!(review_days, [0, 1, 2, 4, 9, 23, 63]);
    records.push(record_on(&missing_a_wrap(), day(120)));
    assert_eq!(Schedule::of(&records).count_due(day(120)), 1);
}

#[test]
fn every_topic_that_a_move_can_have_has_an_exercise() {
    let mut rng = rng(4);
    let mut topics = std::collections::HashSet::new();
    for &skill in Skill::ALL.iter().cycle().take(900) {
        let exercise = any_exercise(skill, &mut rng);
        topics.extend(Topic::of(exercise.task, &exercise.deck, Rules::default()));
    }
    // Three kinds of card for each of three counts, six paths, two triple cuts, four sums, and three more.
    assert_eq!(topics.len(), 9 + 6 + 2 + 4 + 3);
}

/// What a simulated learner remembers and forgets as one thing.
#[derive(Clone, Copy, Debug)]
enum Grain {
    /// The review's own topics.
    Topics,
    Skills,
    /// A skill with cards of one suit, which the review cannot tell apart.
    Suits,
}

/// Someone who has a quarter of the cipher only half learned, and forgets that part between sessions.
struct Forgetter {
    grain: Grain,
    /// Whether practice does more for a memory that has faded, as it does for people.
    gains_from_spacing: bool,
    seed: u64,
    /// One for each thing that has been practised.
    memories: HashMap<String, Memory>,
}

struct Memory {
    practised_on: f64,
    days_it_lasts: f64,
}

impl Forgetter {
    fn thing(&self, task: Task, deck: &Deck) -> String {
        match self.grain {
            Grain::Topics => format!("{:?}", Topic::of(task, deck, Rules::default())),
            Grain::Skills => Skill::of(task).to_string(),
            Grain::Suits => {
                let card = task
                    .deciding_cards(deck, Rules::default())
                    .first()
                    .copied()
                    .unwrap_or(deck.top());
                format!("{} {}", Skill::of(task), (card.count(DeckSize::Full) - 1) / 13)
            }
        }
    }

    fn is_shaky(&self, thing: &str) -> bool {
        let mut hash = self.seed;
        for byte in thing.bytes() {
            hash = hash.wrapping_mul(131).wrapping_add(byte.into());
        }
        rng(hash).random_ratio(1, 4)
    }

    fn recall(&self, thing: &str, today: f64) -> f64 {
        self.memories
            .get(thing)
            .map_or(0.0, |memory| (-(today - memory.practised_on) / memory.days_it_lasts).exp())
    }

    fn chance_of_being_right(&self, thing: &str, today: f64) -> f64 {
        if self.is_shaky(thing) {
            0.4 + 0.59 * self.recall(thing, today)
        } else {
            0.99
        }
    }

    fn play(&mut self, setup: Setup, today: f64, rng: &mut impl Rng) -> Trainer {
        let mut trainer = Trainer::new(setup);
        while let Some((task, right)) = trainer.task().zip(trainer.right_move()) {
            let thing = self.thing(task, &trainer.deck());
            if !rng.random_bool(self.chance_of_being_right(&thing, today)) {
                trainer.take(Action::Move(nearly(right, &trainer)), 5);
            }
            trainer.take(Action::Move(right), 5);
            let faded = 1.0 - self.recall(&thing, today);
            let lasts = self.memories.get(&thing).map_or(1.0, |memory| memory.days_it_lasts);
            let lasts = if self.gains_from_spacing {
                lasts * (1.1 + 3.0 * faded)
            } else {
                lasts + 2.0
            };
            self.memories
                .insert(thing, Memory { practised_on: today, days_it_lasts: lasts });
        }
        trainer
    }
}

/// A wrong move of the right kind.
fn nearly(right: Move, trainer: &Trainer) -> Move {
    match right {
        Move::Card(card, Place::At(to)) => Move::Card(card, Place::At((to + 20) % 54 + 1)),
        Move::Triple { top, bottom } => Move::Triple { top: if top == 0 { 1 } else { top - 1 }, bottom },
        Move::Cut(count) => Move::Cut((count + 1) % 53),
        Move::Output(_) => Move::Output(trainer.deck().top()),
        Move::Value(number) => Move::Value(number + 1),
        Move::Key(number) => Move::Key(number + 1),
        Move::Letter(letter) => Move::Letter(Direction::Encrypt.apply(letter, letters("E")[0])),
        Move::Card(..) | Move::Swap(..) => unreachable!("{right:?} is not how a right move is made"),
    }
}

const HORIZON: i64 = 90;
const STEADY_DAYS: usize = 7;
/// How many exercises the learner's accuracy is measured over.
const PROBES: usize = 360;

/// What the learner takes each day.
#[derive(Clone, Copy)]
enum Practice {
    Review,
    MixedDrill,
}

/// How many exercises it takes until the learner wakes up 95% right on seven days running, if they do.
///
/// They first take one drill of each skill, and every day work five letters. Neither is counted, as both ways have
/// them.
fn exercises_to_a_steady_95(mut learner: Forgetter, practice: Practice) -> Option<usize> {
    let rng = &mut rng(learner.seed);
    let probes = Skill::ALL.iter().cycle().take(PROBES).map(|&skill| any_exercise(skill, rng));
    let probes: Vec<_> = probes.map(|exercise| learner.thing(exercise.task, &exercise.deck)).collect();
    let mut records = Vec::new();
    for &skill in Skill::ALL {
        let setup = drill(Some(skill), &Progress::of(&[], day(0)), rng);
        records.push(record_on(&learner.play(setup, 0.0, rng), day(0)));
    }
    let mut done = 0;
    let mut good_days = 0;
    for number in 1..=HORIZON {
        let today = number as f64;
        let accuracy = probes
            .iter()
            .map(|thing| learner.chance_of_being_right(thing, today))
            .sum::<f64>()
            / PROBES as f64;
        good_days = if accuracy >= 0.95 { good_days + 1 } else { 0 };
        if good_days == STEADY_DAYS {
            return Some(done);
        }
        let progress = Progress::of(&records, day(number));
        let setup = match practice {
            Practice::Review => progress.schedule.review(day(number), rng),
            Practice::MixedDrill => Some(drill(None, &progress, rng)),
        };
        if let Some(setup) = setup {
            done += exercises(&setup).len();
            records.push(record_on(&learner.play(setup, today, rng), day(number)));
        }
        let goal = Goal::Message(Direction::Encrypt, letters("HELLO"));
        let message = Setup::new(Deck::shuffled(DeckSize::Full, rng), Rules::default(), goal);
        records.push(record_on(
            &learner.play(Setup { level: Level::Practice, ..message }, today, rng),
            day(number),
        ));
    }
    None
}

const LEARNERS: u64 = 21;

/// How a way of practising does over all the learners.
#[derive(Debug)]
struct Trial {
    /// A learner who never gets there counts as the slowest.
    median_exercises: usize,
    learners_steady: usize,
}

fn trial(grain: Grain, gains_from_spacing: bool, practice: Practice) -> Trial {
    let mut counts = Vec::new();
    for seed in 0..LEARNERS {
        let learner = Forgetter { grain, gains_from_spacing, seed, memories: HashMap::new() };
        counts.push(exercises_to_a_steady_95(learner, practice).unwrap_or(usize::MAX));
    }
    counts.sort_unstable();
    Trial {
        median_exercises: counts[counts.len() / 2],
        learners_steady: counts.iter().filter(|&&count| count < usize::MAX).count(),
    }
}

#[test]
fn a_simulated_learner_who_forgets_is_steady_after_fewer_reviews_than_mixed_drills() {
    for grain in [Grain::Topics, Grain::Skills, Grain::Suits] {
        for gains_from_spacing in [true, false] {
            let review = trial(grain, gains_from_spacing, Practice::Review);
            let mixed = trial(grain, gains_from_spacing, Practice::MixedDrill);
            println!(
                "{grain:?}, gains from spacing {gains_from_spacing}: review ({}, {}), mixed ({}, {})",
                review.median_exercises, review.learners_steady, mixed.median_exercises, mixed.learners_steady
            );
            assert!(
                review.median_exercises < mixed.median_exercises,
                "{grain:?}: {review:?} against {mixed:?}"
            );
        }
    }
}
