name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: desktop-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  test:
    name: Electron tests (${{ matrix.os }})
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx --no install-electron
      - name: Run the Electron project
        env:
          # Without the binary the tests would count as skipped.
          SPANLIGHT_REQUIRE_ELECTRON: "1"
        run: |
          tests=(npx playwright test --project=electron --workers=1)
          if [ "$RUNNER_OS" = Linux ]; then
            xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24' "${tests[@]}"
          else
            "${tests[@]}"
          fi
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: test-results-${{ runner.os }}
          path: test-results

  package:
    name: Packages (${{ matrix.os }})
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Build the packages
        env:
          HOME_PAGE: ${{ github.server_url }}/${{ github.repository }}
          # The ad hoc signature uses no secret, so a pull request may have it too.
          CSC_FOR_PULL_REQUEST: "true"
        run: >-
          node node_modules/electron-builder/cli.js --publish never
          "--config.extraMetadata.homepage=$HOME_PAGE"
          "--config.deb.maintainer=$GITHUB_REPOSITORY_OWNER <$HOME_PAGE/issues>"
      - uses: actions/upload-artifact@v6
        with:
          name: spanlight-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
