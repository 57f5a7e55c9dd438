import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileWith, isCrash } from '../../fuzz/findings/commands.js';
import { describeWithSwift, stable, withOracle } from '../support/compilers.js';

const page = readFileSync(new URL('../../docs/compiler-bugs.md', import.meta.url), 'utf8');
const crashes = page.slice(page.indexOf('## Crashes on valid code'), page.indexOf('## Valid code that is rejected'));
const rows = [...crashes.matchAll(/^\| `(.*?)` \|(?: `(-.*?)` \|)? .* \| (both|6\.\d\.\d) \|/gm)];

test("the index of the list of compiler bugs counts each section's entries", () => {
  const index = [...page.matchAll(/^\| \[(.*?)\]\(#.*?\) +\| (\d+) /gm)];
  const entriesOf = (title) => {
    const section = page.split(/^## /m).find((text) => text.startsWith(`${title}\n`));
    return (section.match(/^\| `/gm) ?? section.match(/^### /gm)).length;
  };
  expect(index).toHaveLength(6);
  expect(index.map(([, title]) => entriesOf(title))).toEqual(index.map(([, , count]) => Number(count)));
});

describeWithSwift('the list of compiler bugs', () => {
  test('has the right versions for its crashes on valid code, as far as 6.0.3 goes', async () => {
    const fails = await withOracle(
      ({ runner, targets }) =>
        Promise.all(
          rows.map(async ([, source, flags = '-c']) => {
            const exit = await compileWith(runner, targets[0], flags.split(' '), source);
            return isCrash(exit) || exit.stderr.includes('compiler bug');
          }),
        ),
      { paths: [stable.path] },
    );
    expect(rows.length).toBeGreaterThan(50);
    expect(
      rows.filter(([, , , versions], index) => fails[index] === (versions === '6.2.3')).map(([row]) => row),
    ).toEqual([]);
  });
});
