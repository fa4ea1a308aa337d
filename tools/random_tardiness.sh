#!/usr/bin/env bash
# Writes job shops like those of Singer and Pinedo, and tardiness.list, into the given folder. They are the first seeds,
# and were not used in tuning.
set -euo pipefail
mkdir -p "$1"
cd "$1"
weigh='import json, sys
shop = json.load(sys.stdin)
for job, weight in zip(shop["jobs"], (4, 4, 2, 2, 2, 2, 2, 2, 1, 1)):
    job["weight"] = weight
json.dump(shop, sys.stdout)'
for seed in 1 2 3 4 5 6; do
  shopsat generate job-shop --objective tardiness --due-factor 1.4 --seed $seed | python -c "$weigh" >shop-$seed.json
done
echo '*.json' >tardiness.list
