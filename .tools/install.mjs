// Installs the dependencies of the package in the given folder (default: this one) when they are missing or outdated.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2] ?? '.';
const packagesOf = (lock) => JSON.parse(readFileSync(join(folder, lock), 'utf8')).packages;

function isInstalled() {
  if (!existsSync(join(folder, 'node_modules/.package-lock.json'))) return false;
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, wanted]) => path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

// No dependency needs its install script, and `prepare` would build what the caller is about to build.
// `npm ci` would refuse the lock file wherever a registry lacks another platform's optional package.
if (!isInstalled()) execSync('npm install --no-save --include=dev --ignore-scripts', { cwd: folder, stdio: 'inherit' });
