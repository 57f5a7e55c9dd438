import type { Finding, WholeRun } from '../db/records.js';
import { findingsOfRun } from '../db/runs.js';
import type { Store } from '../db/store.js';
import type { Judgement, Target } from '../oracle/judge/judge.js';
import type { Observation } from '../oracle/judge/observe.js';
import { at } from '../oracle/lists.js';
import type { ReferenceAnswer } from '../oracle/reference/answer.js';
import { demandsCases } from '../oracle/swiftc/output/diagnostics.js';
import { errorsOf } from '../oracle/swiftc/output/outcome.js';
import { caseToJson } from '../oracle/syntax/case-json.js';
import { labelsOf } from './labels.js';
import { replayCommand } from './words.js';

// Scripts depend on these fields: add to them, and never rename or remove one.

/** A finding as `show --json` and `list --json` print it. */
export function findingJson(finding: Finding): object {
  const { id, kind, title, status, hits, compilers, link, duplicateOf, note, matrix, examples } = finding;
  const { source, flags, stage, rule, compiler, output, expected, actual, seed, index } = finding.reproducer;
  return {
    ...{ id, kind, title, status, hits, compilers, case: finding.case, source },
    ...{ flags, stage, rule, compiler, output, expected, actual, seed, index },
    ...{ labels: labelsOf(finding), matrix, examples, replay: replayCommand(finding) },
    ...{ link, duplicateOf, note, foundAt: new Date(finding.foundAt).toISOString() },
  };
}

/** A run's totals as `run --json` prints them. */
export function runJson(store: Store, run: WholeRun): object {
  const { hit, fresh } = findingsOfRun(store, run);
  const { settings, progress } = run;
  return {
    seed: settings.seed,
    cases: progress.cases,
    seconds: Math.round(progress.seconds * 10) / 10,
    findings: hit.length,
    newFindings: fresh.length,
    state: run.state,
    shard: settings.shard,
    compilers: settings.compilers.map(({ version }) => version),
    counters: progress.counters,
  };
}

/** One checked case as `check --json` prints it. */
export function judgementJson(
  { testCase, observations, divergences }: Judgement,
  reference: ReferenceAnswer,
  targets: Target[],
): object {
  return {
    case: caseToJson(testCase),
    reference,
    compilers: targets.map(({ version, rules }, index) => ({
      version,
      rules,
      ...observationJson(at(observations, index)),
    })),
    findings: divergences.map((divergence) => {
      const { kind, compiler, rule, expected, actual } = divergence;
      return {
        kind,
        compiler,
        rule,
        expected,
        actual,
        ...(divergence.testCase !== testCase && { case: caseToJson(divergence.testCase) }),
      };
    }),
  };
}

function observationJson({ typecheck: { outcome }, coverage }: Observation): object {
  const isIncomplete = coverage && errorsOf(coverage.outcome).some(({ message }) => demandsCases(message));
  return {
    verdict: outcome.status,
    diagnostics: outcome.remarks.map(({ severity, message, role }) => ({
      severity,
      message,
      arm: typeof role === 'string' ? null : role.arm,
    })),
    exhaustive: isIncomplete ? false : coverage?.outcome.status === 'accept' ? true : null,
    ...(outcome.cause && { cause: outcome.cause }),
  };
}
