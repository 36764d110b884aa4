#!/bin/sh
# Submits a sweep with curl, waits for it, and prints its rows as CSV.
set -eu
api="${DUCTSWEEP_URL:-http://127.0.0.1:3000}/api/v1"

id=$(
  curl -sS --fail-with-body "$api/sweeps" -H 'Content-Type: application/yaml' --data-binary @- <<'SPEC' | cut -d '"' -f 4
name: from-curl
grid:
  distance: [10 m, 20 m, 40 m]
  diameter: 12 in
SPEC
)
# The event stream ends when the sweep does.
curl -sS --fail-with-body "$api/sweeps/$id/events" > /dev/null
curl -sS --fail-with-body "$api/sweeps/$id/results?format=csv"
