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
# ONCOCAST names the program if it is not on the PATH. If tasks time out, submit the array again: it resumes.
set -euo pipefail

: "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}"
step=${SLURM_ARRAY_TASK_STEP:-1}
shard=$(((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN) / step + 1))
shards=$(((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN) / step + 1))

exec "${ONCOCAST:-oncocast}" build --shard "$shard/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
