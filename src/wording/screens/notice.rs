//! Notices that belong to no one screen.

/// A clause about how some input was read, as a sentence.
pub fn note(clause: &str) -> String {
    format!("Note: {clause}.")
}

pub fn window_too_small(width: u16, height: u16) -> String {
    format!("Too small: {width}x{height}. Pontifex needs 80x24. Enlarge the window, or press Ctrl-C and use --plain.")
}
