//! What the lab says: each experiment's question, method and answer, and its reports as text.
