//! What release 0.1.0 promised: its commands, flags, result fields and library, and the files that it wrote.
//!
//! Never edit these tests or `samples/`. If one fails, a user's program or stored file would fail too.
//! They leave free what was not promised: wording, further fields, and which of several good schedules is found.
//! `npm.spec.js` does the same for the npm package.

mod commands;
mod library;
mod program;
mod reading;
mod stored;
