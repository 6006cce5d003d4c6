//! Colours that read on dark and light terminals alike. No meaning rests on colour alone.

use ratatui::style::{Color, Style};

use crate::cipher::{Face, Joker};
use crate::engine::{Mark, Tone};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub colour: bool,
    pub ascii: bool,
}

impl Theme {
    pub fn from_environment(ascii: bool) -> Self {
        Self { colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()), ascii }
    }

    /// Under `NO_COLOR`, crossterm's empty colour codes would cancel bold and reverse, so none is ever set.
    fn ink(self, colour: Color) -> Style {
        if self.colour { Style::new().fg(colour) } else { Style::new() }
    }

    pub fn accent(self) -> Style {
        self.ink(Color::Indexed(32)).bold()
    }

    pub fn faint(self) -> Style {
        self.ink(Color::Indexed(244))
    }

    pub fn selected(self) -> Style {
        if self.colour {
            self.ink(Color::Indexed(231)).bg(Color::Indexed(25)).bold()
        } else {
            Style::new().reversed().bold()
        }
    }

    pub fn tone(self, tone: Tone) -> Style {
        match tone {
            Tone::Right => self.ink(Color::Indexed(29)),
            Tone::Wrong => self.ink(Color::Indexed(167)).bold(),
            Tone::Hint => self.ink(Color::Indexed(134)),
            Tone::Neutral => Style::new(),
        }
    }

    /// The colour of a chart's nth line.
    pub fn series(self, index: usize) -> Style {
        self.ink(Color::Indexed([32, 172, 134, 35][index % 4]))
    }

    /// A card brings its own paper, so black suits are black on any terminal.
    pub fn card(self, face: Face, mark: Option<Mark>) -> Style {
        if !self.colour {
            let is_joker = matches!(face, Face::Joker(_));
            return match mark {
                Some(_) => Style::new().bold().underlined(),
                None if is_joker => Style::new().bold(),
                None => Style::new(),
            };
        }
        let paper = match mark {
            None => 254,
            Some(Mark::Packet) => 153,
            Some(Mark::OtherPacket) => 222,
            Some(Mark::Clue) => 157,
            Some(Mark::Misplaced) => 217,
        };
        // The jokers are the only dark cards, and keep their own colours in any packet.
        let (ink, paper) = match face {
            Face::Joker(Joker::A) => (231, 127),
            Face::Joker(Joker::B) => (231, 130),
            Face::Suited(_, suit) if suit.is_red() => (160, paper),
            Face::Suited(..) => (16, paper),
        };
        self.ink(Color::Indexed(ink)).bg(Color::Indexed(paper)).bold()
    }

    /// A card's value, on the paper of a card drawn in `card`.
    pub fn card_value(self, face: Face, card: Style) -> Style {
        let is_on_pale_paper = self.colour && card != self.selected() && matches!(face, Face::Suited(..));
        if is_on_pale_paper { card.fg(Color::Indexed(240)).not_bold() } else { card.not_bold() }
    }
}

/// The sign that goes with a tone.
pub fn sign(tone: Tone) -> &'static str {
    match tone {
        Tone::Right => "✓ ",
        Tone::Wrong => "✗ ",
        Tone::Hint => "? ",
        Tone::Neutral => "· ",
    }
}
