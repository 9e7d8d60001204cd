/** The annotation of `let p : t = e` applies to both the pattern and the value. */
import { span } from '../../diagnostics/location.ts';
import type { Binding, Expression, Pattern, RowField, TypeExpression } from '../../syntax/tree.ts';

export function patternWithAnnotation({ pattern, annotation, value }: Binding, principal: boolean): Pattern {
  // Under `-principal`, the pattern takes the value's own annotation, so that its type is known as well.
  const borrows = principal && value.kind === 'annotated' && pattern.kind !== 'any' && pattern.kind !== 'constraint';
  const { type, target } = annotation ?? (borrows ? value.annotation : {});
  const written = target ?? type;
  return written ? { kind: 'constraint', pattern, type: written, location: pattern.location } : pattern;
}

export function valueWithAnnotation({ pattern, annotation, abstractTypes, value }: Binding): Expression {
  if (!annotation || annotation.type?.kind === 'poly') return value;
  if (!abstractTypes) return { kind: 'annotated', expression: value, annotation, location: value.location };
  const location = span(pattern.location, value.location);
  const parameters = abstractTypes.map((name) => ({ kind: 'type' as const, name, location: name.location }));
  return { kind: 'fun', parameters, body: { kind: 'annotated', expression: value, annotation, location }, location };
}

/** The `'a. t` of a binding, if it has one. `type a. t` gives one too. */
export function polymorphicAnnotation({ annotation, abstractTypes }: Binding): TypeExpression | undefined {
  const type = annotation?.type;
  if (!type || !abstractTypes) return type?.kind === 'poly' ? type : undefined;
  const body = asVariables(type, new Set(abstractTypes.map(({ text }) => text)));
  return { kind: 'poly', variables: abstractTypes, body, location: type.location };
}

/** Writes `'a` for each of the named types `a`. */
function asVariables(type: TypeExpression, names: ReadonlySet<string>): TypeExpression {
  const map = (part: TypeExpression): TypeExpression => asVariables(part, names);
  switch (type.kind) {
    case 'any':
    case 'variable':
      return type;
    case 'named':
      if (type.name.kind === 'name' && names.has(type.name.name) && type.args.length === 0) {
        return { kind: 'variable', name: type.name.name, location: type.location };
      }
      return { ...type, args: type.args.map(map) };
    case 'arrow':
      return { ...type, from: map(type.from), to: map(type.to) };
    case 'tuple':
      return { ...type, components: type.components.map(({ label, item }) => ({ label, item: map(item) })) };
    case 'alias':
      return { ...type, type: map(type.type) };
    case 'poly':
    case 'open':
      return { ...type, body: map(type.body) };
    case 'variant': {
      const mapField = (field: RowField): RowField =>
        field.kind === 'tag' ? { ...field, args: field.args.map(map) } : { ...field, type: map(field.type) };
      return { ...type, fields: type.fields.map(mapField) };
    }
    case 'package': {
      const constraints = type.package.constraints.map((each) => ({ ...each, type: map(each.type) }));
      return { ...type, package: { ...type.package, constraints } };
    }
  }
}
