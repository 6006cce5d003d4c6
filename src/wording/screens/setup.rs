//! What the form that sets up a session says.

pub const MODE_HELP: &str = "Work your own message, or decrypt an unseen one. Keystream draws the deck's key numbers \
    for as long as you like. Keying only puts the deck in order from the passphrase.";
pub const MESSAGE_HELP: &str =
    "Type it, or give a file's name. Case, spaces and punctuation do not matter. To encrypt, it is padded with X.";
pub const EACH_LINE_HELP: &str =
    "Take each line as a message, padded by itself. The deck carries on from one to the next.";
pub const LEVEL_HELP: &str = "Guided names each step and shows values. Practice checks each move, but you must know \
    the steps. Exam says nothing until the end.";
pub const BY_HAND_HELP: &str = "Key the deck with the passphrase yourself, five moves to a letter.";
pub const REPORT_EVERY_HELP: &str =
    "How many letters you work between reports. In keying you report the top card. \"every 5\" changes it later.";

pub const KEY_NUMBERS_NEED_A_MESSAGE: &str =
    "key numbers with no deck can only encrypt or decrypt a message of your own";
pub const KEYING_NEEDS_A_PASSPHRASE: &str = "keying needs a passphrase, and no letters before; set Key to passphrase";

pub fn too_few_key_numbers(key_numbers: usize, letters: usize) -> String {
    format!("there are {key_numbers} key numbers for {letters} letters; give the rest")
}
