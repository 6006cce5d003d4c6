//! Colours that read on dark and light terminals alike. No meaning rests on colour alone.

use ratatui::style::{Color, Style};

use crate::cipher::{Face, Joker};
use crate::engine::{Mark, Tone};
use crate::notation::ascii_char;

/// The colours that a terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    None,
    Eight,
    Full,
}

impl Palette {
    pub fn from_environment() -> Self {
        let variable = |name| std::env::var(name).unwrap_or_default();
        if !variable("NO_COLOR").is_empty() {
            return Self::None;
        }
        Self::of(&variable("TERM"), !variable("COLORTERM").is_empty())
    }

    fn of(term: &str, claims_more_colours: bool) -> Self {
        const RICH: [&str; 9] =
            ["256", "direct", "truecolor", "kitty", "alacritty", "wezterm", "foot", "ghostty", "tmux"];
        let is_rich = claims_more_colours || RICH.iter().any(|name| term.contains(name));
        match term {
            _ if term.starts_with("vt") && !term.starts_with("vte") => Self::None,
            _ if term.ends_with("-m") || term.ends_with("-mono") => Self::None,
            "linux" => Self::Eight,
            // Windows sets no TERM.
            _ if is_rich || (term.is_empty() && cfg!(windows)) => Self::Full,
            _ => Self::Eight,
        }
    }
}

/// A colour's number among 256, and the basic colour that stands in for it.
#[derive(Clone, Copy)]
struct Shade(u8, Color);

const ACCENT: Shade = Shade(32, Color::Cyan);
const FAINT: Shade = Shade(244, Color::Reset);
const WHITE: Shade = Shade(231, Color::Gray);
const BLACK: Shade = Shade(16, Color::Black);
const HINT: Shade = Shade(134, Color::Magenta);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub palette: Palette,
    pub ascii: bool,
}

impl Theme {
    pub fn has_colour(self) -> bool {
        self.palette != Palette::None
    }

    /// Under `NO_COLOR`, crossterm's empty colour codes would cancel bold and reverse, so none is ever set.
    fn colour(self, Shade(number, basic): Shade) -> Option<Color> {
        match self.palette {
            Palette::None => None,
            Palette::Eight => Some(basic),
            Palette::Full => Some(Color::Indexed(number)),
        }
    }

    fn ink(self, shade: Shade) -> Style {
        Style { fg: self.colour(shade), ..Style::new() }
    }

    fn ink_on(self, ink: Shade, paper: Shade) -> Style {
        Style { bg: self.colour(paper), ..self.ink(ink) }
    }

    pub fn accent(self) -> Style {
        self.ink(ACCENT).bold()
    }

    pub fn faint(self) -> Style {
        self.ink(FAINT)
    }

    pub fn selected(self) -> Style {
        if self.has_colour() {
            self.ink_on(WHITE, Shade(25, Color::Blue)).bold()
        } else {
            Style::new().reversed().bold()
        }
    }

    pub fn tone(self, tone: Tone) -> Style {
        match tone {
            Tone::Right => self.ink(Shade(29, Color::Green)),
            Tone::Wrong => self.ink(Shade(167, Color::Red)).bold(),
            Tone::Hint => self.ink(HINT),
            Tone::Neutral => Style::new(),
        }
    }

    /// The colour of a chart's nth line.
    pub fn series(self, index: usize) -> Style {
        self.ink([ACCENT, Shade(172, Color::Yellow), HINT, Shade(35, Color::Green)][index % 4])
    }

    /// A card brings its own paper, so black suits are black on any terminal.
    pub fn card(self, face: Face, mark: Option<Mark>) -> Style {
        let paper = match mark {
            None => Shade(254, Color::Gray),
            Some(Mark::Packet) => Shade(153, Color::Cyan),
            Some(Mark::OtherPacket) => Shade(222, Color::Yellow),
            Some(Mark::Clue) => Shade(157, Color::Green),
            Some(Mark::Misplaced) => Shade(217, Color::Red),
        };
        let is_red = matches!(face, Face::Suited(_, suit) if suit.is_red());
        let ink = if is_red { Shade(160, Color::Red) } else { BLACK };
        match (self.palette, face, mark) {
            (Palette::None, _, Some(_)) => Style::new().bold().underlined(),
            (Palette::None, Face::Joker(_), None) => Style::new().bold(),
            (Palette::None, Face::Suited(..), None) => Style::new(),
            // The jokers keep their own colours in any packet.
            (_, Face::Joker(Joker::A), _) => self.ink_on(WHITE, Shade(127, Color::Magenta)).bold(),
            (_, Face::Joker(Joker::B), _) => self.ink_on(Shade(231, Color::Yellow), Shade(130, Color::Black)).bold(),
            (Palette::Full, ..) => self.ink_on(ink, paper).bold(),
            // Of the eight colours, red can be read only on white. Bold would turn black to grey.
            (Palette::Eight, _, None) => self.ink_on(ink, paper),
            (Palette::Eight, _, Some(Mark::Misplaced)) => self.ink_on(WHITE, paper).bold(),
            (Palette::Eight, _, Some(_)) => self.ink_on(BLACK, paper),
        }
    }

    /// A card's value, on the paper of a card drawn in `card`.
    pub fn card_value(self, face: Face, card: Style) -> Style {
        let is_on_pale_paper =
            self.palette == Palette::Full && card != self.selected() && matches!(face, Face::Suited(..));
        if is_on_pale_paper {
            card.fg(Color::Indexed(240)).not_bold()
        } else {
            card.not_bold()
        }
    }

    /// What is drawn for a symbol. A console with eight colours has a small font as well.
    pub fn symbol(self, symbol: char) -> char {
        const IN_CONSOLE_FONTS: &str = "♣♦♥♠─│┤┬═║▄▀█░·±←↑→↓▲▼";
        match symbol {
            _ if self.ascii => ascii_char(symbol),
            _ if self.palette != Palette::Eight || symbol.is_alphabetic() || IN_CONSOLE_FONTS.contains(symbol) => {
                symbol
            }
            '╭' => '┌',
            '╮' => '┐',
            '╰' => '└',
            '╯' => '┘',
            _ => ascii_char(symbol),
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::{Deck, DeckSize, SuitOrder};

    #[test]
    fn a_terminal_gets_the_colours_that_its_name_promises() {
        let palettes = ["vt100", "xterm-mono", "linux", "screen", "xterm", "xterm-256color", "foot"]
            .map(|term| Palette::of(term, false));
        assert_eq!(
            palettes,
            [
                Palette::None,
                Palette::None,
                Palette::Eight,
                Palette::Eight,
                Palette::Eight,
                Palette::Full,
                Palette::Full
            ]
        );
        assert_eq!([Palette::of("xterm", true), Palette::of("linux", true)], [Palette::Full, Palette::Eight]);
    }

    #[test]
    fn no_card_is_drawn_in_the_colour_of_its_paper() {
        let marks = [None, Some(Mark::Packet), Some(Mark::OtherPacket), Some(Mark::Clue), Some(Mark::Misplaced)];
        for palette in [Palette::Eight, Palette::Full] {
            for &card in Deck::ordered(DeckSize::Full).cards() {
                let styles =
                    marks.map(|mark| Theme { palette, ascii: false }.card(SuitOrder::default().face(card), mark));
                assert!(styles.iter().all(|style| style.fg != style.bg), "{card:?}");
            }
        }
    }
}
