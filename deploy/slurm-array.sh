#!/usr/bin/env bash
#SBATCH --job-name=oncocast
#SBATCH --array=1-8
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --time=02:00:00
#SBATCH --output=oncocast-%A-%a.log
#
# Fits one shard of a report in each task of a Slurm array. Submit it from the report's folder, which
# every node must see, and let a second job write the report from the shared cache:
#
#   job=$(sbatch --parsable --array=1-20 slurm-array.sh)
#   sbatch --dependency="afterok:${job%%;*}" --mem=2G --wrap 'oncocast build'
#
# Arguments, such as --config or --cache, go to oncocast; give the second job the same.
# ONCOCAST names the program if it is not on the PATH.
#
# If tasks fail or time out, submit just those again, as in --array=3,7. They fit the same shares as before,
# because an array is remembered in .oncocast-shards until all its tasks have succeeded. Delete that folder to start afresh.
# The second job then never starts: cancel it with scancel, and submit it again to wait for the new tasks.
set -euo pipefail

: "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}"
first=$SLURM_ARRAY_TASK_MIN last=$SLURM_ARRAY_TASK_MAX step=${SLURM_ARRAY_TASK_STEP:-1}

# An unfinished array has a folder named FIRST-LAST-STEP. The widest that holds this one sets the shares.
for folder in .oncocast-shards/*-*-*; do
  [ -d "$folder" ] || continue
  IFS=- read -r from to by <<<"${folder##*/}"
  if ((from <= first && last <= to && (SLURM_ARRAY_TASK_ID - from) % by == 0)); then
    first=$from last=$to step=$by
  fi
done
record=.oncocast-shards/$first-$last-$step
mkdir -p "$record"

shard=$(((SLURM_ARRAY_TASK_ID - first) / step + 1))
shards=$(((last - first) / step + 1))
"${ONCOCAST:-oncocast}" build --shard "$shard/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"

# Another task may have finished the array, and removed its record, in the meantime.
touch "$record/$shard" 2>/dev/null || exit 0
finished=("$record"/*)
if ((${#finished[@]} == shards)); then
  rm -rf "$record"
fi
