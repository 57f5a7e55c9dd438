import { InvalidArgumentError } from 'commander';
import type { Shard } from '../../db/records.js';
import { UserError } from '../../oracle/errors.js';

export const wholeRun: Shard = { index: 0, count: 1 };

/** Reads `I/N`, which means share I of N, counting from 0. */
export function parseShard(text: string): Shard {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? [];
  if (!(Number(index) < Number(count)))
    throw new InvalidArgumentError('Expected I/N with I from 0 to N - 1, such as 0/4.');
  return { index: Number(index), count: Number(count) };
}

/** The shard that a Slurm array or a Kubernetes indexed job has given this process. */
export function shardFromEnvironment(environment = process.env): Shard | undefined {
  const {
    SLURM_ARRAY_TASK_ID: task,
    SLURM_ARRAY_TASK_MIN: first = '0',
    SLURM_ARRAY_TASK_STEP: step = '1',
  } = environment;
  if (task) {
    const advice = 'A Slurm array must be an even range, such as --array=0-7';
    // A task that is run again alone no longer says how many there were.
    const { SLURM_ARRAY_TASK_MAX: last, SLURM_ARRAY_TASK_COUNT: count } = environment;
    if (count === '1' || (last && (Number(last) - Number(first)) / Number(step) + 1 !== Number(count)))
      throw new UserError(
        `This Slurm array has task ${task} of ${count ?? 'an unknown number'}, and may be part of a larger one. Pass --shard I/N.`,
      );
    return checked((Number(task) - Number(first)) / Number(step), environment.SLURM_ARRAY_TASK_COUNT, advice);
  }
  const { JOB_COMPLETION_INDEX: completion, JOB_COMPLETIONS: completions } = environment;
  // Kubernetes tells a pod its index, but not how many there are.
  return completion
    ? checked(Number(completion), completions, "Set JOB_COMPLETIONS to the job's completions")
    : undefined;
}

function checked(index: number, count: string | undefined, advice: string): Shard {
  try {
    return parseShard(`${index}/${count}`);
  } catch {
    throw new UserError(
      `The environment names shard ${index} of ${count ?? 'an unknown number'}. ${advice}, or pass --shard I/N.`,
    );
  }
}
