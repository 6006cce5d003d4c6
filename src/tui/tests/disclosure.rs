//! Above guided, nothing before a second miss singles out the right move.
//!
//! Each case is two sessions that look the same and have different right moves. Whatever is done in both that is right
//! in neither must leave their screens the same, colours and all. Then the screen cannot have told which it is.

use proptest::prelude::*;
use rand::seq::IndexedRandom;

use super::*;
use crate::cipher::testing::{paper_deck, rng, seeded};
use crate::cipher::{Card, DeckSize, DeckStep, Direction, Extraction, Joker, Letter, Rules, Wrap};
use crate::course::testing::progress_after;
use crate::engine::{Action, Exercise, Goal, Setup};
use crate::work::{Move, Place, Task};

/// What the two sessions differ in, which the screen does not show.
#[derive(Clone, Copy, Debug)]
enum Secret {
    WrapOfAJoker,
    CountOfTheBottomCard,
    OutputCard,
    KeyNumber,
    Sum,
    WhichStepIsDue,
}

const SECRETS: [Secret; 6] = [
    Secret::WrapOfAJoker,
    Secret::CountOfTheBottomCard,
    Secret::OutputCard,
    Secret::KeyNumber,
    Secret::Sum,
    Secret::WhichStepIsDue,
];

/// Which of the two sessions is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Twin {
    First,
    Second,
}

const TWINS: [Twin; 2] = [Twin::First, Twin::Second];

/// The first session has the usual rules. The second has another rule where that is the secret.
fn rules_of(secret: Secret, twin: Twin) -> Rules {
    let usual = Rules::default();
    if twin == Twin::First {
        return usual;
    }
    match secret {
        Secret::WrapOfAJoker => Rules { wrap: Wrap::Top, ..usual },
        Secret::CountOfTheBottomCard | Secret::KeyNumber => Rules { suit_order: "SCDH".parse().unwrap(), ..usual },
        Secret::OutputCard => Rules { extraction: Extraction::Double, ..usual },
        Secret::Sum | Secret::WhichStepIsDue => usual,
    }
}

/// The task that is not announced.
fn task_of(secret: Secret, twin: Twin, rules: Rules) -> Task {
    match secret {
        Secret::WrapOfAJoker => Task::Deck(DeckStep::Joker(Joker::A)),
        Secret::CountOfTheBottomCard => Task::Deck(DeckStep::CountCut),
        Secret::OutputCard => Task::Output,
        Secret::KeyNumber => {
            let seven_of_clubs = Card::from_number(7, DeckSize::Full).unwrap();
            Task::Key(seven_of_clubs.renumbered(SuitOrder::default(), rules.suit_order))
        }
        Secret::Sum => {
            let key = match twin {
                Twin::First => Letter::wrapping(20),
                Twin::Second => Letter::wrapping(5),
            };
            Task::Sum {
                text: Letter::wrapping(9),
                key,
                direction: Direction::Encrypt,
            }
        }
        Secret::WhichStepIsDue => match twin {
            Twin::First => Task::Deck(DeckStep::Joker(Joker::B)),
            Twin::Second => Task::Deck(DeckStep::TripleCut),
        },
    }
}

/// One of the two sessions: an exercise whose second task is not announced, with the first done.
fn session(secret: Secret, twin: Twin, mut deck: Deck, level: Level) -> Trainer {
    let rules = rules_of(secret, twin);
    if rules.suit_order != SuitOrder::default() {
        // The cards get other numbers, so that they show the same faces.
        deck = deck.renumbered(SuitOrder::default(), rules.suit_order);
    }
    if matches!(secret, Secret::WrapOfAJoker) {
        deck = deck.card_moved(deck.joker_position(Joker::A), 54);
    }
    let task = task_of(secret, twin, rules);
    let exercise = Exercise { deck, task: Task::Value(Joker::A.card()), then: vec![task] };
    let mut trainer = Trainer::new(Setup {
        level,
        ..Setup::new(deck, rules, Goal::Exercises(vec![exercise]))
    });
    trainer.play("value 53");
    trainer
}

/// A move of the kind that is due, or where the step is the secret, of a kind that is due in neither session.
fn some_move(secret: Secret, number: usize, deck: &Deck) -> Move {
    match secret {
        Secret::WrapOfAJoker => Move::Card(Joker::A.card(), Place::At(number)),
        Secret::CountOfTheBottomCard | Secret::WhichStepIsDue => Move::Cut(number),
        Secret::OutputCard => Move::Output(deck.at(number)),
        Secret::KeyNumber => Move::Key(number),
        Secret::Sum => Move::Letter(Letter::wrapping(number as i32)),
    }
}

fn all_that_is_told(trainer: &Trainer) -> Vec<String> {
    let mut told: Vec<_> = trainer.log().iter().map(|entry| trainer.answer_text(entry)).collect();
    told.push(serde_json::to_string(&progress_after(trainer).slips).unwrap());
    told
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn two_sessions_with_different_right_moves_look_the_same_until_a_second_miss(
        seed: u64,
        level in prop::sample::select(vec![Level::Practice, Level::Practice, Level::Exam]),
        number in 1..54usize,
        keys in "[←→↑↓\t]{0,4}",
    ) {
        let secret = *SECRETS.choose(&mut rng(seed)).unwrap();
        let deck = Deck::shuffled(DeckSize::Full, &mut rng(seed));
        let mut trainers = TWINS.map(|twin| session(secret, twin, deck, level));
        let made = some_move(secret, number, &trainers[0].deck());
        prop_assume!(trainers.iter().all(|trainer| !trainer.is_right(made)));

        let mut players = trainers.clone().map(|trainer| Player::training(COLOUR, trainer));
        let typed = made.words(Rules::default());
        let mut stages = vec![keys.as_str(), typed.as_str()];
        // An exam's one move ends it, so there it is only typed.
        if level != Level::Exam {
            stages.extend(["\n", "/", "\n"]);
        }
        for stage in stages {
            for player in &mut players {
                player.keys(stage);
            }
            let [first, second] = &players;
            prop_assert!(first.buffer() == second.buffer(), "{}\n{}", first.screen(), second.screen());
        }
        if level == Level::Practice {
            prop_assert!(players[0].screen().contains("Try again"), "{}", players[0].screen());
            for trainer in &mut trainers {
                trainer.take(Action::Move(made), 1);
            }
            prop_assert_eq!(all_that_is_told(&trainers[0]), all_that_is_told(&trainers[1]));
        }
    }
}

#[test]
fn a_second_miss_does_tell_them_apart() {
    let deck = paper_deck();
    let screens = TWINS.map(|twin| {
        let mut player = Player::training(COLOUR, session(Secret::CountOfTheBottomCard, twin, deck, Level::Practice));
        player.keys("c20\nc21\n").screen()
    });
    assert_ne!(screens[0], screens[1]);
}
