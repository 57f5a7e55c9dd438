import type { Compared } from '../../fuzz/catalogue/regressions.js';
import type { Replayed } from '../../fuzz/findings/replay.js';
import { oneLine } from '../style.js';
import { count, duration, number } from '../../fuzz/wording/words.js';

type Result = Replayed['results'][number];

/** What a new build does with the stored findings: the counts, then each finding that is back, broken or fixed. */
export function replayLines({ results, problems, leftOut, seconds }: Replayed): string[] {
  const named = (name: string): Result[] => results.filter((one) => nameOf(one) === name);
  const counts = ['back', 'broken', 'fixed', 'still there', 'still fixed', 'not on this build', 'unclear']
    .filter((name) => name === 'back' || name === 'fixed' || named(name).length > 0)
    .map((name) => `${number(named(name).length)} ${name}`);
  const rest = leftOut > 0 ? ` There was no time for ${number(leftOut)} more: 'patfuzz recheck' tries them.` : '';
  return [
    `Tried ${count(results.length, 'stored finding')} in ${duration(seconds)}: ${counts.join(', ')}.${rest}`,
    ...['back', 'broken', 'fixed'].flatMap((name) =>
      named(name).map(({ finding }) => oneLine(`  ${name} ${finding.id}: ${finding.title}`)),
    ),
    ...problems.map((problem) => oneLine(`  could not try ${problem}`)),
  ];
}

/** What the builds of a run have changed of the catalogue's bugs since its baseline. */
export function comparedLines({ tried, leftOut, broken, fixed }: Compared): string[] {
  const rest = leftOut > 0 ? ` There was no time for ${number(leftOut)} more: 'patfuzz catalogue' tries them.` : '';
  return [
    `Tried ${count(tried, 'known bug')} against the baseline: ${number(broken.length)} broken, ${number(fixed.length)} fixed.${rest}`,
    ...broken.map(({ name, title }) => oneLine(`  broken ${name}: ${title}`)),
  ];
}

function nameOf({ result, change }: Result): string {
  if (result === 'reopened') return 'back';
  if (change === 'broken' || change === 'fixed') return change;
  if (result === 'absent') return 'not on this build';
  return result === 'changed' || result === 'unknown' ? 'unclear' : result;
}
