//! The prose of the screens: help, introductions and notices. Titles and key labels stay with their screens.
