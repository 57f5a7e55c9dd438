// Scopes that are a member of a type, which takes the place of the function under test.

import { aided, block, line, type Line } from '../../lines.js';
import type { Frame, ScopeForm } from './form.js';

function subscript({ suffix, signature }: Frame, accessors: Line[]): Line[] {
  return block(line(`struct Test${suffix}`), block(line(`subscript${signature} -> Int`), accessors));
}

// One property is set before the match and one after, so that each way out has to undo a partial value.
function initializer(head: string, { signature }: Frame, body: Line[], ...ending: string[]): Line[] {
  const ended = [...body, aided('neighbours', line('done = []')), ...ending.map((text) => line(text))];
  const properties = aided('neighbours', line('let begun = [0], done: [Int]'));
  return block(line(head), [properties, ...block(line(`init?${signature}`), ended)]);
}

const initializing = (suffix: string, passed: string): string => `_ = Test${suffix}(${passed})`;
const inActor = {
  effects: ['async'],
  isConcurrent: true,
  isLate: 'in destroying',
  weight: 6,
} satisfies Partial<ScopeForm>;
const inAccessor = { captures: true, forbidsEffects: true, weight: 8 };

export const memberScopes = {
  'subclass-initializer': {
    name: "a subclass's initializer",
    helpers: ['class Ancestor { init(size: Int) {} }'],
    exit: 'return nil',
    weight: 8,
    frame: {
      declare: (frame, body) =>
        initializer(`final class Test${frame.suffix}: Ancestor`, frame, body, 'super.init(size: 0)'),
      call: initializing,
    },
  },
  'delegating-initializer': {
    name: "a 'convenience' initializer",
    exit: 'return nil',
    weight: 6,
    frame: {
      declare: ({ suffix, signature }, body) =>
        block(line(`class Test${suffix}`), [
          line('init(size: Int) {}'),
          ...block(line(`convenience init?${signature}`), [...body, line('self.init(size: 0)')]),
        ]),
      call: initializing,
    },
  },
  'noncopyable-initializer': {
    name: "a noncopyable struct's initializer",
    since: '6.0',
    exit: 'return nil',
    weight: 6,
    frame: {
      declare: (frame, body) => initializer(`struct Test${frame.suffix}: ~Copyable`, frame, body),
      call: initializing,
    },
  },
  override: {
    name: 'an override in a generic class',
    weight: 6,
    frame: {
      declare: ({ suffix, signature }, body) => [
        line(`class Parent${suffix}<Other> { func test${signature} {} }`),
        ...block(
          line(`class Test${suffix}: Parent${suffix}<Int>`),
          block(line(`override func test${signature}`), body),
        ),
      ],
      call: (suffix, passed) => `(Test${suffix}() as Parent${suffix}).test(${passed})`,
    },
  },
  witness: {
    name: 'a method that a protocol requires',
    since: '5.10',
    weight: 6,
    frame: {
      declare: ({ suffix, signature }, body) => [
        line(`protocol Parent${suffix} { func test${signature} }`),
        ...block(line(`struct Test${suffix}: Parent${suffix}`), block(line(`func test${signature}`), body)),
      ],
      call: (suffix, passed) => `(Test${suffix}() as any Parent${suffix}).test(${passed})`,
    },
  },
  'protocol-extension': {
    name: 'a protocol extension',
    isExtension: true,
    needsPlainSubject: true,
    weight: 8,
    frame: {
      declare: ({ suffix, signature, aliases }, body) => [
        line(`protocol Test${suffix} {}; struct Conformer${suffix}: Test${suffix} {}`),
        ...block(line(`extension Test${suffix}`), [...aliases, ...block(line(`func test${signature}`), body)]),
      ],
      call: (suffix, passed) => `Conformer${suffix}().test(${passed})`,
    },
  },
  'read-accessor': {
    ...inAccessor,
    name: "a '_read' accessor",
    exit: 'yield 0; return',
    frame: {
      declare: (frame, body) => subscript(frame, block(line('_read'), [...body, line('yield 0')])),
      call: (suffix, passed) => `_ = Test${suffix}()[${passed}]`,
    },
  },
  'modify-accessor': {
    ...inAccessor,
    name: "a '_modify' accessor",
    exit: 'yield &done; return',
    frame: {
      declare: (frame, body) =>
        subscript(frame, [
          line('get { 0 }'),
          ...block(line('_modify'), [line('var done = 0'), ...body, line('yield &done')]),
        ]),
      call: (suffix, passed) => `do { var holder = Test${suffix}(); holder[${passed}] += 1 }`,
    },
  },
  deinit: {
    ...inAccessor,
    name: "a 'deinit'",
    needsPlainSubject: true,
    storesSubject: true,
    isLate: 'in printing',
    frame: {
      declare({ suffix, generics, parameters }, body) {
        const names = parameters.map((parameter) => parameter.replace(/:.*/s, ''));
        const head = `init(${parameters.map((parameter) => `_ ${parameter}`).join(', ')})`;
        return block(line(`final class Test${suffix}${generics}`), [
          ...parameters.map((parameter) => line(`let ${parameter.replace('@escaping ', '')}`)),
          ...block(
            line(head),
            names.map((name) => line(`self.${name} = ${name}`)),
          ),
          ...block(line('deinit'), body),
        ]);
      },
      call: initializing,
    },
  },
  'actor-method': {
    ...inActor,
    name: "an actor's method",
    frame: {
      declare: ({ suffix, signature }, body) =>
        block(line(`actor Test${suffix}`), block(line(`func test${signature}`), body)),
      call: (suffix, passed) => `Test${suffix}().test(${passed})`,
    },
  },
  'actor-initializer': {
    ...inActor,
    name: "an actor's initializer",
    exit: 'return nil',
    frame: { declare: (frame, body) => initializer(`actor Test${frame.suffix}`, frame, body), call: initializing },
  },
} satisfies Record<string, ScopeForm>;
