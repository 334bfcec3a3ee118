"""Long work on the page: its progress, Cancel, and what is shown until it is done."""

# Stands in for the server's stream, so that a test decides when each line comes.
HOLD_JOBS = """() => {
  const send = window.fetch;
  window.held = [];
  window.letGo = () => (window.fetch = send);
  window.fetch = async (url, options) => {
    if (!String(url).endsWith("/job")) return send(url, options);
    const job = { signal: options.signal };
    const body = new ReadableStream({
      start(stream) {
        job.say = (line) => stream.enqueue(new TextEncoder().encode(JSON.stringify(line) + "\\n"));
        job.breakOff = () => stream.close();
        options.signal.onabort = () => stream.error(options.signal.reason);
      },
    });
    held.push(job);
    return new Response(body);
  };
}"""


def test_progress_is_shown_and_work_is_cancelled_by_hand_or_by_a_newer_request(dashboard):
    page = dashboard.open("stage-structured").page
    page.evaluate(HOLD_JOBS)
    dashboard.click("#tab-bifurcation")
    page.evaluate("held[0].say({waiting: true})")
    page.locator("#side-progress", has_text="Waiting for a turn").wait_for()
    page.evaluate("held[0].say({share: 0.4, stage: 'Following the cycles'})")
    page.locator("#side-progress:has([value='0.4'])", has_text="Following the cycles").wait_for()

    dashboard.type("b", "1.3")
    assert page.evaluate("held.at(-2).signal.aborted && !held.at(-1).signal.aborted")
    page.click("#side-progress >> text=Cancel")
    assert page.evaluate("held.every((each) => each.signal.aborted)")
    assert "Cancelled" in dashboard.text("#side-progress")

    page.click("#side-progress >> text=Start again")
    page.evaluate("letGo(), held.at(-1).breakOff()")  # as when a worker dies
    page.locator("#side svg text", has_text="backward branch point").wait_for()
    page.locator("#side-progress").wait_for(state="hidden")


def hold_at(dashboard, name, share):
    before = len(dashboard.frames())
    dashboard.grab(name)
    dashboard.page.mouse.move(*dashboard.on_slider(name, share))
    dashboard.wait_until(f"frames_seen.length > {before}")


def tag_on(dashboard, selector):
    text = "box => getComputedStyle(box, '::before').content"
    return dashboard.page.locator(selector).evaluate(text)


def opacity(dashboard, selector):
    return float(
        dashboard.page.locator(selector).first.evaluate("e => getComputedStyle(e).opacity")
    )


def test_the_diagram_follows_another_slider_and_its_cycles_are_marked(dashboard):
    page = dashboard.open("seir-nonlinear", {"view.tab": "bifurcation"}).page
    dashboard.wait_jobs()
    assert tag_on(dashboard, "#side") == "none"
    before = dashboard.ranges("side")
    hold_at(dashboard, "gamma", 0.5)
    assert page.evaluate("epiphase.sketch().labels.flat(2)").count("fold") == 1
    assert page.locator("#side.previewing [class*=tracelagging]").count() > 0
    assert "out of date" in tag_on(dashboard, "#side")
    assert opacity(dashboard, "#region-side-job > *") < 0.5
    with dashboard.settling():
        page.mouse.up()
    dashboard.wait_jobs()
    assert (tag_on(dashboard, "#side"), opacity(dashboard, "#region-side-job > *")) == ("none", 1)
    assert page.locator("#side.previewing").count() == 0
    assert dashboard.ranges("side")[1][1] >= before[1][1]


def test_what_cannot_follow_is_dimmed_and_marked_until_it_has_caught_up(dashboard):
    page = dashboard.open("stage-structured", {"view.tab": "regimes", "plane.basins": "1"}).page
    dashboard.wait_jobs()
    tagged = ("#side", "#plane", "#region-equilibria > *")
    dimmed = ("#side > div", "#plane .heatmaplayer", "#region-equilibria h2")

    def stale():
        tags = ["out of date" in tag_on(dashboard, each).lower() for each in tagged]
        assert tags == [opacity(dashboard, each) < 0.5 for each in dimmed]
        return tags

    assert stale() == [False, False, False]
    hold_at(dashboard, "k", 0.5)  # on an axis of the map, which therefore still holds
    assert stale() == [False, True, True]
    page.evaluate(HOLD_JOBS)
    with dashboard.settling():
        page.mouse.up()
    dashboard.type("r", "2.1")
    assert stale() == [True, True, False]
    page.evaluate("letGo(), held.filter((each) => !each.signal.aborted).map((e) => e.breakOff())")
    dashboard.wait_jobs()
    assert stale() == [False, False, False]

    dashboard.tab("paper")
    hold_at(dashboard, "k", 0.7)
    assert "Out of date" in tag_on(dashboard, "#side-panel")
    assert opacity(dashboard, ".claims") < 0.5
