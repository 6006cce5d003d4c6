//! Someone who makes a learner's moves on the real screen at 80x24, and counts what that takes.
//!
//! The learner says what each move is. The fingers turn it into the key presses, clicks and drags that a practised
//! person would use, and send those to the binary on a pseudo-terminal. The session has to end with no mistakes, which
//! shows that the way of entering moves works, and the count shows how much effort a letter costs. The fingers share
//! no code with the product: they keep their own deck, and know where things are on the screen by the numbers below.

#![allow(dead_code, reason = "the tests and the benchmark each use a part of it")]

use crate::learner::{JOKER_A, JOKER_B, Learner};
use crate::pty::Pty;
use crate::support::Home;

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
/// Rows of the screen, from 0.
const ANSWER_ROW: usize = 16;
const INPUT_ROW: usize = 21;
const LETTER_ROW: usize = 22;
const CARDS_IN_A_ROW: usize = 9;
const ROWS_OF_CARDS: usize = 6;

/// How the moves are entered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// The jokers and the triple cut with the cursor keys, and the count, the card and the letter typed.
    Mixed,
    /// Only the letter is typed.
    Cursor,
    Typed,
    Mouse,
}

/// A cell of the screen, counted from 0.
#[derive(Clone, Copy, PartialEq)]
struct Point {
    column: usize,
    row: usize,
}

impl Point {
    /// Where the card at a position is drawn.
    fn of_card(position: usize) -> Self {
        let index = position - 1;
        Self {
            column: 5 + 5 * (index % CARDS_IN_A_ROW),
            row: 2 + 2 * (index / CARDS_IN_A_ROW),
        }
    }

    /// Where a capital letter's button is drawn.
    fn of_letter(letter: u8) -> Self {
        Self { column: 2 + 3 * usize::from(letter - b'A'), row: LETTER_ROW }
    }
}

/// What the left button does.
#[derive(Clone, Copy)]
enum Mouse {
    Press,
    Drag,
    Release,
}

impl Mouse {
    /// The event as a terminal reports it, in the SGR encoding, which counts cells from 1.
    fn at(self, point: Point) -> String {
        let (button, ending) = match self {
            Self::Press => (0, 'M'),
            Self::Drag => (32, 'M'),
            Self::Release => (0, 'm'),
        };
        format!("\x1b[<{button};{};{}{ending}", point.column + 1, point.row + 1)
    }
}

struct Fingers {
    pty: Pty,
    way: Way,
    is_guided: bool,
    deck: Vec<usize>,
    /// Key presses, or clicks and drags.
    actions: usize,
}

/// How many actions it takes to encrypt the text without a mistake. The mouse is only for the practice level.
pub fn actions_for(deck: &[usize], text: &str, level: &str, way: Way) -> usize {
    let home = Home::new();
    let numbers: Vec<_> = deck.iter().map(usize::to_string).collect();
    home.write("deck", numbers.join(" "));
    let pty = Pty::open(&home, &["train", "--deck", "deck", "--encrypt", text, "--level", level, "--no-save"]);
    let mut fingers = Fingers {
        pty,
        way,
        is_guided: level == "guided",
        deck: deck.to_vec(),
        actions: 0,
    };
    let mut learner = Learner { deck: deck.to_vec() };
    for (number, letter) in (1..).zip(text.chars()) {
        fingers.pty.sees(&format!("letter {number} of"));
        for made in learner.encrypt(&letter.to_string()) {
            fingers.make(&made);
        }
    }
    fingers.pty.sees("Finished, with no mistakes");
    fingers.actions
}

fn name(card: usize) -> String {
    match card {
        JOKER_A => "JA".into(),
        JOKER_B => "JB".into(),
        _ => {
            let rank = ["A", "2", "3", "4", "5", "6", "7", "8", "9", "10", "J", "Q", "K"][(card - 1) % 13];
            let suit = ["C", "D", "H", "S"][(card - 1) / 13];
            format!("{rank}{suit}")
        }
    }
}

impl Fingers {
    fn position(&self, card: usize) -> usize {
        self.deck.iter().position(|&own| own == card).unwrap() + 1
    }

    /// Enters one of the learner's lines.
    fn make(&mut self, made: &str) {
        let words: Vec<_> = made.split(' ').collect();
        match words[..] {
            ["move", "JA", to] => self.move_joker(JOKER_A, to.parse().unwrap()),
            ["move", "JB", to] => self.move_joker(JOKER_B, to.parse().unwrap()),
            ["triple", top, bottom] => self.triple_cut(top.parse().unwrap(), bottom.parse().unwrap()),
            ["cut", count] => self.cut(count.parse().unwrap()),
            ["output", card] => self.read(card.parse().unwrap()),
            ["letter", letter] => self.write_letter(letter),
            _ => unreachable!("the learner does not write {made:?}"),
        }
    }

