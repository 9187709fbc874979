// npm start: expands movie.ts, and runs it on real rows.
const { execFileSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { bin } = require('../../package.json');

require('@babel/register')({ extensions: ['.ts'], cache: false });
const { MovieResponse } = require('./movie.ts');

const root = join(__dirname, '../..');
const file = join(__dirname, 'movie.ts');
const movies = require(join(root, 'node_modules/vega-datasets/data/movies.json'));

const from = (start, code) => code.slice(code.indexOf(start)).trim();
const show = (title, text) => console.log(`── ${title}\n\n${text}\n`);

const expansion = execFileSync(process.execPath, [join(root, bin['impl-dto']), 'expand', file], {
  encoding: 'utf8',
});
const best = movies.toSorted((a, b) => b['IMDB Rating'] - a['IMDB Rating']).slice(0, 3);
const size = new MovieResponse.Vec(movies).toBytes().length;

show('You write', from('export const', readFileSync(file, 'utf8')));
show('The macro makes', from('function ', expansion));
show(
  `Three rows of ${Object.keys(best[0]).length} columns become`,
  best.map((row) => new MovieResponse(row)).join('\n'),
);
console.log(`All ${movies.length} rows, by new MovieResponse.Vec(rows).toBytes(): ${size} bytes.`);
