#!/usr/bin/env bash
# Refreshes the fonts that reports ship with, so that readers ask no other host for them. Needs npm.
set -euo pipefail
version=5.2.5

target=$(cd "$(dirname "$0")/../templates/assets/vendor" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
vendor() {
  local font=$1 weight
  shift
  npm pack --silent "@fontsource/$font@$version" | xargs tar -xzf
  for weight in "$@"; do
    cp "package/files/$font"-latin{,-ext}-"$weight"-normal.woff2 "$target/"
  done
  cp package/LICENSE "$target/$font-LICENSE.txt"
  rm -r package
}
vendor source-sans-3 400 600
vendor source-serif-4 600
