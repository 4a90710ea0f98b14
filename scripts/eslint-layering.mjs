// The ESLint rule that holds each folder of src/ to the imports in docs/architecture.md.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

const none = () => false;
const notElectron = (name) => name !== 'electron';
const portable = (name) => !isBuiltin(name) && name !== 'electron';

const LAYERS = {
  emulator: { paths: [], packages: none },
  patch: { paths: [/^emulator\/.*\/isa(\/|$)/], packages: portable },
  station: { paths: [/^(emulator|patch)(\/|$)/], packages: notElectron },
  main: { paths: [/^station\//], packages: () => true },
  cli: { paths: [/^(station|patch|emulator)(\/|$)/], packages: notElectron },
  renderer: {
    paths: [/^patch(\/|$)/],
    typePaths: [/^station\/protocol(\/|$)/],
    packages: portable,
  },
};

const withinSource = (path) => relative(SOURCE, path).split(sep).join('/');

export default {
  meta: {
    type: 'problem',
    schema: [],
    messages: { forbidden: 'src/{{layer}} may not import "{{name}}"; see docs/architecture.md.' },
  },
  create(context) {
    const layer = withinSource(context.filename).split('/')[0];
    const rules = LAYERS[layer];
    if (!rules) return {};

    function allowed(name, typeOnly) {
      if (!name.startsWith('.')) return rules.packages(name);
      const target = withinSource(resolve(dirname(context.filename), name));
      if (target.split('/')[0] === layer) return true;
      const patterns = [...rules.paths, ...(typeOnly ? (rules.typePaths ?? []) : [])];
      return patterns.some((pattern) => pattern.test(target));
    }

    function check(node, source) {
      const name = source?.value;
      const typeOnly = node.importKind === 'type' || node.exportKind === 'type';
      if (typeof name === 'string' && !allowed(name, typeOnly))
        context.report({ node, messageId: 'forbidden', data: { layer, name } });
    }

    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': (node) =>
        check(node, node.source),
      'CallExpression[callee.name="require"]': (node) => check(node, node.arguments[0]),
    };
  },
};
