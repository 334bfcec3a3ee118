import json
import random

import pytest

from tests.support import REFERENCE, case_id


def strict_json(response):
    def refuse(constant):
        raise AssertionError(f"{constant} in JSON")

    return json.loads(response.data, parse_constant=refuse)


def test_the_list_of_models_has_a_preset_for_every_reference_case(client):
    listed = {each["slug"]: each for each in client.get("/api/v1/models").json["models"]}
    assert listed["sis-contact"]["states"] == ["N", "I"]
    assert listed["sis-contact"]["variants"] == ["printed", "bilinear", "standard"]
    for case in REFERENCE:
        model = listed[case["model"]]
        assert {each["name"] for each in model["parameters"]} == case["parameters"].keys()
        scenes = [(each["variant"], each["parameters"]) for each in model["presets"]]
        assert (case["variant"], case["parameters"]) in scenes


@pytest.mark.parametrize("case", REFERENCE, ids=case_id)
def test_reference_cases(client, case):
    request, run = {key: case[key] for key in ("model", "variant", "parameters")}, case["run"]
    answer = strict_json(client.post("/api/v1/equilibria", json=request))
    for name, value in case["thresholds"].items():
        assert answer["thresholds"][name] == pytest.approx(value, rel=1e-8)
    found = [each for each in answer["equilibria"] if each["feasible"]]
    assert sorted(e["stability"] for e in found) == sorted(
        e["stability"] for e in case["equilibria"]
    )
    request |= {"initial": [run["initial"]], "t_end": run["t_end"], "points": 5}
    answer = strict_json(client.post("/api/v1/simulate", json=request))
    assert answer["t"] == pytest.approx([run["t_end"] * i / 4 for i in range(5)])
    final = {name: values[-1] for name, values in answer["trajectories"][0].items()}
    assert final == pytest.approx(run["final"], abs=1e-6)


def test_eigenvalues_are_pairs(client):
    answer = client.post("/api/v1/equilibria", json={"model": "sir-vertical"}).json
    (only,) = answer["equilibria"]
    assert only["eigenvalues"] == [pytest.approx([-0.03, s * 0.1053565375]) for s in (-1, 1)]


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"model": "nope"}, "nope"),
        ({"model": None}, "model"),
        ({"model": 3}, "model"),
        ({"variant": "x"}, "variant"),
        ({"parameter": {}}, "parameter"),
        ({"parameters": []}, "parameters"),
        ({"parameters": {"betta": 1}}, "Try: beta"),
        ({"parameters": {"beta": -1}}, "beta must be at least 0"),
        ({"parameters": {"beta": "x"}}, "beta must be a number"),
        ({"parameters": {"beta": float("nan")}}, "beta must be a finite"),
        ({"parameters": {"beta": 1e300}}, "beta is too large"),
        ({"parameters": {"p": 1}}, "p must be less than 1"),
        ({"parameters": {"theta": 0.1}}, "theta cannot exceed delta"),
        ({"parameters": {"b": 0.02}}, "b must be less than mu + rho"),
        ({"parameters": {"b": 0.3, "mu": 0.1, "rho": 0.2}}, "b must be less than mu + rho"),
        ({"initial": [{"X": 1}]}, "X"),
        ({"initial": [{"I": -1}]}, "I(0) must be at least 0"),
        ({"initial": []}, "initial"),
        ({"initial": [{}] * 101}, "100"),
        ({"initial": [[1, 2, 3]]}, "initial"),
        ({"t_end": 0}, "t_end"),
        ({"t_end": 1e7}, "t_end must be at most 1000000"),
        ({"points": 1}, "points"),
        ({"points": 2.5}, "points must be a whole"),
        ({"points": 10**9}, "points must be at most"),
        ({"points": 20000, "initial": [{}] * 100}, "points × (states + outputs)"),
    ],
)
def test_a_refusal_names_the_field_and_the_cause(client, change, named):
    response = client.post("/api/v1/simulate", json={"model": "siqs-quarantine"} | change)
    assert response.status_code == 400
    assert named in response.json["error"]


@pytest.mark.parametrize(
    "body", [b"", b"{", b"[]", b"\xff\x00\xfe", b"[" * 100_000, b'{"model":"\\ud800"}']
)
def test_a_body_that_is_no_request_is_refused(client, body):
    response = client.post("/api/v1/equilibria", data=body)
    assert response.status_code == 400
    assert response.json["error"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_body_saved_by_windows_gives_the_same_answer(client, encoding):
    body = '{"model": "sir-vertical",\r\n "parameters": {"beta": "0,5"}}'.encode(encoding)
    answer = client.post("/api/v1/equilibria", data=body).json
    assert answer["thresholds"]["R0"] == pytest.approx(0.5 / 0.194)


def test_unknown_routes_and_methods_answer_in_json(client):
    for response, status in (
        (client.get("/api/v1/nope"), 404),
        (client.post("/api/v1/nope"), 404),
        (client.get("/api/v1/simulate"), 405),
    ):
        assert (response.status_code, list(response.json)) == (status, ["error"])


def test_a_papers_assumption_is_only_a_warning(client):
    request = {"model": "stage-structured", "parameters": {"d3": 0.05}}
    answer = client.post("/api/v1/equilibria", json=request).json
    assert "d₃ > d₂" in answer["warnings"][0]


def test_an_undefined_threshold_is_null_with_its_reason(client):
    request = {"model": "seir-nonlinear", "parameters": {"p": 0.5}}
    answer = client.post("/api/v1/equilibria", json=request).json
    assert answer["thresholds"] == {"sigma": None}
    assert answer["warnings"][0].startswith("sigma: Undefined: for p < 1")


def test_extreme_values_never_give_a_server_error_or_nan(client):
    rng, answered = random.Random(0), 0
    values = [0, 1e-30, 1e-12, 1e-3, 0.5, 0.999999, 1, 2, 1e3, 1e12, 1e30]
    for model in client.get("/api/v1/models").json["models"]:
        names = [each["name"] for each in model["parameters"]]
        for _ in range(25):
            parameters = {name: rng.choice(values) for name in rng.sample(names, 2)}
            for route in ("equilibria", "simulate"):
                request = {"model": model["slug"], "parameters": parameters}
                response = client.post(f"/api/v1/{route}", json=request)
                assert response.status_code in (200, 400), request
                answered += "error" not in strict_json(response)
    assert answered > 100
