// Finds where a DTO that is given to `projection` lets go of a whole row, so that no query can be made for it. The
// compiler says where a value goes, as it does for the build. The types say whether that value is a row.
import type TS from 'typescript';
import type { Handover } from '../../../compiler/reads/handovers.js';
import { handoversIn } from '../../../hosts/text/compile.js';
import {
  isFieldSelected,
  textOf,
  type Visit,
  visitOf,
  WHOLE_SHARE,
} from '../../../runtime/reads/nestings.js';
import { remember } from '../../memo.js';
import type { Project } from '../../typescript/project.js';
import { declarationOf, type Receiver, receiverOf } from './receivers.js';
import { type Projection, projectionsIn, type Table, tableAt } from './tables.js';

export interface Refusal {
  node: TS.Node;
  /** The DTO, as `projection` is given it. */
  dto: TS.Expression;
  /** From the projection's model to the row. */
  path: string[];
  cause: Exclude<Receiver, TS.Node | undefined> | 'method' | 'recursion' | 'whole';
  /** The function, the class or the method. */
  name: string;
}

/** A row in the hands of a declaration or a helper. */
interface Held {
  reader: TS.CallExpression;
  table: Table;
  path: string[];
  /** As `X.reads()` has it. A helper's model is the list of its arguments. */
  visit: Visit;
  outer?: Held;
}

const startsWith = (path: string[], start: string[]): boolean =>
  start.every((key, index) => path[index] === key);

/** The innermost node that covers a range. */
function nodeAt(outer: TS.Node, range: Handover): TS.Node {
  const inner = outer.forEachChild((child) =>
    child.getStart() <= range.start && child.end >= range.end ? child : undefined,
  );
  return inner ? nodeAt(inner, range) : outer;
}

/** What a handover asks of its receiver. `undefined` if that never runs, or never sees the row. */
function visitAt(to: NonNullable<Handover['to']>, outer: Visit): Visit | undefined {
  const { argument, fieldset, under } = to;
  const details =
    argument === undefined
      ? { fields: fieldset }
      : { fields: fieldset ?? '', under: [`${argument}`, ...under] };
  return visitOf({ ...to, ...details, reader: undefined }, outer);
}

/** The step that led here and gave the same reader the same argument. */
function earlierOf(held: Held, outer: Held | undefined): Held | undefined {
  if (!outer) return undefined;
  const isSame = outer.reader === held.reader && outer.visit.under[0] === held.visit.under[0];
  return isSame ? outer : earlierOf(held, outer.outer);
}

class Survey {
  readonly refusals = new Map<TS.Node, Refusal>();
  private readonly files = new Map<TS.SourceFile, Map<number, Handover[]>>();
  private readonly done = new Map<TS.Type, Set<string>>();

  constructor(private readonly project: Project) {}

  add({ dto, table }: Projection): void {
    const reader = declarationOf(this.project, dto);
    if (reader) this.enter({ reader, table, path: [], visit: { selection: undefined, ...WHOLE_SHARE } }, dto);
  }

  private handoversOf(reader: TS.CallExpression): Handover[] {
    const file = reader.getSourceFile();
    const read = (): Map<number, Handover[]> => {
      try {
        return new Map(handoversIn(file.text, file.fileName).map(({ end, handovers }) => [end, handovers]));
      } catch (error) {
        // The file does not build, which is reported in its own right.
        if (error instanceof Error && 'loc' in error) return new Map();
        throw error;
      }
    };
    return remember(this.files, file, read).get(reader.end) ?? [];
  }

  private enter(held: Held, dto: TS.Expression): void {
    const { reader, table, visit } = held;
    const done = remember(this.done, table.names, () => new Set<string>());
    const key = `${reader.getSourceFile().fileName} ${reader.end} ${textOf(visit)}`;
    if (done.has(key)) return;
    done.add(key);
    for (const handover of this.handoversOf(reader)) {
      if (isFieldSelected(visit.selection, handover.field)) this.follow(handover, held, dto);
    }
  }

  private follow(handover: Handover, held: Held, dto: TS.Expression): void {
    const { to, method } = handover;
    const { selection, under, without } = held.visit;
    // What is handed over is the row, a relation of it, or an object that holds it.
    if (!startsWith(handover.path, under) && !startsWith(under, handover.path)) return;
    const [below, above] = [handover.path.slice(under.length), under.slice(handover.path.length)];
    const table = tableAt(this.project, held.table, below);
    if (!table || without.some((key) => key === below[0])) return;
    // All the columns of an entity are loaded for its own code.
    if (method && table.isEntity && !above.length) return;

    const path = [...held.path, ...below];
    const refuse = (cause: Refusal['cause']): void => {
      const node = nodeAt(held.reader.getSourceFile(), handover);
      const name = method ?? to?.names.join('.') ?? '';
      remember(this.refusals, node, () => ({ node, dto, path, cause, name }));
    };
    if (!to) return refuse(method ? 'method' : 'whole');
    const reader = receiverOf(this.project, to.names, held.reader);
    if (typeof reader !== 'object') return reader && refuse(reader);

    const visit = visitAt(to, { selection, under: above, without: below.length ? [] : without });
    if (!visit) return;
    const inner: Held = { reader, table, path, visit, outer: held };
    const earlier = earlierOf(inner, held);
    // A DTO may nest itself, since the fieldset of a call can end that.
    if (!earlier) this.enter(inner, dto);
    else if (to.argument !== undefined && earlier.path.length < path.length) refuse('recursion');
  }
}

const byProgram = new WeakMap<TS.Program, Refusal[]>();

export function refusalsIn(project: Project, file: TS.SourceFile): Refusal[] {
  const all = remember(byProgram, project.program, () => {
    const survey = new Survey(project);
    for (const projection of projectionsIn(project)) survey.add(projection);
    return [...survey.refusals.values()];
  });
  return all.filter(({ node }) => node.getSourceFile() === file);
}
