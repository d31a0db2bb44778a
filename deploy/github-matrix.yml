# Fits a large report on several machines, and publishes it on GitHub Pages. Copy it over .github/workflows/pages.yml.
#
# A PAGES SITE IS NORMALLY PUBLIC, EVEN IF ITS REPOSITORY IS PRIVATE. Once Pages is turned on, every push to
# main publishes the report. Wait until any embargo is over, and set suppress_below if small counts must be withheld.
#
# 1. In the repository's settings, under Pages, choose "GitHub Actions" as the source.
# 2. Supply Oncocast in one of three ways:
#    - set the repository variable ONCOCAST_URL to the address of a release archive for linux-amd64;
#    - commit the program from that archive as bin/oncocast;
#    - keep its source in the folder oncocast/, as a copy or a submodule.
# 3. Set base_url in site.yaml to the report's address, for the sitemap and link previews.
#
# The cached fits hold every count, also those that the report suppresses. Keep the repository as private as its data.
# GitHub deletes a cache that has not been used for a week, so the first build of each year's report fits everything.
name: Publish the report from shards

on:
  push:
    branches: [main, master]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  # Fits are shared only between copies of one program, so it is installed once.
  program:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          lfs: true
          submodules: true
      - name: Set up Go, if Oncocast is to be compiled
        if: vars.ONCOCAST_URL == '' && hashFiles('bin/oncocast') == '' && hashFiles('oncocast/go.mod', 'go.mod') != ''
        uses: actions/setup-go@v7
        with:
          go-version-file: ${{ hashFiles('oncocast/go.mod') != '' && 'oncocast/go.mod' || 'go.mod' }}
          cache-dependency-path: ${{ hashFiles('oncocast/go.mod') != '' && 'oncocast/go.sum' || 'go.sum' }}
      - name: Install Oncocast
        env:
          ONCOCAST_URL: ${{ vars.ONCOCAST_URL }}
        run: |
          bin=$RUNNER_TEMP/bin
          mkdir -p "$bin"
          if [ -n "$ONCOCAST_URL" ]; then
            curl --fail --silent --show-error --location --output "$bin/release.tar.gz" "$ONCOCAST_URL"
            tar -xzf "$bin/release.tar.gz" -C "$bin" --strip-components=1
          elif [ -f bin/oncocast ]; then
            install bin/oncocast "$bin"
          elif [ -d oncocast/cmd/oncocast ]; then
            go build -C oncocast -o "$bin" ./cmd/oncocast
          elif [ -d cmd/oncocast ]; then
            go build -o "$bin" ./cmd/oncocast
          else
            echo "::error::Oncocast is missing. The top of this workflow lists three ways to supply it."
            exit 1
          fi
          echo "$bin" >>"$GITHUB_PATH"
      - uses: actions/upload-artifact@v7
        with:
          name: program
          path: ${{ runner.temp }}/bin/oncocast
          retention-days: 1
          overwrite: true

  fit:
    needs: program
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8] # lengthen the list for more machines
    steps:
      - uses: actions/checkout@v6
        with:
          lfs: true
          submodules: true
      - uses: actions/download-artifact@v8
        with:
          name: program
          path: ${{ runner.temp }}/bin
      - uses: actions/cache/restore@v5
        with:
          path: |
            .oncocast-cache
            downloads
          key: fits-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: fits-
      - name: Fit this shard
        timeout-minutes: 340 # of the job's 360, to leave time for uploading
        run: |
          chmod +x "$RUNNER_TEMP/bin/oncocast"
          touch "$RUNNER_TEMP/started"
          "$RUNNER_TEMP/bin/oncocast" build --shard ${{ matrix.shard }}/${{ strategy.job-total }}
      # Also after a failure or a timeout, so that finished fits are not lost.
      - name: Collect the new fits
        if: always()
        run: |
          mkdir -p .oncocast-cache new-fits
          find .oncocast-cache -type f ! -name '*.partial' -newer "$RUNNER_TEMP/started" -exec cp -t new-fits {} +
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: fits-${{ matrix.shard }}
          path: new-fits
          if-no-files-found: ignore
          retention-days: 1
          overwrite: true

  # It runs even if a shard failed: it fits what is missing, and saves the cache for the next run.
  build:
    needs: [program, fit]
    if: ${{ !cancelled() && needs.program.result == 'success' }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          lfs: true
          submodules: true
      - uses: actions/download-artifact@v8
        with:
          name: program
          path: ${{ runner.temp }}/bin
      - uses: actions/cache/restore@v5
        with:
          path: |
            .oncocast-cache
            downloads
          key: fits-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: fits-
      - uses: actions/download-artifact@v8
        with:
          pattern: fits-*
          merge-multiple: true
          path: .oncocast-cache
      - name: Write the report
        timeout-minutes: 340
        run: |
          chmod +x "$RUNNER_TEMP/bin/oncocast"
          "$RUNNER_TEMP/bin/oncocast" build
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: |
            .oncocast-cache
            downloads
          key: fits-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: public

  deploy:
    needs: build
    if: ${{ !cancelled() && needs.build.result == 'success' }}
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
