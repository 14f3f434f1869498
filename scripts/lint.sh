#!/usr/bin/env bash
# Checks the format, lint and types of the whole project, or only of the C++ files named.
# clang-tidy reads the compile_commands.json of build/ and build-lint/, which `make lint` renews.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/.venv/bin:$PATH

files() { git ls-files --cached --others --exclude-standard "$@"; }

tidy() { xargs -r -n 1 -P "$(nproc)" clang-tidy --quiet "$@"; }

if (($#)); then
  clang-format --dry-run --Werror "$@"
  printf '%s\n' "$@" | sed -n '/\.cpp$/p' | tidy -p build-lint
  exit
fi

ruff check .
ruff format --check .
mapfile -t python_sources < <(files '*.py' '*.pyi' ':!tests')
mypy --strict "${python_sources[@]}"
files '*.cpp' '*.hpp' | xargs clang-format --dry-run --Werror
# Most of clang-tidy's time goes on the headers, so it takes src/ and cli/ folder by folder, as the
# compiler does (cmake/Unity.cmake). build/unity/ may still hold those of folders that are gone.
sed -n 's|.*"file": "\(.*/unity/.*\.cpp\)".*|\1|p' build/compile_commands.json | xargs ls -S |
  tidy -p build --checks=-bugprone-suspicious-include
files '*.cpp' ':!src' ':!cli' | tidy -p build-lint
