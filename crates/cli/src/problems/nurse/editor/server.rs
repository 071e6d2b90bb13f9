//! The editor's HTTP, for one user on this machine.

use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex, PoisonError};

use axum::extract::{DefaultBodyLimit, Path, Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::{Html, IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use metaheur::Cancel;
use metaheur_files::{Error, Result};
use serde_json::json;
use subtle::ConstantTimeEq;
use tokio::sync::Notify;

use super::page;
use super::session::Editor;
use super::step::{Message, Step};

/// A step is some 100 bytes.
const MAX_BODY: usize = 4096;
const HEADERS: [(header::HeaderName, &str); 4] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; frame-ancestors 'none'",
    ),
    (header::REFERRER_POLICY, "same-origin"),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::CACHE_CONTROL, "no-store"),
];

type Shared = Arc<Mutex<Editor>>;

#[derive(Clone)]
struct Gate {
    port: u16,
    token: String,
}

pub(super) struct Server {
    listener: TcpListener,
    gate: Gate,
    stop: Arc<Notify>,
}

fn failed(error: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot serve the page: {error}"), "choose another --port, or leave it out")
}

impl Server {
    pub(super) fn bind(port: u16) -> Result<Self> {
        let (listener, mut secret) = (TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failed)?, [0; 16]);
        listener.set_nonblocking(true).map_err(failed)?;
        getrandom::fill(&mut secret).map_err(failed)?;
        let gate = Gate {
            port: listener.local_addr().map_err(failed)?.port(),
            token: format!("{:032x}", u128::from_le_bytes(secret)),
        };
        Ok(Self { listener, gate, stop: Arc::default() })
    }

    pub(super) fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.gate.port, self.gate.token)
    }

    pub(super) fn stop_on_signal(&self, cancel: Cancel) {
        let stop = Arc::clone(&self.stop);
        crate::signals::on_stop(move || {
            cancel.cancel();
            stop.notify_one();
        });
    }

    /// A step that is under way at the end is finished, since the runtime waits for it.
    pub(super) fn run(self, editor: Editor) -> Result<()> {
        let style = [metaheur_pages::STYLE, include_str!("editor.css")].concat();
        let router = Router::new()
            .route("/{token}/", get(whole))
            .route("/{token}/step", post(step))
            .route("/{token}/since/{revision}", get(since))
            .route("/{token}/editor.js", get(([(header::CONTENT_TYPE, "text/javascript")], include_str!("editor.js"))))
            .route("/{token}/editor.css", get(([(header::CONTENT_TYPE, "text/css")], style)))
            .route("/{token}/{name}", get(export))
            .with_state(Arc::new(Mutex::new(editor)))
            .layer(DefaultBodyLimit::max(MAX_BODY))
            .layer(middleware::from_fn_with_state(self.gate, guard));
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failed)?;
        runtime.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener).map_err(failed)?;
            tokio::spawn(axum::serve(listener, router).into_future());
            self.stop.notified().await;
            Ok(())
        })
    }
}

impl Gate {
    /// A browser leaves out HTTP's own port.
    fn is_at(&self, place: &str) -> bool {
        let (host, port) = place.split_once(':').unwrap_or((place, "80"));
        ["127.0.0.1", "localhost"].contains(&host) && port == self.port.to_string()
    }

    /// The host stops a name that is made to point here, and the origin another site's script.
    fn admits(&self, request: &Request) -> bool {
        let is_ours = |value: &HeaderValue, scheme| {
            value.to_str().ok().and_then(|text| text.strip_prefix(scheme)).is_some_and(|place| self.is_at(place))
        };
        let (headers, token) = (request.headers(), request.uri().path().split('/').nth(1).unwrap_or_default());
        headers.get(header::HOST).is_some_and(|host| is_ours(host, ""))
            && headers.get_all(header::ORIGIN).iter().all(|origin| is_ours(origin, "http://"))
            && token.as_bytes().ct_eq(self.token.as_bytes()).into()
    }
}

async fn guard(State(gate): State<Gate>, request: Request, next: Next) -> Response {
    let response = match gate.admits(&request) {
        true => next.run(request).await,
        false => (StatusCode::FORBIDDEN, "Open the whole address that the command printed.\n").into_response(),
    };
    (HEADERS, response).into_response()
}

/// On a thread of its own, since a search takes seconds.
async fn with<R: IntoResponse>(
    editor: Shared,
    work: impl FnOnce(&mut Editor) -> Result<R> + Send + 'static,
) -> Response {
    let work =
        move || work(&mut editor.lock().unwrap_or_else(PoisonError::into_inner)).map(IntoResponse::into_response);
    let answer = tokio::task::spawn_blocking(work).await.unwrap_or_else(|error| Err(Error::internal(error)));
    answer.unwrap_or_else(|error| (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response())
}

async fn whole(State(editor): State<Shared>) -> Response {
    with(editor, |editor| {
        editor.look();
        Ok(Html(page::whole(editor)))
    })
    .await
}

fn answer(editor: &Editor, message: &Message) -> Response {
    let html = page::roster(editor).into_string();
    Json(json!({ "failed": message.is_alarm, "message": message.text, "html": html })).into_response()
}

async fn step(State(editor): State<Shared>, Json(step): Json<Step>) -> Response {
    with(editor, move |editor| {
        let message = editor.take(&step).unwrap_or_else(Message::alarm);
        Ok(answer(editor, &message))
    })
    .await
}

/// Each page asks now and then whether it is out of date.
async fn since(State(editor): State<Shared>, Path((_, revision)): Path<(String, u64)>) -> Response {
    with(editor, move |editor| {
        editor.look();
        let news = (revision != editor.revision).then(|| answer(editor, &Message::alarm(&editor.notice)));
        Ok(news.ok_or(StatusCode::NO_CONTENT))
    })
    .await
}

async fn export(State(editor): State<Shared>, Path((_, name)): Path<(String, String)>) -> Response {
    with(editor, move |editor| Ok(page::export(editor, &name)?.ok_or(StatusCode::NOT_FOUND))).await
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_port_80_may_be_left_out() {
        let admits = |port, place: &str| {
            let request = Request::get("/secret/").header("host", place).header("origin", format!("http://{place}"));
            Gate { port, token: "secret".into() }.admits(&request.body(Default::default()).unwrap())
        };
        assert!(admits(80, "127.0.0.1") && admits(80, "localhost:80") && admits(8080, "localhost:8080"));
        assert!(!admits(8080, "127.0.0.1") && !admits(80, "localhost:8080") && !admits(80, "elsewhere.test"));
    }
}
