//! The lab: its walk through a repeat, and experiments that run behind the screen.

use super::*;

fn in_the_lab(theme: Theme) -> Player {
    let mut player = Player::new(theme, |_| Start::Home);
    player.click("Lab  ").sees("Experiments");
    player
}

/// The first nine cards, without their marks.
fn top_row(player: &Player) -> String {
    let screen = player.screen().replace(['[', ']', '|'], " ");
    let row = screen.lines().nth(LINES_ABOVE_THE_CARDS).unwrap().split('│').nth(1).unwrap();
    let cards: Vec<&str> = row.split_whitespace().skip(1).collect();
    cards.join(" ")
}

#[test]
fn the_walk_shows_the_papers_four_tables_with_every_page_in_view() {
    let mut player = in_the_lab(COLOUR);
    let mut rows = Vec::new();
    while !player.keys("\n").screen().contains("Experiments") {
        rows.push(top_row(player.does_not_see("↓ more")));
    }
    rows.dedup();
    let papers = [
        "3♣ 10♣ 4♠ 6♣ 3♥ A♣ 2♥ *JA* 7♠",
        "3♣ 10♣ 4♠ 6♣ 3♥ A♣ 2♥ 7♠ *JA*",
        "Q♦ 8♦ 5♥ 5♠ K♠ A♠ J♠ 10♠ 4♦",
        "3♣ 10♣ 4♠ 6♣ 3♥ A♣ 2♥ Q♦ 8♦",
    ];
    assert_eq!(rows[..4], papers);
    player.keys("\n").sees("6♣: the output").keys("→→→").sees("will take 46 cards");
}

#[test]
fn a_run_shows_figures_as_it_goes_and_sleeps_once_stopped() {
    let mut player = in_the_lab(COLOUR);
    player
        .click("Bias by distance")
        .wait_for("excess over 1/26 at distance 26")
        .sees("running")
        .sees("1e-3 ┤");
    player.does_not_see("stopped").keys(" ").wait_for("stopped at").sees("seed 1");
    assert_eq!(player.app.wake_in(), None);
    player
        .keys(" ")
        .wait_for("seed 2")
        .sees("running")
        .keys("⎋")
        .sees("Experiments");
    assert_eq!(player.app.wake_in(), None);
}

#[test]
fn a_finished_run_sleeps_and_its_tables_scroll() {
    let mut player = in_the_lab(COLOUR);
    player
        .click("Mixing")
        .wait_for("finished")
        .sees("The answer: More than 25")
        .sees("2 figures differ");
    assert_eq!(player.app.wake_in(), None);
    player.keys("\t").sees("Why we differ on").does_not_see("The answer");
    player
        .send(Event::Key(KeyCode::End.into()))
        .sees("The answer")
        .keys("\t?")
        .sees("still neighbours")
        .does_not_see("Joker A");
}

#[test]
fn each_mechanism_is_shown_with_every_page_in_view() {
    let mut player = in_the_lab(COLOUR);
    let mut pages = player.click("Watch the rest").screen();
    while !player.keys("\n").does_not_see("↓ more").screen().contains("Experiments") {
        pages += &player.screen();
    }
    assert_eq!(pages.matches("Follow those").count(), 5);
}

#[test]
fn verdicts_and_lines_can_be_read_without_colour_or_unicode() {
    let mut player = in_the_lab(ASCII);
    player
        .click("Repeats and runs")
        .wait_for("differs")
        .keys(" ")
        .wait_for("stopped at");
    player
        .sees("4.89e-4")
        .sees("+/-")
        .sees("** measured")
        .sees(".. chance")
        .sees("........");
}
