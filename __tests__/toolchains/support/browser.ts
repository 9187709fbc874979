import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { hostOf } from './hosts';

function chromiumPath() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const path = process.env.CHROMIUM ?? onPath.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('Install chromium, or set CHROMIUM to the path of a Chromium or Chrome.');
  return path;
}

/** Opens an address in headless Chromium for as long as `use` takes. An error in the page fails the test. */
export async function withPage(url, use) {
  const { chromium } = require(join((await hostOf('tools')).modules, 'playwright-core'));
  const args = ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath: chromiumPath(), args });
  const errors = [];
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(url);
    expect(errors).toEqual([]);
    await use(page);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
}
