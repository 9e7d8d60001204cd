# Patterns. As in expressions, `|`, `,`, `::` and `as` are read flat and grouped afterwards.

@{%
interface Yields {
  bound: Bound;
  pattern: Pattern;
  binding_pattern: Pattern;
  pattern_steps: Chain<Step<Pattern>>;
  pattern_step: Step<Pattern>;
  pattern_operator: Name;
  first_pattern_component: Operand<Pattern>;
  labelled_pattern: Operand<Pattern>;
  pattern_operand: Pattern;
  exception_pattern: Pattern;
  applied_pattern: Pattern;
  simple_pattern: Pattern;
  nameless_pattern: Pattern;
  wildcard: Pattern;
  empty_pattern: Pattern;
  collection_pattern: Pattern;
  pattern_elements: Pattern[];
  pattern_element_list: Chain<Pattern>;
  field_patterns: Chain<FieldOf<Pattern>>;
  field_pattern: FieldOf<Pattern>;
  field_pattern_type: { location: Location; type: TypeExpression } | undefined;
  annotated_pattern_pun: Labelled<Pattern>;
  optional_semicolon: undefined;
}
%}

pattern ->
    binding_pattern
  | exception_pattern
  | exception_pattern pattern_steps {% (at, first, steps) => patterns.operations(at, unlabelled(first), steps) %}

# After `let`, a pattern cannot start with `exception`.
binding_pattern ->
    applied_pattern
  | applied_pattern pattern_steps {% (at, first, steps) => patterns.operations(at, unlabelled(first), steps) %}
  | first_pattern_component pattern_steps {% patterns.operations %}

pattern_steps ->
    pattern_step {% single %}
  | pattern_steps pattern_step {% append %}

pattern_step ->
    pattern_operator pattern_operand {% (at, operator, operand) => infixStep(at, operator, unlabelled(operand)) %}
  | pattern_operator first_pattern_component {% infixStep %}
  | tuple_comma pattern_operand {% (at, comma, operand) => infixStep(at, comma, unlabelled(operand)) %}
  | tuple_comma labelled_pattern {% infixStep %}
  | "," ".." {% (location) => ({ kind: 'rest', location }) %}
  | "as" value_name {% patterns.aliasStep %}
  | attribute {% attributeStep %}

pattern_operator -> "|" {% spelling('|') %} | "::" {% spelling('::') %}

first_pattern_component -> labelled_pattern BEFORE_comma

labelled_pattern ->
    %label simple_pattern {% (location, label, item) => ({ label: label.text, item, location }) %}
  | "~" %lowercase {% (location, name) => ({ label: name.text, item: patterns.variable(name), location }) %}
  | "~" annotated_pattern_pun {% (location, { label, item }) => ({ label, item, location }) %}

annotated_pattern_pun -> "(" %lowercase ":" type ")"
  {% (at, name, type) => ({ label: name.text, item: patterns.constrained(at, patterns.variable(name), type) }) %}

pattern_operand -> applied_pattern | exception_pattern

exception_pattern ->
    "exception" keyword_attributes pattern_operand
      {% (location, attributes, pattern) => attributed({ kind: 'exception', location, pattern }, attributes) %}
  | "effect" applied_pattern "," simple_pattern
      {% (location, pattern, continuation) => ({ kind: 'effect', location, pattern, continuation }) %}

applied_pattern ->
    simple_pattern
  | constructor_path pattern_operand {% (location, name, argument) => ({ kind: 'construct', location, name, argument }) %}
  | constructor_path "(" "type" lowercase_names ")" simple_pattern
      {% (location, name, names, argument) => ({ kind: 'construct', location, name, argument, existentials: toArray(names) }) %}
  | tag pattern_operand {% (location, tag, argument) => ({ kind: 'variant', location, tag, argument }) %}
  | "lazy" keyword_attributes simple_pattern
      {% (location, attributes, pattern) => attributed({ kind: 'lazy', location, pattern }, attributes) %}

simple_pattern ->
    value_name {% (_, name) => patterns.variable(name) %}
  | nameless_pattern

nameless_pattern ->
    wildcard
  | signed_constant {% (location, constant) => ({ kind: 'constant', location, constant }) %}
  | bound ".." bound {% (location, low, high) => ({ kind: 'range', location, low, high }) %}
  | constructor_path {% (location, name) => ({ kind: 'construct', location, name }) %}
  | tag {% (location, tag) => ({ kind: 'variant', location, tag }) %}
  | "#" type_path {% (location, name) => ({ kind: 'abbreviation', location, name }) %}
  | "(" pattern ")" {% relocated %}
  | "(" pattern ":" type ")" {% patterns.constrained %}
  | "(" "module" keyword_attributes module_name ")"
      {% (location, attributes, name) => attributed({ kind: 'unpack', location, name }, attributes) %}
  | "(" "module" keyword_attributes module_name ":" package_type ")"
      {% (at, attributes, name, type) =>
        attributed(patterns.constrained(at, { kind: 'unpack', location: name.location, name }, type), attributes) %}
  | collection_pattern
  | module_path "." "(" pattern ")" {% (location, module, pattern) => ({ kind: 'open', location, module, pattern }) %}
  | module_path "." collection_pattern {% (location, module, pattern) => ({ kind: 'open', location, module, pattern }) %}
  | module_path "." empty_pattern {% (location, module, pattern) => ({ kind: 'open', location, module, pattern: relocated(location, pattern) }) %}
  | extension

wildcard -> "_" {% (location) => ({ kind: 'any', location }) %}

empty_pattern -> empty_brackets {% (location, name) => ({ kind: 'construct', location, name: shortName(name) }) %}

collection_pattern ->
    "[" pattern_elements "]" {% (location, elements) => ({ kind: 'list', location, elements }) %}
  | "[|" pattern_elements "|]" {% (location, elements) => ({ kind: 'array', location, elements }) %}
  | "[|" "|]" {% (location) => ({ kind: 'array', location, elements: [] }) %}
  | "{" field_patterns optional_semicolon "}" {% (at, fields) => patterns.record(at, fields, false) %}
  | "{" field_patterns ";" "_" optional_semicolon "}" {% (at, fields) => patterns.record(at, fields, true) %}

optional_semicolon -> null | ";"

pattern_elements ->
    pattern_element_list {% (_, elements) => toArray(elements) %}
  | pattern_element_list ";" BEFORE_closing_bracket {% (_, elements) => toArray(elements) %}

pattern_element_list ->
    pattern {% single %}
  | pattern_element_list ";" pattern {% append %}

field_patterns ->
    field_pattern {% single %}
  | field_patterns ";" field_pattern {% append %}

field_pattern ->
    field_path field_pattern_type {% patterns.recordField %}
  | field_path field_pattern_type "=" pattern {% patterns.recordField %}

field_pattern_type -> null | ":" type {% (location, type) => ({ location, type }) %}

bound -> signed_constant {% (location, constant) => ({ location, constant }) %}
