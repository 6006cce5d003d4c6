//! Work as it was understood, written out as a sheet with the documented labels.

use crate::cipher::{Alphabet, Deck, DeckStep, Direction, Letter, Phase, Round, Rules, Step};
use crate::notation::{Setting, aligned_left, labelled, letter_word, printable, read_plaintext, write_cards};
use crate::reading::{ReadMessage, Reading, Sheet};
use crate::work::{Cell, Figure, Key, LoneStep, Paper, Quantity, Spelling, StepResult, Work};

const LINE_WIDTH: usize = 60;

/// Work that was not read goes at the end, under a label that keeps it unread, so that tidying does not hide it.
pub fn tidy(reading: &Reading) -> String {
    let mut blocks = Vec::new();
    for (index, message) in reading.messages.iter().enumerate() {
        let paper = &message.paper;
        let mut writer = Writer { rules: paper.work.rules, lines: Vec::new() };
        if index == 0 {
            writer.setting(paper);
        }
        writer.message(message);
        blocks.push(writer.lines.join("\n"));
    }
    let text = reading.sheet.as_ref().map_or("", Sheet::text);
    for spans in &reading.stray {
        let words: Vec<_> = spans.iter().flat_map(|span| text[span.clone()].split_whitespace()).collect();
        blocks.push(labelled("Not read:", &printable(&words.join(" "))));
    }
    blocks.join("\n\n")
}

struct Writer {
    rules: Rules,
    lines: Vec<String>,
}

impl Writer {
    fn line(&mut self, label: &str, value: &str) {
        if !value.is_empty() {
            self.lines
                .push(labelled(&format!("{label}: "), &textwrap::fill(value, LINE_WIDTH)));
        }
    }

    fn deck(&mut self, label: &str, deck: &Deck) {
        self.lines.push(labelled(&format!("{label}: "), &write_cards(deck, self.rules)));
    }

    fn setting(&mut self, paper: &Paper) {
        let size = paper
            .key
            .as_ref()
            .map(Key::start)
            .or(paper.lone_steps.first().map(|lone| lone.before))
            .map(|deck| deck.size());
        let spelling = paper.work.plaintext.spelling();
        self.lines.extend(
            Setting { rules: paper.work.rules, spelling, ..Setting::default() }
                .with_size(size)
                .lines(),
        );
    }

    fn message(&mut self, message: &ReadMessage) {
        let paper = &message.paper;
        match &paper.key {
            Some(Key::Deck(deck)) if deck.is_ordered() => self.lines.push("Unkeyed".into()),
            Some(Key::Deck(deck)) => self.deck("Starting deck", deck),
            Some(Key::Passphrase(passphrase, start)) => {
                if !start.is_ordered() {
                    self.deck("Deck to key", start);
                }
                self.line(
                    "Passphrase",
                    &in_words(
                        &message.passphrase,
                        &passphrase.agreed().letters,
                        passphrase.spelling(),
                        self.rules.alphabet,
                    ),
                );
            }
            None => {}
        }
        self.texts(&paper.work, &message.plaintext);
        self.table(&paper.cells);
        self.decks(&paper.work);
        paper.lone_steps.iter().for_each(|lone| self.lone_step(lone));
    }

    /// The text that was worked from comes first, which is what says the direction.
    fn texts(&mut self, work: &Work, plaintext: &str) {
        let mut texts = [
            (
                "Plaintext",
                in_words(plaintext, work.plaintext.agreed(), work.plaintext.spelling(), self.rules.alphabet),
            ),
            ("Ciphertext", self.rules.alphabet.grouped(&work.ciphertext)),
        ];
        if work.direction == Direction::Decrypt {
            texts.reverse();
        }
        let outputs: Vec<_> = work.outputs.iter().map(|&output| self.figure(output.into())).collect();
        self.line(texts[0].0, &texts[0].1);
        self.line("Keystream", &outputs.join(" "));
        self.line(texts[1].0, &texts[1].1);
    }

    fn figure(&self, figure: Figure) -> String {
        match figure {
            Figure::Letter(letter) => letter_word(letter, self.rules.alphabet),
            Figure::Number(number) => number.to_string(),
            Figure::Card(card) => format!("{:#}", self.rules.face(card)),
            Figure::Joker => "joker".into(),
        }
    }

    /// A row for each letter, and above it one for each of its rounds that gave a joker.
    fn table(&mut self, cells: &[Cell]) {
        let Some(last) = cells.last() else { return };
        let columns = columns_of(cells);
        self.lines.push(String::new());
        self.row("Position", columns.iter().map(|column| column.heading().into()));
        for letter in 0..=last.letter {
            let height = columns.iter().map(|column| column.of_letter(letter).len()).max();
            for from_bottom in (0..height.unwrap_or(0).max(1)).rev() {
                let figures = columns
                    .iter()
                    .map(|column| column.of_letter(letter).iter().nth_back(from_bottom));
                let texts: Vec<_> = figures
                    .map(|cell| cell.map_or(String::new(), |cell| self.figure(cell.figure)))
                    .collect();
                self.row(&(letter + 1).to_string(), texts.into_iter());
            }
        }
    }

