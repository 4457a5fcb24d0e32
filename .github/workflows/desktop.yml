name: Desktop packages

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npm run dist -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" ${{ runner.os == 'Linux' && '--linux deb AppImage' || '' }}

      # The .deb is installed, since it brings the AppArmor profile that Chromium's sandbox needs on Ubuntu.
      - name: Smoke test on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          xvfb-run --auto-servernum pillowfit-desktop --smoke-test
      - name: Smoke test on Windows
        if: runner.os == 'Windows'
        run: release/win*-unpacked/Pillowfit.exe --smoke-test
      - name: Smoke test on macOS
        if: runner.os == 'macOS'
        run: release/mac*/Pillowfit.app/Contents/MacOS/Pillowfit --smoke-test

      - uses: actions/upload-artifact@v4
        with:
          name: pillowfit-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.deb
            release/*.AppImage
            release/*.exe
            release/*.dmg
