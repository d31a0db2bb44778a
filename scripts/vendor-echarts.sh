#!/usr/bin/env bash
# Refreshes the copy of Apache ECharts that reports ship with. Needs npm.
# go-echarts writes options for the 5.x line.
set -euo pipefail
version=5.6.0

target=$(cd "$(dirname "$0")/../templates/assets/vendor" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
npm pack --silent "echarts@$version" | xargs tar -xzf
cp package/dist/echarts.min.js "$target/echarts.min.js"
cat package/NOTICE package/LICENSE package/licenses/* >"$target/echarts-LICENSE.txt"
