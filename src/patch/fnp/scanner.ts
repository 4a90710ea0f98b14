import { matchAt, type Rules, type Token } from '../syntax/tokens';

const SPACE: Rules = [
  [null, /\s+/y],
  ['comment', /\/\/[^\r\n]*|\/\*[^]*?\*\//y],
  ['invalid', /\/\*[^]*/y],
];
const QUOTED: Rules = [
  ['string', /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/y],
  ['invalid', /"[^\r\n]*/y],
];

const CODE: Rules = [
  ...SPACE,
  ['keyword', /(?:per_(?:frame|vertex|pixel)[a-z_0-9]*|imagefile[1-9s]|solidfile[12])\b/y],
  ['name', /[A-Za-z_]\w*/y],
  ['number', /\d+\.?\d*|\.\d+/y],
  ['symbol', /[=!<>]=|&&|\|\||[-+*/%()?:!<>{},=;]/y],
  ...QUOTED,
  ['comment', /\[preset00\]/y],
];
/** After `imagefile1=`: the rest of the line. */
const ONE_FILE: Rules = [[null, /[ \t]+/y], ['string', /\S(?:[^\r\n]*\S)?/y], ...CODE];
/** After `imagefiles=`, a tag or a comma. */
const LISTED_FILE: Rules = [
  ...SPACE,
  ['name', /[A-Za-z_]\w*(?=:(?![\\/]\w))/y],
  ['symbol', /[:,;]/y],
  ...QUOTED,
  ['string', /[^\s",;]+(?: +(?!\/[/*])[^\s",;]+)*/y],
];

/** Every token of a .fnp text, comments included. It never fails: a stray character is `invalid`. */
export function* scanFnp(text: string): Generator<Token> {
  let rules = CODE;
  let previous: Token | undefined;
  let afterListedFile = false;
  for (let position = 0; position < text.length;) {
    const { kind, ...match } = matchAt(text, position, rules);
    position = match.end;
    if (kind === null) continue;
    const token = { kind, ...match };
    yield token;
    if (kind === 'comment') continue;

    const opensFiles =
      token.text === '=' && previous?.kind === 'keyword' && /^(?:image|solid)/.test(previous.text);
    const continuesList = afterListedFile && token.text === ',';
    afterListedFile = rules === LISTED_FILE && kind === 'string';
    if (opensFiles) rules = previous?.text === 'imagefiles' ? LISTED_FILE : ONE_FILE;
    else if (continuesList) rules = LISTED_FILE;
    else if (rules === ONE_FILE || afterListedFile) rules = CODE;
    previous = token;
  }
}
