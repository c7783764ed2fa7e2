# This workflow passes actionlint (`make lint`), but has not been run on GitHub.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    name: Lint and all tests on Linux
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # One test clones the checkout, and reads its version from the tags.
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/vfc-arcade/golangci-lint-*
            ~/.cache/vfc-arcade/actionlint-*
          key: linters-${{ hashFiles('Makefile', 'go.mod') }}
      - name: Allow the user namespaces in which the LAN tests run
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: make test # `make platforms` needs Debian's packages.
        env:
          ARCADE_SCREENSHOTS: ${{ runner.temp }}/screenshots
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: screenshots
          path: ${{ runner.temp }}/screenshots

  desktop:
    name: go test on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - name: Keep the fixtures' line endings
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - run: go test ./...
