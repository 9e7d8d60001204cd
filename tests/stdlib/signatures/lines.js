/** Turns a printed signature into one line for each name, such as `List.map: val ('a -> 'b) -> 'a list -> 'b list`. */

const ITEM_KEYWORDS = new Set(['val', 'type', 'exception', 'module']);

/** Whether a value is a primitive, and which, is no part of its type. The checker does not keep `immediate64`. */
function wordsOf(text) {
  return text
    .replace(/\((\w+) \[@\w+\]\)/g, '$1')
    .replace(/\[@@(unboxed|noalloc|immediate64)\]|=(\s+"[^"]*")+/g, '')
    .replace(/\bexternal\b/g, 'val')
    .replace(/\bval \( (\S+) \)/g, 'val ($1)')
    .split(/\s+/)
    .filter(Boolean);
}

function startsItem(word, item) {
  const previous = item?.words.at(-1);
  if (word === 'and') return item.words[0] === 'type';
  return ITEM_KEYWORDS.has(word) && !(word === 'type' && ['module', 'with', 'and'].includes(previous));
}

/** Takes words up to the `end` of the signature. An item keeps its inner signature's items apart from its words. */
function takeItems(words) {
  const items = [];
  for (let word = words.shift(); word !== undefined && word !== 'end'; word = words.shift()) {
    if (startsItem(word, items.at(-1))) items.push({ words: [], inner: [] });
    items.at(-1).words.push(word === 'and' && items.at(-1).words.length === 0 ? 'type' : word);
    if (word !== 'sig') continue;
    if (words[0] === '...') words.splice(0, 2);
    else items.at(-1).inner.push(...takeItems(words));
  }
  return items;
}

/** A printer may or may not spell out the modules around an item, and `Stdlib` before a type that is re-exported. */
function unqualified(word, prefix) {
  const [, opening, path] = /^(\(*)(.*)/.exec(word);
  if (path.startsWith(prefix)) return opening + path.slice(prefix.length);
  return unqualified(word, prefix.replace(/\w+\.$/, ''));
}

function linesOfItem({ words, inner }, prefix) {
  const text = words
    .map((word) => unqualified(word, prefix))
    .join(' ')
    .replace(' = Stdlib.', ' = ');
  const [, keyword, name, rest] = /^(module type|\w+) (\S+)(?: :)?(.*)/.exec(text);
  if (keyword === 'type') return [`${prefix}${/ (?![(])([a-z]\w*)/.exec(text)[1]}: ${text}`];
  return [`${prefix}${name}: ${keyword}${rest}`, ...inner.flatMap((item) => linesOfItem(item, `${prefix}${name}.`))];
}

/** `prefix` is the path of the module that holds the items, with its dot. */
export function linesOfSignature(text, prefix = '') {
  return takeItems(wordsOf(text)).flatMap((item) => linesOfItem(item, prefix));
}

export function nameOfLine(line) {
  return line.slice(0, line.indexOf(': '));
}
