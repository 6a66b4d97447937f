name: R CMD check

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        r: [release]
        ggplot2: ["any::ggplot2"]
        include:
          - { os: ubuntu-latest, r: devel, ggplot2: "any::ggplot2" }
          - { os: ubuntu-latest, r: release, ggplot2: tidyverse/ggplot2 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: r-lib/actions/setup-pandoc@v2
      - uses: r-lib/actions/setup-r@v2
        with:
          r-version: ${{ matrix.r }}
      - uses: r-lib/actions/setup-r-dependencies@v2
        with:
          extra-packages: any::rcmdcheck, ${{ matrix.ggplot2 }}
      - uses: r-lib/actions/check-r-package@v2
