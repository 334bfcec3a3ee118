"""A drag from far away: requests overlap, frames stay in order, and a loaded server is spared."""

from tests.browser.network.relay import relay

# Answers come when the test says, each as if the server had spent `share` of its time on it.
HOLD_FRAMES = """(share) => {
  const send = window.fetch;
  window.held = [];
  window.fetch = async (url, options) => {
    if (!String(url).endsWith("/frame")) return send(url, options);
    const began = performance.now();
    const turn = new Promise((release) => held.push(release));
    const answer = await (await send(url, options)).json();
    await turn;
    return Response.json({ ...answer, took: share * (performance.now() - began) });
  };
  window.slideTo = (position) => {
    const slider = document.querySelector("input[type=range][name=beta]");
    slider.value = position;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
}"""


def after_one_slow_answer(dashboard, share_in_server):
    page = dashboard.open("sir-vertical").page
    page.evaluate(HOLD_FRAMES, share_in_server)
    page.dispatch_event("input[type=range][name=beta]", "pointerdown")
    page.evaluate("slideTo(100), setTimeout(held[0], 1500)")
    dashboard.wait_until("!frames_seen.at(-1).settled")
    return page


def test_requests_overlap_and_an_overtaken_answer_is_not_shown(dashboard):
    page = after_one_slow_answer(dashboard, share_in_server=0.01)
    page.evaluate("slideTo(200), slideTo(250), slideTo(300)")
    dashboard.wait_until("held.length === 3")  # 250 was replaced before it could go
    before = len(dashboard.frames())
    page.evaluate("held[2]()")
    dashboard.wait_until(f"frames_seen.length > {before}")
    page.evaluate("held[1](), slideTo(400)")
    dashboard.wait_until("held.length === 4")
    page.evaluate("held[3]()")
    dashboard.wait_until(f"frames_seen.length > {before + 1}")
    values = [each["parameters"]["beta"] for each in dashboard.frames()[before - 1 :]]
    assert len(values) == 3
    assert values == sorted(set(values))


def test_a_loaded_server_gets_one_request_at_a_time(dashboard):
    page = after_one_slow_answer(dashboard, share_in_server=0.99)
    page.evaluate("slideTo(200), slideTo(300)")
    page.evaluate("epiphase.pause(1800)")  # past the time at which a second request would go
    assert page.evaluate("held.length") == 2
    page.evaluate("held[1]()")
    dashboard.wait_until("held.length === 3")


def test_the_last_position_is_drawn_before_release(new_dashboard, server):
    with relay(server.port, 80) as url:
        dashboard = new_dashboard(url).open("sir-vertical")
        dashboard.grab("beta")
        dashboard.page.mouse.move(*dashboard.on_slider("beta", 1.1), steps=40)
        dashboard.wait_until("frames_seen.at(-1).parameters.beta === 1.5")
        values = [each["parameters"]["beta"] for each in dashboard.frames()]
        assert values == sorted(values)
        assert not dashboard.frames()[-1]["settled"]
        dashboard.page.goto("about:blank")
