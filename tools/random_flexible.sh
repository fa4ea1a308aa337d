#!/usr/bin/env bash
# Writes flexible job shops like those of Hurink et al., and flexible.list, into the given folder. They are the first
# seeds of each kind, and were not used in tuning.
set -euo pipefail
mkdir -p "$1"
cd "$1"
for seed in 1 2 3; do
  shopsat generate job-shop --jobs 15 --machines 15 --choices 1.15 --spread 0 --seed $seed -o square-$seed.json
  shopsat generate job-shop --jobs 15 --machines 10 --choices 1.15 --spread 0 --seed $seed -o long-$seed.json
  shopsat generate job-shop --jobs 12 --machines 10 --choices 2 --spread 50 --seed $seed -o unequal-$seed.json
done
echo '*.json' >flexible.list
