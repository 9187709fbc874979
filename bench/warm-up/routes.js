// The source of the warm-up's routes: a DTO and a hand-written mapper for each public table. It is generated
// so that there can be dozens, each compiled by the macro and with call sites of its own.
const { readdirSync, readFileSync, statSync } = require('node:fs');
const { dirname, join } = require('node:path');

const DATA = join(dirname(require.resolve('typescript/package.json')), '../vega-datasets/data');
const LARGEST_FILE = 5e5;

/** What a DTO has beside its columns. The tables take these in turn. `inner` is the route before. */
const EXTRAS = [
  () => ['', ''],
  (first) => Array(2).fill(`label: \`#\${${first}}\`, ...(${first} && { flag: true })`),
  (first) => Array(2).fill(`meta: { first: ${first}, at: new Date(1e12) }`),
  (first) => Array(2).fill(`links: [1, 2].map((rank) => ({ rank, to: ${first} }))`),
  (_, inner) => [`one: new Dto${inner}.Option(row.related[0])`, `one: map${inner}(row.related[0])`],
  (_, inner) => [`many: new Dto${inner}.Vec(row.related)`, `many: row.related.map(map${inner})`],
  (_, inner) => [`...new Dto${inner}(row.related[0]).toJSON()`, `...map${inner}(row.related[0])`],
];

function routeOf({ file, rows }, index) {
  const reads = Object.keys(rows[0]).map((column) => `row[${JSON.stringify(column)}]`);
  const fields = reads.slice(0, 12).map((read, place) => `field_${index}_${place}: ${read}`);
  const [ours, byHand] = EXTRAS[index % EXTRAS.length](reads[0], index - 1);
  return `
    const Dto${index} = impl_dto((row) => ({ ${fields}, ${ours} }));
    const map${index} = (row) => ({ ${fields}, ${byHand} });
    routes.push({ file: '${file}', isNesting: ${ours.includes('related')}, Dto: Dto${index}, byHand: map${index} });`;
}

module.exports = function routesSource() {
  const tables = readdirSync(DATA)
    .filter((file) => file.endsWith('.json') && statSync(join(DATA, file)).size < LARGEST_FILE)
    .map((file) => ({ file, rows: JSON.parse(readFileSync(join(DATA, file), 'utf8')) }))
    .filter(({ rows }) => Array.isArray(rows));
  return `import { impl_dto } from 'impl_dto.macro'; export const routes = []; ${tables.map(routeOf).join('')}`;
};
