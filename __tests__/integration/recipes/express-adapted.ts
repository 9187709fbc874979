import express from 'express';
import { sendWrappers } from './express-wrappers.js';
import { results } from './results.js';

export const app = express().use(sendWrappers);

for (const [path, result] of Object.entries(results)) {
  app.get(path, async (_req, res) => void res[path === '/sent' ? 'send' : 'json'](await result()));
}
