// The calls that a compiled function makes on the runtime's walker, and the table of keys that they name.
import type { types as T } from '@babel/core';
import { Names, propertyKey } from '../names.js';
import type { Types } from '../unit.js';

type Method = 'wants' | 'betweenFields' | 'open' | 'data' | 'field' | 'openField' | 'close';

export class Protocol {
  /** Each key that was used, by its name in the table. */
  readonly paths = new Map<string, string[]>();
  private readonly nestedIds = new Map<string, string>();
  private readonly ids: Names;

  /** `topLevel` holds every top-level key, since those are in the table under their own names. */
  constructor(
    readonly out: string,
    readonly keys: string,
    topLevel: string[],
    private readonly t: Types,
  ) {
    this.ids = new Names(topLevel, t);
  }

  call(method: Method, ...values: T.Expression[]): T.CallExpression {
    const { t } = this;
    return t.callExpression(t.memberExpression(t.identifier(this.out), t.identifier(method)), values);
  }

  key(path: string[]): T.MemberExpression {
    const { t } = this;
    const id = this.idOf(path);
    this.paths.set(id, path);
    const property = propertyKey(id, t);
    return t.memberExpression(t.identifier(this.keys), property, property.type !== 'Identifier');
  }

  /** `value`, computed only if the field is selected. The call also tells errors which field they are in. */
  guard(path: string[], value: T.Expression, condition?: T.Expression): T.Expression {
    const { t } = this;
    const wanted = this.call('wants', this.key(path));
    const and = (left: T.Expression | undefined, right: T.Expression): T.Expression =>
      left ? t.logicalExpression('&&', left, right) : right;
    // A variable that is assigned in place may be one that another field reads, so this always runs.
    return assignsVariable(value, t)
      ? and(condition, t.sequenceExpression([wanted, value]))
      : and(and(condition, wanted), value);
  }

  /** Tells errors that what follows belongs to the object at `path`, not to its last field. */
  backTo(path: string[]): T.Expression {
    return path.length === 0 ? this.call('betweenFields') : this.call('wants', this.key(path));
  }

  private idOf(path: string[]): string {
    if (path.length === 1) return path.join();
    const exact = JSON.stringify(path);
    const id = this.nestedIds.get(exact) ?? this.ids.fresh(path.join('_'));
    this.nestedIds.set(exact, id);
    return id;
  }
}

/** A property does not count, or the counters that coverage adds would change what `select` skips. */
function assignsVariable(code: T.Node, t: Types): boolean {
  let isFound = false;
  t.traverseFast(code, (node) => {
    const isLoop = node.type === 'ForOfStatement' || node.type === 'ForInStatement';
    const target =
      node.type === 'UpdateExpression'
        ? node.argument
        : (isLoop || node.type === 'AssignmentExpression') && node.left;
    isFound ||= !!target && target.type !== 'MemberExpression' && target.type !== 'VariableDeclaration';
  });
  return isFound;
}
