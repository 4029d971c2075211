#!/usr/bin/env bash
# Splits frames FIRST to LAST evenly over the tasks of a Slurm array. Submit it again to resume.
#
#   sbatch --array=0-9 slurm_array.sh 1001 1240 post shot.####.exr --look film.toml -o out/shot.####.png
#
#SBATCH --job-name=halation
#SBATCH --cpus-per-task=2
set -euo pipefail

first=$((10#$1)) last=$((10#$2))
shift 2

task=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN))
tasks=$((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1))
frames=$((last - first + 1))
from=$((first + frames * task / tasks))
to=$((first + frames * (task + 1) / tasks - 1))
((from <= to)) || exit 0 # More tasks than frames.

exec "${HALATION:-halation}" "$@" --frames "$from-$to" --skip-existing
