//! Someone who makes a learner's moves on the real screen at 80x24, and counts what that takes.

#![allow(dead_code, reason = "the tests and the benchmark each use a part of it")]

use crate::learner::Learner;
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// The jokers and the triple cut with the cursor keys, and the count, the card and the letter typed.
    Mixed,
    /// Only the letter is typed.
    Cursor,
    Typed,
    Mouse,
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
    home.write("deck", Vec::from_iter(deck.iter().map(usize::to_string)).join(" "));
    let pty = Pty::open(&home, &["train", "--deck", "deck", "--encrypt", text, "--level", level, "--no-save"]);
    let mut fingers = Fingers {
        pty,
        way,
        is_guided: level == "guided",
        deck: deck.to_vec(),
        actions: 0,
    };
    let mut learner = Learner(deck.to_vec());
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
        53 => "JA".into(),
        54 => "JB".into(),
        _ => format!(
            "{}{}",
            "A 2 3 4 5 6 7 8 9 10 J Q K".split(' ').nth((card - 1) % 13).unwrap(),
            &"CDHS"[(card - 1) / 13..][..1]
        ),
    }
}

impl Fingers {
    fn position(&self, card: usize) -> usize {
        self.deck.iter().position(|&own| own == card).unwrap() + 1
    }

    fn make(&mut self, made: &str) {
        let words: Vec<_> = made.split(' ').collect();
        let number = words.last().unwrap().parse().unwrap_or(0);
        match words[0] {
            "move" => self.move_joker(if words[1] == "JA" { 53 } else { 54 }, number),
            "triple" => self.triple_cut(words[1].parse().unwrap(), number),
            "cut" => self.cut(number),
            "output" => self.read(number),
            _ if self.way == Way::Mouse => {
                let column = 2 + 3 * usize::from(words[1].as_bytes()[0] - b'A');
                self.click((column, LETTER_ROW));
                self.click((column, LETTER_ROW));
            }
            _ => self.enter_line(words[1]),
        }
    }

    fn move_joker(&mut self, joker: usize, to: usize) {
        let from = self.position(joker);
        match self.way {
            Way::Typed if to < from => self.enter_line(&format!("m{} {to}", name(joker))),
            Way::Typed if self.is_guided => self.enter_line(&(to - from).to_string()),
            Way::Typed => self.enter_line(&format!("{}{}", &name(joker)[1..], to - from)),
            Way::Mixed | Way::Cursor => {
                self.press("\t", usize::from(!self.is_guided));
                self.press(DOWN, (to + 54 - from) % 54);
                self.press("\r", 1);
            }
            Way::Mouse => {
                self.drag(cell(from), cell(to));
                if self.deck[to - 1] > 52 {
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
            Way::Mixed | Way::Cursor => [" ", "\t", "\r"].into_iter().for_each(|key| self.press(key, 1)),
            Way::Mouse => {
                self.drag(cell(top + 1), cell(54 - bottom));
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
                let is_asked_twice = self.deck[last - 1] > 52 && !self.is_guided;
                self.press(" ", 1 + usize::from(last == 1) + 2 * usize::from(is_asked_twice));
            }
            Way::Mouse => {
                self.await_answer("Triple cut");
                self.click(cell(last));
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
                self.click(cell(self.position(card)));
                self.click_button(&format!("output {}", name(card)));
            }
        }
    }

    fn verb(&self, letter: &'static str) -> &'static str {
        if self.is_guided { "" } else { letter }
    }

    /// From the top card, by rows and then by cards, the shorter way round.
    fn walk_to(&mut self, position: usize) {
        let rows = (position + 3) / 9;
        let cards = position as isize - 1 - 9 * rows as isize;
        if rows <= 3 {
            self.press(DOWN, rows)
        } else {
            self.press(UP, 6 - rows)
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

    fn drag(&mut self, from: (usize, usize), to: (usize, usize)) {
        let event =
            |button, (column, row): (usize, usize), end| format!("\x1b[<{button};{};{}{end}", column + 1, row + 1);
        let dragging = if from == to { String::new() } else { event(32, to, 'M') };
        self.pty.send(&[event(0, from, 'M'), dragging, event(0, to, 'm')].concat());
        self.actions += 1;
    }

    fn click(&mut self, at: (usize, usize)) {
        self.drag(at, at);
    }

    /// Reads the frames so far, so that a button in one of them is not taken for the next one.
    fn await_answer(&mut self, answer: &str) {
        self.pty
            .until(|screen| screen.rows(0, 80).nth(ANSWER_ROW).is_some_and(|row| row.contains(answer)));
    }

    fn click_button(&mut self, label: &str) {
        let label = format!(" {label} ");
        let column_in = |screen: &vt100::Screen| {
            let row = screen.rows(0, 80).nth(INPUT_ROW)?;
            Some(row[..row.find(&label)?].chars().count() + 1)
        };
        let column = column_in(self.pty.until(|screen| column_in(screen).is_some()).screen()).unwrap();
        self.click((column, INPUT_ROW));
    }
}

/// The column and row of the card at a position.
fn cell(position: usize) -> (usize, usize) {
    (5 + 5 * ((position - 1) % 9), 2 + 2 * ((position - 1) / 9))
}
