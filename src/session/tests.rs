use std::path::Path;

use proptest::prelude::*;

use super::{Desk, Session};
use crate::cipher::testing::{letters, rng, seeded};
use crate::cipher::{Deck, DeckSize, Direction, Extraction, Rules, SuitOrder, Wrap};
use crate::course::{self, LESSONS, Progress, Rung};
use crate::engine::testing::any_line;
use crate::engine::{Action, Goal, Hands, Level, Setup, Trainer};
use crate::notation::write_cards;
use crate::store::{Folder, load};
use crate::work::Pace;

fn desk_in(home: &Path) -> Desk {
    Desk { folder: Folder::within(home), saves: true }
}

/// Each kind of session that the course opens.
fn course_setups() -> Vec<Setup> {
    let rng = &mut rng(1);
    let progress = Progress::of(&[], jiff::Timestamp::UNIX_EPOCH);
    let mut setups = vec![
        course::drill(None, &progress, rng),
        course::find_the_slip(rng),
        course::daily(progress.today),
    ];
    for lesson in LESSONS {
        let (_, setup) = lesson.open();
        setups.push(setup);
    }
    for &rung in Rung::ALL {
        setups.push(course::test_for(rung, &progress, rng));
    }
    setups
}

fn any_rules() -> impl Strategy<Value = Rules> {
    use prop::sample::select;
    let orders = select(Vec::from_iter(SuitOrder::all()));
    (orders, select(Wrap::ALL), any::<bool>(), select(Extraction::ALL), 1..3u8).prop_map(
        |(suit_order, wrap, place_jokers, extraction, updates)| Rules {
            suit_order,
            wrap,
            place_jokers,
            extraction,
            updates: updates.try_into().unwrap(),
            ..Rules::default()
        },
    )
}

prop_compose! {
    /// Each kind of session that `train` opens.
    fn any_free_setup()(
        rules in any_rules(),
        cards in prop::sample::select(vec![6, 9, 20, 28, 41, 54]),
        seed in any::<u64>(),
        goal in prop::sample::select(vec![
            Goal::Keying,
            Goal::Keystream,
            Goal::Message(Direction::Encrypt, letters("HELLOWORLD")),
            Goal::Message(Direction::Decrypt, letters("ABC")),
        ]),
        is_keyed_by_hand in any::<bool>(),
        level in prop::sample::select(Level::ALL),
        pace_of_real_cards in prop::option::of(prop::sample::select(Pace::ALL)),
    ) -> Setup {
        let deck = Deck::shuffled(DeckSize::of(cards).unwrap(), &mut rng(seed));
        let mut setup = Setup::new(deck, rules, goal);
        if is_keyed_by_hand || setup.goal == Goal::Keying {
            setup.keying = letters("KEY");
        }
        match pace_of_real_cards {
            Some(pace) => Setup { hands: Hands::RealCards, pace, ..setup },
            None => Setup { level, ..setup },
        }
    }
}

fn any_setup() -> impl Strategy<Value = Setup> {
    prop_oneof![prop::sample::select(course_setups()), any_free_setup()]
}

#[derive(Clone, Debug)]
enum Typed {
    Line(String),
    /// Right moves take a session on to its later stages, which random lines seldom reach.
    RightMoves(usize),
    /// `held`, and the deck with its top card so many places down.
    Held(usize),
}

fn anything_typed() -> impl Strategy<Value = Typed> {
    // Lone numbers and letters, short forms, and numbers at and beyond each limit.
    let odd_line = concat!(
        "[0-9]{1,3}|[+-]?[12][0-9]{2}|[0-9]{1,2} [0-9]{1,2}|[A-Z]{1,5}|[abtckvo] ?-?[0-9]{1,3}",
        "|(key|value|answer|cut|output|top|move JA) [0-9]{1,3}|swap J[AB] J[AB]|finish;undo|skip"
    );
    prop_oneof![
        4 => any_line().prop_map(Typed::Line),
        6 => odd_line.prop_map(Typed::Line),
        4 => (1..8usize).prop_map(Typed::RightMoves),
        1 => (0..3usize).prop_map(Typed::Held),
    ]
}

fn type_in(session: &mut Session, typed: &Typed) {
    let rules = session.trainer().setup().rules;
    match *typed {
        Typed::Line(ref line) => drop(session.submit(line)),
        Typed::RightMoves(count) => {
            for _ in 0..count {
                let action = session.trainer().right_action().unwrap_or(Action::Undo);
                session.submit(&action.words(rules));
            }
        }
        Typed::Held(places) => {
            let deck = session.trainer().deck().card_moved(1, 1 + places);
            session.submit(&format!("held {}", write_cards(&deck, rules).replace('\n', " ")));
        }
    }
    // The cause of a wrong deck is slow to find, and is not saved.
    session.hurry();
    session.wait(|_| {});
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn whatever_is_typed_in_any_kind_of_session_reopens_to_the_same_state(
        setup in any_setup(),
        typed in prop::collection::vec(anything_typed(), 1..25),
    ) {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join("session");
        let mut session = desk_in(home.path()).start_in(&path, Trainer::new(setup)).unwrap();
        for each in &typed {
            type_in(&mut session, each);
        }
        // The debug form shows every field of a trainer, down to the tries at the task in hand.
        prop_assert_eq!(format!("{:?}", load(&path).unwrap().trainer), format!("{:?}", session.trainer()));
    }
}
