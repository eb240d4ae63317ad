# What the scripts behind make's targets share. They run in the top directory, with BUILD set.
set -euo pipefail
mkdir -p "$BUILD/deps"
BUILD=$(realpath --relative-base=. "$BUILD")
DEPS=$(realpath "$BUILD/deps")

need() { bash .ci/need "$@"; }

# build NAME [ARGUMENT...]: runs make with a build directory of its own.
build() { make -s BUILD="$BUILD/$1" "${@:2}"; }

# once NAME COMMAND...: has the command fill $DEPS/NAME unless it has done so before, even in a parallel run.
once() {
  (
    flock 9
    [ ! -e "$DEPS/$1/.done" ] || exit 0
    rm -rf "${DEPS:?}/$1"
    mkdir -p "$DEPS/$1"
    cd "$DEPS/$1"
    "${@:2}"
    touch .done
  ) 9>"$DEPS/$1.lock"
}

# debian SUITE ARCH TOOL ARGUMENT...: apt-get or apt-cache for any release and architecture. It uses this
# machine's mirror but a state of its own, so the system is left as it is.
debian() {
  local state=$DEPS/apt-$1-$2
  local options=(-qq -o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts=- -o Dir::State="$state"
    -o Dir::State::status=/dev/null -o Dir::Cache="$state" -o APT::Architecture="$2" -o APT::Architectures="$2"
    -o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none -o Acquire::Retries=3)
  once "apt-$1-$2" fetch_lists "$1" "$2" "${options[@]}" >&2
  "$3" "${options[@]}" "${@:4}"
}

fetch_lists() {
  local release mirror
  release=$(. /etc/os-release && echo "$VERSION_CODENAME")
  mirror=$(apt-get --print-uris update | sed -n "s|^'\(.*/debian\)/dists/$release/InRelease'.*|\1|p" | sed -n 1p)
  printf '%s [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] %s %s main\n' \
    "$([ "$2" = source ] && echo deb-src || echo deb)" "${mirror:?no Debian mirror is set up}" "$1" \
    >sources.list
  mkdir -p lists/partial archives/partial
  apt-get "${@:3}" --error-on=any update
}

# unpack SUITE ARCH PACKAGE...: unpacks the packages into the current directory.
unpack() {
  debian "$1" "$2" apt-get download "${@:3}"
  for archive in *.deb; do dpkg -x "$archive" .; done
  rm ./*.deb
}

# Debian 13's libgpiod 2.x also runs on Debian 12. It goes to $DEPS/gpiod2, which suits GPIOD_DIR.
unpack_gpiod2() {
  unpack trixie "$(dpkg --print-architecture)" libgpiod3 libgpiod-dev
  ln -s usr/include include
  ln -s "$(dirname usr/lib/*/libgpiod.so)" lib
}

# interpreter NAME COMMAND...: from here on lua5.4 is this command, also where a spec starts it. It may be slow.
interpreter() {
  mkdir -p "$BUILD/$1/bin"
  printf '#!/bin/bash\nexec %s "$@"\n' "$(printf '%q ' "${@:2}")" >"$BUILD/$1/bin/lua5.4"
  chmod +x "$BUILD/$1/bin/lua5.4"
  PATH=$(realpath "$BUILD/$1/bin"):$PATH
  export SPEC_PATIENCE=600
}

# check DESCRIPTION COMMAND...: one test, whose output shows if it fails. `totals` ends the run.
passed=0 failed=0
check() {
  local output status
  set +e
  output=$(set -e && "${@:2}" 2>&1)
  status=$?
  set -e
  if [ $status = 0 ]; then
    passed=$((passed + 1))
    echo "ok: $1"
  else
    failed=$((failed + 1))
    printf 'FAILED: %s\n%s\n' "$1" "$output"
  fi
}

totals() {
  echo "$passed passed, $failed failed"
  [ $failed = 0 ] && [ $passed -gt 0 ]
}
