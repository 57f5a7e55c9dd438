import type { Cell, Evidence, Hit, Origin, Reproducer, Sighting } from '../../db/records.js';
import { joinSightings } from '../../db/sightings.js';
import { digestOf } from '../../oracle/digest.js';
import { isFatal, signatureKey, type Divergence } from '../../oracle/judge/divergence.js';
import { expectationOf } from '../../oracle/judge/expectation.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { findShown, judgeAt, persistent, withOnly } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { findGuiltyPass } from '../../oracle/swiftc/batch/bisect.js';
import { writeReproducer } from '../../oracle/swiftc/emit/file.js';
import { flagsOf } from '../../oracle/swiftc/emit/program.js';
import { caseFromJson, caseToJson, contextFromJson } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import { differingParts } from '../shapes/facts.js';
import { contextsOf } from '../shapes/variants.js';
import { reduce, type Explain } from '../shrink/reduce.js';
import { caseSize } from '../shrink/size.js';
import { triesToClear } from '../tuning.js';
import { writeUp } from '../write-up/write-up.js';
import { commandAsFound, compileWith, isLevel, plainCommands } from './commands.js';
import { study } from './experiments.js';
import { buildMatrix, mayComeAndGo, oracleFor, sight, sightingsOf, withSteadiness } from './sightings.js';
import { titleOf } from '../wording/title.js';

/** A case that cannot be shrunk any further. */
export interface Minimum extends Pick<Reproducer, 'isSteady'> {
  minimal: Divergence;
  /** The cases on the way to it. */
  ancestors: Case[];
  /** The oracle that can tell whether a case like it fails. */
  judge: Oracle;
}

/** One signature and one minimal case give one id, in every store. */
export function idOf(minimal: Divergence): string {
  return digestOf([signatureKey(minimal), caseToJson(minimal.testCase)]);
}

/** The evidence of a finding that has only just been met, with no experiments yet. */
export function newEvidence(
  id: string,
  reproducer: Reproducer,
  sightings: Sighting[],
  firstRun: string | null,
): Evidence {
  const none = { shape: null, matrix: [], near: [], successor: null };
  return { id, reproducer, sightings: joinSightings(sightings), ...none, foundAt: Date.now(), firstRun };
}

/** Writes up a minimal case as a finding: what it needs, and which compilers show it where. */
export async function investigate(
  oracle: Oracle,
  { minimal, ancestors, isSteady, judge }: Minimum,
  explain: Explain,
  origin: Origin,
  run: string | null,
): Promise<Evidence> {
  const { shape, matrix, near } = await study(judge, minimal, ancestors, explain);
  const found = await unstudiedFinding(oracle, minimal, origin, run, { shape, isSteady });
  const { reproducer, sightings } = found;
  const { testCase, stage } = minimal;
  // A late crash would cost a process in each place, and running costs nearly as much.
  const isLate = stage === 'run' || (isFatal(minimal) && stage !== 'typecheck');
  const places = isLate
    ? []
    : placesOf(reproducer, isFatal(minimal)).filter((one) => differingParts(one, testCase).length > 0);
  const cells = await buildMatrix(othersThan(oracle, minimal), reproducer, places);
  const explained = await withCauses(oracle, reproducer, sightings, shape.needs);
  const ofOthers = found.matrix.filter(({ compiler }) => compiler !== minimal.compiler);
  return { ...found, reproducer: explained, near, matrix: [...matrix, ...ofOthers, ...cells] };
}

/** Tests whether a shrunk case fails every time. If not, one try of each candidate has told little, so it is shrunk again with many. */
export async function minimumOf(
  oracle: Oracle,
  minimal: Divergence,
  ancestors: Case[],
  explain: Explain,
): Promise<Minimum> {
  const { isSteady } = await withSteadiness(oracle, reproducerOf(oracle, minimal, { seed: null, index: null }));
  if (isSteady !== false || !isFatal(minimal)) return { minimal, ancestors, isSteady, judge: oracle };
  const judge = persistent(oracle, triesToClear.flaky);
  // Another compiler may have got it right by luck, and so may this one on the program with a `default`, which changes the signature.
  const judged = at(await judgeAt(judge, minimal.stage, [minimal.testCase], { alone: true }), 0);
  const isSame = ({ compiler, kind, message }: Divergence): boolean =>
    compiler === minimal.compiler && kind === minimal.kind && message === minimal.message;
  const start = judged.divergences.find(isSame) ?? minimal;
  const again = await reduce(judge, start, explain, { steps: [], passed: [] }, async () => undefined);
  return { minimal: again.minimal ?? start, ancestors: [...ancestors, ...again.ancestors], isSteady, judge };
}

/** A case that a process of its own has just shown, as a finding with no more than what each compiler does with it. */
export async function unstudiedFinding(
  oracle: Oracle,
  shown: Divergence,
  origin: Origin,
  run: string | null,
  { shape, isSteady }: Pick<Evidence, 'shape'> & Pick<Reproducer, 'isSteady'>,
): Promise<Evidence> {
  const reproducer = { ...reproducerOf(oracle, shown, origin, shape?.needs), isSteady };
  const own = sightingsOf(withOnly(oracle, [shown.compiler]), { divergences: [shown] }, reproducer, run);
  const others = shown.compiler === null ? [] : await sight(othersThan(oracle, shown), reproducer, run);
  const evidence = newEvidence(idOf(shown), reproducer, [...own, ...others], run);
  return { ...evidence, shape, matrix: ownCells(evidence) };
}

