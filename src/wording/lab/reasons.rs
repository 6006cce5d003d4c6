//! Why a figure of ours differs from the paper's, and what was tried in order to get the paper's.

/// For a finding whose verdict is "differs".
pub fn reason_for(id: &str) -> &'static str {
    match id {
        "run_of_3_rate" | "run_of_4_rate" | "run_of_5_rate" | "run_of_3_ratio" | "run_of_4_ratio" => {
            "We believe ours, which a separate program also gives. We tried letters and cards, jokers dropped and kept, \
             runs of exactly that length, and the excess over chance; none gives the paper's, whose runs of five are \
             half as common as its runs of four."
        }
        "formula_entropy_bits" | "formula_leak_bits" | "leak_bits" => {
            "The paper's formula gives 3.25763 nats, and it prints 3.2577. Turning that rounded figure into bits gives \
             its 4.6999 and its leak of 0.0005 exactly, so the difference is rounding."
        }
        "true_step_count" => {
            "The paper rounds the repeat rate to 1/22.5, which gives its 2222. The measured rate of 0.04447 gives ours."
        }
        "story_rate" => {
            "The paper's sums take in some placings where the jokers move each other, and take all placings to be \
             equally likely. We count those placings apart; with all of them added, ours is above the paper's."
        }
        "pairs_after_7" | "pairs_after_25" => {
            "The paper's formula, which we reproduce, has each update part pairs afresh. But a joker puts back together \
             the pair that it parted a round before, so the deck mixes far more slowly."
        }
        "longest_cycle_ratio" | "cycle_growth_exponent" => {
            "The paper reasons that so few decks have two pre-images that cycles are like a bijection's. Any fixed share \
             of them makes paths meet after about the root of the states, as a random map with our counts shows."
        }
        _ => {
            "This one agrees at the usual seed and rounds. One 95% interval in twenty misses by luck, so try more \
             rounds, or another seed."
        }
    }
}
