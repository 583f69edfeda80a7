//! Drives headless Chromium through its DevTools protocol, over a pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

const REPLY_TIMEOUT: Duration = Duration::from_secs(180);
/// Chromium speaks on descriptors 3 and 4, which only a shell can set up without `unsafe`.
const LAUNCH: &str = r#"exec "${CHROMIUM:-chromium}" --headless --no-sandbox --disable-gpu \
    --disable-background-networking --disable-component-update --no-first-run --no-pings \
    --host-resolver-rules="MAP * ~NOTFOUND" --remote-debugging-pipe --user-data-dir="$1" \
    3<&0 4>&1 >/dev/null 2>&1"#;

/// A browser with one page open.
pub(crate) struct Browser {
    process: Child,
    commands: ChildStdin,
    messages: Receiver<Value>,
    events: Vec<Value>,
    session: Option<Value>,
    calls: u64,
    folder: TempDir,
}

impl Browser {
    pub(crate) fn open(html: &str) -> Browser {
        let mut browser = Browser::launch();
        let file = browser.folder.path().join("page.html");
        std::fs::write(&file, html).unwrap();
        let downloads = browser.folder.path().join("downloads");
        let saving = json!({"behavior": "allow", "downloadPath": downloads, "eventsEnabled": true});
        browser.call("Browser.setDownloadBehavior", saving);
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let target = json!({"targetId": target["targetId"], "flatten": true});
        browser.session = Some(browser.call("Target.attachToTarget", target)["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.resize(1280);
        browser.events.clear();
        browser.call(
            "Page.navigate",
            json!({"url": format!("file://{}", file.display())}),
        );
        browser.wait_for(|event| event["method"] == "Page.loadEventFired");
        browser
    }

    fn launch() -> Browser {
        let folder = TempDir::new().unwrap();
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh"])
            .arg(folder.path().join("profile"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let replies = BufReader::new(process.stdout.take().unwrap()).split(0);
        std::thread::spawn(move || {
            let mut replies = replies.map_while(|reply| serde_json::from_slice(&reply.ok()?).ok());
            replies.try_for_each(|reply| sender.send(reply))
        });
        let commands = process.stdin.take().unwrap();
        Browser {
            process,
            commands,
            messages,
            events: Vec::new(),
            session: None,
            calls: 0,
            folder,
        }
    }

    fn wait_for(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        while !self.events.iter().any(&wanted) {
            let message = self.messages.recv_timeout(REPLY_TIMEOUT);
            self.events
                .push(message.expect("no answer from chromium; set CHROMIUM to its path"));
        }
        self.events
            .iter()
            .find(|event| wanted(event))
            .unwrap()
            .clone()
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let id = self.calls;
        let mut call = json!({"id": id, "method": method, "params": params});
        if let Some(session) = &self.session {
            call["sessionId"] = session.clone();
        }
        write!(self.commands, "{call}\0").expect("chromium has ended; set CHROMIUM to its path");
        let mut reply = self.wait_for(|message| message["id"] == id);
        assert!(reply["error"].is_null(), "{method}: {reply}");
        reply["result"].take()
    }

    /// The value of a script, in which `$` and `$$` find one element and all.
    pub(crate) fn eval(&mut self, script: &str) -> Value {
        let expression = format!(
            "{{ const $ = s => document.querySelector(s), $$ = s => [...document.querySelectorAll(s)]; {script} }}"
        );
        let mut reply = self.call(
            "Runtime.evaluate",
            json!({"expression": expression, "returnByValue": true}),
        );
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].take()
    }

    pub(crate) fn text(&mut self, selector: &str) -> String {
        let text = self.eval(&format!("$({}).innerText", json!(selector)));
        text.as_str().unwrap().to_owned()
    }

    /// Moves the real pointer to the middle of an element, and gives the place.
    pub(crate) fn hover(&mut self, selector: &str) -> Value {
        let element = json!(selector);
        self.eval(&format!(
            "$({element}).scrollIntoView({{block: 'center', inline: 'center'}})"
        ));
        let settled =
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))";
        self.call(
            "Runtime.evaluate",
            json!({"expression": settled, "awaitPromise": true}),
        );
        let mut event = self.eval(&format!(
            "const box = $({element}).getBoundingClientRect();
             ({{type: 'mouseMoved', x: box.x + box.width / 2, y: box.y + box.height / 2}})"
        ));
        self.call("Input.dispatchMouseEvent", event.clone());
        event["button"] = json!("left");
        event["clickCount"] = json!(1);
        event
    }

    pub(crate) fn click(&mut self, selector: &str) {
        let mut event = self.hover(selector);
        for kind in ["mousePressed", "mouseReleased"] {
            event["type"] = json!(kind);
            self.call("Input.dispatchMouseEvent", event.clone());
        }
    }

    pub(crate) fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key}));
        }
    }

    pub(crate) fn resize(&mut self, width: u32) {
        let screen =
            json!({"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", screen);
    }

    pub(crate) fn prefer_dark(&mut self) {
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": "dark"}]});
        self.call("Emulation.setEmulatedMedia", features);
    }

    /// Waits for a download to end, and gives its name and contents.
    pub(crate) fn download(&mut self) -> (String, String) {
        self.wait_for(|event| {
            event["method"] == "Browser.downloadProgress" && event["params"]["state"] == "completed"
        });
        let begun = self.wait_for(|event| event["method"] == "Browser.downloadWillBegin");
        let name = begun["params"]["suggestedFilename"].as_str().unwrap();
        let file = self.folder.path().join("downloads").join(name);
        (name.to_owned(), std::fs::read_to_string(file).unwrap())
    }

    /// Asserts that the page is no wider than a phone's screen.
    pub(crate) fn assert_fits_a_phone(&mut self) {
        self.resize(375);
        let excess = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
        assert_eq!(self.eval(excess), 0);
    }

    /// Asserts that the page has asked for nothing but itself, and has not complained.
    pub(crate) fn assert_offline_and_quiet(&mut self) {
        self.eval("'every earlier event arrives before this reply'");
        for event in &self.events {
            let method = event["method"].as_str().unwrap_or_default();
            let noisy = [
                "Runtime.exceptionThrown",
                "Runtime.consoleAPICalled",
                "Log.entryAdded",
            ];
            assert!(!noisy.contains(&method), "{event}");
            if method == "Network.requestWillBeSent" {
                let url = event["params"]["request"]["url"].as_str().unwrap();
                assert!(
                    url.ends_with("/page.html") || url.starts_with("data:"),
                    "{url}"
                );
            }
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Asking lets its helper processes end too, before their folder goes.
        let close = json!({"id": 0, "method": "Browser.close"});
        let _ = write!(self.commands, "{close}\0");
        while self.messages.recv_timeout(Duration::from_secs(5)).is_ok() {}
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
