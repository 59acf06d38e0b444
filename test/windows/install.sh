#!/usr/bin/env bash
# Installs what the test under Wine needs into the folder given, and prints the variables that lead the test to it.
# It needs micromamba, Debian's wine, wine64 and binutils-mingw-w64-x86-64, and a clone that has been set up.
# With --runtimes-only after the folder, it only downloads Node and Python, and needs only micromamba.
set -euo pipefail
mkdir -p "$1"
folder=$(realpath "$1")
cd "$(dirname "$0")/../.."
export WINEPREFIX=$folder/prefix WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="

install_runtimes() {
  [[ -f $folder/runtimes/node.exe && -f $folder/runtimes/python.exe ]] ||
    micromamba create --yes --quiet --prefix "$folder/runtimes" --platform win-64 --channel conda-forge nodejs=22 python=3.12
}

# The package's dependencies, in the versions of the lock file, with their binaries for Windows.
install_modules() {
  local wanted
  mapfile -t wanted < <(node -p 'Object.keys(require("./package.json").dependencies)
    .map((name) => name + "@" + require(`./node_modules/${name}/package.json`).version).join("\n")')
  npm install --prefix "$folder" --os win32 --cpu x64 --ignore-scripts --no-audit --no-fund --silent "${wanted[@]}"
}

make_prefix() {
  local stand_in=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
  [[ ! -f $stand_in ]] || return 0
  wine wineboot --init
  wine winecfg -v win10
  wineserver --wait
  [[ -f $stand_in ]] || x86_64-w64-mingw32-ld --shared --entry 0 -o "$stand_in" test/windows/bcryptprimitives.def
}

if [[ ${2:-} == --runtimes-only ]]; then
  install_runtimes
  exit
fi

steps=()
for step in install_runtimes install_modules make_prefix; do
  "$step" >&2 &
  steps+=($!)
done
for step in "${steps[@]}"; do wait "$step"; done

printf 'export ARENA_TEST_WINE_PREFIX=%q\n' "$WINEPREFIX"
printf 'export ARENA_TEST_WINDOWS_NODE=%q\n' "$folder/runtimes/node.exe"
printf 'export ARENA_TEST_WINDOWS_PYTHON=%q\n' "$folder/runtimes/python.exe"
printf 'export ARENA_TEST_WINDOWS_MODULES=%q\n' "$folder/node_modules"
