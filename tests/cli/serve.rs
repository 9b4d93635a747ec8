use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use crate::support::Folder;

struct Server {
    child: Child,
    address: String,
    folder: Folder,
}

impl Server {
    fn start(line: &str) -> Self {
        let folder = Folder::new();
        let mut child = folder.command(line).spawn().unwrap();
        let greeting = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let address = greeting.split('/').nth(2).unwrap().to_owned();
        Self { child, address, folder }
    }

    /// The head and the body of the answer to `request`, such as `GET /`.
    fn ask(&self, request: &str) -> (String, Vec<u8>) {
        self.ask_as(&self.address, request)
    }

    /// The same with `host` in the header. The connection is to this server all the same.
    fn ask_as(&self, host: &str, request: &str) -> (String, Vec<u8>) {
        let (mut stream, mut answer) = (TcpStream::connect(&self.address).unwrap(), Vec::new());
        stream.write_all(format!("{request} HTTP/1.1\r\nHost: {host}\r\n\r\n").as_bytes()).unwrap();
        stream.read_to_end(&mut answer).unwrap();
        let body = answer.split_off(answer.windows(4).position(|end| end == b"\r\n\r\n").unwrap() + 4);
        (String::from_utf8(answer).unwrap(), body)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[test]
fn the_page_is_served_on_loopback_with_the_right_types() {
    let server = Server::start("serve --port 0 --no-open");
    assert!(server.address.starts_with("127.0.0.1:"));
    // Browsers open connections that they do not use at once.
    let _idle: Vec<_> = (0..8).map(|_| TcpStream::connect(&server.address).unwrap()).collect();
    assert!(server.ask("GET /").0.contains("Location: /www/\r\n"));
    for (path, file, media_type) in [
        ("/www/?any", "www/index.html", "text/html"),
        ("/www/styles/theme.css", "www/styles/theme.css", "text/css"),
        ("/pkg/twufp.js", "pkg/twufp.js", "text/javascript"),
        ("/pkg/twufp_bg.wasm", "pkg/twufp_bg.wasm", "application/wasm"),
    ] {
        let (head, body) = server.ask(&format!("GET {path}"));
        assert!(head.starts_with("HTTP/1.1 200") && head.contains(&format!("Content-Type: {media_type}")), "{head}");
        assert!(body == std::fs::read(format!("{}/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap(), "{path}");
        assert_eq!(server.ask(&format!("HEAD {path}")), (head, Vec::new()));
    }
}

#[test]
fn nothing_but_the_page_is_served() {
    let server = Server::start("--port 0 --no-open");
    let absolute = server.folder.path("three.json").display().to_string();
    for path in ["/three.json", "/www/../three.json", "/www/%2e%2e/three.json", "/pkg/package.json", &absolute] {
        assert!(server.ask(&format!("GET {path}")).0.starts_with("HTTP/1.1 404"), "{path}");
    }
    assert!(server.ask("POST /www/").0.starts_with("HTTP/1.1 405"));
    assert!(server.ask("not a request").0.starts_with("HTTP/1.1 400"));
    assert!(server.ask("GET /www/").0.starts_with("HTTP/1.1 200"));
}

#[test]
fn a_host_that_is_not_loopback_is_refused() {
    let server = Server::start("serve --port 0 --no-open");
    for host in ["localhost", "LOCALHOST:8080", "127.0.0.1", "[::1]:8080", "[::1]"] {
        assert!(server.ask_as(host, "HEAD /www/").0.starts_with("HTTP/1.1 200"), "{host}");
    }
    for host in ["example.test", "localhost.example.test:80", "127.0.0.1.example.test", "192.0.2.1", ""] {
        let (head, body) = server.ask_as(host, "GET /www/");
        assert!(head.starts_with("HTTP/1.1 403") && body.ends_with(b"localhost"), "{host}");
    }
}

#[test]
fn a_busy_or_impossible_port_is_refused() {
    let server = Server::start("serve --port 0 --no-open");
    let port = server.address.rsplit(':').next().unwrap();
    server.folder.run(&format!("serve --no-open --port {port}")).assert_refused(&[port, "--port"]);
    server.folder.run("serve --no-open --port 65536").assert_refused(&["65536", "--port"]);
}
