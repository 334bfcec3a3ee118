"""The container's health check: it fails unless the app answers."""

import os
from http.client import HTTPConnection

port, prefix = (
    os.environ.get(f"EPIPHASE_{n}", "").strip().strip("\"'/") for n in ("PORT", "PREFIX")
)
connection = HTTPConnection("127.0.0.1", int(port or 8050), timeout=4)
connection.request("GET", f"/{prefix}/healthz" if prefix else "/healthz")
raise SystemExit(connection.getresponse().read() != b"OK")
