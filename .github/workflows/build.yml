name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x86_64, runner: ubuntu-latest, binary: pontifex }
          - { name: linux-arm64, runner: ubuntu-24.04-arm, binary: pontifex }
          - { name: macos-arm64, runner: macos-latest, binary: pontifex }
          - { name: windows-x86_64, runner: windows-latest, binary: pontifex.exe }
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal
      - run: cargo +1.95 test --locked
      - run: cargo +1.95 build --locked --release
      - uses: actions/upload-artifact@v4
        with:
          name: pontifex-${{ matrix.name }}
          path: target/release/${{ matrix.binary }}
          if-no-files-found: error
