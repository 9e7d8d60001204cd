/** What other languages write, and other slips that show in a few tokens, each with what OCaml wants instead. */

import { replacing } from '../diagnostics/edits.ts';
import type { SyntaxMistake } from '../diagnostics/messages/syntax-mistakes.ts';
import type { Guess } from './repair-search.ts';
import type { Token } from './tokens.ts';

const lowered = (name: string): string => name[0].toLowerCase() + name.slice(1);
const raised = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** Each pattern is matched where a token starts, so never inside a string or a comment. */
const REWRITES: readonly (readonly [SyntaxMistake, RegExp, string | ((...parts: string[]) => string)])[] = [
  ['comment', /(?:\/\/|--|#(?= [^\n;]*$))[ \t]*([^\n]*?)[ \t\r]*$/my, '(* $1 *)'],
  ['comment', /\/\*(.*?)\*\//sy, '(*$1*)'],
  ['prompt', /(?<=^\s*)# /my, ''],
  ['continuation', /(effect [^\n,|]+?)(?= *(?:->|when\b))/y, '$1, k'],
  ['elseIf', /(?:elif|elsif|elseif)\b/y, 'else if'],
  ['arrow', /=>/y, '->'],
  ['arrow', /(?<=(?:\bfun|\|) [^\n=>]*)[=:](?= )/y, '->'],
  ['definitionSign', /(?<=\blet [^\n=]*)(?::=|==|->|<-)/y, '='],
  [
    'definitionSign',
    /(?<=^\s*)(?:def|fun|function|var|val|const)\b([^\n=:]*)[=:]/my,
    (_, head) => `let${head.trimEnd()} =`,
  ],
  ['funCases', /fun(?=\s*\||\b[^\n]*->[^\n]*\s*\|)/y, 'function'],
  ['funCases', /function(?= +\w+ +\w)/y, 'fun'],
  ['conjunction', /(?<=\b(?:if|when|while)\b[^\n]*)and\b/y, '&&'],
  ['stringQuotes', /'([^'"\n]{2,})'/y, '"$1"'],
  ['leadingDot', /(?<![\w)\].])\.(?=\d)/y, '0.'],
  ['impliedProduct', /(\d+)([a-z]\w+)/y, '$1 * $2'],
  ['increment', /([a-z]\w*) ?\+\+/y, 'incr $1'],
  [
    'range',
    /\[(\d+) ?\.\. ?(\d+)\]/y,
    (_, from, to) => `(List.init ${Math.max(0, Number(to) - Number(from) + 1)} (fun i -> i + ${from}))`,
  ],
  ['fieldValue', /(?<=[{;,]\s*)(\w+) ?:(?!=)/y, '$1 ='],
  ['fieldSeparator', /,(?=\s*(?:mutable )?\w+ ?:)/y, ';'],
  ['fieldSeparator', /(?<=\btype\b[^{}]*\{[^{}]*)=/y, ':'],
  ['productType', /(?<=\b(?:of|type)\b[^\n]*),/y, ' *'],
  ['missingOf', /(?<=[=|]\s*)([A-Z]\w*) ?(?=[a-z('])(?!of\b)/y, '$1 of '],
  [
    'typeArgument',
    /(list|array|option|List|Array|Option) ?(?:<([\w']+)>|\[([\w']+)\]|of ([\w']+))/y,
    (_, outer, ...inner) => `${inner.find(Boolean)} ${lowered(outer)}`,
  ],
  [
    'lowercaseConstructor',
    /(?<=\b(?:module|exception|open) +|\btype\b[^\n]*= *|\| *)[a-z]\w*(?= *(?:=|\||of\b|;;|$))/my,
    raised,
  ],
  ['capitalisedName', /(?<=\b(?:type|let|rec) +|: *|\bof +|\* *)[A-Z]\w*(?![.\w])/y, lowered],
  [
    'mutableVariable',
    /(?<=\blet +)mut(?:able)? +(\w+) *= *([^\n;]+?)(?= in\b|;;|$)/my,
    (_, name, value) => `${name} = ref ${/^[\w.]+$/.test(value) ? value : `(${value})`}`,
  ],
  ['indexing', /(?<=\w)\[([^[\]\n]+)\](?= *<-)/y, '.($1)'],
  [
    'callInConstructor',
    /(Some|Ok|Error) +([a-z][\w.']*(?: +(?!(?:in|then|else|with|when|do|done|end|and)\b)(?:\w+|\([^()\n]*\)))+)/y,
    '$1 ($2)',
  ],
  ['section', /\(([<>=*/^@]\.?|[<>]=|<>|mod) *(?!x\))([\w.]+|"[^"\n]*")\)/y, '(fun x -> x $1 $2)'],
  ['guard', /(?<=(?:\||\bwith|\bfunction) [^\n>]*)(?:if|where)\b(?=[^\n]*->)/y, 'when'],
  ['guard', /(?<=(?:\||\bwith|\bfunction) +)([a-z]\w*)(?= *(?:[<>]=?|=|<>|mod) [^\n]*->)/y, '$1 when $1'],
  ['projection', /([a-z]\w*)\.([01])\b/y, (_, pair, index) => `(${index === '0' ? 'fst' : 'snd'} ${pair})`],
  ['recordCopy', /(?<!\b(?:match|try) +|\{ *)(\w+ with \w+ *= *[^\n;]+?)(?= in\b|;;|$)/my, '{ $1 }'],
  ['lowercaseConstructor', /(?<=(?:\||\bwith|\bfunction(?=[^\n]*\|)) +)[a-z]\w*(?= +[\w(][^\n|]*->)/y, raised],
  ['bracketedParameter', /(?<=\bfun +)(\w+(?:, *\w+)+)/y, '($1)'],
  ['assignment', /(?<=(?:^|[;(=>]|\b(?:in|do|then|else|begin) )\s*[a-z][\w']* +)<-/my, ':='],
  [
    'constructorArguments',
    /([A-Z]\w*)((?: +(?!(?:in|then|else|with|when|do|done|end|as|and|to)\b)(?:[\w.]+|"[^"\n]*"|\([^()\n]*\))){2,})/y,
    (_, name, args) => `${name} (${args.match(/[\w.]+|"[^"]*"|\([^()]*\)/g)?.join(', ')})`,
  ],
  ['bracketedParameter', /(?<=\b(?:let|fun) [^\n=]*)(\w+ ?:: ?\w+|\w+ ?: ?[\w']+(?: list| array| option)?)/y, '($1)'],
  ['semicolonBeforeElse', /;(?=\s*else\b)/y, ''],
  ['earlyEnd', /(?<=\bin\s*);;/y, ''],
  ['earlyEnd', /;;(?=[ \t\r]*\n[ \t]+\S)/y, ';'],
  ['noEnd', /(?:end|endif|fi)\b/y, ''],
  ['loop', /(?<=\bfor \w+ )in ([^\n.]+?) ?(?:\.\.|to )/y, '= $1 to '],
  ['loop', /(?<=\b(?:for|while)\b[^\n]*)\{([^{}]*)\}/y, 'do$1done'],
  ['missingThen', /(?<=\bif\b[^\n]*)\{([^{}]*)\}(\s*)else\s*\{([^{}]*)\}/y, 'then begin$1end$2else begin$3end'],
  ['missingThen', /(?<=\bif\b[^\n]*)\{([^{}]*)\}/y, 'then begin$1end'],
  ['missingThen', /(?<=\bif\b[^\n]*)(?::|do\b)/y, ' then'],
  ['missingThen', /(?<=\belse *):/y, ''],
  ['missingWith', /(?:case|switch) ([^\n]*?) (?:of|with)\b/y, 'match $1 with'],
];

export function* rewritesAt({ location }: Token): Iterable<Guess> {
  const { source, start } = location;
  for (const [mistake, shared, replacement] of REWRITES) {
    const pattern = new RegExp(shared);
    pattern.lastIndex = start;
    const match = pattern.exec(source.text);
    if (!match) continue;
    const text =
      typeof replacement === 'string'
        ? replacement.replace(/\$(\d)/g, (_, group) => match[group])
        : replacement(...match);
    const end = start + match[0].length;
    // Outside a pattern, only types could tell whether `C f x` means `C (f, x)` or `C (f x)`.
    const isProbe =
      mistake === 'constructorArguments' && /^ +[a-z]/.test(match[2]) && !/^ *(->|when\b)/.test(source.text.slice(end));
    yield { mistake, edits: [replacing({ source, start, end }, text)], isProbe };
  }
}
