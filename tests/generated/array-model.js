/** Operations on two arrays, `!a` and `!b`, each as OCaml text and as its meaning on lists. Elements are small ints. */
import { subText } from './array-kinds.js';

export class OutOfBounds extends Error {}

function range(items, start, length) {
  if (start < 0 || length < 0 || start + length > items.length) throw new OutOfBounds();
  return items.slice(start, start + length);
}

function overwrite(items, start, replacement) {
  range(items, start, replacement.length);
  items.splice(start, replacement.length, ...replacement);
}

const indices = (length) => [...Array(length).keys()];
const ascending = (items) => items.toSorted((x, y) => x - y);
const failing = () => range([], 0, 1);

/**
 * `literal` writes an element, and in OCaml `wrap` and `unwrap` convert one from and to an int. A model changes `state`
 * and may give a number for OCaml to print. Lists are shared exactly where arrays are.
 */
export function operations(kind, literal, { i, j, k, value, values }) {
  const { module: M, mutable } = kind;
  const [at, other, length, element] = [`(${i})`, `(${j})`, `(${k})`, literal(value)];
  const elements = values.map(literal).join('; ');
  const replacing = (text, model) => ({
    text: `a := ${text}`,
    model: (state) => void Object.assign(state, { a: model(state) }),
  });
  const asking = (text, model) => ({ text: `print_int (${text})`, model });
  const changing = (text, model) => ({ text, model: (state) => void model(state) });
  const order = 'fun x y -> compare (unwrap x) (unwrap y)';
  const everyKind = [
    replacing(`[|${elements}|]`, () => [...values]),
    replacing(`${M}.of_list [${elements}]`, () => [...values]),
    replacing(`${M}.init ${length} wrap`, () => (k < 0 ? failing() : indices(k))),
    replacing(`${M}.append !a !b`, ({ a, b }) => [...a, ...b]),
    replacing(`${M}.concat [[||]; !b; [|${elements}|]]`, ({ b }) => [...b, ...values]),
    replacing(subText(kind, '!a', at, length), ({ a }) => range(a, i, k)),
    replacing(`${M}.mapi (fun i x -> wrap (unwrap x + i)) !a`, ({ a }) => a.map((x, index) => x + index)),
    replacing(`${M}.map (fun x -> wrap (unwrap x / 2)) !b`, ({ b }) => b.map((x) => x >> 1)),
    replacing(`${M}.map2 (fun x y -> wrap (unwrap x + unwrap y)) !a !b`, ({ a, b }) =>
      a.length === b.length ? a.map((x, index) => x + b[index]) : failing(),
    ),
    replacing(`${M}.of_seq (Seq.drop 1 (${M}.to_seq !a))`, ({ a }) => a.slice(1)),
    replacing('!b', ({ b }) => b),
    changing('(let old = !a in a := !b; b := old)', (state) => Object.assign(state, { a: state.b, b: state.a })),
    asking(`${M}.length !a`, ({ a }) => a.length),
    asking(`unwrap (${M}.get !a ${at})`, ({ a }) => range(a, i, 1)[0]),
    asking(`Bool.to_int (!a = !b)`, ({ a, b }) => Number(a.join() === b.join())),
    asking(`Bool.to_int (!a = [||])`, ({ a }) => Number(a.length === 0)),
    asking(`Bool.to_int (${M}.mem ${element} !a)`, ({ a }) => Number(a.includes(value))),
    asking(`Option.value ~default:(-1) (${M}.find_index ((=) ${element}) !a)`, ({ a }) => a.indexOf(value)),
    asking(`${M}.fold_right (fun x sum -> (sum * 3 + unwrap x) mod 1009) !a 0`, ({ a }) =>
      a.reduceRight((sum, x) => (sum * 3 + x) % 1009, 0),
    ),
    asking(
      `match !a with [||] -> -1 | [|${elements}|] -> -2 | [|x|] | [|_; x|] | [|_; _; x|] -> unwrap x | _ -> -3`,
      ({ a }) => {
        if (a.length === 0) return -1;
        return a.join() === values.join() ? -2 : a.length <= 3 ? a.at(-1) : -3;
      },
    ),
  ];
  if (!mutable) return [...everyKind, replacing(`${M}.stable_sort (${order}) !a`, ({ a }) => ascending(a))];
  return [
    ...everyKind,
    replacing(`${M}.make ${length} ${element}`, () => (k < 0 ? failing() : indices(k).fill(value))),
    replacing(`${M}.copy !b`, ({ b }) => [...b]),
    changing(`${M}.set !a ${at} ${element}`, ({ a }) => overwrite(a, i, [value])),
    changing(`${M}.fill !a ${at} ${length} ${element}`, ({ a }) => overwrite(a, i, range(a, i, k).fill(value))),
    changing(`${M}.blit !b ${at} !a ${other} ${length}`, ({ a, b }) => overwrite(a, j, range(b, i, k))),
    changing(`${M}.blit !a ${at} !a ${other} ${length}`, ({ a }) => overwrite(a, j, range(a, i, k))),
    changing(`${M}.sort (${order}) !a`, ({ a }) => overwrite(a, 0, ascending(a))),
    changing(`${M}.map_inplace (fun x -> wrap (unwrap x + 1)) !a`, ({ a }) =>
      overwrite(
        a,
        0,
        a.map((x) => x + 1),
      ),
    ),
  ];
}
