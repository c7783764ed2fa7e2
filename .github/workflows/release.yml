# This workflow passes actionlint (`make lint`), but has not been run on GitHub.
# It builds what a release ships and attaches it to the run. It publishes nothing.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  VERSION: ${{ github.ref_name }}

jobs:
  archives:
    name: Archives and web site
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - run: make dist web
      - uses: actions/upload-artifact@v4
        with:
          name: archives
          path: dist
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: web-site
          path: bin/web
          if-no-files-found: error

  android:
    name: APK
    runs-on: ubuntu-24.04 # Its image has the Android SDK and NDK.
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
      - uses: gradle/actions/setup-gradle@v5
        with:
          gradle-version: "8.13"
      - run: make android
      - uses: actions/upload-artifact@v4
        with:
          name: apk
          path: bin/arcade.apk
          if-no-files-found: error
