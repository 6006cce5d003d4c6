use super::{Skill, Slide};
use crate::cipher::{Deck, SuitOrder};
use crate::engine::{Marks, Trainer};
use crate::notation::Move;
use crate::slips::Slip;
pub struct Finding {
    pub held: Option<Deck>,
    pub slides: Vec<Slide>,
}
pub struct Inquiry;
impl Inquiry {
    pub fn open(_: &Trainer, _: Move) -> Self {
        Self
    }
    pub fn question(&self) -> Option<String> {
        None
    }
    pub fn answer(&mut self, _: &str) -> Result<(), String> {
        Ok(())
    }
    pub fn finding(&self) -> Finding {
        Finding { held: None, slides: vec![] }
    }
}
pub fn laying_out(t: &Trainer) -> Vec<Slide> {
    vec![Slide::new("", t.deck(), Marks::default())]
}
pub fn slip_behind(_: &Trainer, _: &Deck) -> Option<(Skill, Slip)> {
    let _: Option<SuitOrder> = None;
    None
}
