//! Following a lesson's script, to make its slides and its session.

use super::Lesson;
use crate::cipher::{Alphabet, Card, Deck, DeckSize, Direction, Keystream, Letter, Rules};
use crate::course::messages::goal_to_decrypt;
use crate::course::{Activity, Slide};
use crate::engine::{Exercise, Goal, Hands, Mark, Marks, Setup, deck_after, right_move};
use crate::notation::{read_card, read_letters, read_task};
use crate::work::Task;

impl Lesson {
    /// What is shown, and then what the learner does.
    pub fn open(&'static self) -> (Vec<Slide>, Setup) {
        let deck = Deck::ordered(DeckSize::Full);
        let setup = Setup::new(deck, Rules::default(), Goal::Exercises(Vec::new()));
        let mut draft = LessonDraft {
            slides: Vec::new(),
            setup: Activity::Lesson(self).marking(setup),
            deck,
            marks: Marks::default(),
        };
        for line in self.script.lines().take_while(|&line| line != "@end") {
            if let Some(directive) = line.strip_prefix('@') {
                draft
                    .follow(directive)
                    .unwrap_or_else(|| panic!("the tests open every lesson: {line}"));
            } else if !line.is_empty() {
                draft.add_slide(line);
            }
        }
        (draft.slides, draft.setup)
    }
}

/// A lesson as far as its script has been followed. The methods give None for a directive that is malformed.
struct LessonDraft {
    slides: Vec<Slide>,
    setup: Setup,
    /// The deck that the next slide or exercise will have.
    deck: Deck,
    /// The marks for the next slide alone.
    marks: Marks,
}

impl LessonDraft {
    fn add_slide(&mut self, text: &str) {
        let marks = std::mem::take(&mut self.marks);
        self.slides.push(Slide::new(text, self.deck, marks));
    }

    fn follow(&mut self, directive: &str) -> Option<()> {
        let rules = self.setup.rules;
        match directive.split_once(' ').unwrap_or((directive, "")) {
            // `Lesson` reads these two for itself.
            ("title" | "rung", _) => {}

            ("cards", size) => self.deck = Deck::ordered(size.parse().ok()?),
            ("deck", description) => self.deck = self.described_deck(description)?,
            ("put", placing) => self.put_card(placing)?,
            ("skip", count) => self.skip_letters(count.parse().ok()?)?,

            ("look", names) => self.marks = Marks::on(&self.cards(names)?, Mark::Clue),
            ("plan", words) => {
                let planned = Marks::of_working(self.task(words)?, &self.deck, rules);
                self.marks = std::mem::take(&mut self.marks).under(planned);
            }
            ("do", words) => {
                let made = right_move(self.task(words)?, &self.deck, rules);
                self.marks = Marks::of_move(made, &self.deck);
                self.deck = deck_after(made, &self.deck);
            }

            ("try", tasks) => self.add_exercise(tasks)?,
            ("encrypt", text) => {
                self.setup.deck = self.deck;
                self.setup.goal = Goal::Message(Direction::Encrypt, letters(text)?);
            }
            ("decrypt", plaintext) => {
                self.setup.deck = self.deck;
                self.setup.goal = goal_to_decrypt(plaintext, self.deck, rules);
            }
            ("key", passphrase) => {
                self.setup.keying = letters(passphrase)?;
                self.setup.goal = Goal::Keying;
            }

            ("level", level) => self.setup.level = level.parse().ok()?,
            ("real-cards", "") => self.setup.hands = Hands::RealCards,
            ("ask-keys", "") => self.setup.asks_keys = true,
            _ => return None,
        }
        Some(())
    }

    /// From `ordered`, `keyed WORD`, or the names of all the cards.
    fn described_deck(&self, description: &str) -> Option<Deck> {
        let size = self.deck.size();
        if description == "ordered" {
            return Some(Deck::ordered(size));
        }
        if let Some(word) = description.strip_prefix("keyed ") {
            return Some(self.setup.rules.keyed(Deck::ordered(size), &letters(word)?));
        }
        Deck::sized_from_cards(size, &self.cards(description)?).ok()
    }

    /// `JA 5` exchanges joker A with the fifth card.
    fn put_card(&mut self, placing: &str) -> Option<()> {
        let (name, position) = placing.split_once(' ')?;
        let from = self.deck.position(self.card(name)?)?;
        self.deck = self.deck.exchanged(from, position.parse().ok()?);
        Some(())
    }

    fn skip_letters(&mut self, count: usize) -> Option<()> {
        let mut stream = Keystream::under(self.deck, self.setup.rules);
        stream.nth(count.checked_sub(1)?);
        self.deck = stream.deck();
        Some(())
    }

    fn add_exercise(&mut self, tasks: &str) -> Option<()> {
        let mut tasks = tasks.split(',').map(|words| self.task(words)).collect::<Option<Vec<_>>>()?;
        let first = tasks.remove(0);
        let Goal::Exercises(exercises) = &mut self.setup.goal else {
            return None;
        };
        exercises.push(Exercise { deck: self.deck, task: first, then: tasks });
        Some(())
    }

    fn card(&self, name: &str) -> Option<Card> {
        read_card(name, self.setup.rules.for_deck(&self.deck)).ok()
    }

    fn cards(&self, names: &str) -> Option<Vec<Card>> {
        names.split(' ').map(|name| self.card(name)).collect()
    }

    fn task(&self, words: &str) -> Option<Task> {
        read_task(words, self.setup.rules.for_deck(&self.deck))
    }
}

fn letters(text: &str) -> Option<Vec<Letter>> {
    Some(read_letters(text, Alphabet::STANDARD).ok()?.value)
}
