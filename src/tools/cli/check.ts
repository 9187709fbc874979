import type TS from 'typescript';
import { compiledDtosIn, reachOf, syntaxFindingOf } from '../check/coverage.js';
import { findingOfRefusal } from '../check/findings.js';
import { checkFile, type Finding, type Options } from '../check/index.js';
import { refusalsIn } from '../check/projections/index.js';
import { ProjectError } from '../typescript/errors.js';
import { onDisk } from '../typescript/paths.js';
import { loadProjects, loadProjectsAround, placeOf, type Project } from '../typescript/project.js';

/** How much of a line is shown on each side of a finding, which matters in generated or minified code. */
const REACH = 100;

/** The line of a node with the one before and after it, and a mark under the node. */
function codeFrameOf(node: TS.Node): string {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  const starts = file.getLineStarts();
  const from = Math.max(0, character - REACH);
  const textAt = (index: number): string =>
    file.text
      .slice(starts[index], starts[index + 1])
      .trimEnd()
      .slice(from, character + REACH);
  const width = `${line + 2}`.length;
  const row = (mark: string, label: string, text: string): string =>
    `${mark} ${label.padStart(width)} | ${text}`.trimEnd();
  const near = (index: number): string[] =>
    index >= 0 && index < starts.length && textAt(index) ? [row(' ', `${index + 1}`, textAt(index))] : [];
  const text = textAt(line);
  const indent = text.slice(0, character - from).replace(/[^\t]/g, ' ');
  const marks = '^'.repeat(Math.min(node.getWidth(), text.length - indent.length));
  return [
    ...near(line - 1),
    row('>', `${line + 1}`, text),
    row(' ', '', indent + marks),
    ...near(line + 1),
  ].join('\n');
}

const print = ({ code, node, cause, fix }: Finding): string =>
  `${placeOf(node)}: ${code}: ${cause}\n${codeFrameOf(node)}\nFix: ${fix}\n`;

const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

/** What one run has found. Two projects may share a file, which is checked under the first. */
class Run {
  checked = 0;
  readonly findings: Finding[] = [];
  /** The DTOs of dependencies, which do not fail the run. */
  readonly skipped: Finding[] = [];
  private readonly met = new Set<string>();

  constructor(private readonly options: Options) {}

  private isNew(key: string): boolean {
    return this.met.size < this.met.add(key).size;
  }

  private report(findings: Finding[], list = this.findings): void {
    // One place may have several findings, as a mapper that copies two fields does.
    const isNew = ({ node, code, cause }: Finding): boolean =>
      this.isNew(`${placeOf(node)} ${code === 'UNKNOWN_READS' ? code : cause}`);
    for (const finding of findings.filter(isNew)) {
      console.log(print(finding));
      list.push(finding);
    }
  }

  check(project: Project): void {
    const { files, unloaded } = reachOf(project);
    for (const file of files) {
      if (this.isNew(onDisk(file.fileName))) this.checkFile(project, file);
      // Only this project may give a shared file's DTO to `projection`.
      else this.report(refusalsIn(project, file).map(findingOfRefusal));
    }
    const left = unloaded.filter((path) => !this.met.has(path));
    for (const further of loadProjects(left)) this.check(further);
  }

  private checkFile(project: Project, file: TS.SourceFile): void {
    const unparsed = syntaxFindingOf(project, file);
    if (unparsed) return this.report([unparsed]);
    const { checked, findings } = checkFile(project, file, this.options);
    this.checked += checked;
    this.report(findings);
    for (const { declaration, finding, isInstalled } of compiledDtosIn(project, file)) {
      if (this.isNew(placeOf(declaration)))
        this.report([finding], isInstalled ? this.skipped : this.findings);
    }
  }
}

function summaryOf({ checked, findings, skipped }: Run): string {
  const withCode = (...codes: Finding['code'][]): number =>
    findings.filter(({ code }) => codes.includes(code)).length;
  const leaks = findings.length - withCode('NOT_CHECKED', 'UNKNOWN_READS');
  const unread = withCode('NOT_CHECKED') + skipped.length;
  const [found, among] = [count(leaks, 'leak'), count(checked, 'declaration')];
  if (unread) return `${unread} not checked. ${found} in the ${among} that could be read.`;
  return `${leaks ? found : 'No leaks'} in ${among}.`;
}

export function checkCommand(paths: string[], options: Options): void {
  const run = new Run(options);
  for (const project of paths.length ? loadProjects(paths) : loadProjectsAround('.')) run.check(project);
  if (!run.checked && !run.findings.length) {
    throw new ProjectError(
      'NO_DECLARATION',
      'Nothing was checked: these files, and those that they import, do not call impl_dto, impl_mapper or json.',
      'Name the files that declare your DTOs, or run the command in the folder of the tsconfig.json that includes them.',
    );
  }
  const refused = run.findings.filter(({ code }) => code === 'UNKNOWN_READS').length;
  if (refused) console.log(`${count(refused, 'place')} where projection would refuse a DTO.`);
  console.log(summaryOf(run));
  if (run.findings.length) process.exitCode = 1;
}
