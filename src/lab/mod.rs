//! The experiments of "Analysis of Solitaire", and the fast generator that they run on.
