#!/usr/bin/env bash
# Installs the committed patfuzz outside the checkout, from a tarball and from a git URL, and uses each.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
swiftc=${SWIFTC:-${XDG_CACHE_HOME:-$HOME/.cache}/patfuzz/toolchains/sid/usr/bin/swiftc}

check() {
  local name=$1 source=$2
  mkdir "$work/$name" && cd "$work/$name"
  # npm 12 takes a git URL, and runs an install script or that URL's `prepare`, only where it is allowed to.
  echo '{ "type": "module", "allowScripts": { "better-sqlite3": true, "'"$source"'": true } }' >package.json
  echo 'allow-git=root' >.npmrc
  npm install "$source"
  npx patfuzz run --cases 200 --seed 1 --stages typecheck --json >run.json
  grep -q '"cases":200' run.json
  XDG_CACHE_HOME=$work/$name/cache npx patfuzz doctor --swiftc "$swiftc" | grep 'runs use a fork server'
  npx patfuzz catalogue --no-swiftc --json | wc -l | grep -qx "$(find "$checkout/catalogue" -name '*.json' | wc -l)"
  npx patfuzz catalogue copy-of-tuple --swiftc "$swiftc" | grep '1 still there'
  npx patfuzz dashboard >report.txt
  grep -q 'Last run finished' report.txt

  npx patfuzz export --format html -o night.html
  grep -q 'against compiler time' night.html
  npx patfuzz catalogue copy-of-tuple --swiftc "$swiftc" --junit results.xml >/dev/null
  grep -q '<skipped/>' results.xml

  if command -v tmux >/dev/null; then
    tmux -S "$work/tmux" new-session -d -x 80 -y 24 'npx patfuzz dashboard'
    for _ in $(seq 60); do
      tmux -S "$work/tmux" capture-pane -p >screen.txt
      grep -q Overview screen.txt && break
      sleep 0.5
    done
    tmux -S "$work/tmux" kill-server
    grep -q Overview screen.txt
  fi

  cat >use.ts <<'TS'
import { generate, parse, solve, type ReferenceAnswer } from 'patfuzz';
const answer: ReferenceAnswer = solve(parse({ type: '(Int, Int)?', patterns: ['(1, _)'] }), { rules: 'promotion' });
if (answer.explicit?.[0] !== '(1, _)?' || generate({ seed: 1, cases: 2 }).length !== 2) throw new Error('wrong answer');
TS
  "$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2023 --skipLibCheck use.ts
  node use.js
  echo "The install from a $name works."
}

cd "$checkout"
npm pack --silent --pack-destination "$work" >/dev/null
check tarball "$work"/patfuzz-*.tgz
check git-url "git+file://$checkout"
