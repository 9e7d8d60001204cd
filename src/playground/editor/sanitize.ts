/** A hover's Markdown can quote the program, and a link's program is a stranger's. Only plain formatting gets through. */

const ALLOWED = new Set('p pre code span br hr em strong ul ol li blockquote h1 h2 h3 h4'.split(' '));

function copyOf(node: Node): Node {
  if (!(node instanceof Element)) return new Text(node.textContent ?? '');
  if (!ALLOWED.has(node.localName)) return new Text(node.localName === 'a' ? (node.textContent ?? '') : node.outerHTML);
  const copy = document.createElement(node.localName);
  if (/^(keyword|comment|string|number|type)$/.test(node.className)) copy.className = node.className;
  copy.append(...Array.from(node.childNodes, copyOf));
  return copy;
}

export function sanitizeHTML(markup: string): string {
  // What a template holds is inert: it loads and runs nothing.
  const template = document.createElement('template');
  template.innerHTML = markup;
  const holder = document.createElement('div');
  holder.append(...Array.from(template.content.childNodes, copyOf));
  return holder.innerHTML;
}
