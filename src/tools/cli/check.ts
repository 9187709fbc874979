import type TS from 'typescript';
import { checkFile, type Finding } from '../check/index.js';
import { loadProjects, loadProjectsAround, placeOf } from '../typescript/project.js';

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

export function checkCommand(paths: string[]): void {
  const projects = paths.length ? loadProjects(paths) : loadProjectsAround('.');
  // A file that two configs include is checked under the first.
  const done = new Set<string>();
  let [checked, found] = [0, 0];
  for (const project of projects) {
    for (const file of project.files.filter(({ fileName }) => !done.has(fileName))) {
      done.add(file.fileName);
      const report = checkFile(project, file);
      for (const finding of report.findings) console.log(print(finding));
      checked += report.checked;
      found += report.findings.length;
    }
  }
  console.log(`${found ? count(found, 'leak') : 'No leaks'} in ${count(checked, 'declaration')}.`);
  if (found) process.exitCode = 1;
}
