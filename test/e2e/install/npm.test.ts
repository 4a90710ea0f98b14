// Installs the project from outside its checkout, as a stranger would. It needs the npm registry.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { packageRoot } from '../../../src/station/package-info';
import { scratchFolder } from '../../support/scratch-folder';
import { serve } from '../../support/served';
import { colourOf, solidPatch } from '../../support/solid-patch';

jest.setTimeout(1_200_000);

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

function tarball() {
  const folder = scratchFolder();
  run(packageRoot, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

const PROGRAM = `import { Machine } from 'mistdeck';
const machine = new Machine({ engine: 'jit' });
machine.write32(0x40000000, 42);
const word: number = machine.read32(0x40000000);
// @ts-expect-error: it is an error only if the types are real.
const wrong: string = machine.read32(0);
if (word !== 42) throw new Error(wrong);
`;

test.each([
  ['the tarball', tarball],
  ['a git URL', () => `git+${pathToFileURL(packageRoot)}`],
])('%s gives a command and a typed library, without the build tools', async (_, source) => {
  const folder = scratchFolder();
  const modules = join(folder, 'node_modules');
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source());
  const tools = ['typescript', 'tsx', 'esbuild', 'assemblyscript', 'electron-builder', 'jest'];
  expect(tools.filter((tool) => existsSync(join(modules, tool)))).toEqual([]);

  const command = join(modules, '.bin', 'mistdeck');
  writeFileSync(join(folder, 'green.fnp'), solidPatch('green'));
  run(folder, command, 'render', 'green.fnp', '--frames', '30', '--out', 'green.png');
  expect(colourOf(PNG.sync.read(readFileSync(join(folder, 'green.png'))).data)).toBe('green');

  const server = await serve(['serve'], {}, command);
  const page = await fetch(server.url).then((response) => response.text(), String);
  expect(await server.stop()).toMatchObject({ status: 0, stderr: '' });
  expect(page).toContain('<title>Mistdeck</title>');

  writeFileSync(join(folder, 'program.mts'), PROGRAM);
  const nodeTypes = ['--typeRoots', join(packageRoot, 'node_modules/@types'), '--types', 'node'];
  const tsc = join(packageRoot, 'node_modules/.bin/tsc');
  run(folder, tsc, '--strict', '--module', 'nodenext', ...nodeTypes, 'program.mts');
  run(folder, process.execPath, 'program.mjs');
});