/** The cells of a finding's matrix that its sightings give: those of its own statement and scope. */
export function ownCells({ reproducer, sightings }: Pick<Evidence, 'reproducer' | 'sightings'>): Cell[] {
  if (!reproducer.case || reproducer.kind === 'self-check') return [];
  const { statement, scope } = contextFromJson(reproducer.case);
  return sightings.map(({ compiler, result, crash }) => ({
    compiler,
    result,
    ...(crash && { crash }),
    statement,
    scope,
  }));
}

function othersThan(oracle: Oracle, { compiler }: Divergence): Oracle {
  return { ...oracle, targets: oracle.targets.filter(({ version }) => version !== compiler) };
}

/** Adds the write-up, the pass that is to blame for a failure that needs `-O`, and whether only a verifier sees it. */
export async function withCauses(
  oracle: Oracle,
  found: Reproducer,
  sightings: Sighting[],
  needs?: string[],
): Promise<Reproducer> {
  const { runner, targets } = oracle;
  const { kind, stage, compiler, source } = found;
  const written = await writeUp(oracleFor(oracle, found), found, sightings, needs);
  const reproducer = { ...found, ...(written && { writeUp: written }) };
  const target = ['crash', 'wrong-code'].includes(kind) && targets.find(({ version }) => version === compiler);
  if (!target) return reproducer;
  const plain = stage === 'optimize' && plainCommands(found).find((command) => command.some(isLevel));
  // Bisecting takes twenty compiles, so it is not done twice.
  const bisected = kind === 'wrong-code' ? written?.pass : undefined;
  const [pass, exit] = await Promise.all([
    bisected ?? findGuiltyPass(runner, target, { ...found, flags: commandAsFound(found).slice(1) }),
    plain && compileWith(runner, target, plain, source),
  ]);
  return { ...reproducer, ...(pass && { pass }), ...(exit && exit.end === 'success' && { needsVerifier: true }) };
}

/** A hit as a finding that is not yet minimal, if a process of its own shows it. */
export async function previewOf(
  oracle: Oracle,
  { divergence, seed, index, drawnBy }: Hit,
  run: string,
): Promise<Evidence | null> {
  const judgement = at(await judgeAt(oracle, divergence.stage, [divergence.testCase], { alone: true }), 0);
  const shown = findShown(judgement, divergence, divergence.compiler);
  if (!shown) return null;
  const whole = { ...reproducerOf(oracle, shown, { seed, index, drawnBy }), isPreview: true } as const;
  const reproducer = { ...whole, title: titleOf(whole) };
  const first = sightingsOf(oracle, judgement, reproducer, run);
  // One lucky try on another compiler would make a regression.
  const isInDoubt = mayComeAndGo(reproducer) && first.some(({ result }) => result === 'fine');
  const again = isInDoubt ? await sight(othersThan(oracle, shown), await withSteadiness(oracle, reproducer), run) : [];
  const sightings = [...first, ...again];
  return newEvidence(digestOf(['preview', idOf(shown)]), reproducer, sightings, run);
}

/** Tries a stored finding on today's builds, and makes the experiments that a minimal one still lacks. Returns only what is new. */
export async function retry(given: Oracle, stored: Evidence, run: string | null): Promise<Evidence> {
  const { reproducer } = stored;
  const news = { ...stored, sightings: await sight(given, reproducer, run) };
  if (stored.shape || reproducer.isPreview || !reproducer.case) return news;
  const oracle = oracleFor(given, reproducer);
  const judgement = at(await judgeAt(oracle, reproducer.stage, [caseFromJson(reproducer.case)], { alone: true }), 0);
  const shown = judgement.divergences.findLast((one) => signatureKey(one) === signatureKey(reproducer));
  return shown ? { ...news, shape: (await study(oracle, shown, [], () => undefined)).shape } : news;
}

/** A reproducer in each statement and scope of its matrix. Each cell of a hang would cost a whole time limit. */
function placesOf({ case: json, kind }: Reproducer, isCostly: boolean): Case[] {
  if (!json) return [];
  return kind === 'hang' ? [caseFromJson(json)] : contextsOf(caseFromJson(json), isCostly).places;
}

function reproducerOf({ targets }: Oracle, minimal: Divergence, origin: Origin, needs?: string[]): Reproducer {
  const { seed, index, drawnBy } = origin;
  const { kind, rule, message, verdict, symptom, level, testCase, typing, trial, compiler, expected, actual } = minimal;
  const program = trial?.program ?? expectationOf(testCase, typing).program;
  const { banner = '', flags: userFlags = [] } = targets.find(({ version }) => version === compiler) ?? {};
  const untitled: Omit<Reproducer, 'title'> = {
    ...{ kind, rule, message, verdict, compiler, expected, actual, seed, index },
    ...(drawnBy && { drawnBy }),
    ...(symptom && { symptom, level }),
    case: caseToJson(testCase),
    size: caseSize(testCase),
    stage: minimal.stage,
    rules: kind === 'proposal-gap' ? 'promotion' : minimal.rules,
    source: writeReproducer(program),
    flags: [...flagsOf(program), ...userFlags],
    ...(userFlags.length > 0 && { userFlags }),
    banner,
    output: trial?.outcome.output ?? '',
  };
  return { ...untitled, title: titleOf({ ...untitled, needs }) };
}
