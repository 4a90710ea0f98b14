// Finds the tests that check a property, so that a fuzzing run spends no time on the others.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

export interface PropertyFile {
  readonly path: string;
  /** For each such test, a regular expression that matches its title. */
  readonly titles: readonly string[];
}

const ASSERT = 'fc.assert(';

function descendants(node: ts.Node): ts.Node[] {
  return node.getChildren().flatMap((child) => [child, ...descendants(child)]);
}

/** A title with values filled in, by `each` or a template, matches any values. */
function titlePattern(title: ts.Expression): string {
  const parts = ts.isStringLiteralLike(title) ? title.text.split(/%\w|\$[\w.]+/) : ['', ''];
  return parts.map((part) => part.replace(/[^\w ]/g, '\\$&')).join('.*');
}

function propertyTitles(path: string, text: string): string[] {
  const nodes = descendants(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  const helpers = nodes
    .filter((node) => ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node))
    .filter((node) => node.getText().includes(ASSERT))
    .map(({ name }) => `${name?.getText()}(`);
  return nodes
    .filter(ts.isCallExpression)
    .filter((call) => /^(test|it)\b/.test(call.getText()) && call.arguments.length > 1)
    .filter((call) => [ASSERT, ...helpers].some((each) => call.getText().includes(each)))
    .map((call) => titlePattern(call.arguments[0]));
}

/** The unit tests' files with properties, and with `only` in their paths. */
export function findPropertyTests(only = ''): PropertyFile[] {
  return readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((name) => `test/${name.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.test.ts') && !path.startsWith('test/e2e/'))
    .filter((path) => path.includes(only))
    .sort()
    .flatMap((path) => {
      const text = readFileSync(path, 'utf8');
      return text.includes(ASSERT) ? { path, titles: propertyTitles(path, text) } : [];
    });
}
