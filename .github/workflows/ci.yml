name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    # The tests drive Debian's packages of Chromium, LibreOffice and Virtuoso.
    container: debian:bookworm
    timeout-minutes: 45
    env:
      LANG: C.UTF-8
    steps:
      - name: Install git
        run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v4
        with:
          # The API check builds the released commit from the history.
          fetch-depth: 0
      - name: Run all checks and tests
        run: |
          git config --global --add safe.directory '*'
          .ci/run
