"""An open page outlives its connection, its worker and its server."""

import os
import signal
from pathlib import Path

import pytest

from tests.browser.driver import Server


@pytest.fixture(scope="module")
def own_server():
    with Server(workers=1) as running:
        yield running


def note_the_notice(page):
    """It may show only briefly, so record that it did."""
    page.evaluate(
        """() => {
        const notice = document.getElementById("offline");
        const watcher = new MutationObserver(() => (window.told ||= !notice.hidden));
        watcher.observe(notice, { attributes: true });
    }"""
    )


def test_a_lost_connection_is_shown_and_the_change_arrives_later(new_dashboard):
    dashboard = new_dashboard(expect_errors=True).open("sir-vertical")
    with dashboard.settling() as page:
        dashboard.context.set_offline(True)
        dashboard.box("beta").fill("0.9")
        dashboard.box("beta").press("Enter")
        page.wait_for_selector("#offline")
        dashboard.context.set_offline(False)
    assert dashboard.parameters()["beta"] == 0.9
    assert page.locator("#offline").is_hidden()


def test_a_worker_killed_mid_drag(new_dashboard, own_server):
    dashboard = new_dashboard(own_server.url, expect_errors=True).open("sir-vertical", {"p": "0.5"})
    master = own_server.process.pid
    (worker,) = map(int, Path(f"/proc/{master}/task/{master}/children").read_text().split())
    note_the_notice(dashboard.page)
    with dashboard.settling() as page:
        dashboard.grab("beta")
        page.mouse.move(*dashboard.on_slider("beta", 0.5), steps=5)
        os.kill(worker, signal.SIGSTOP)  # so that it dies with a frame in hand
        page.mouse.move(*dashboard.on_slider("beta", 0.7), steps=5)
        dashboard.wait_until("window.told === true")
        os.kill(worker, signal.SIGKILL)
        page.mouse.move(*dashboard.on_slider("beta", 1.1), steps=5)
        dashboard.wait_until("frames_seen.at(-1).parameters.beta == 1.5")
        page.mouse.up()
    assert (dashboard.query()["beta"], dashboard.query()["p"]) == ("1.5", "0.5")
    assert page.locator("#offline").is_hidden()


def test_a_server_restart(new_dashboard, own_server):
    dashboard = new_dashboard(own_server.url, expect_errors=True).open("sis-contact")
    dashboard.type("alpha", "0.2")
    own_server.stop()
    assert own_server.process.returncode == 0
    with dashboard.settling() as page:
        dashboard.grab("k")
        page.mouse.move(*dashboard.on_slider("k", 1.1), steps=4)
        page.mouse.up()
        page.wait_for_selector("#offline")
        own_server.start()
    assert (dashboard.parameters()["k"], dashboard.parameters()["alpha"]) == (2, 0.2)
    assert page.locator("#offline").is_hidden()


@pytest.mark.parametrize("route", ["_page/frame", "_dash-update-component"])
def test_a_busy_server_is_shown_and_asked_again(new_dashboard, route):
    dashboard = new_dashboard(expect_errors=True).open("sir-vertical")
    with dashboard.settling() as page:
        page.route(f"**/{route}*", lambda request: request.fulfill(status=429, json={"error": ""}))
        dashboard.grab("beta")
        page.mouse.move(*dashboard.on_slider("beta", 1.1), steps=3)
        if route != "_page/frame":
            page.mouse.up()
        page.wait_for_selector("#busy")
        page.unroute(f"**/{route}*")
        dashboard.wait_until("frames_seen.at(-1).parameters.beta == 1.5")
        page.mouse.up()
    assert dashboard.query()["beta"] == "1.5"
    assert page.locator("#busy").is_hidden()
    assert page.locator("#notice").is_hidden()
