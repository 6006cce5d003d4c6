//! The search over slips, scored against work done on paper.
