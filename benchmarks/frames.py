"""What one preview frame costs the server, and how long the server takes to start."""

import time

import numpy as np

import models
from benchmarks.support import median_ms, table
from components.state.source_links import pack
from models.formats import examples
from tests.browser.driver import Server


def frame_costs(client, title, slug, gestures, query=None):
    """Through Flask, for each change of state and list of steps."""
    from components.page import frames
    from components.page.request import PageRequest

    state = frames.settled(PageRequest(slug=slug, state=query or {}))["state"]
    times, sizes = [], []
    for change, steps in gestures:
        request = {"slug": slug, "state": state | change, "steps": steps}
        began = time.perf_counter()
        response = client.post("/_page/frame", json=request)
        times.append(1e3 * (time.perf_counter() - began))
        sizes.append(len(response.data))
    return title, *np.percentile(times, [50, 95]), max(sizes) / 1e3


def along_first_slider(model):
    name = model.parameters[0].name
    return (({}, [{"slider.move": f"{name}*{at}"}]) for at in range(0, 500, 5))


def every_drag(client):
    """Each first slider, and then the frames that cost most."""
    for slug in models.slugs():
        yield frame_costs(client, slug, slug, along_first_slider(models.load(slug)))
    near_fold = (({"lambda": f"{value:.4f}"}, []) for value in np.linspace(315.8, 317.4, 100))
    yield frame_costs(client, "seir-nonlinear, two cycles", "seir-nonlinear", near_fold)
    moves = along_first_slider(models.load("seir-nonlinear"))
    yield frame_costs(client, "seir-nonlinear, stiff", "seir-nonlinear", moves, {"epsilon": "1e6"})
    for key in ("seirs", "policy", "immunity", "pulses", "measles"):
        source = examples()[key].source("en")
        moves = along_first_slider(models.parse(source))
        yield frame_costs(client, f"example {key}", "custom", moves, {"src": pack(source)})


def start_and_stop(server):
    began = time.perf_counter()
    with server:
        return time.perf_counter() - began


def main():
    from app import server

    client = server.test_client()
    table(("model", "median ms", "95th percentile", "largest kB"), every_drag(client))
    empty = median_ms(lambda: client.get("/healthz"))
    start = np.median([start_and_stop(Server()) for _ in range(3)])
    print(f"An empty request costs {empty:.2f} ms. A warm start takes {start:.1f} s.\n")


if __name__ == "__main__":
    main()
