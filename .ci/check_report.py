#!/usr/bin/env python3
"""Opens a report in headless Chromium, and checks that it draws its plots with no error and no network request.

It does so at the widths of a desktop and of a phone, and reads back what the buttons save.

Usage: check_report.py REPORT.html PLOTS [FOLDER FOR SCREENSHOTS]
"""

import base64
import csv
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

SECONDS_ALLOWED = 120
WIDTHS = (1240, 400)
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --remote-debugging-pipe""".split()

# The marks of each plot: its lines, bars and points, which alone have a colour of their own.
MARKS = """[...document.querySelectorAll('.plot')].map((plot) => [...plot.querySelectorAll('svg path')].filter(
    (path) => /^#(?!(.)\\1+$|(..)\\2+$)/.test(path.getAttribute('stroke') ?? path.getAttribute('fill'))).length)"""
SHOW_EVERY_PROBLEM = """{
    const choice = document.getElementById('problem');
    for (let k = choice.length - 1; k >= 0; k--) {
        choice.selectedIndex = k;
        choice.dispatchEvent(new Event('change'));
    }
}"""
SORT_BY_OUTER_ITERATIONS = """{
    document.querySelectorAll('#runs th button')[5].click();
    [...document.querySelectorAll('#runs tbody tr')].map((row) => Number(row.cells[5].textContent.replace(/,/g, '')));
}"""
SAVE = """new Promise((resolve) => {
    HTMLAnchorElement.prototype.click = () => {};
    URL.createObjectURL = (blob) => resolve(blob.text());
    document.querySelector('%s').click();
})"""
PROBLEMS_SHOWN = "[...document.querySelectorAll('#runs tbody tr')].map((row) => row.cells[0].textContent)"
OVERFLOWS = "document.documentElement.scrollWidth > document.documentElement.clientWidth"


class Browser:
    """One page, driven through the DevTools protocol on a pair of pipes."""

    def __init__(self, profile: str) -> None:
        commands, self.commands = os.pipe()
        self.replies, replies = os.pipe()
        sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
        browser = [shutil.which("chromium") or "chromium-browser", *FLAGS, *sandbox, f"--user-data-dir={profile}"]
        # Chromium expects the pipes as its files 3 and 4.
        launch = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", *browser]
        self.process = subprocess.Popen(launch, stdin=commands, stdout=replies, stderr=subprocess.DEVNULL)
        os.close(commands)
        os.close(replies)
        self.unread = b""
        self.events: list[dict] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)

    def receive(self) -> dict:
        while b"\0" not in self.unread:
            self.unread += os.read(self.replies, 1 << 20) or sys.exit("the browser has ended")
        text, _, self.unread = self.unread.partition(b"\0")
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method: str, **params: object) -> dict:
        os.write(self.commands, json.dumps({"id": 1, "method": method, "params": params, **self.session}).encode() + b"\0")
        while "id" not in (message := self.receive()):
            pass
        return message["result"]

    def evaluate(self, expression: str) -> object:
        result = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in result:
            sys.exit(f"a script failed: {result['result']}")
        return result["result"].get("value")

    def seen(self, method: str) -> list[dict]:
        return [event["params"] for event in self.events if event["method"] == method]


def export_faults(browser: Browser) -> list[str]:
    names = browser.evaluate(PROBLEMS_SHOWN)
    header, *records = csv.reader(browser.evaluate(SAVE % "#runs .exports :first-child").splitlines())
    inert = ["'" + name if name[0] in "=+-@'" else name for name in names]
    found = [] if [record[0] for record in records] == inert else [f"the CSV has other problems: {records}"]
    found += [f"a CSV line has {len(record)} cells" for record in records if len(record) != len(header)]

    latex = browser.evaluate(SAVE % "#runs .exports :last-child")
    lines = [re.sub(r"\\[&%$#_{}]", "", line) for line in latex.splitlines() if line.endswith(r" \\")]
    found += [] if len(lines) == len(names) + 1 else [f"the LaTeX table has {len(lines)} lines"]
    return found + [f"bad LaTeX: {line}" for line in lines if line.count("&") != len(header) - 1 or re.search("[%#_<>]", line)]


def faults(browser: Browser, url: str, plots: int, width: int, screenshots: str | None) -> list[str]:
    for domain in ("Page", "Runtime", "Log", "Network"):
        browser.call(f"{domain}.enable")
    browser.call("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
    browser.evaluate("window.isStale = true")
    browser.call("Page.navigate", url=url)
    while browser.evaluate("!window.isStale && location.protocol + document.readyState") != "file:complete":
        pass
    if screenshots:
        picture = browser.call("Page.captureScreenshot", captureBeyondViewport=True)
        Path(screenshots, f"report-{width}.png").write_bytes(base64.b64decode(picture["data"]))
    browser.evaluate(SHOW_EVERY_PROBLEM)
    marks = browser.evaluate(MARKS)
    found = [] if len(marks) == plots and all(marks) else [f"expected {plots} plots with marks, found {marks}"]
    column = browser.evaluate(SORT_BY_OUTER_ITERATIONS)
    found += [] if column and column == sorted(column) else [f"the table does not sort: {column}"]
    saved = ElementTree.fromstring(browser.evaluate(SAVE % "figcaption button"))
    found += [] if saved.tag == "{http://www.w3.org/2000/svg}svg" else [f"a saved plot is {saved.tag}"]
    found += export_faults(browser)
    found += [f"the page is wider than {width} pixels"] if browser.evaluate(OVERFLOWS) else []
    found += ["a name became markup"] if browser.evaluate("document.querySelectorAll('img, b').length") else []
    for method in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"):
        found += [f"{method}: {event!s:.300}" for event in browser.seen(method)]
    requests = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    return found + [f"a request for {other}" for other in requests if other != url and not other.startswith("data:")]


def main() -> None:
    signal.alarm(SECONDS_ALLOWED)
    report, plots, *rest = sys.argv[1:]
    folder = next(iter(rest), None)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(profile)
        try:
            url = Path(report).resolve().as_uri()
            found = [fault for width in WIDTHS for fault in faults(browser, url, int(plots), width, folder)]
        finally:
            browser.process.terminate()
            browser.process.wait()
    if found:
        sys.exit("\n".join(found[:10]))
    print(f"{report}: {plots} plots drawn at {len(WIDTHS)} widths, no error, no request")


if __name__ == "__main__":
    main()
