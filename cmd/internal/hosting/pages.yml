# Builds the report and publishes it on GitHub Pages. Only series that changed are fitted again.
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
name: Publish the report

on:
  push:
    branches: [main, master]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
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
      # Oncocast decides which fits are still good, so the newest cache is always the right one.
      - uses: actions/cache/restore@v5
        with:
          path: |
            .oncocast-cache
            downloads
          key: fits-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: fits-
      - run: oncocast build
        timeout-minutes: 340 # of the job's 360, to leave time for saving
      # Saved after a failure too, so that the next run resumes.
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
