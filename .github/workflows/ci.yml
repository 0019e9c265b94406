name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu ships Chromium only as a snap.
    container: buildpack-deps:bookworm
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { node: 20, other: 24 }
          - { node: 22, other: 20 }
          - { node: 24, other: 22 }
    steps:
      - uses: actions/checkout@v4
        with:
          # One check installs from this clone, and another looks for the last release in it.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.other }}
      - run: echo "OTHER_NODES=$(command -v node)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: |
          apt-get update -qq && apt-get install -y -qq python3-venv
          python3 -m venv /opt/python
          /opt/python/bin/pip install setuptools pytest 'ruff==0.16.*' 'mypy==1.20.*'
          echo "PYTHON_TOOLS=/opt/python/bin" >> "$GITHUB_ENV"
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  # What a user does in a fresh clone. Tests that need Chromium, Redis or TeX skip here.
  quick-start:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
        node: [20, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: npm start
      - run: npm test
