//! `avc` as a user runs it.

mod codes;
mod distance;
mod help;
mod output;
mod shell;
mod simulation;
mod words;
