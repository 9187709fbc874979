import { serve } from '@hono/node-server';
import { guard } from 'impl_dto.macro';
import { createApp } from './app.js';
import { openDatabase } from './database.js';

// `npm run check` finds a leak before it ships. If one ships all the same, these keys are left out.
guard({ never: ['password', 'passwordHash', 'apiKey'] });

const { fetch } = createApp(openDatabase());

serve({ fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ address, port }) => {
  console.log(`Listening on http://${address}:${port}/movies`);
});
