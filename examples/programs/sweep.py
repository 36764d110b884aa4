"""Submits a sweep, waits for it, and prints mean delay spread by diameter. Standard library only."""
import json
import os
import time
from urllib.request import Request, urlopen

API = os.environ.get("DUCTSWEEP_URL", "http://127.0.0.1:3000") + "/api/v1"


def call(path, spec=None):
    body = json.dumps(spec).encode() if spec else None
    with urlopen(Request(API + path, body, {"Content-Type": "application/json"})) as reply:
        return json.load(reply)


grid = {"distance": {"from": "1 m", "to": "100 m", "count": 50}, "diameter": ["8 in", "12 in"]}
sweep = call("/sweeps", {"name": "from-python", "grid": grid})
while sweep["status"] in ("queued", "running"):
    time.sleep(0.5)
    sweep = call(f"/sweeps/{sweep['id']}")

for group in call(f"/sweeps/{sweep['id']}/aggregate?metric=rms_delay_spread_ns&x=diameter_m")["data"]:
    print(f"{group['diameter_m']} m: {group['mean']:.0f} ns")

# With pandas: pandas.read_csv(f"{API}/sweeps/{sweep['id']}/results?format=csv")
