//! The command line: the only code that knows files, terminals and sockets.
