# Type expressions. Brackets around a type leave its location as it is.

@{%
interface Yields {
  type: TypeExpression;
  attributed_type: TypeExpression;
  bare_type: TypeExpression;
  function_type: TypeExpression;
  arrow_label: Label;
  tuple_type: TypeExpression;
  type_factors: Chain<Labelled<TypeExpression>>;
  type_factor: Labelled<TypeExpression>;
  atomic_type: TypeExpression;
  type_arguments: Chain<TypeExpression>;
  delimited_type: TypeExpression;
  package_type: TypeExpression;
  type_variable: Name;
  type_variables: Chain<Name>;
  quantified_type: TypeExpression;
  row_fields: Chain<RowField>;
  row_field: RowField;
  tag_field: RowField;
  conjunction: Chain<TypeExpression>;
  optional_bar: undefined;
  tags: Chain<string>;
  class_type: never;
}
%}

type -> attributed_type NOT_BEFORE_attribute

attributed_type ->
    bare_type
  | attributed_type attribute {% withAttribute %}

# A type that leaves the attributes after it to what contains it.
bare_type ->
    function_type
  | bare_type "as" type_variable {% (location, type, name) => ({ kind: 'alias', location, type, name }) %}

# In `x:a * b -> c` the label belongs to the arrow; without the arrow, to the tuple's first component.
function_type ->
    tuple_type NOT_BEFORE_arrow
  | %lowercase ":" atomic_type type_factors NOT_BEFORE_arrow
      {% (at, label, first, rest) => types.tuple(at, label.text, first, rest) %}
  | tuple_type "->" function_type {% (at, from, to) => types.arrow(at, '', from, to) %}
  | arrow_label tuple_type "->" function_type {% types.arrow %}

arrow_label ->
    %lowercase ":" {% (_, name) => name.text %}
  | %optional_label {% (_, name) => `?${name.text}` %}
  | "?" %lowercase ":" {% (_, name) => `?${name.text}` %}

tuple_type ->
    atomic_type
  | atomic_type type_factors NOT_BEFORE_type_factor {% (at, first, rest) => types.tuple(at, '', first, rest) %}

type_factors ->
    type_factor {% single %}
  | type_factors type_factor {% append %}

type_factor ->
    "*" atomic_type {% (_, item) => ({ label: '', item }) %}
  | "*" %lowercase ":" atomic_type {% (_, label, item) => ({ label: label.text, item }) %}

atomic_type ->
    type_variable {% (location, name) => ({ kind: 'variable', location, name: name.text }) %}
  | "_" {% (location) => ({ kind: 'any', location }) %}
  | type_path {% (location, name) => ({ kind: 'named', location, name, args: [] }) %}
  | atomic_type type_path {% (location, argument, name) => ({ kind: 'named', location, name, args: [argument] }) %}
  | "(" type_arguments ")" type_path {% (location, args, name) => ({ kind: 'named', location, name, args: toArray(args) }) %}
  | delimited_type
  | applied_module_path "." delimited_type {% (location, module, body) => ({ kind: 'open', location, module, body }) %}
  | extension
  | "<" BEFORE_anything {% refuse('Object types') %}
  | class_type
  | atomic_type class_type {% (_, _argument, refused) => refused %}
  | "(" type_arguments ")" class_type {% (_, _arguments, refused) => refused %}

class_type -> "#" type_path BEFORE_anything {% refuse('Class types') %}

type_arguments ->
    type "," type {% (at, first, second) => append(at, single(at, first), second) %}
  | type_arguments "," type {% append %}

delimited_type ->
    "(" type ")"
  | "(" "module" keyword_attributes package_type ")" {% (at, attributes, type) => attributed(relocated(at, type), attributes) %}
  | "[" tag_field "]" {% (at, field) => types.closedVariant(at, [field]) %}
  | "[" "|" row_fields "]" {% (at, fields) => types.closedVariant(at, toArray(fields)) %}
  | "[" row_field "|" row_fields "]" {% (at, first, rest) => types.closedVariant(at, [first, ...toArray(rest)]) %}
  | "[>" "]" {% (location) => ({ kind: 'variant', location, fields: [], closed: false }) %}
  | "[>" optional_bar row_fields "]"
      {% (location, _, fields) => ({ kind: 'variant', location, fields: toArray(fields), closed: false }) %}
  | "[<" optional_bar row_fields "]"
      {% (location, _, fields) => ({ kind: 'variant', location, fields: toArray(fields), closed: true, present: [] }) %}
  | "[<" optional_bar row_fields ">" tags "]"
      {% (location, _, fields, tags) => ({ kind: 'variant', location, fields: toArray(fields), closed: true, present: toArray(tags) }) %}

package_type -> module_type {% types.packageType %}

type_variable -> "'" identifier {% (location, { text }) => ({ text, location }) %}

type_variables ->
    type_variable {% single %}
  | type_variables type_variable {% append %}

quantified_type -> type_variables "." type {% types.polymorphic %}

# Polymorphic variants

optional_bar -> null | "|"

row_fields ->
    row_field {% single %}
  | row_fields "|" row_field {% append %}

row_field ->
    tag_field
  | type {% (location, type) => ({ kind: 'inherit', location, type }) %}

tag_field ->
    tag attributes {% (at, tag, attributes) => types.tagField(at, tag, true, undefined, attributes) %}
  | tag "of" conjunction attributes {% (at, tag, args, attributes) => types.tagField(at, tag, false, args, attributes) %}
  | tag "of" "&" conjunction attributes {% (at, tag, args, attributes) => types.tagField(at, tag, true, args, attributes) %}

conjunction ->
    bare_type {% single %}
  | conjunction "&" bare_type {% append %}

tags ->
    tag {% single %}
  | tags tag {% append %}
