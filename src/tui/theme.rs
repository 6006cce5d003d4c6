//! Colours and symbols that can be read on any terminal.
//!
//! The terminal's background may be dark or light, and we do not know which. So coloured text is in middle tones that
//! show on both, and a card is drawn on a background of its own, called its paper. Screens ask for a style by what it
//! means, and the theme gives it in the terminal's palette: 256 colours, the basic eight, or none.
//!
//! No meaning rests on colour alone. Each tone has a sign, and with no colours, bold, underline and reverse stand in.

use ratatui::style::{Color, Style};

use crate::cipher::{Face, Joker, Suit};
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
        if !variable("NO_COLOR").is_empty() {
            return Self::None;
        }
        let claims_more_colours = !variable("COLORTERM").is_empty();
        Self::of(&variable("TERM"), claims_more_colours)
    }

    fn of(term: &str, claims_more_colours: bool) -> Self {
        const NAMES_WITH_256_COLOURS: [&str; 9] =
            ["256", "direct", "truecolor", "kitty", "alacritty", "wezterm", "foot", "ghostty", "tmux"];
        let is_dec_terminal = term.starts_with("vt") && !term.starts_with("vte");
        if is_dec_terminal || term.ends_with("-m") || term.ends_with("-mono") {
            return Self::None;
        }
        // The Linux console has only eight backgrounds, whatever `COLORTERM` says.
        if term == "linux" {
            return Self::Eight;
        }
        let is_named_for_more = NAMES_WITH_256_COLOURS.iter().any(|name| term.contains(name));
        // Windows sets no TERM.
        let is_windows_console = term.is_empty() && cfg!(windows);
        if claims_more_colours || is_named_for_more || is_windows_console {
            Self::Full
        } else {
            Self::Eight
        }
    }
}

/// An environment variable, or nothing if it is not set.
fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_default()
}

/// One colour, in each palette that has colours.
#[derive(Clone, Copy)]
struct Shade {
    /// Its number among 256.
    number: u8,
    /// What stands in for it among eight.
    basic: Color,
}

const ACCENT: Shade = Shade { number: 32, basic: Color::Cyan };
const FAINT: Shade = Shade { number: 244, basic: Color::Reset };
const WHITE: Shade = Shade { number: 231, basic: Color::Gray };
const BLACK: Shade = Shade { number: 16, basic: Color::Black };
const RIGHT: Shade = Shade { number: 29, basic: Color::Green };
const WRONG: Shade = Shade { number: 167, basic: Color::Red };
const HINT: Shade = Shade { number: 134, basic: Color::Magenta };
const SELECTED_PAPER: Shade = Shade { number: 25, basic: Color::Blue };

const CHART_YELLOW: Shade = Shade { number: 172, basic: Color::Yellow };
const CHART_GREEN: Shade = Shade { number: 35, basic: Color::Green };
const CHART_LINES: [Shade; 4] = [ACCENT, CHART_YELLOW, HINT, CHART_GREEN];

const RED_SUIT: Shade = Shade { number: 160, basic: Color::Red };
const CARD_PAPER: Shade = Shade { number: 254, basic: Color::Gray };
const PACKET_PAPER: Shade = Shade { number: 153, basic: Color::Cyan };
const OTHER_PACKET_PAPER: Shade = Shade { number: 222, basic: Color::Yellow };
const CLUE_PAPER: Shade = Shade { number: 157, basic: Color::Green };
const MISPLACED_PAPER: Shade = Shade { number: 217, basic: Color::Red };
const JOKER_A_PAPER: Shade = Shade { number: 127, basic: Color::Magenta };
const JOKER_B_PAPER: Shade = Shade { number: 130, basic: Color::Black };
const JOKER_B_INK: Shade = Shade { number: 231, basic: Color::Yellow };
/// A dark grey, for a card's value where there are 256 colours.
const CARD_VALUE_INK: Color = Color::Indexed(240);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub palette: Palette,
    /// Whether to draw nothing but ASCII.
    pub ascii: bool,
}

impl Theme {
    pub fn has_colour(self) -> bool {
        self.palette != Palette::None
    }

