// Serves the pane from memory with source maps, and reloads it on a change. The built server answers its API.
// Usage: npm run dev [-- --port 3000] [--https]
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import webpack from 'webpack';
import DevServer from 'webpack-dev-server';

const require = createRequire(import.meta.url);
const { withLimits } = require('../dist/diagnostics/limits.js');
const { startServer } = require('../dist/server/server.js');
const { readSettings } = require('../dist/server/settings.js');

const { values: flags } = parseArgs({
  options: { port: { type: 'string', default: '3000' }, https: { type: 'boolean' } },
});
const certificate = flags.https && (await require('office-addin-dev-certs').getHttpsServerOptions());

const api = await startServer(readSettings(process.env, undefined, withLimits()), { host: '127.0.0.1', port: 0 });
const pane = new DevServer(
  {
    host: 'localhost',
    port: Number(flags.port),
    server: certificate ? { type: 'https', options: certificate } : 'http',
    static: false,
    hot: false,
    // The pane's own error screen shows what fails while it runs.
    client: { overlay: { runtimeErrors: false } },
    setupExitSignals: false,
    proxy: [{ context: ['/api', '/docs', '/openapi.json', '/manifest.xml'], target: `http://127.0.0.1:${api.port}` }],
  },
  webpack(require('../webpack.config.js')({}, { mode: 'development' })),
);
await pane.start();
for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => Promise.all([pane.stop(), api.stop()]).then(() => process.exit()));
