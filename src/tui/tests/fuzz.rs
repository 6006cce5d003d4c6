//! Random keys, clicks, pastes and resizes.

use proptest::prelude::*;

use super::*;
use crate::cipher::testing::seeded;
use crate::engine::testing::any_line;

#[derive(Clone, Debug)]
enum Input {
    Keys(String),
    Line(String),
    Code(KeyCode),
    Paste(String),
    Mouse(MouseEventKind, Position),
    Resize(u16, u16),
}

fn any_input() -> impl Strategy<Value = Input> {
    use MouseEventKind::{Down, Drag, ScrollDown, ScrollUp, Up};
    let left = MouseButton::Left;
    let kinds = prop::sample::select(vec![Down(left), Down(left), Drag(left), Up(left), ScrollUp, ScrollDown]);
    let codes = vec![
        KeyCode::Home,
        KeyCode::End,
        KeyCode::PageUp,
        KeyCode::PageDown,
        KeyCode::BackTab,
        KeyCode::Delete,
    ];
    prop_oneof![
        12 => "[←→↑↓↓\n\n\t ⌫/!<>?bdmryk1+-]{1,4}".prop_map(Input::Keys),
        1 => Just(Input::Keys("⎋".into())),
        3 => any_line().prop_map(Input::Line),
        2 => prop::sample::select(codes).prop_map(Input::Code),
        1 => "(?s).{0,120}".prop_map(Input::Paste),
        6 => (kinds, 0..100u16, 0..40u16).prop_map(|(kind, x, y)| Input::Mouse(kind, Position::new(x, y))),
        2 => (80..180u16, 24..60u16).prop_map(|(width, height)| Input::Resize(width, height)),
    ]
}

fn any_theme() -> impl Strategy<Value = Theme> {
    let palettes = prop::sample::select(vec![Palette::None, Palette::Eight, Palette::Full]);
    (palettes, any::<bool>()).prop_map(|(palette, ascii)| Theme { palette, ascii })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_input_on_any_screen_leaves_a_clean_screen_and_whole_decks(
        theme in any_theme(),
        item in 0..12usize,
        tiny_width in 1..80u16,
        tiny_height in 1..30u16,
        inputs in prop::collection::vec(any_input(), 1..40),
    ) {
        let mut player = Player::new(theme, |_| Start::Home);
        player.keys(&"↓".repeat(item)).keys("\n");
        for input in inputs {
            // The worksheet form would write files wherever the keys led, and from home one input can open and
            // submit it.
            let screen = player.screen();
            if screen.contains("A worksheet to print") || screen.contains("Try it now") {
                break;
            }
            match input {
                Input::Keys(keys) => player.keys(&keys),
                Input::Line(line) => player.paste(&line).keys("\n"),
                Input::Code(code) => player.send(Event::Key(code.into())),
                Input::Paste(text) => player.paste(&text),
                Input::Mouse(kind, at) => player.mouse(kind, at),
                Input::Resize(width, height) => {
                    player.resize(1, 1).resize(tiny_width, tiny_height).resize(width, height)
                }
            };
            for cell in &player.buffer().content {
                prop_assert!(!cell.symbol().contains(char::is_control) && (!theme.ascii || cell.symbol().is_ascii()));
                prop_assert!(theme.has_colour() || (cell.fg, cell.bg) == Default::default());
            }
        }
        for listing in player.desk.folder.read_all(|saved| saved.trainer.deck()).unwrap() {
            let deck = listing.read.unwrap();
            prop_assert!(Deck::sized_from_cards(deck.size(), deck.cards()).is_ok());
        }
    }
}
