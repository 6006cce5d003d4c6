use super::*;
use crate::cipher::testing::{letters, paper_deck, rng};
use crate::cipher::{Deck, DeckSize, DeckStep, Rules, Wrap};
use crate::diagnosis::Watch;
use crate::slips::{Miscount, Slip};
use crate::work::{Output, Passphrase, Task};

/// How many cards the owner of `held` has to type before the forecast is their deck.
fn cards_typed(forecast: &Forecast, held: Deck) -> usize {
    let mut known = 0;
    let mut typed = 0;
    while let Some(position) = forecast.deck_starting(&held.cards()[..known]).first_difference(&held) {
        assert!(position > known);
        known = position;
        typed += 1;
    }
    typed
}

fn one_round_that_gave(held: Deck) -> History {
    let rules = Rules::default();
    let report = Some(Observation::Output(Output::Card(rules.output(&held))));
    History::new(paper_deck(), rules, Passphrase::default(), vec![Stint { keying_round: None, report }])
}

#[test]
fn each_unbroken_run_is_foretold_from_its_first_cards() {
    let right = Deck::ordered(DeckSize::Full);
    let forecast = Forecast::expecting(right);
    assert_eq!(cards_typed(&forecast, right), 0);
    assert_eq!(cards_typed(&forecast, right.card_moved(7, 30)), 2);
    assert_eq!(cards_typed(&forecast, right.reversed(5..=40)), 2);
    assert_eq!(cards_typed(&forecast, right.packets_traded(3, 20, 41)), 2);
    assert!(cards_typed(&forecast, Deck::shuffled(DeckSize::Full, &mut rng(1))) < 54);
}

#[test]
fn a_packet_dropped_before_the_cuts_is_foretold_sooner_than_by_runs_alone() {
    let held = paper_deck().packets_traded(5, 17, 54).updated(Wrap::Standard);
    let right = paper_deck().updated(Wrap::Standard);
    let forecast = Forecast::of(
        Candidate { deck: right, cost: 140 },
        one_round_that_gave(held).candidates(&Watch::default()),
    );
    assert!(cards_typed(&forecast, held) <= 3);
    assert!(cards_typed(&Forecast::expecting(right), held) > 3);
}

#[test]
fn a_slip_with_a_name_is_known_by_the_deck_that_it_leaves() {
    // The paper's first round ends with a count cut of 14.
    let held = paper_deck().updated(Wrap::Standard).cut(1);
    let count_cut = Task::Deck(DeckStep::CountCut);
    assert_eq!(
        one_round_that_gave(held)
            .slip_that_leaves(held)
            .map(|seen| (seen.task, seen.slip)),
        Some((count_cut, Slip::Count(Miscount::Off(1))))
    );
    assert_eq!(one_round_that_gave(held).slip_that_leaves(held.card_moved(9, 40)), None);
}

#[test]
fn a_letter_left_out_in_keying_is_among_the_candidates() {
    let rules = Rules::default();
    let held = rules.keyed(rules.ordered_deck(), &letters("CRPT"));
    let mut stints: Vec<_> = (0..5).map(|round| Stint { keying_round: Some(round), report: None }).collect();
    stints[4].report = Some(Observation::Top(held.top()));
    let passphrase = Passphrase { letters: letters("CRYPTONOMICON"), gaps: Vec::new() };
    let history = History::new(Deck::ordered(DeckSize::Full), rules, passphrase, stints);
    assert!(
        history
            .candidates(&Watch::default())
            .iter()
            .any(|candidate| candidate.deck == held)
    );
    assert_eq!(history.slip_that_leaves(held).map(|seen| seen.slip), Some(Slip::KeyLetterSkipped));
}

#[test]
fn the_search_for_candidates_tells_its_progress_and_stops_when_cancelled() {
    let history = one_round_that_gave(Deck::shuffled(DeckSize::default(), &mut rng(1)));
    let watch = Watch::default();
    assert!(history.candidates(&watch).len() > 100 && watch.percent() > 0);
    watch.cancel();
    // Only the right deck, misread, needs no search.
    assert_eq!(history.candidates(&watch).len(), 1);
}
