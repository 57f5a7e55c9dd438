import { languageModeOf } from '../../syntax/file/parse-file.js';
import { filesOf } from '../../syntax/several-files.js';
import { actions, outputFlags, type Stage } from '../emit/program.js';
import { crashSignature } from '../output/crash.js';
import { admitsBug, parseDiagnostics, templateOf, tidyMessage, type Diagnostic } from '../output/diagnostics.js';
import type { Exit } from '../process/limited-process.js';
import type { Jobs, Invocation } from '../process/runner.js';
import type { Compiler } from '../toolchain/compiler.js';
import { clip, compileWithFrames } from './compile-alone.js';

const verdicts = { success: 'accept', failure: 'reject', signal: 'crash', limit: 'hang' } as const;

/** Swift that a person wrote, and what it takes to compile it. */
export interface SwiftText {
  source: string;
  flags: string[];
  extension?: string;
}

/** What one compiler made of some Swift text. */
export interface TextAnswer {
  version: string;
  stage: Stage;
  verdict: (typeof verdicts)[Exit['end']];
  /** A crash's signature, or the limit that was passed. */
  cause: string;
  diagnostics: Diagnostic[];
  output: string;
}

/** A file's text with the flags that it calls for: its language mode, `@main`, or those in the head of a module interface. */
export function swiftTextOf(source: string): SwiftText {
  const moduleFlags = /^\/\/ swift-module-flags: (.*)/m.exec(source)?.[1];
  if (moduleFlags) {
    const kept = moduleFlags.match(
      /-(module-name|swift-version|enable-(experimental|upcoming)-feature) [\w.]+|-parse-stdlib|-enable-(library-evolution|builtin-module)/g,
    );
    return { source, flags: (kept ?? []).flatMap((flag) => flag.split(' ')), extension: '.swiftinterface' };
  }
  const mode = languageModeOf(source) === 6 ? ['-swift-version', '6'] : [];
  const files = filesOf(source);
  const isLibrary =
    /^\s*@main\b/m.test(source) || (files.length > 0 && files.every(({ name }) => name !== 'main.swift'));
  return { source, flags: [...mode, ...(isLibrary ? ['-parse-as-library'] : [])] };
}

/** The frontend's call for some text, with an action such as `-typecheck`. */
export function invocationOf(text: SwiftText, action: string[]): Invocation {
  // The time limit is for one case, and a file may hold hundreds.
  return { ...text, flags: [...action, ...outputFlags, ...text.flags], extraMilliseconds: text.source.length / 5 };
}

/** Compiles any Swift text up to a stage, with no reference to compare the answer with. */
export async function compileText(
  runner: Jobs,
  compiler: Compiler,
  text: SwiftText,
  stage: Stage,
): Promise<TextAnswer> {
  const { end, cause: limit, stderr } = await compileWithFrames(runner, compiler, invocationOf(text, actions[stage]));
  const diagnostics = parseDiagnostics(stderr).map((one) => ({ ...one, message: tidyMessage(one.message) }));
  const admission =
    end === 'failure' && diagnostics.find(({ severity, message }) => severity === 'error' && admitsBug(message));
  const cause = admission
    ? templateOf(admission.message)
    : end === 'signal'
      ? crashSignature(stderr)
      : end === 'limit'
        ? `the ${limit} limit`
        : '';
  return {
    version: compiler.version,
    stage,
    verdict: admission ? 'crash' : verdicts[end],
    cause,
    diagnostics,
    output: clip(stderr),
  };
}
