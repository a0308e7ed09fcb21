#!/usr/bin/env bash
# Runs the live suites on Rails 7.2 and Laravel 10, and installs those first if need be. Arguments go to Jest.
set -euo pipefail
cd "$(dirname "$0")/.."

wrappers=$(.ci/debian-13.sh)
PATH=$wrappers:$PATH ROUTES_MACRO_NO_SKIP=1 exec npx jest --config test/frameworks/jest.config.js "$@"
