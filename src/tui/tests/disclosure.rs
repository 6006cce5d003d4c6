//! Above guided, nothing before a second miss singles out the right move.
//!
//! Each case is two sessions that look the same and have different right moves. Whatever is done in both that is right
//! in neither must leave their screens the same, colours and all. Then the screen cannot have told which it is.

use proptest::prelude::*;
use rand::seq::IndexedRandom;

use super::*;
use crate::cipher::testing::{rng, seeded};
use crate::cipher::{Card, Conventions, DeckSize, DeckStep, Direction, Extraction, Joker, Letter, Wrap};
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

/// One of the two sessions: an exercise whose second task is not announced, with the first done.
fn session(secret: Secret, is_second: bool, deck: Deck, level: Level) -> Trainer {
    let mut rules = Conventions::default();
    let mut deck = deck;
    let seven_of_clubs = |rules: Conventions| {
        Card::from_number(7, DeckSize::Full)
            .unwrap()
            .renumbered(SuitOrder::default(), rules.suit_order)
    };
    if matches!(secret, Secret::CountOfTheBottomCard | Secret::KeyNumber) && is_second {
        rules.suit_order = "SCDH".parse().unwrap();
        deck = deck.renumbered(SuitOrder::default(), rules.suit_order);
    }
    let task = match secret {
        Secret::WrapOfAJoker => {
            deck = deck.card_moved(deck.joker_position(Joker::A), 54);
            rules.wrap = if is_second { Wrap::Top } else { Wrap::Standard };
            Task::Deck(DeckStep::Joker(Joker::A))
        }
        Secret::CountOfTheBottomCard => Task::Deck(DeckStep::CountCut),
        Secret::OutputCard => {
            rules.extraction = if is_second {
                Extraction::Double
            } else {
                Extraction::Standard
            };
            Task::Output
        }
        Secret::KeyNumber => Task::Key(seven_of_clubs(rules)),
        Secret::Sum => {
            let key = Letter::wrapping(if is_second { 5 } else { 20 });
            Task::Sum {
                text: Letter::wrapping(9),
                key,
                direction: Direction::Encrypt,
            }
        }
        Secret::WhichStepIsDue => Task::Deck(if is_second {
            DeckStep::TripleCut
        } else {
            DeckStep::Joker(Joker::B)
        }),
    };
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
    let mut told: Vec<_> = trainer.log().iter().map(|entry| trainer.answer(entry).1).collect();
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
        use Secret::*;
        let secret = *[WrapOfAJoker, CountOfTheBottomCard, OutputCard, KeyNumber, Sum, WhichStepIsDue].choose(&mut rng(seed)).unwrap();
        let deck = Deck::shuffled(DeckSize::Full, &mut rng(seed));
        let mut trainers = [false, true].map(|is_second| session(secret, is_second, deck, level));
        let made = some_move(secret, number, &trainers[0].deck());
        prop_assume!(trainers.iter().all(|trainer| !trainer.is_right(made)));

        let mut players = trainers.clone().map(|trainer| Player::training(COLOUR, trainer));
        let typed = made.words(SuitOrder::default());
        // An exam's one move ends it, so there it is only typed.
        let stages = if level == Level::Exam { &[&keys, &typed][..] } else { &[&keys, &typed, &"\n".into(), &"/".into(), &"\n".into()] };
        for stage in stages {
            players.iter_mut().for_each(|player| _ = player.keys(stage));
            prop_assert!(players[0].buffer() == players[1].buffer(), "{}\n{}", players[0].screen(), players[1].screen());
        }
        if level == Level::Practice {
            prop_assert!(players[0].screen().contains("Try again"), "{}", players[0].screen());
            trainers.iter_mut().for_each(|trainer| _ = trainer.take(Action::Move(made), 1));
            prop_assert_eq!(all_that_is_told(&trainers[0]), all_that_is_told(&trainers[1]));
        }
    }
}

#[test]
fn a_second_miss_does_tell_them_apart() {
    let deck = crate::cipher::testing::paper_deck();
    let screens = [false, true].map(|is_second| {
        let mut player =
            Player::training(COLOUR, session(Secret::CountOfTheBottomCard, is_second, deck, Level::Practice));
        player.keys("c20\nc21\n").screen()
    });
    assert_ne!(screens[0], screens[1]);
}
