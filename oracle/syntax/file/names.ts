// Which declaration the name of a type means, at some spot of a file.

import { isEqual, maxBy } from 'es-toolkit';
import type { Reading } from './subject.js';
import type { Spot, TypeSite } from './survey.js';

/** The declarations that a name such as `Deck.Card` may mean. More than one are equally near. */
export function lookUp(reading: Reading, written: string, from: Spot): TypeSite[] {
  const [first = '', ...members] = written === 'Self' ? from.path : written.split('.');
  const sitesOf = (name: string): TypeSite[] =>
    (reading.survey.types.get(name) ?? []).filter(
      ({ body }) => !body || (body.start <= from.position && from.position <= body.end),
    );
  const visible = sitesOf(first).filter(({ path }) => isEqual(path, from.path.slice(0, path.length)));
  const meanings = visible.map((outer) => {
    const path = [...outer.path, first, ...members];
    const name = path.pop() ?? '';
    return { outer, sites: members.length === 0 ? [outer] : sitesOf(name).filter((site) => isEqual(site.path, path)) };
  });
  const possible = meanings.filter(({ sites }) => sites.length > 0);
  const nearness = ({ outer }: (typeof possible)[number]): number =>
    1000 * (outer.body?.start ?? 0) + outer.path.length;
  const nearest = maxBy(possible, nearness);
  const sites = possible.filter((one) => nearest && nearness(one) === nearness(nearest)).flatMap((one) => one.sites);
  return sites.length > 1 ? unhidden(reading, [...new Set(sites)], from) : sites;
}

// Each file of a module may have a private type of one name.
function unhidden({ cursor, files }: Reading, sites: TypeSite[], from: Spot): TypeSite[] {
  const fileOf = ({ position }: Spot): number =>
    files.findLastIndex(({ offset }) => offset <= cursor.tokenAt(position).offset);
  const own = sites.filter((site) => fileOf(site) === fileOf(from));
  return own.length > 0 ? own : sites.filter(({ position }) => !cursor.tokenAt(position).text.endsWith('private'));
}
