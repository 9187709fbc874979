// A flat-config plugin with one rule, which reports what `impl-dto check` does.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type TS from 'typescript';
import { isObject } from '../../runtime/core/kinds.js';
import { CODES } from '../check/findings.js';
import { checkFile } from '../check/index.js';
import { compilerFor } from '../typescript/compiler.js';

interface Position {
  line: number;
  column: number;
}

/** The little of ESLint's context that is used, so that neither ESLint nor TypeScript is a dependency. */
interface Context {
  options: unknown[];
  sourceCode: { ast: unknown; parserServices?: unknown };
  report(problem: {
    loc: { start: Position; end: Position };
    messageId: string;
    data: Record<string, string>;
    suggest?: { messageId: string; fix(): { range: [number, number]; text: string } }[];
  }): void;
}

interface Rule {
  meta: {
    type: 'problem';
    docs: { description: string };
    hasSuggestions: true;
    schema: object[];
    messages: Record<string, string>;
  };
  create(context: Context): { Program(node: object): void };
}

/** What typescript-eslint's parser gives a rule when it has type information. */
interface Services {
  program: TS.Program;
  esTreeNodeToTSNodeMap: { get(node: object): TS.SourceFile };
}

function hasTypes(services: unknown): services is Services {
  return typeof services === 'object' && !!services && 'program' in services && !!services.program;
}

/** The copy of TypeScript that parsed a file. A workspace may have several, whose kinds of node differ. */
function compilerOf(file: TS.SourceFile): typeof TS {
  for (const [path, module] of Object.entries(createRequire(resolve(file.fileName)).cache)) {
    const ts: typeof TS | undefined = /[\\/]lib[\\/](typescript|tsserverlibrary)\.js$/.test(path)
      ? module?.exports
      : undefined;
    if (ts?.createSourceFile?.('', '', file.languageVersion).constructor === file.constructor) return ts;
  }
  return compilerFor(file.fileName).ts;
}

function positionOf(file: TS.SourceFile, offset: number): Position {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character };
}

const noLeak: Rule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report DTOs that may send a whole row, or that projection would refuse' },
    hasSuggestions: true,
    schema: [{ type: 'object', properties: { strict: { type: 'boolean' } }, additionalProperties: false }],
    messages: {
      ...Object.fromEntries(CODES.map((code) => [code, `${code}: {{cause}} Fix: {{fix}}`])),
      LIST_FIELDS: 'List the fields of its type. Then delete the secret ones.',
      NO_TYPES:
        "NO_TYPES: This rule needs type information. Fix: Use typescript-eslint's parser with " +
        "parserOptions: { projectService: true }, and limit the rule to the files that it covers, as with files: ['**/*.ts'].",
    },
  },
  create(context) {
    const services = context.sourceCode.parserServices;
    return {
      Program(root) {
        if (!hasTypes(services)) {
          const start = { line: 1, column: 0 };
          return context.report({ loc: { start, end: start }, messageId: 'NO_TYPES', data: {} });
        }
        const { program } = services;
        const file = services.esTreeNodeToTSNodeMap.get(root);
        const ts = compilerOf(file);
        const { findings } = checkFile(
          { ts, program, checker: program.getTypeChecker(), files: [file] },
          file,
          { strict: context.options.some((option) => isObject(option) && option.strict) },
        );
        for (const { code, node, cause, fix, suggestion } of findings) {
          const loc = { start: positionOf(file, node.getStart()), end: positionOf(file, node.end) };
          const range: [number, number] = [node.getStart(), node.end];
          // Never an automatic fix, since the list holds the secrets too.
          const suggest = suggestion
            ? [{ messageId: 'LIST_FIELDS', fix: () => ({ range, text: suggestion }) }]
            : [];
          context.report({ loc, messageId: code, data: { cause, fix }, suggest });
        }
      },
    };
  },
};

const plugin: { meta: { name: string }; rules: { 'no-leak': Rule } } = {
  meta: { name: 'impl_dto.macro' },
  rules: { 'no-leak': noLeak },
};

export default plugin;