    fn move_joker(&mut self, joker: usize, to: usize) {
        let from = self.position(joker);
        match self.way {
            Way::Typed if to < from => self.enter_line(&format!("m{} {to}", name(joker))),
            Way::Typed if self.is_guided => self.enter_line(&(to - from).to_string()),
            Way::Typed => self.enter_line(&format!("{}{}", &name(joker)[1..], to - from)),
            Way::Mixed | Way::Cursor => {
                if !self.is_guided {
                    self.press("\t", 1);
                }
                self.press(DOWN, (to + 54 - from) % 54);
                self.press("\r", 1);
            }
            Way::Mouse => {
                self.drag(Point::of_card(from), Point::of_card(to));
                if self.deck[to - 1] >= JOKER_A {
                    self.click_button(&format!("move {} {to}", name(joker)));
                }
            }
        }
        self.deck.remove(from - 1);
        self.deck.insert(to - 1, joker);
    }

    fn triple_cut(&mut self, top: usize, bottom: usize) {
        match self.way {
            Way::Typed => self.enter_line(&format!("{}{top} {bottom}", self.verb("t"))),
            Way::Mixed | Way::Cursor => {
                self.press(" ", 1);
                self.press("\t", 1);
                self.press("\r", 1);
            }
            Way::Mouse => {
                self.drag(Point::of_card(top + 1), Point::of_card(54 - bottom));
                let apart = 53 - top - bottom;
                if apart.min(54 - apart) <= 3 {
                    self.click_button(&format!("triple {top} {bottom}"));
                }
            }
        }
        self.deck = [&self.deck[54 - bottom..], &self.deck[top..54 - bottom], &self.deck[..top]].concat();
    }

    fn cut(&mut self, count: usize) {
        let last = if count == 0 { 54 } else { count };
        match self.way {
            Way::Mixed | Way::Typed => self.enter_line(&format!("{}{count}", self.verb("c"))),
            Way::Cursor => {
                self.walk_to(last);
                // On a joker, Space first picks it up and then starts a triple cut.
                let is_asked_twice = self.deck[last - 1] >= JOKER_A && !self.is_guided;
                self.press(" ", 1 + usize::from(last == 1) + 2 * usize::from(is_asked_twice));
            }
            Way::Mouse => {
                self.await_answer("Triple cut");
                self.click(Point::of_card(last));
                self.click_button(&format!("cut {count}"));
            }
        }
        self.deck[..53].rotate_left(count);
    }

    fn read(&mut self, card: usize) {
        match self.way {
            Way::Mixed | Way::Typed => self.enter_line(&name(card)),
            Way::Cursor => {
                self.walk_to(self.position(card));
                self.press("=", 1);
            }
            Way::Mouse => {
                self.await_answer("Count cut");
                self.click(Point::of_card(self.position(card)));
                self.click_button(&format!("output {}", name(card)));
            }
        }
    }

    fn write_letter(&mut self, letter: &str) {
        match self.way {
            Way::Mixed | Way::Cursor | Way::Typed => self.enter_line(letter),
            Way::Mouse => {
                let button = Point::of_letter(letter.as_bytes()[0]);
                self.click(button);
                self.click(button);
            }
        }
    }

    /// The letter that opens a typed move. The guided level names the step, so there it is left out.
    fn verb(&self, letter: &'static str) -> &'static str {
        if self.is_guided { "" } else { letter }
    }

    /// From the top card, by rows and then by cards, the shorter way round.
    fn walk_to(&mut self, position: usize) {
        // Going to the nearest start of a row leaves at most four cards either way.
        let index = position - 1;
        let rows = (index + CARDS_IN_A_ROW / 2) / CARDS_IN_A_ROW;
        let cards = index as isize - (CARDS_IN_A_ROW * rows) as isize;
        if rows <= ROWS_OF_CARDS / 2 {
            self.press(DOWN, rows);
        } else {
            self.press(UP, ROWS_OF_CARDS - rows);
        }
        self.press(if cards < 0 { LEFT } else { RIGHT }, cards.unsigned_abs());
    }

    fn press(&mut self, key: &str, times: usize) {
        self.pty.send(&key.repeat(times));
        self.actions += times;
    }

    fn enter_line(&mut self, line: &str) {
        self.pty.send(line).send("\r");
        self.actions += line.len() + 1;
    }

    fn drag(&mut self, from: Point, to: Point) {
        let mut events = Mouse::Press.at(from);
        if from != to {
            events += &Mouse::Drag.at(to);
        }
        events += &Mouse::Release.at(to);
        self.pty.send(&events);
        self.actions += 1;
    }

    fn click(&mut self, at: Point) {
        self.drag(at, at);
    }

    /// Reads the frames so far, so that a button in one of them is not taken for the next one.
    fn await_answer(&mut self, answer: &str) {
        self.pty
            .until(|screen| screen.rows(0, 80).nth(ANSWER_ROW).is_some_and(|row| row.contains(answer)));
    }

    fn click_button(&mut self, label: &str) {
        self.pty.until(|screen| find_button(screen, label).is_some());
        let button = find_button(self.pty.screen(), label).unwrap();
        self.click(button);
    }
}

/// Where a button's label starts, if the input row shows it.
fn find_button(screen: &vt100::Screen, label: &str) -> Option<Point> {
    let row = screen.rows(0, 80).nth(INPUT_ROW)?;
    let (before, _) = row.split_once(&format!(" {label} "))?;
    Some(Point { column: before.chars().count() + 1, row: INPUT_ROW })
}
