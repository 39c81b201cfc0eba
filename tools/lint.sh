#!/usr/bin/env bash
# Runs the formatters, linters and type check over the whole project; with --fix, only reformats.
# Call it through ./run, which first configures build/wasm.
set -euo pipefail

files() { git ls-files --cached --others --exclude-standard -- "$@" ':!tests/fixtures' ':!tests/fuzz/corpus'; }

mapfile -t cpp < <(files '*.cpp' '*.hpp')
mapfile -t scripts < <(files '*.ts' '*.mjs' '*.json' index.html ':!package*.json')
if [[ ${1:-} == --fix ]]; then
  clang-format -i "${cpp[@]}"
  exec node_modules/.bin/prettier --write --log-level warn "${scripts[@]}"
fi

status=0
check() { "$@" || { echo "lint failed: $1" >&2 && status=1; }; }
check clang-format --dry-run --Werror "${cpp[@]}"
check node_modules/.bin/prettier --check --log-level warn "${scripts[@]}"
check shellcheck --external-sources run .ci/run tools/*.sh
check node_modules/.bin/eslint
check node_modules/.bin/tsc

# clang-tidy spends its time in the library's headers, so it reads the sources in a few large units.
# Every source is read for the WebAssembly target, the only one on which they all compile.
sysroot=$(em-config CACHE)/sysroot
flags=(-std=c++20 --target=wasm32-unknown-emscripten --sysroot="$sysroot" -msimd128 -fwasm-exceptions -Wall -Wextra
  -isystem "$sysroot/include/c++/v1" -isystem "$sysroot/include/compat" -isystem build/wasm/include
  -isystem "${IMGUI_DIR:-build/wasm/_deps/imgui-src}"
  -isystem build/wasm/_deps/pugixml-src/src -isystem build/wasm/_deps/clipper-src/cpp
  -I"$PWD/core" -I"$PWD/web" -DIMGUI_DEFINE_MATH_OPERATORS)
rm -rf build/tidy
mkdir -p build/tidy
for file in "${cpp[@]}"; do
  [[ $file == *.cpp && $file != tests/unit/main.cpp ]] || continue
  case $file in
    core/lightning/io/* | core/lightning/problem/*) unit=core_readers ;;
    core/*) unit=core ;;
    web/model/* | web/items/*) unit=page_model ;;
    web/*) unit=page ;;
    *) unit=$(dirname "$file" | tr / _) ;;
  esac
  echo "#include \"$PWD/$file\" // NOLINT(bugprone-suspicious-include)" >>"build/tidy/$unit.cpp"
done
tidy() {
  local program
  program=$(command -v clang-tidy-22 || echo clang-tidy)
  printf '%s\0' build/tidy/*.cpp | xargs -0 -P "$(getconf _NPROCESSORS_ONLN)" -I{} "$program" --quiet {} -- "${flags[@]}" 2>&1 |
    { grep -v 'warnings\? generated' || true; }
}
tidy || status=1
exit "$status"
