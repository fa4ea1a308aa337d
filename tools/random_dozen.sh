#!/usr/bin/env bash
# Writes a dozen random instances, and dozen.list, into the given folder. Of each kind they are the first seeds that
# took CP-SAT 10 to 60 s on one thread.
set -euo pipefail
mkdir -p "$1"
cd "$1"
write() {
  local name=$1 seeds=$2
  for seed in $seeds; do shopsat generate "${@:3}" --seed "$seed" -o "$name-$seed.json"; done
}
write job "4 5" job-shop --jobs 15 --machines 15
write setups "1 2 3" job-shop --jobs 12 --machines 6 --families 5
write no-wait "1 2 3 4" job-shop --jobs 14 --machines 10 --no-wait
write lags 1 job-shop --jobs 13 --machines 10 --max-lag-factor 1
write open "1 2" open-shop --jobs 26 --machines 26
echo '*.json' >dozen.list