    /// Under `NO_COLOR`, crossterm's empty colour codes would cancel bold and reverse, so none is ever set.
    fn colour(self, shade: Shade) -> Option<Color> {
        match self.palette {
            Palette::None => None,
            Palette::Eight => Some(shade.basic),
            Palette::Full => Some(Color::Indexed(shade.number)),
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
            self.ink_on(WHITE, SELECTED_PAPER).bold()
        } else {
            Style::new().reversed().bold()
        }
    }

    pub fn tone(self, tone: Tone) -> Style {
        match tone {
            Tone::Right => self.ink(RIGHT),
            Tone::Wrong => self.ink(WRONG).bold(),
            Tone::Hint => self.ink(HINT),
            Tone::Neutral => Style::new(),
        }
    }

    /// The colour of a chart's nth line.
    pub fn series(self, index: usize) -> Style {
        self.ink(CHART_LINES[index % CHART_LINES.len()])
    }

    /// A card brings its own paper, so black suits are black on any terminal.
    pub fn card(self, face: Face, mark: Option<Mark>) -> Style {
        if !self.has_colour() {
            return card_without_colour(face, mark);
        }
        match face {
            // The jokers keep their own colours in any packet.
            Face::Joker(Joker::A) => self.ink_on(WHITE, JOKER_A_PAPER).bold(),
            Face::Joker(Joker::B) => self.ink_on(JOKER_B_INK, JOKER_B_PAPER).bold(),
            Face::Suited(_, suit) => self.suited_card(suit, mark),
        }
    }

    fn suited_card(self, suit: Suit, mark: Option<Mark>) -> Style {
        let ink = if suit.is_red() { RED_SUIT } else { BLACK };
        let paper = match mark {
            None => CARD_PAPER,
            Some(Mark::Packet) => PACKET_PAPER,
            Some(Mark::OtherPacket) => OTHER_PACKET_PAPER,
            Some(Mark::Clue) => CLUE_PAPER,
            Some(Mark::Misplaced) => MISPLACED_PAPER,
        };
        if self.palette == Palette::Full {
            return self.ink_on(ink, paper).bold();
        }
        // Of the eight colours, red can be read only on white. Bold would turn black to grey.
        match mark {
            None => self.ink_on(ink, paper),
            Some(Mark::Misplaced) => self.ink_on(WHITE, paper).bold(),
            Some(Mark::Packet | Mark::OtherPacket | Mark::Clue) => self.ink_on(BLACK, paper),
        }
    }

    /// A card's value, on the paper of a card drawn in `card`.
    pub fn card_value(self, face: Face, card: Style) -> Style {
        let is_on_pale_paper =
            self.palette == Palette::Full && card != self.selected() && matches!(face, Face::Suited(..));
        if is_on_pale_paper {
            card.fg(CARD_VALUE_INK).not_bold()
        } else {
            card.not_bold()
        }
    }

    /// What is drawn for a symbol. A console with eight colours has a small font as well.
    pub fn symbol(self, symbol: char) -> char {
        const IN_CONSOLE_FONTS: &str = "♣♦♥♠─│┤┬═║▄▀█░·±←↑→↓▲▼";
        if self.ascii {
            return ascii_char(symbol);
        }
        if self.palette != Palette::Eight || symbol.is_alphabetic() || IN_CONSOLE_FONTS.contains(symbol) {
            return symbol;
        }
        match symbol {
            '╭' => '┌',
            '╮' => '┐',
            '╰' => '└',
            '╯' => '┘',
            _ => ascii_char(symbol),
        }
    }
}

fn card_without_colour(face: Face, mark: Option<Mark>) -> Style {
    if mark.is_some() {
        return Style::new().bold().underlined();
    }
    match face {
        Face::Joker(_) => Style::new().bold(),
        Face::Suited(..) => Style::new(),
    }
}

/// The columns that each [`sign`] takes.
pub const SIGN_WIDTH: u16 = 2;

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
    use crate::cipher::{Deck, DeckSize, Rules};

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
            let theme = Theme { palette, ascii: false };
            for &card in Deck::ordered(DeckSize::Full).cards() {
                let styles = marks.map(|mark| theme.card(Rules::default().face(card), mark));
                assert!(styles.iter().all(|style| style.fg != style.bg), "{card:?}");
            }
        }
    }
}
