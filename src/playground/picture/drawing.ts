/** Draws placed shapes as SVG. The colours are in style.css. */

import { svg } from '../dom.ts';
import { boxText, type Cell, LOCK_WIDTH, type Rectangle, type Shape } from './layout.ts';

const MARGIN = 2;
/** Room for an arrow that goes back round the shapes. */
const RETURN_MARGIN = 18;
const PORT_DEPTH = 14;
const HEAD = 6;
const CLEARANCE = 10;

const centreOf = ({ x, y, width, height }: Rectangle): [number, number] => [x + width / 2, y + height / 2];

function rectangle({ x, y, width, height }: Rectangle, className: string, rx = 0): SVGElement {
  return svg('rect', { x, y, width, height, rx, class: className });
}

function label(within: Rectangle, text: string, className = ''): SVGElement {
  const [x, y] = centreOf(within);
  return svg('text', { x, y, class: `value ${className}` }, text);
}

function lock(x: number, y: number): SVGElement {
  const shackle = svg('path', { d: 'M2.5 5V3a2.5 2.5 0 0 1 5 0V5' });
  const body = svg('rect', { x: 0.5, y: 5, width: 9, height: 6, rx: 1.2 });
  return svg('g', { class: 'lock', transform: `translate(${x} ${y})` }, svg('title', {}, 'immutable'), shackle, body);
}

function shapeElement(shape: Shape): SVGElement {
  const { node, form, cells, caption, x, y } = shape;
  const isLocked = node.mutable === false;
  const group = svg('g', { class: `${node.kind}${isLocked ? ' immutable' : ''}` }, svg('title', {}, node.summary));
  if (form === 'box') {
    group.append(rectangle(shape, 'box', 8), label(shape, boxText(node)));
    return group;
  }
  cells.forEach((cell, index) => {
    const field = node.fields[index];
    const title = field === undefined || cell.kind === 'cut' ? [] : [svg('title', {}, field)];
    group.append(
      svg(
        'g',
        {},
        ...title,
        rectangle(cell, `cell ${cell.kind}`),
        ...(cell.text ? [label(cell, cell.text, cell.kind)] : []),
      ),
    );
  });
  group.append(rectangle(shape, 'frame'));
  if (isLocked && caption) group.append(lock(x, y - 16));
  if (caption) group.append(svg('text', { x: x + (isLocked ? LOCK_WIDTH : 0), y: y - 6, class: 'caption' }, caption));
  return group;
}

/** To a shape that is further left: round the holder, over the target's caption, and down to its side. */
function returningPath(holder: Shape, cell: Cell, target: Shape): string {
  const [x, y] = centreOf(cell);
  const out = holder.form === 'row' ? `V${y + CLEARANCE + 10}` : '';
  const over = target.y - (target.caption ? 2 * CLEARANCE : CLEARANCE / 2);
  const around = `H${holder.x + holder.width + CLEARANCE}V${over}H${target.x - HEAD - CLEARANCE}`;
  return `M${x} ${y}${out}${around}V${target.y + PORT_DEPTH}H${target.x - HEAD}`;
}

function arrow(holder: Shape, cell: Cell, target: Shape, isShared: boolean): SVGElement {
  const [x, y] = centreOf(cell);
  const [endX, endY] = target.hangs ? [centreOf(target)[0], target.y] : [target.x, target.y + PORT_DEPTH];
  const reach = Math.max(28, Math.min(Math.abs(endX - x) / 2, 70));
  const start = holder.form === 'row' ? `${x} ${y + 38}` : `${x + reach} ${y}`;
  const [end, head] = target.hangs
    ? [`${endX} ${endY - 26} ${endX} ${endY - HEAD}`, `l-3.5 -${HEAD}h7z`]
    : [`${endX - reach} ${endY} ${endX - HEAD} ${endY}`, `l-${HEAD} -3.5v7z`];
  return svg(
    'g',
    { class: isShared ? 'arrow shared' : 'arrow' },
    svg('path', {
      class: 'shaft',
      d: !target.hangs && endX < x ? returningPath(holder, cell, target) : `M${x} ${y}C${start} ${end}`,
    }),
    svg('path', { d: `M${endX} ${endY}${head}` }),
    svg('circle', { cx: x, cy: y, r: 3 }),
  );
}

export function drawing(
  shapes: ReadonlyMap<number, Shape>,
  right: number,
  bottom: number,
  description: string,
): SVGElement {
  const pointers = [...shapes.values()].flatMap((holder) =>
    holder.cells.flatMap((cell) => {
      const target = cell.target === undefined ? undefined : shapes.get(cell.target);
      return target ? [{ holder, cell, target }] : [];
    }),
  );
  const counts = new Map<Shape, number>();
  for (const { target } of pointers) counts.set(target, (counts.get(target) ?? 0) + 1);
  const arrows = pointers.map(({ holder, cell, target }) => arrow(holder, cell, target, counts.get(target) !== 1));
  const margin = pointers.some(({ cell, target }) => !target.hangs && target.x <= cell.x) ? RETURN_MARGIN : MARGIN;
  const [width, height] = [Math.ceil(right) + 2 * margin, bottom + 2 * margin];
  const viewBox = `${-margin} ${-margin} ${width} ${height}`;
  return svg(
    'svg',
    { width, height, viewBox, role: 'img', 'aria-label': description },
    ...Array.from(shapes.values(), shapeElement),
    ...arrows,
  );
}
