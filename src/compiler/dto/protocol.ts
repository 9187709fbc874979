// The calls that a compiled function makes on the runtime's walker, and the table of keys that they name.
import type { types as T } from '@babel/core';
import type { DirectOut, Out } from '../../runtime/core/protocol.js';
import { Names, propertyOf } from '../names.js';
import type { Types } from '../unit.js';
import type { Field } from './model.js';

type Method = keyof Out | keyof DirectOut;

export class Protocol {
  /** Each key that was used, by its name in the table. */
  readonly paths = new Map<string, string[]>();
  private readonly nestedIds = new Map<string, string>();
  private readonly ids: Names;
  /** Each key's place in the runtime's table: the listed fields, then the rest as they were used. */
  private readonly places: Map<string, number>;

  /** `listed` is `X.fields`. It and `topLevel` are in the table under their own names. */
  constructor(
    readonly out: string,
    readonly keys: string,
    listed: string[],
    topLevel: string[],
    private readonly mustRun: ReadonlySet<T.Node>,
    private readonly t: Types,
  ) {
    this.ids = new Names([...listed, ...topLevel], t);
    this.places = new Map(listed.map((name, place) => [name, place]));
  }

  call(method: Method, ...values: T.Expression[]): T.CallExpression {
    const { t } = this;
    return t.callExpression(propertyOf(t.identifier(this.out), method, t), values);
  }

  key(path: string[]): T.MemberExpression {
    return propertyOf(this.t.identifier(this.keys), this.use(path), this.t);
  }

  /** Whether one key is right after another in the table, so that one call can write both. */
  follows(later: string[], earlier: string[]): boolean {
    const ids = [earlier, later].map((path) => this.use(path));
    const [first = NaN, second] = ids.map((id) => this.places.get(id));
    // Part of the table is an object, in which integers move to the front.
    return second === first + 1 && ids.every((id) => Number.isNaN(parseInt(id)));
  }

  /** `value`, computed only if the field is selected or must run. The call also tells errors which field they are in. */
  guard({ at, property, variables }: Field, value: T.Expression, condition?: T.Expression): T.Expression {
    const { t } = this;
    const wanted = this.call('wants', this.key(at));
    const and = (left: T.Expression | undefined, right: T.Expression): T.Expression =>
      left ? t.logicalExpression('&&', left, right) : right;
    if (this.mustRun.has(property.node)) return and(condition, t.sequenceExpression([wanted, value]));
    if (variables.length === 0) return and(and(condition, wanted), value);
    const skip = this.call('skip', ...variables.map((name) => t.identifier(name)));
    return and(condition, t.conditionalExpression(wanted, value, skip));
  }

  /** Tells errors that what follows belongs to the object at `path`, not to its last field. */
  backTo(path: string[]): T.Expression {
    return path.length === 0 ? this.call('betweenFields') : this.call('wants', this.key(path));
  }

  private use(path: string[]): string {
    const id = this.idOf(path);
    this.paths.set(id, path);
    if (!this.places.has(id)) this.places.set(id, this.places.size);
    return id;
  }

  private idOf(path: string[]): string {
    if (path.length === 1) return path.join();
    const exact = JSON.stringify(path);
    const id = this.nestedIds.get(exact) ?? this.ids.fresh(path.join('_'));
    this.nestedIds.set(exact, id);
    return id;
  }
}
