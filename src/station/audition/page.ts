// The audition's page: one file with no script, whose filters are style rules.
import { basename, dirname, extname } from 'node:path';
import { type Finding, type Flag, FLAG_LABELS, FLAGS } from './flags';
import { THUMBNAIL_FOLDER } from './journal';

const STYLE = `
:root { color-scheme: dark; background: #0e1014; color: #e8ebf1; font: 14px/1.4 system-ui, sans-serif; }
body { margin: 0 20px 20px; }
h1 { margin: 16px 0 0; font-size: 1.5rem; }
p, small { margin: 4px 0; color: #98a1b3; overflow-wrap: anywhere; }
nav { position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 6px; padding: 12px 0; background: #0e1014; }
label { padding: 6px 12px 6px 6px; border-radius: 7px; background: #232833; cursor: pointer; }
label:has(:checked) { background: #4fe0cf33; }
input { accent-color: #4fe0cf; }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(230px, 1fr)); gap: 12px; }
figure { margin: 0; overflow: hidden; border-radius: 10px; background: #171a21; }
img, .blank { display: block; width: 100%; aspect-ratio: 4 / 3; background: #000; }
figcaption { padding: 8px 10px 10px; overflow-wrap: anywhere; }
figcaption small { display: block; margin: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
ul { margin: 4px 0 0; padding: 0; list-style: none; color: #98a1b3; }
li b { color: #f5c05b; font-weight: 600; }
li:is(.broken, .dead, .flashing) b { color: #ff7d7d; }
`;

interface Filter {
  id: string;
  label: string;
  /** A selector for the figures that it shows. */
  shows: string;
  matches(flags: Finding['flags']): boolean;
}

const FILTERS: Filter[] = [
  { id: 'all', label: 'all', shows: '*', matches: () => true },
  {
    id: 'ready',
    label: 'fit to play here',
    shows: ':not(:has(li:not(.slowOnBoard)))',
    matches: (flags) => Object.keys(flags).every((flag) => flag === 'slowOnBoard'),
  },
  ...FLAGS.map((flag): Filter => ({
    id: flag,
    label: FLAG_LABELS[flag],
    shows: `:has(.${flag})`,
    matches: (flags) => flag in flags,
  })),
];

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function figure({ path, flags, thumbnail }: Finding): string {
  const picture = thumbnail
    ? `<img loading="lazy" alt="" src="${THUMBNAIL_FOLDER}/${escaped(thumbnail)}">`
    : '<div class="blank"></div>';
  const item = (flag: Flag): string =>
    `<li class="${flag}"><b>${FLAG_LABELS[flag]}</b>: ${escaped(flags[flag] ?? '')}</li>`;
  return `<figure title="${escaped(path)}">${picture}<figcaption>
<strong>${escaped(basename(path, extname(path)))}</strong><small>${escaped(basename(dirname(path)))}</small>
<ul>${FLAGS.filter((flag) => flag in flags)
    .map(item)
    .join('')}</ul></figcaption></figure>`;
}

/** How many presets each filter shows. */
export function tally(
  findings: readonly Finding[],
): { id: string; label: string; count: number }[] {
  return FILTERS.map(({ id, label, matches }) => ({
    id,
    label,
    count: findings.filter(({ flags }) => matches(flags)).length,
  }));
}

export function auditionPage(findings: readonly Finding[], summary: string): string {
  const rules = FILTERS.map(
    ({ id, shows }) => `body:has(#${id}:checked) figure:not(${shows}) { display: none; }`,
  );
  const choices = tally(findings).map(
    ({ id, label, count }, index) =>
      `<label><input type="radio" name="filter" id="${id}"${index ? '' : ' checked'}> ${label} (${count})</label>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="script-src 'none'">
<title>Mistdeck audition</title>
<style>${STYLE}${rules.join('\n')}</style>
<h1>Audition</h1>
<p>${escaped(summary)}</p>
<nav>${choices.join('\n')}</nav>
<main>
${findings.map(figure).join('\n')}
</main>
</html>
`;
}
