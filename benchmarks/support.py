"""What the benchmarks share: timing, tables, and a hand that drags."""

import itertools
import statistics
import time

DRAG_SECONDS = 4
_MOVES_A_SECOND = 60  # as a mouse reports


def median_ms(work, repeats=9):
    work()
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return 1e3 * statistics.median(times)


def table(head, rows):
    print("| " + " | ".join(head) + " |\n|" + "---|" * len(head))
    for row in rows:
        cells = (f"{each:.3g}" if isinstance(each, float) else str(each) for each in row)
        print("| " + " | ".join(cells) + " |", flush=True)
    print()


def sweep(page, start, left, right, count):
    """Drags from `start` to and fro between two x positions. Gives redraws a second.

    `count` is a JavaScript expression for the redraws so far.
    """
    page.mouse.move(*start)
    page.mouse.down()
    before, began = page.evaluate(count), time.perf_counter()
    for move in itertools.count(1):
        elapsed = time.perf_counter() - began
        if elapsed >= DRAG_SECONDS:
            break
        there_and_back = abs(elapsed % 2 - 1)
        page.mouse.move(left + (right - left) * there_and_back, start[1])
        time.sleep(max(0, began + move / _MOVES_A_SECOND - time.perf_counter()))
    redraws = page.evaluate(count) - before
    elapsed = time.perf_counter() - began
    page.mouse.up()
    return redraws / elapsed


def drag_rate(dashboard, name):
    """Redraws a second on an open page, while one slider is swept over most of its track."""
    slider = dashboard.slider(name)
    start = dashboard.on_slider(name, int(slider.input_value()) / int(slider.get_attribute("max")))
    left, right = (dashboard.on_slider(name, share)[0] for share in (0.1, 0.9))
    with dashboard.settling() as page:
        return sweep(page, start, left, right, "frames_seen.length")
