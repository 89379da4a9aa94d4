//! The language server. It translates between the protocol and an analysis, and decides nothing itself.
//!
//! `transport` reads messages, `server` keeps the protocol's state and the open `document`s, and
//! each file of `features` answers one family of requests.

mod client;
mod document;
mod fault;
mod features;
mod server;
mod settings;
mod text;
mod transport;

use std::io::{self, BufReader, Read, Write};
use std::sync::mpsc;
use std::time::Duration;
use std::{iter, thread};

use crate::options::Options;
use server::Server;

/// Edits that follow each other more closely than this are one burst, which is analyzed once.
const PAUSE: Duration = Duration::from_millis(2);

/// How the editor left.
pub(crate) enum Ending {
    AfterShutdown,
    WithoutShutdown,
}

/// Serves one editor, until it says `exit` or closes `input`.
pub(crate) fn serve(input: impl Read + Send + 'static, output: impl Write, options: Options) -> io::Result<Ending> {
    // A thread of its own reads, so that this one can tell whether more is coming.
    let (sender, inbox) = mpsc::channel();
    thread::spawn(move || {
        let mut input = BufReader::new(input);
        iter::from_fn(|| transport::read(&mut input).transpose()).try_for_each(|incoming| {
            let has_failed = incoming.is_err();
            sender.send(incoming).ok().filter(|()| !has_failed)
        })
    });

    let mut server = Server::new(output, options);
    while let Ok(first) = inbox.recv() {
        for incoming in iter::once(first).chain(iter::from_fn(|| inbox.recv_timeout(PAUSE).ok())) {
            if server.handle(incoming?)?.is_break() {
                return Ok(server.ending());
            }
        }
        server.publish_diagnostics()?;
    }
    Ok(server.ending())
}
