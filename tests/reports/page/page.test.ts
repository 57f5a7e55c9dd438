// To try the page of a store of your own: PATFUZZ_PAGE_STORE=night.db npx vitest run tests/reports/page

import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import which from 'which';
import { markFinding } from '../../../db/decisions.js';
import { saveRun } from '../../../db/runs.js';
import { Store } from '../../../db/store.js';
import { loadKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { readList } from '../../../fuzz/list/list.js';
import { bugReportExport } from '../../../reports/export/bug-report.js';
import { asFiled, compileCommand } from '../../../reports/export/filed.js';
import { foldDuplicates } from '../../../reports/filter.js';
import { patfuzz } from '../../support/cli.js';
import { describeWith } from '../../support/compilers.js';
import { sessionOf } from '../../support/explorer.js';
import { scratchFile } from '../../support/files.js';
import { evidence, storeOfFormat, storeWith } from '../../support/findings.js';

const executablePath = which.sync('chromium', { nothrow: true });
const offline = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
const listOf = (store) => readList(store, loadKnownBugs([], false));
const markup = `</script></pre><img src="x.png" onerror="document.title = 'ran'"><b>zebra</b> &amp; "more"`;

/** A finished run of an hour, on a build of the same name. */
function runOf(id, startedAt, baseline = []) {
  const compilers = [...baseline, { path: 'swiftc', version: '6.3', fingerprint: id }];
  return {
    ...{ id, state: 'finished', error: null, host: 'any', pid: 1, startedAt, updatedAt: startedAt + 100 },
    settings: { seed: startedAt, cases: null, shard: { index: 0, count: 1 }, compilers },
    progress: {
      cases: 9,
      seconds: 3600,
      counters: { 'stage:typecheck': 9 },
      history: [],
      spent: { search: 3_600_000 },
    },
  };
}

/** A finding with a result for each of three nights, or null for a night that did not try it. */
function findingOver(id, ...results) {
  const sightings = results.flatMap((result, index) => {
    const [night, at] = [`night ${index + 1}`, 1000 * (index + 1)];
    const times = { builtAt: at, firstTriedAt: at, lastTriedAt: at };
    return result ? { compiler: '6.3', build: night, run: night, result, ...times } : [];
  });
  const first = sightings.find(({ result }) => result === 'shows');
  return evidence(id, { message: id, title: id, sightings, firstRun: first.run, foundAt: first.firstTriedAt });
}

describeWith(executablePath, 'Chromium', 'the page of a night', () => {
  let browser;
  const mishaps = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--no-first-run', ...offline] });
  });
  afterAll(() => browser.close());
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));

  async function open(store, options = {}) {
    const list = listOf(store);
    const findings = foldDuplicates(list.rows).map(({ id }) => list.get(id));
    const file = scratchFile('night.html');
    const args = ['export', '--format', 'html', '-o', file, '--db', store.path, '--no-swiftc', '--no-catalogue'];
    await patfuzz(args, { reject: true });
    const url = pathToFileURL(file).href;
    const page = await browser.newPage({
      offline: true,
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    page.on('request', (request) => request.url() !== url && mishaps.push(request.url()));
    page.on('console', (message) => mishaps.push(message.text()));
    page.on('pageerror', (error) => mishaps.push(error.message));
    await page.goto(url);
    const shown = () => page.locator('.finding:visible').evaluateAll((rows) => rows.map(({ id }) => id));
    return { page, findings, shown, rowOf: (id) => page.locator(`[id="${id}"]`) };
  }

  async function realStore() {
    const original = new Database(process.env.PATFUZZ_PAGE_STORE ?? storeOfFormat(5), { readonly: true });
    const path = scratchFile('copy.db');
    await original.backup(path);
    original.close();
    return new Store(path);
  }

  test('is filtered from the keyboard to a note, whose markup is shown as text', async () => {
    const store = await realStore();
    const { id } = foldDuplicates(listOf(store).rows).at(-1);
    markFinding(store, id, { note: markup });
    const { page, findings, shown, rowOf } = await open(store);
    expect(await shown()).toEqual(findings.map((one) => one.id));

    await page.keyboard.type('/<B>Zebra onerror');
    expect(await shown()).toEqual([id]);
    expect(await page.getByRole('status').textContent()).toBe(`1 of ${findings.length} findings`);
    await rowOf(id).locator('summary').first().press('Enter');
    expect(await rowOf(id).getByText(markup, { exact: true }).isVisible()).toBe(true);
    expect(await page.locator('img').count()).toBe(0);

    await page.getByRole('searchbox').fill('zebra giraffe');
    expect(await page.getByText('No finding matches.').isVisible()).toBe(true);
  });

  test('is filtered by kind, and without likely repeats', async () => {
    const { page, findings, shown } = await open(await realStore());
    const idsWhere = (isWanted) => findings.filter(isWanted).map(({ id }) => id);
    await page.getByLabel('Filter by kind').selectOption('crash');
    expect(await shown()).toEqual(idsWhere(({ kind }) => kind === 'crash'));
    await page.getByLabel('Hide likely repeats').check();
    expect(await shown()).toEqual(idsWhere(({ kind, isLikelyRepeat }) => kind === 'crash' && !isLikelyRepeat));
  });

  test("copies a finding's Swift, command, report and link", async () => {
    const { page, findings, rowOf } = await open(await realStore());
    const [finding] = findings;
    await rowOf(finding.id).locator('summary').first().click();
    async function copied(name) {
      const button = rowOf(finding.id).getByRole('button', { name: `Copy ${name}` });
      await button.click();
      await button.getByText('Copied').waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    }
    expect(await copied('Swift')).toBe(asFiled(finding).source.trimEnd());
    expect(await copied('Command')).toBe(compileCommand(finding, 'repro.swift'));
    expect(await copied('Report')).toBe(bugReportExport(finding));
    expect(sessionOf(await copied('Link')).source).toBe(asFiled(finding).source);
  });

  test('fits a phone, with every finding open', async () => {
    const { page } = await open(await realStore(), { viewport: { width: 360, height: 640 } });
    await page.locator('details').evaluateAll((all) => all.forEach((one) => (one.open = true)));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("shows markup in a compiler's output, the Swift, a title or a link as text", async () => {
    const store = storeWith(evidence('a', { title: markup, source: markup, output: markup, actual: markup }));
    saveRun(store, runOf('night 1', 1000));
    markFinding(store, 'a', { link: 'javascript:void 0' });
    const { page } = await open(store);
    for (const part of ['.title', '.swift pre', '.output pre'])
      expect(await page.locator(part).textContent()).toBe(markup);
    expect(await page.locator('img, a[href^="javascript"]').count()).toBe(0);
  });

  test('says what is new, back and fixed, and leads to each', async () => {
    const store = storeWith(
      findingOver('fresh', null, null, 'shows'),
      findingOver('returned', 'shows', 'fine', 'shows'),
      findingOver('marked-too-soon', 'shows', null, 'shows'),
      findingOver('mended', 'shows', 'shows', 'fine'),
      findingOver('long-gone', 'shows', 'fine', null),
      findingOver('gone-and-retried', 'shows', 'fine', 'fine'),
      findingOver('old', 'shows', 'shows', 'shows'),
    );
    for (const night of [1, 2, 3]) saveRun(store, runOf(`night ${night}`, 1000 * night));
    vi.setSystemTime(2500);
    markFinding(store, 'marked-too-soon', { status: 'fixed' });
    vi.useRealTimers();
    const { page, shown, rowOf } = await open(store);
    expect(await page.locator('.change h2').allTextContents()).toEqual(['1 new', '2 back', '1 fixed']);

    await page.getByLabel('Filter by status').selectOption('back');
    expect((await shown()).sort()).toEqual(['marked-too-soon', 'returned']);
    await page.getByRole('link', { name: 'mended', exact: true }).click();
    expect(await rowOf('mended').locator('.swift').isVisible()).toBe(true);
  });

  test('says what a build broke and fixed since its baseline', async () => {
    const store = storeWith(findingOver('worse', 'fine', 'shows'), findingOver('better', 'shows', 'fine'));
    saveRun(store, runOf('night 2', 2000, [{ path: 'old', version: '6.2', fingerprint: 'night 1', isBaseline: true }]));
    const { page } = await open(store);
    expect(await page.locator('.change').allTextContents()).toEqual(['1 brokenworse', '0 unclear', '1 fixedbetter']);
  });

  test('plots each distinct finding at its compiler time', async () => {
    const foundAt = (time) => evidence(`f${time}`, { message: `m${time}`, firstRun: 'night 1', foundAt: time });
    const store = storeWith(foundAt(900_000), foundAt(1_800_000));
    saveRun(store, { ...runOf('night 1', 0), updatedAt: 3_600_000 });
    const { page } = await open(store);
    expect(await page.locator('.plot path').getAttribute('d')).toBe('M0 2H900.0v-1H1800.0v-1H3600');
    expect(await page.locator('.plot text').allTextContents()).toEqual('0 1 2 0s 15m 30m 45m 1h'.split(' '));
  });
});