    fn row(&mut self, first: &str, others: impl Iterator<Item = String>) {
        let others: String = others.map(|cell| format!(" {} |", aligned_left(cell, 11))).collect();
        self.lines.push(format!("| {first:<8} |{others}"));
    }

    fn decks(&mut self, work: &Work) {
        let mut rounds: Vec<_> = work
            .round_decks
            .iter()
            .map(|noted| noted.round)
            .chain(work.round_outputs.iter().map(|noted| noted.round))
            .collect();
        rounds.sort();
        rounds.dedup();
        work.other_decks.iter().for_each(|deck| self.deck("Deck", deck));
        for round in rounds {
            self.round(round, work);
        }
        for noted in &work.letter_decks {
            self.deck(&format!("After {} letters", noted.letters), &noted.deck);
        }
        work.deck_now.iter().for_each(|deck| self.deck("Deck now", deck));
    }

    fn round(&mut self, round: Round, work: &Work) {
        let heading = match round.phase {
            _ if round == Round::KEYED => "Keyed deck".into(),
            Phase::Keying => format!("Keying round {}", round.number),
            Phase::Message => format!("Round {}", round.number),
        };
        let decks = &work.round_decks[work.round_decks.partition_point(|noted| noted.round < round)..];
        let decks = decks.iter().take_while(|noted| noted.round == round);
        let outputs: Vec<_> = work.round_outputs.iter().filter(|noted| noted.round == round).collect();
        self.lines.push(String::new());
        if decks.clone().any(|noted| noted.step.is_some()) || !outputs.is_empty() {
            self.lines.push(heading.clone());
        }
        for noted in decks {
            self.deck(noted.step.map_or(heading.as_str(), |step| step.title()), &noted.deck);
        }
        for noted in outputs {
            self.line("Output", &self.figure(noted.output.into()));
        }
    }

    fn lone_step(&mut self, lone: &LoneStep) {
        let first = lone.steps.first().map_or(Step::Output, |step| step.step());
        self.lines.push(String::new());
        self.deck(&format!("Before {}", first.title().to_lowercase()), &lone.before);
        if let Some(DeckStep::LetterCut(letter)) = lone.steps.last() {
            self.line("Letter", &self.figure(Figure::Letter(*letter)));
        }
        match lone.result {
            StepResult::Deck(deck) => self.deck(lone.steps.last().map_or(first, |step| step.step()).title(), &deck),
            StepResult::Output(output) => self.line("Output", &self.figure(output.into())),
        }
    }
}

/// The cells of one quantity that stood under each other, in the order of their letters.
struct Column<'a>(Vec<&'a Cell>);

impl Column<'_> {
    fn heading(&self) -> &'static str {
        match self.0[0].quantity {
            // `Key` over a column of cards would be read as the starting deck.
            Quantity::Key => "Output",
            quantity => quantity.heading(),
        }
    }

    fn of_letter(&self, letter: usize) -> &[&Cell] {
        let from = self.0.partition_point(|cell| cell.letter < letter);
        &self.0[from..self.0.partition_point(|cell| cell.letter <= letter)]
    }

    /// Two figures from one line are from two columns, and so are letters and numbers.
    fn has_room_for(&self, cell: &Cell) -> bool {
        let is_letter = |cell: &Cell| matches!(cell.figure, Figure::Letter(_));
        let is_alike = self.0[0].quantity == cell.quantity && is_letter(self.0[0]) == is_letter(cell);
        let is_of_a_round = matches!(cell.quantity, Quantity::Key | Quantity::TopCard | Quantity::BottomCard);
        let is_later_round = |other: &&Cell| is_of_a_round && other.line != cell.line && other.heading == cell.heading;
        is_alike && self.of_letter(cell.letter).iter().all(is_later_round)
    }
}

fn columns_of(cells: &[Cell]) -> Vec<Column<'_>> {
    let mut columns: Vec<Column> = Vec::new();
    for cell in cells {
        match columns.iter_mut().find(|column| column.has_room_for(cell)) {
            Some(column) => column.0.push(cell),
            None => columns.push(Column(vec![cell])),
        }
    }
    columns
}

/// A text with the spaces and the umlauts that it was written with, and no signs. If that would not be read as these
/// letters, as when it was not kept, it is the letters themselves.
fn in_words(written: &str, letters: &[Letter], spelling: Spelling, alphabet: Alphabet) -> String {
    // A space that is a symbol would be lost where the line is broken.
    if alphabet.has_space() {
        return alphabet.grouped(letters);
    }
    let words = written
        .split_whitespace()
        .map(|word| word.replace(|c: char| !c.is_alphabetic() && !alphabet.has(c), ""));
    let text = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    if read_plaintext(&text, spelling, alphabet).is_ok_and(|read| read.value == letters) {
        text
    } else {
        alphabet.spelled(letters)
    }
}
