// Vue and Svelte components under the Vite plugin.
import { SourceMap } from 'node:module';
import { withPage } from './support/browser';
import { projectIn } from './support/hosts';

const ANY_PORT = ['--host=127.0.0.1', '--port=0'];

/** Gives `shown`, and throws on the line that has `split`. Only the markup uses `json`. */
const scriptOf = (isTyped) => `
  import { impl_dto, impl_mapper, json, via } from 'impl_dto.macro';
  const X = impl_dto((user${isTyped ? ': { name: string }' : ''}) => ({
    first: via(user.name, (name) => name.split(' ')[0]),
  }));
  const user = ${isTyped ? 'impl_mapper<{ name: string }, { name: string }>()' : ''}({ name: 'Zoë Doe' });
  function stackOf() {
    try { new X({ name: JSON.parse('null') }).toJSON(); } catch (error) { return error.cause.stack; }
  }
  const shown = { compiled: X.compiled, dto: new X(user), stack: stackOf() };
`;

const VUE_MARKUP = '<template>\n<output>{{ json(shown).toString() }}</output>\n</template>\n';
const SVELTE_MARKUP = '<output>{json(shown).toString()}</output>\n';
const COMPONENTS = {
  'Typed.vue': `${VUE_MARKUP}<script setup lang="ts">${scriptOf(true)}</script>`,
  'Plain.vue': `${VUE_MARKUP}<script>${scriptOf(false)} export default { setup: () => ({ shown, json }) };</script>`,
  'Typed.svelte': `${SVELTE_MARKUP}<script lang="ts">${scriptOf(true)}</script>`,
  'Plain.svelte': `${SVELTE_MARKUP}<script module>${scriptOf(false)}</script>`,
};
const NAMES = Object.keys(COMPONENTS);

const mounting = (name, index) => `import C${index} from './${name}';
  ${name.endsWith('.vue') ? `createApp(C${index}).mount(place())` : `mount(C${index}, { target: place() })`};`;

const site = async () =>
  (await projectIn('tools')).write({
    ...COMPONENTS,
    'vite.config.mjs': `import { svelte } from '@sveltejs/vite-plugin-svelte'; import vue from '@vitejs/plugin-vue';
      import implDto from 'impl_dto.macro/vite';
      export default { plugins: [vue(), svelte(), implDto()] };`,
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': `import { mount } from 'svelte'; import { createApp } from 'vue';
      const place = () => document.body.appendChild(document.createElement('div'));
      ${NAMES.map(mounting).join('\n')}`,
  });

/** Where a browser's developer tools would show a stack's first frame. */
async function originOf(stack) {
  const [, url, line, column] = /(http:.+):(\d+):(\d+)/.exec(stack.split('\n')[1]);
  const [, address] = /sourceMappingURL=(\S+)\s*$/.exec(await (await fetch(url)).text());
  const map = new SourceMap(await (await fetch(new URL(address, url))).json());
  const { originalSource, originalLine } = map.findEntry(line - 1, column - 1);
  return [originalSource.replace(/.*\//, ''), originalLine];
}

async function expectComponents(page) {
  await page.waitForSelector(`output >> nth=${NAMES.length - 1}`);
  const outputs = (await page.locator('output').allTextContents()).map((text) => JSON.parse(text));
  expect(outputs).toMatchObject(NAMES.map(() => ({ compiled: true, dto: { first: 'Zoë' } })));
  expect(await Promise.all(outputs.map(({ stack }) => originOf(stack)))).toEqual(
    NAMES.map((name) => [name, COMPONENTS[name].split('\n').findIndex((line) => line.includes('split'))]),
  );
}

test('the development server expands them, and their edits', async () => {
  const project = await site();
  await project.serve(['vite', ...ANY_PORT], (url) =>
    withPage(url, async (page) => {
      await expectComponents(page);
      const isConnected = (message) => message.text().includes('[vite] connected');
      while (!(await page.consoleMessages()).some(isConnected)) await page.waitForTimeout(100);
      for (const [index, name] of ['Typed.vue', 'Typed.svelte'].entries()) {
        project.edit(name, 'first:', `edit${index}:`);
        expect(await page.textContent(`output:has-text("edit${index}")`)).toContain('"compiled":true');
      }
    }),
  );
});

test('a build expands them', async () => {
  const project = await site();
  await project.tool('vite', 'build', '--sourcemap');
  await project.serve(['vite', 'preview', ...ANY_PORT], (url) => withPage(url, expectComponents));
});
