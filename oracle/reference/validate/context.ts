import { named } from '../../syntax/build.js';
import { genericsOf } from '../../syntax/case-json.js';
import { originForms } from '../../syntax/forms/origins.js';
import { effectsOfMatch, hasImports, opaqueTypesIn, rowsOf } from '../../syntax/forms/rows.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { isCatch, statementForms } from '../../syntax/forms/statements.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import type { Given } from '../../syntax/forms/subjects/form.js';
import { limits } from '../../syntax/limits.js';
import { printName, printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import { descendantsOf, hasBodies, nodesIn, nodesInside, rootsOf } from '../../syntax/walk-nodes.js';
import { partsOf, typesInMatch } from '../../syntax/walk.js';
import { treeProblem } from '../checking/type-check.js';
import { hasInstances } from '../evaluation/trace.js';
import { firstValue } from '../evaluation/values.js';
import { descendsFrom, findDecl, isCopyable, isFunction, isNamed, resolveType } from '../types.js';

/** What a case's subject is written from. `constant` gives an expression for the first value of its type. */
export function givenOf({ decls, type, statement, ownership }: Case, constant: Given['constant'], suffix = ''): Given {
  const resolved = resolveType(decls, type);
  const decl = findDecl(decls, type);
  const isOwnEnum = decl?.kind === 'enum' && decl.parameters.length === 0 && decls.includes(decl);
  const generics = genericsOf(decls).map(printName).join(', ');
  return {
    type,
    resolved,
    statement,
    ownership,
    isCopyable: isCopyable(decls, resolved),
    isOwnEnum,
    isFunction: (one) => isFunction(decls, one),
    makerAttribute: '@escaping ',
    constant,
    wrapper: `Wrap${suffix}${generics && `<${generics}>`}`,
  };
}

/** Why a match cannot be written in its statement, scope or subject, or with its ownership or bodies. */
export function contextProblem(testCase: Case): string | undefined {
  const { decls, type } = testCase;
  const given = givenOf(testCase, () => firstValue(decls, resolveType(decls, type)) && 'a value');
  const checks = [
    statementProblem,
    subjectProblem,
    ownershipProblem,
    scopeProblem,
    originProblem,
    rowProblem,
    flowProblem,
  ];
  for (const check of checks) {
    const problem = check(testCase, given);
    if (problem) return problem;
  }
  // Solving the patterns is the dearest part, and most cases have no code beside them.
  return rootsOf(testCase).length > 0 || statementForms[testCase.statement].leaves ? treeProblem(testCase) : undefined;
}

function statementProblem(
  { decls, arms, statement, subject, unknownDefault }: Case,
  { resolved }: Given,
): string | false {
  const items = arms.flat();
  const { holds } = statementForms[statement];
  if (items.length > limits.patterns) return `expected at most ${limits.patterns} patterns, got ${items.length}`;
  if (holds !== 'arms' && holds !== 'clauses' && items.length !== 1)
    return `'${statement}' takes one pattern, got ${items.length}`;
  if (holds === 'declaration' && items[0]?.guard) return `'${statement}' takes no 'where' clause`;
  if (unknownDefault && holds !== 'arms') return `'${statement}' has no '@unknown default'`;
  if (holds !== 'clauses') return false;
  if (subject !== 'variable') return `'${statement}' takes no other subject than what is thrown`;
  return (
    !descendsFrom(decls, resolved, named('any Error')) && `'${statement}' needs an Error, got '${printType(resolved)}'`
  );
}

function subjectProblem({ decls, type, subject, statement }: Case, given: Given): string | false {
  const form = subjectForms[subject];
  const lacking = form.lacks?.(given);
  if (lacking) return `${/^[ae]/.test(subject) ? 'an' : 'a'} ${subject} subject needs ${lacking}`;
  if (form.needsOwnFunction && !given.isCopyable) return `a ${subject} subject needs a copyable type`;
  if (form.isForPrograms && statementForms[statement].iterates) return `'${statement}' takes no ${subject} subject`;
  const unused = genericsOf(decls).find(
    (name) => form.isConstant || !partsOf(type).some((part) => isNamed(part, name)),
  );
  return unused !== undefined && `the generic parameter '${unused}' must be in the type of a subject that is passed in`;
}

function ownershipProblem(
  { statement, scope, subject, ownership }: Case,
  { resolved, isCopyable, isFunction }: Given,
): string | false {
  const { takesOwnership } = subjectForms[subject];
  const isPlainParameter = takesOwnership && !statementForms[statement].iterates && !isCatch(statement);
  if (ownership && (!isPlainParameter || isFunction(resolved))) return `this subject cannot be '${ownership}'`;
  if (ownership && (scopeForms[scope].captures || scopeForms[scope].isTopLevel))
    return `a '${ownership}' parameter cannot reach ${scopeForms[scope].name}`;
  if (isCopyable) return false;
  if (statementForms[statement].iterates || scopeForms[scope].isBuilder)
    return 'a noncopyable value can be in no array or result builder';
  return (
    !ownership &&
    (takesOwnership ?? false) &&
    "a noncopyable subject needs an ownership: 'borrowing', 'consuming' or 'inout'"
  );
}

function scopeProblem(testCase: Case, given: Given): string | false {
  const { decls, statement, scope, subject } = testCase;
  const { builderMethods, leaves, forbids } = statementForms[statement];
  const { effects, isReceiver, needsOwnFunction, isPinned, write } = subjectForms[subject];
  const { isBuilder, isTopLevel, forbidsEffects, captures, frame, returnsArm, needsPlainSubject } = scopeForms[scope];
  const { name, plural = name } = scopeForms[scope];
  if (isBuilder && !builderMethods) return `Swift allows no '${statement}' in a result builder`;
  if (
    (isBuilder && effects) ||
    (frame && isReceiver) ||
    (needsPlainSubject && needsOwnFunction) ||
    (captures && isPinned)
  )
    return `a ${subject} subject cannot stand in ${plural}`;
  if (scopeForms[scope].storesSubject && subject === 'copy')
    return `'copy' takes no property, as it would in ${plural}`;
  const [effect] = forbidsEffects || isTopLevel ? effectsOfMatch(testCase) : [];
  if (forbidsEffects && effect) return `nothing in ${plural} can be '${effect}'`;
  if (leaves && scopeForms[scope].exit === null) return `nothing can leave ${plural}`;
  if (captures && leaves === 'typed throw') return `'${statement}' cannot stand in ${plural}`;
  if (returnsArm && (forbids === 'all' || hasBodies(testCase)))
    return `in ${plural}, each arm must be free to return, and has no body`;
  if (!isTopLevel) return false;
  if (hasImports(testCase)) return `${plural} cannot import a module`;
  const needsFunction = leaves ?? effect ?? genericsOf(decls)[0];
  if (needsFunction) return `'${needsFunction}' needs a function, and ${plural} has none`;
  return (!given.constant() || write(given).parameters.length > 1) && `${plural} needs one subject that has a value`;
}

function flowProblem(testCase: Case, given: Given): string | false {
  const { flow, decls, statement, scope, subject, ownership } = testCase;
  const nodes = nodesIn(testCase);
  if (nodesIn({ arms: testCase.arms }).some(({ kind }) => kind === 'caseMatch' || kind === 'subject'))
    return "the arms of the case's match can neither make that match nor read the subject";
  if (!flow && !nodes.some((node) => node.kind === 'sample' || (node.kind === 'declare' && !node.initial)))
    return false;
  if (flow && subjectForms[subject].tuplePattern)
    return `a flow's variables cannot stand for ${subjectForms[subject].name}`;
  const { isBuilder, isTopLevel, returnsArm, name } = scopeForms[scope];
  if (isBuilder || isTopLevel || returnsArm) return `a flow cannot stand in ${name}`;
  if (isCatch(statement) || statementForms[statement].iterates) return `'${statement}' cannot match a flow's variables`;
  const hasGenerics =
    genericsOf(decls).length > 0 || opaqueTypesIn(decls, testCase.type).some(([, row]) => row.dependent);
  if (ownership || !given.isCopyable || hasGenerics || !given.constant())
    return 'a flow needs values that it can write and copy: no ownership, no generic parameter, and no type that is empty';
  const places = nodes.filter((node) => node.kind === 'caseMatch');
  if (flow && places.length === 0)
    return "a flow needs a 'match' of the case's patterns, which in a 'program' is a 'caseMatch'";
  const added = descendantsOf(places.flatMap(nodesInside));
  return (
    added.some(({ kind }) => ['caseMatch', 'exit'].includes(kind)) && "a flow can add no 'match' and no exit to an arm"
  );
}

function originProblem(testCase: Case, { isCopyable }: Given): string | false {
  const { origin, scope, subject } = testCase;
  if (!origin) return false;
  if (!isCopyable || subjectForms[subject].isConstant || scopeForms[scope].isTopLevel)
    return 'an origin needs a copyable subject that is passed in';
  return (
    (originForms[origin].isForever ?? false) &&
    hasInstances(testCase) &&
    `a ${origin} would never destroy its instances`
  );
}

function rowProblem(testCase: Case): string | false {
  const { decls, type, subject, scope, statement, languageMode } = testCase;
  if (testCase.secondFile && hasImports(testCase))
    return 'a second file and a second module are not supported together';
  if (languageMode === 6 && rowsOf(testCase).some(({ isConcurrent }) => isConcurrent))
    return 'a value is handed to another task only in Swift 5 mode';
  const isGeneric = genericsOf(decls).length > 0 || rowsOf(testCase).some((row) => row.generic ?? row.isGeneric);
  if ((isGeneric || scope !== 'function') && rowsOf(testCase).some(({ hasLocalType }) => hasLocalType))
    return 'a static variable is supported only in a plain function that is not generic';
  const inSubject = opaqueTypesIn(decls, type).map(([name]) => name);
  const [dependent] = typesInMatch(testCase)
    .flatMap((one) => opaqueTypesIn(decls, one))
    .filter(([, row]) => row.dependent);
  if (!dependent) return false;
  const { isConstant, needsOwnFunction } = subjectForms[subject];
  const isPassedIn = !isConstant && !needsOwnFunction && !isCatch(statement) && inSubject.includes(dependent[0]);
  return (
    (!isPassedIn || scopeForms[scope].needsPlainSubject === true) &&
    `'${dependent[0]}' must be in the type of a plain subject that is passed to a function`
  );
}
