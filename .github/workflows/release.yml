name: Release

on:
  push:
    tags: ["*"]

permissions:
  contents: read

jobs:
  wheel:
    name: Wheel for ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: PyO3/maturin-action@v1
        with:
          maturin-version: v1.16.0
          # On Linux, this builds against an old glibc.
          manylinux: auto
          args: --out wheels
      - name: Install the wheel, and run the main job
        run: |
          python -m pip install wheels/*.whl
          dfamin fixtures/ends-in-11.mmd | diff - fixtures/snapshots/merged/ends-in-11.mmd
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.os }}
          path: wheels/*.whl

  page:
    name: Web page
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup target add wasm32-unknown-unknown
      - run: web/build
      - uses: actions/upload-artifact@v4
        with:
          name: page
          path: web/dist/dfamin.html

  attach:
    name: Attach the wheels and the web page to a draft release
    needs: [wheel, page]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: files
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" files/*.whl files/dfamin.html --draft --verify-tag --title "$GITHUB_REF_NAME" --notes ""
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
