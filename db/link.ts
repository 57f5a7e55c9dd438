import { UserError } from '../oracle/errors.js';

/** What a person gave as the link to a report: an address, or a report's id such as `SR-1234`. An empty one takes the link away. */
export function parseLink(text: string): string {
  const link = text.trim();
  if (/^([a-z][\w+.-]*:\S+|\S*[\d/]\S*|)$/i.test(link)) return link;
  throw new UserError(
    `'${link}' is no link. Expected an address, or the id of a report. Other text belongs in a note.`,
  );
}
