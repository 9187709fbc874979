// Finds where a DTO that is given to `projection` lets go of a whole row, so that no query can be made for it. The
// compiler says where a value goes, as it does for the build. The types say whether that value is a row.
import type TS from 'typescript';
import type { Handover } from '../../../compiler/reads/handovers.js';
import { handoversIn } from '../../../hosts/text/compile.js';
import type { Project } from '../../typescript/project.js';
import { remember } from '../../memo.js';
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
interface Visit {
  reader: TS.CallExpression;
  table: Table;
  path: string[];
  /** The keys that lead to the row from the reader's model. A helper's model is the list of its arguments. */
  under: string[];
  /** The keys of the row that the reader does not see. */
  without: string[];
  fieldset: string | undefined;
  outer?: Visit;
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

/** Whether the code is sure to count. A nested DTO runs only if the fieldset has the place where it is written. */
function isSelected({ field, to }: Handover, fieldset: string | undefined): boolean {
  if (fieldset === undefined) return true;
  if (field === '*') return !to || to.argument !== undefined;
  return fieldset.split(',').some((name) => startsWith(field.split('.'), name.trim().split('.')));
}

/** The visit that led here and gave the same reader the same argument. */
function earlierOf(visit: Visit, outer: Visit | undefined): Visit | undefined {
  if (!outer) return undefined;
  return outer.reader === visit.reader && outer.under[0] === visit.under[0]
    ? outer
    : earlierOf(visit, outer.outer);
}

class Survey {
  readonly refusals = new Map<TS.Node, Refusal>();
  private readonly files = new Map<TS.SourceFile, Map<number, Handover[]>>();
  private readonly done = new Map<TS.Type, Set<string>>();

  constructor(private readonly project: Project) {}

  add({ dto, table }: Projection): void {
    const reader = declarationOf(this.project, dto);
    if (reader) this.enter({ reader, table, path: [], under: [], without: [], fieldset: undefined }, dto);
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

  private enter(visit: Visit, dto: TS.Expression): void {
    const { reader, table, under, without, fieldset } = visit;
    const done = remember(this.done, table.names, () => new Set<string>());
    const key = JSON.stringify([reader.getSourceFile().fileName, reader.end, under, without, fieldset]);
    if (done.has(key)) return;
    done.add(key);
    for (const handover of this.handoversOf(reader)) {
      if (isSelected(handover, fieldset)) this.follow(handover, visit, dto);
    }
  }

  private follow(handover: Handover, visit: Visit, dto: TS.Expression): void {
    const { to, method } = handover;
    // What is handed over is the row, a relation of it, or an object that holds it.
    if (!startsWith(handover.path, visit.under) && !startsWith(visit.under, handover.path)) return;
    const [below, above] = [handover.path.slice(visit.under.length), visit.under.slice(handover.path.length)];
    const table = tableAt(this.project, visit.table, below);
    const isHidden = (keys: string[] | undefined, [next]: string[]): boolean =>
      !!next && !!keys?.includes(next);
    if (!table || isHidden(visit.without, below) || isHidden(to?.without, above)) return;
    // All the columns of an entity are loaded for its own code.
    if (method && table.isEntity && !above.length) return;

    const path = [...visit.path, ...below];
    const refuse = (cause: Refusal['cause']): void => {
      const node = nodeAt(visit.reader.getSourceFile(), handover);
      remember(this.refusals, node, () => ({
        node,
        dto,
        path,
        cause,
        name: method ?? to?.names.join('.') ?? '',
      }));
    };
    if (!to) return refuse(method ? 'method' : 'whole');
    const reader = receiverOf(this.project, to.names, visit.reader);
    if (typeof reader !== 'object') return reader && refuse(reader);

    const isHelper = to.argument !== undefined;
    const inner: Visit = {
      reader,
      table,
      path,
      under: [...(isHelper ? [`${to.argument}`] : []), ...to.under, ...above],
      without: [...new Set([...(below.length ? [] : visit.without), ...(above.length ? [] : to.without)])],
      fieldset: to.fieldset ?? (isHelper ? '' : undefined),
      outer: visit,
    };
    const earlier = earlierOf(inner, visit);
    // A DTO may nest itself, since the fieldset of a call can end that.
    if (!earlier) this.enter(inner, dto);
    else if (isHelper && earlier.path.length < path.length) refuse('recursion');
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
