#!/usr/bin/env bash
# Starts Azurite and some silos on loopback, until Ctrl-C. Sweeps and logs stay in .cluster/.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/needs.sh

silos=${1:-2}
if ! [[ $silos =~ ^[1-9][0-9]?$ ]]; then
  echo "usage: scripts/local-cluster.sh [SILOS [OPTION FOR EACH SILO]...]   (1 to 99 silos; 2 by default)" >&2
  exit 2
fi
options=("${@:2}")
if [[ " ${options[*]} " != *" --threads"* ]]; then
  cores=$(getconf _NPROCESSORS_ONLN)
  options+=(--threads $((cores > silos ? cores / silos : 1)))
fi

need curl curl
need_azurite
dotnet build client -c Release --nologo -v quiet >&2
programs=$PWD/artifacts/bin/WindSweep.Client/release
mkdir -p .cluster/storage

silo_ids=()
stop() {
  trap '' INT TERM
  # Silos go first: they need storage to hand their work back.
  if ((${#silo_ids[@]})); then
    echo "Stopping"
    kill "${silo_ids[@]}" 2>/dev/null || true
    wait "${silo_ids[@]}" || true
  fi
  kill "$azurite_id" 2>/dev/null || true
  wait "$azurite_id" || true
}

# await PROCESS-ID LOG CHECK...
await() {
  local id=$1 log=$2
  shift 2
  for _ in {1..600}; do
    kill -0 "$id" 2>/dev/null || break
    "$@" && return 0
    sleep 0.2
  done
  echo "The cluster did not start. $log ends with:" >&2
  tail -n 5 "$log" >&2
  return 1
}

# With job control each gets its own process group, so Ctrl-C reaches this script alone.
set -m
: >.cluster/azurite.log
node scripts/azurite/node_modules/azurite/dist/src/azurite.js --location .cluster/storage \
  --blobHost 127.0.0.1 --queueHost 127.0.0.1 --tableHost 127.0.0.1 --silent --skipApiVersionCheck --disableTelemetry \
  </dev/null >>.cluster/azurite.log 2>&1 &
azurite_id=$!
set +m
trap stop EXIT
trap 'exit 0' INT TERM
await "$azurite_id" .cluster/azurite.log grep -q 'Table service is successfully listening' .cluster/azurite.log

export WINDSWEEP_CLUSTER=UseDevelopmentStorage=true
set -m
for ((n = 1; n <= silos; n++)); do
  "$programs/windsweep-silo" --name "silo-$n" --silo-port $((11110 + n)) --gateway-port $((29999 + n)) \
    --http-port $((8079 + n)) "${options[@]}" </dev/null >".cluster/silo-$n.log" 2>&1 &
  silo_ids+=($!)
done
set +m
for ((n = 1; n <= silos; n++)); do
  await "${silo_ids[n - 1]}" ".cluster/silo-$n.log" \
    curl --silent --fail --noproxy '*' --output /dev/null "http://127.0.0.1:$((8079 + n))/health/ready"
  echo "silo-$n is up: process ${silo_ids[n - 1]}, dashboard http://127.0.0.1:$((8079 + n))/"
done

cat <<TEXT

In another terminal:
  export WINDSWEEP_CLUSTER=$WINDSWEEP_CLUSTER
  ${programs#"$PWD/"}/windsweep run paper --out results/paper-cluster

Ctrl-C stops the cluster.
TEXT
wait "$azurite_id"
