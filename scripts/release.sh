#!/usr/bin/env bash
# Makes the release archives and their checksums in dist/. Needs Go, GNU tar and zip.
#
#   scripts/release.sh [VERSION [OS/ARCH...]]
#
# The version defaults to that in the source, and the platforms to all six. DIST names another folder.
set -euo pipefail
export LC_ALL=C TZ=UTC CGO_ENABLED=0
umask 022

dist=$(mkdir -p "${DIST:-$(dirname "$0")/../dist}" && cd "$_" && pwd)
cd "$(dirname "$0")/.."
version=${1:-$(sed -n 's/^const Version = "\(.*\)"$/\1/p' internal/build/version.go)}
version=${version#v}
if [[ ! $version =~ ^[0-9]+\.[0-9]+\.[0-9]+(-[0-9A-Za-z.]+)?$ ]]; then
  echo "release.sh: \"$version\" is not a version such as 1.2.0" >&2
  exit 2
fi
platforms=("${@:2}")
[ ${#platforms[@]} -gt 0 ] || platforms=({linux,darwin,windows}/{amd64,arm64})
tar=$(command -v gtar || command -v tar)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# copy_licences FROM TO copies the notices at the top of a module, and stops if it has none.
copy_licences() {
  mkdir -p "$2"
  find "$1/" -mindepth 1 -maxdepth 1 ! -name '*.go' \( -iname '*licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'patents*' \) \
    -exec cp -RL {} "$2" \;
  chmod -R u+w "$2"
  [ -n "$(ls "$2")" ] || { echo "release.sh: found no licence in $1" >&2; exit 1; }
}

# collect_licences TO covers all that is linked into the program for $GOOS, or embedded in it.
collect_licences() {
  local module package dir
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/oncocast | sort -u |
    while read -r module dir; do
      [ -z "$module" ] || copy_licences "$dir" "$1/$module"
    done
  # A package may have a licence of its own, beside its module's.
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}}{{slice $.ImportPath (len .Path)}} {{$.Dir}}{{end}}{{end}}' ./cmd/oncocast |
    while read -r package dir; do
      [ ! -f "$dir/LICENSE" ] || copy_licences "$dir" "$1/$package"
    done
  copy_licences "$(go env GOROOT)" "$1/go"
  copy_licences templates/assets/vendor "$1/theme"
  copy_licences datasets/example "$1/example-data"
  copy_licences render/internal/atlas/world "$1/boundaries"
  cp datasets/example/README.md "$1/example-data"
}

archives=()
for platform in "${platforms[@]}"; do
  export GOOS=${platform%/*} GOARCH=${platform#*/}
  name=oncocast-$version-$GOOS-$GOARCH
  folder=$scratch/$name
  echo "Building $name" >&2
  go build -trimpath -buildvcs=false -ldflags "-s -w -X main.version=$version" -o "$folder/" ./cmd/oncocast
  cp -R README.md docs deploy templates site.schema.json "$folder"
  rm "$folder"/templates/*.go
  find . -maxdepth 1 -iname 'licen[cs]e*' -exec cp {} "$folder" \;
  collect_licences "$folder/third-party-licences"

  # Fixed dates, owners and order make the same source give the same archive.
  find "$folder" -exec touch -t 200001010000 {} +
  if [ "$GOOS" = windows ]; then
    archive=$name.zip
    (cd "$scratch" && find "$name" | sort | zip -q -X "$archive" -@)
  else
    archive=$name.tar.gz
    "$tar" -C "$scratch" --sort=name --owner=0 --group=0 --numeric-owner -cf - "$name" | gzip -n >"$scratch/$archive"
  fi
  mv "$scratch/$archive" "$dist"
  archives+=("$archive")
done

cd "$dist"
if command -v sha256sum >/dev/null; then sha256sum "${archives[@]}"; else shasum -a 256 "${archives[@]}"; fi | tee "oncocast-$version-checksums.txt"
