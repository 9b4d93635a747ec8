//! `twufp serve`: the embedded page, on loopback. No request reaches the file system.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{IpAddr, Ipv4Addr, TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

use super::{Failure, terminal};

/// The content of an embedded file, by a path such as `www/index.html`.
pub type Page = fn(&str) -> Option<&'static [u8]>;

/// A browser keeps saved work by address, so the port stays the same whenever it is free.
const USUAL_PORT: u16 = 17802;
const LONGEST_REQUEST: usize = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(30);
const POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; \
                      img-src 'self' blob: data:; connect-src 'self' blob: data:";

#[derive(clap::Args)]
pub struct Serve {
    /// The port on 127.0.0.1; 0 takes any free one [default: 17802 if it is free]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    port: Option<u16>,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
}

impl Serve {
    pub fn run(self, page: Page) -> Result<(), Failure> {
        let listen = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = self.port.map_or_else(|| listen(USUAL_PORT).or_else(|_| listen(0)), listen);
        let refusal = |error| {
            let port = self.port.unwrap_or(USUAL_PORT);
            Failure::Input(format!("cannot listen on port {port}: {error}. Choose another with --port"))
        };
        let listener = listener.map_err(refusal)?;
        let address = format!("http://{}/", listener.local_addr().map_err(refusal)?);
        terminal::print(&format!("The page is at {address} (Ctrl-C stops it)"))?;
        if !self.no_open && open::that_detached(&address).is_err() {
            terminal::tell("No browser could be started: open that address in one.");
        }
        for connection in listener.incoming() {
            // A browser opens connections before it needs them, so none may wait for another.
            let spawned = connection.and_then(|stream| thread::Builder::new().spawn(move || answer(stream, page)));
            if spawned.is_err() {
                thread::sleep(Duration::from_millis(50));
            }
        }
        Ok(())
    }
}

struct Request {
    method: String,
    target: String,
    /// Any site can point its own name at 127.0.0.1. The browser then sends that name as the host.
    is_for_loopback: bool,
}

impl Request {
    fn of(request: &httparse::Request) -> Option<Self> {
        let mut hosts = request.headers.iter().filter(|header| header.name.eq_ignore_ascii_case("host"));
        let is_for_loopback = hosts.all(|host| str::from_utf8(host.value).is_ok_and(is_loopback));
        Some(Self { method: request.method?.into(), target: request.path?.into(), is_for_loopback })
    }
}

/// The port may be any, since a tunnel changes it.
fn is_loopback(host: &str) -> bool {
    let without_port = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let name = without_port.map_or(host, |(name, _)| name).trim_matches(['[', ']']).to_ascii_lowercase();
    name == "localhost" || name.parse().is_ok_and(|address: IpAddr| address.is_loopback())
}

struct Response {
    status: &'static str,
    header: String,
    body: &'static [u8],
}

impl Response {
    fn plain(status: &'static str, header: &str) -> Self {
        Self { status, header: format!("{header}Content-Type: text/plain"), body: status.as_bytes() }
    }
}

/// Answers one request and closes the connection.
fn answer(mut stream: TcpStream, page: Page) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    stream.set_nodelay(true)?;
    let request = read_request(&mut stream)?;
    let Response { status, header, body } = match &request {
        Some(request) if !request.is_for_loopback => Response {
            body: b"403 Forbidden: this page is served only as 127.0.0.1 or localhost",
            ..Response::plain("403 Forbidden", "")
        },
        Some(Request { method, target, .. }) if method == "GET" || method == "HEAD" => look_up(target, page),
        Some(_) => Response::plain("405 Method Not Allowed", "Allow: GET, HEAD\r\n"),
        None => Response::plain("400 Bad Request", ""),
    };
    let head = format!(
        "HTTP/1.1 {status}\r\n{header}\r\nContent-Length: {}\r\nContent-Security-Policy: {POLICY}\r\n\
         X-Content-Type-Options: nosniff\r\nCache-Control: no-cache\r\nConnection: close\r\n\r\n",
        body.len()
    );
    stream.write_all(head.as_bytes())?;
    if request.is_some_and(|request| request.method == "HEAD") { Ok(()) } else { stream.write_all(body) }
}

/// `None` if what came is not a request.
fn read_request(stream: &mut TcpStream) -> io::Result<Option<Request>> {
    let (mut bytes, mut filled) = (vec![0; LONGEST_REQUEST], 0);
    while filled < LONGEST_REQUEST {
        filled += match stream.read(&mut bytes[filled..])? {
            0 => return Err(ErrorKind::UnexpectedEof.into()),
            count => count,
        };
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut request = httparse::Request::new(&mut headers);
        match request.parse(&bytes[..filled]) {
            Ok(httparse::Status::Partial) => {}
            Ok(_) => return Ok(Request::of(&request)),
            Err(_) => break,
        }
    }
    Ok(None)
}

fn look_up(target: &str, page: Page) -> Response {
    let (path, query) = target.split_at(target.find('?').unwrap_or(target.len()));
    let name = match path {
        "/" | "/index.html" | "/www" => return Response::plain("302 Found", &format!("Location: /www/{query}\r\n")),
        "/www/" => "www/index.html",
        _ => path.trim_start_matches('/'),
    };
    match page(name) {
        Some(body) => Response { status: "200 OK", header: format!("Content-Type: {}", media_type(name)), body },
        None => Response::plain("404 Not Found", ""),
    }
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("csv") => "text/csv; charset=utf-8",
        Some("txt") => "text/plain; charset=utf-8",
        Some("json") => "application/json",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    }
}
