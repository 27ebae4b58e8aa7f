#!/usr/bin/env bash
# Measures the figures in docs/speed.md, in a fresh clone of HEAD.
# Needs git, GNU time, hyperfine, and mdbook on PATH.
set -euo pipefail

clone=$(mktemp -d)
trap 'rm -rf "$clone"' EXIT
git clone --quiet "$(git rev-parse --show-toplevel)" "$clone"
cd "$clone"
unset CARGO_TARGET_DIR
cargo fetch --quiet

# GNU time reports only the largest process, so add up the whole tree twice a second.
peak_memory() {
  local peak=0 now
  while now=$(ps -o rss= --sid "$1" | awk '{ sum += $1 } END { print sum; exit !NR }'); do
    peak=$((now > peak ? now : peak))
    sleep 0.5
  done
  echo "peak memory of all processes: $((peak / 1024)) MiB"
}

for state in clean warm; do
  setsid /usr/bin/time --format "cargo test, $state: %e s" sh -c 'cargo test >test.log 2>&1' &
  sleep 0.1
  peak_memory $!
  wait $!
done
echo "left in target: $(du -sm target | cut -f1) MiB"

cargo build --quiet --package callcost
mdbook build 2>/dev/null
hyperfine --runs 5 --prepare 'echo >>src/index.md' 'mdbook build'

builds="target/callcost/$(rustc --version | cut -d' ' -f2)"
hyperfine --runs 5 --prepare "rm -rf $builds" 'cargo run -p callcost -- check call-blocks-vectorization'

# The same builds and runs without callcost: first the builds, then what needs them.
# A check that finds earlier results runs neither rustdoc nor Valgrind, so a first one is traced.
rm -rf "$builds"
CALLCOST_TRACE=1 target/debug/callcost check 2>&1 | sed -n 's/^+ //p' >commands
grep -F -- --manifest-path commands | sed 's|$| >/dev/null 2>\&1 \|\| true|' >builds
grep -vF -- --manifest-path commands | grep "^cd '$PWD/examples" |
  sed -E "s#(--callgrind-out-file=|LLVM_PROFILE_FILE=')[^']*#\1/dev/null#; s#('--out-dir' ')[^']*#\1$PWD/target/doc#" >runs
side_by_side="xargs --delimiter '\n' --max-args 1 --max-procs $(nproc) sh -c"
compare() {
  hyperfine --runs "$2" --prepare "$3" \
    --command-name "bare commands, $1" "$side_by_side <builds; $side_by_side <runs" \
    --command-name "callcost check, $1" 'target/debug/callcost check'
}
# The bare commands cannot order a PGO build after its training run, so the profiles stay.
compare 'nothing built' 1 "find $builds -type f ! -name '*.profdata' -delete"
grep -vE 'rustdoc|callgrind' runs >warm-runs && mv warm-runs runs
compare 'everything built' 3 true
