//! The fields of the form that takes work to check, and which of them each kind of work needs.

use crate::cipher::{DeckStep, Step};
use crate::tui::screens::key_fields::{BY_BOTH, BY_DECK, BY_KEYSTREAM, BY_PASSPHRASE, UNKEYED};
use crate::tui::widgets::form::{Field, Form};
use crate::wording::screens::check as prose;

pub const WORK: Field = Field { label: "Work", help: prose::WORK_HELP };
pub const PLAINTEXT: Field = Field { label: "Plaintext", help: prose::PLAINTEXT_HELP };
pub const CIPHERTEXT: Field = Field { label: "Ciphertext", help: prose::CIPHERTEXT_HELP };
pub const KEYSTREAM: Field = Field { label: "Keystream", help: prose::KEYSTREAM_HELP };
pub const IN_HAND: Field = Field { label: "Deck in hand", help: prose::IN_HAND_HELP };
pub const DECK_NOW: Field = Field { label: "Deck now", help: prose::DECK_NOW_HELP };
pub const LETTERS_DONE: Field = Field { label: "Letters done", help: prose::LETTERS_DONE_HELP };
pub const SHEET: Field = Field { label: "Sheet", help: prose::SHEET_HELP };
pub const STEP: Field = Field { label: "Step", help: prose::STEP_HELP };
pub const DECK_BEFORE: Field = Field { label: "Deck before", help: prose::DECK_BEFORE_HELP };
pub const YOU_GOT: Field = Field { label: "You got", help: prose::YOU_GOT_HELP };
pub const CRIB: Field = Field { label: "Crib", help: prose::CRIB_HELP };
pub const LANGUAGE: Field = Field { label: "Language", help: prose::LANGUAGE_HELP };

// The options of `WORK`.
pub const ENCRYPTED: &str = "encrypted";
pub const DECRYPTED: &str = "decrypted";
pub const FROM_SHEET: &str = "sheet";
pub const ONE_STEP: &str = "one step";
pub const RESCUE: &str = "rescue";

// The options of `IN_HAND`.
const NOT_HELD: &str = "no";
pub const THUMBED: &str = "thumb through";
pub const TYPED: &str = "type or paste";

pub fn blank_form() -> Form {
    let steps = DeckStep::UPDATE.map(DeckStep::step).into_iter().chain([Step::Output]);
    // An essential field is never folded away, but `fit` still hides it if the kind of work has no use for it.
    let essentials = [
        WORK,
        PLAINTEXT,
        CIPHERTEXT,
        DECK_NOW,
        LETTERS_DONE,
        STEP,
        DECK_BEFORE,
        YOU_GOT,
        SHEET,
        CRIB,
    ];
    Form::named("check")
        .with_choice(WORK, [ENCRYPTED, DECRYPTED, FROM_SHEET, ONE_STEP, RESCUE])
        .with_key(&[BY_PASSPHRASE, BY_DECK, BY_BOTH, BY_KEYSTREAM, UNKEYED], "")
        .with_text(PLAINTEXT, "")
        .with_text(CIPHERTEXT, "")
        .with_text(KEYSTREAM, "")
        .with_choice(IN_HAND, [NOT_HELD, THUMBED, TYPED])
        .with_choice(STEP, steps)
        .with_text(DECK_NOW, "")
        .with_text(LETTERS_DONE, "")
        .with_text(DECK_BEFORE, "")
        .with_text(YOU_GOT, "")
        .with_text(SHEET, "")
        .with_text(CRIB, "")
        .with_text(LANGUAGE, "")
        .with_conventions()
        .with_essentials(&essentials)
}

/// Hides the fields that are of no use with the choices made. A hidden field reads as empty, so the order matters.
pub fn fit(form: &mut Form) {
    let is_step = form.text(WORK) == ONE_STEP;
    let is_sheet = form.text(WORK) == FROM_SHEET;
    let is_rescue = form.text(WORK) == RESCUE;
    let has_key = !is_step && !is_sheet;
    form.show_conventions(!is_sheet);
    form.show_key(has_key);
    form.show(CIPHERTEXT, has_key);
    form.show(PLAINTEXT, has_key && !is_rescue);
    // These are evidence of how a deck was worked. A rescue has none, and key numbers as the key leave no deck.
    for field in [KEYSTREAM, IN_HAND] {
        form.show(field, has_key && !is_rescue && !form.has_keystream());
    }
    let has_deck = [THUMBED, TYPED].contains(&form.text(IN_HAND));
    form.show(DECK_NOW, form.text(IN_HAND) == TYPED);
    form.show(LETTERS_DONE, has_deck);
    form.show(SHEET, is_sheet);
    for field in [STEP, DECK_BEFORE, YOU_GOT] {
        form.show(field, is_step);
    }
    for field in [CRIB, LANGUAGE] {
        form.show(field, is_rescue);
    }
    if has_key {
        form.fit_to_key();
        if has_deck {
            form.show_joker_colour();
        }
    }
}
