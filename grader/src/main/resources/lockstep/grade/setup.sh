#!/usr/bin/env bash
# Gradescope runs this once, when it builds the autograder.
set -euo pipefail
apt-get update
apt-get install -y --no-install-recommends openjdk-17-jre-headless
