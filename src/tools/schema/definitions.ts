// Turns exported DTOs into definitions.
import type TS from 'typescript';
import { Exactness } from '../check/exactness.js';
import { projectionsIn } from '../check/projections/tables.js';
import { remember } from '../memo.js';
import { placeOf, type Project } from '../typescript/project.js';
import { referentOf, returnedBy, valueOf } from '../typescript/syntax.js';
import { contractOf } from '../typescript/types.js';
import { docsOf } from './comments.js';
import {
  type Dto,
  type DtoFunction,
  dtoOf,
  exportedDtos,
  functionInFactory,
  functionOf,
  outputOf,
} from './dtos.js';
import { Flags } from './flags.js';
import { type Definition, type Described, type Form, mergeDocs, orNull } from './forms.js';
import { refine } from './refine.js';
import { Scope } from './scope.js';
import { refuseTypeErrors } from './type-errors.js';
import { type Library, ValueReader } from './values.js';

class ProjectLibrary implements Library {
  readonly recursiveTypes = new Map<TS.Type, Definition>();
  readonly exactness: Exactness;
  readonly flags: Flags;
  private readonly scopes = new Map<TS.Node, Scope>();
  private projectedDtos: Dto[] | undefined;

  /** `definitions` is by place, and shared: two projects may import the same DTO. */
  constructor(
    readonly project: Project,
    private readonly definitions: Map<string, Definition>,
  ) {
    this.exactness = new Exactness(project);
    this.flags = new Flags(project);
  }

  projected(): Dto[] {
    const { project } = this;
    this.projectedDtos ??= [
      ...new Set(projectionsIn(project).map(({ dto }) => referentOf(project, dto))),
    ].flatMap((symbol) => dtoOf(project, symbol) ?? []);
    return this.projectedDtos;
  }

  scopeOf(node: TS.Node): Scope {
    return remember(this.scopes, node, () => new Scope(this.project, node));
  }

  definitionOf(dto: Dto): Definition {
    const place = placeOf(dto.declaration);
    const known = this.definitions.get(place);
    if (known) return known;
    let described: Described | undefined;
    const read = (): Described => {
      if (described) return described;
      // What a DTO that spreads its own output sees of itself.
      described = {
        forms: [{ kind: 'open', warning: 'contains itself', fix: 'Nest its wrapper, or list the fields.' }],
      };
      const { forms, ...docs } = this.describe(dto);
      // Handing over to itself adds no form, and would send a validator round in a circle.
      const own = forms.filter((form) => form.kind !== 'ref' || form.definition !== definition);
      return (described = { forms: orNull(own), ...docs });
    };
    const verify = (warnings: string[]): void => refuseTypeErrors(this.project, dto, read().forms, warnings);
    const definition: Definition = { name: dto.name, isDto: true, place, read, verify };
    this.definitions.set(place, definition);
    return definition;
  }

  private describe(dto: Dto): Described {
    const { project } = this;
    const docs = docsOf(project, dto.symbol);
    const own = functionOf(project, valueOf(project, dto.declaration));
    const reader = new ValueReader(this, dto);
    if (own) {
      const result = own.signature.getReturnType();
      const contract = contractOf(project, project.checker.getAwaitedType(result) ?? result);
      const inherited = [own.signature, contract?.aliasSymbol ?? contract?.getSymbol()];
      return {
        forms: this.resultOf(own, reader),
        ...mergeDocs(docs, ...inherited.map((source) => docsOf(project, source))),
      };
    }
    // Made by a factory, or known from a declaration file. Only its output's type has the type arguments in place.
    const output = outputOf(project, dto);
    const generic = functionInFactory(project, dto);
    const forms = output ? reader.readValue(output, reader.wholeCode) : [];
    return { forms: generic ? refine(forms, this.resultOf(generic, reader)) : forms, ...docs };
  }

  private resultOf({ code, signature }: DtoFunction, reader: ValueReader): Form[] {
    const { ts, checker } = this.project;
    const fn = signature.declaration;
    if (!fn || !ts.isFunctionLike(fn) || !fn.type) return reader.readValue(signature.getReturnType(), code);
    const returned = returnedBy(this.project, fn).flatMap((value) =>
      reader.readValue(checker.getTypeAtLocation(value), value),
    );
    return refine(
      reader.from({ declaration: fn.type }, () => reader.read(signature.getReturnType())),
      returned,
    );
  }
}

/** A definition for each exported name. A DTO that has several is described once, and the others refer to it. */
export function exportedDefinitions(projects: Project[]): Definition[] {
  const definitions = new Map<string, Definition>();
  const namesOf = new Map<Definition, Set<string>>();
  for (const project of projects) {
    const library = new ProjectLibrary(project, definitions);
    for (const [name, dto] of project.files.flatMap((file) => exportedDtos(project, file))) {
      const definition = library.definitionOf(dto);
      namesOf.set(definition, (namesOf.get(definition) ?? new Set<string>()).add(name));
    }
  }
  return [...namesOf].flatMap(([definition, names]) => {
    if (!names.has(definition.name)) [definition.name = definition.name] = names;
    const read = (): Described => ({ forms: [{ kind: 'ref', definition }] });
    return [...names].map((name) => (name === definition.name ? definition : { ...definition, name, read }));
  });
}
