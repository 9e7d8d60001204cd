# What follows `let`, and the parameters of functions.

@{%
interface Yields {
  let_bindings: { recursive: boolean; bindings: Binding[] };
  first_binding: { recursive: boolean; binding: Binding };
  recursion: boolean;
  and_bindings: Chain<Binding> | undefined;
  and_binding: Binding;
  binding: Omit<Binding, 'location'>;
  function_definition: Expression;
  operator_bindings: Chain<OperatorBinding>;
  first_operator_binding: OperatorBinding;
  and_operator_binding: OperatorBinding;
  operator_binding: { pattern: Pattern; value: Expression };
  annotated_simple_pattern: Pattern;
  parameters: Chain<Parameter[]>;
  parameter: Parameter[];
  value_parameter: { label: Label; pattern: Pattern; default?: Expression };
  label_pattern: { name: string; pattern: Pattern };
  annotated_pattern: Pattern;
}
%}

let_bindings -> first_binding and_bindings
  {% (_, { recursive, binding }, others) => ({ recursive, bindings: [binding, ...toArray(others)] }) %}

first_binding -> "let" keyword_attributes recursion binding item_attributes
  {% (location, before, recursive, binding, after) => ({ recursive, binding: attributed({ location, ...binding }, before, after) }) %}

recursion -> null {% () => false %} | "rec" {% () => true %}

and_bindings ->
    null
  | and_bindings and_binding {% append %}

and_binding -> "and" attributes binding item_attributes
  {% (location, before, binding, after) => attributed({ location, ...binding }, before, after) %}

binding ->
    binding_pattern "=" sequence {% (_, pattern, value) => ({ pattern, value }) %}
  | value_name function_definition {% (_, name, value) => ({ pattern: patterns.variable(name), value }) %}
  | value_name annotation "=" sequence
      {% (_, name, annotation, value) => ({ pattern: patterns.variable(name), annotation, value }) %}
  | value_name ":" quantified_type "=" sequence
      {% (_, name, type, value) => ({ pattern: patterns.variable(name), annotation: { type }, value }) %}
  | value_name ":" "type" lowercase_names "." type "=" sequence
      {% (_, name, names, type, value) =>
        ({ pattern: patterns.variable(name), annotation: { type }, abstractTypes: toArray(names), value }) %}
  | nameless_pattern ":" type "=" sequence {% (_, pattern, type, value) => ({ pattern, annotation: { type }, value }) %}

function_definition ->
    parameters "=" sequence {% (at, parameters, body) => expressions.lambda(at, parameters, undefined, body) %}
  | parameters annotation "=" sequence {% expressions.lambda %}

# Binding operators

operator_bindings ->
    first_operator_binding {% single %}
  | operator_bindings and_operator_binding {% append %}

first_operator_binding -> %let_operator operator_binding
  {% (location, operator, binding) => ({ location, operator: nameOf(operator), ...binding }) %}

and_operator_binding -> %and_operator operator_binding
  {% (location, operator, binding) => ({ location, operator: nameOf(operator), ...binding }) %}

operator_binding ->
    binding_pattern "=" sequence {% (_, pattern, value) => ({ pattern, value }) %}
  | annotated_simple_pattern "=" sequence {% (_, pattern, value) => ({ pattern, value }) %}
  | value_name function_definition {% (_, name, value) => ({ pattern: patterns.variable(name), value }) %}
  | value_name {% (_, name) => ({ pattern: patterns.variable(name), value: expressions.variable(name) }) %}

annotated_simple_pattern -> simple_pattern ":" type {% patterns.constrained %}

# Parameters

parameters ->
    parameter {% single %}
  | parameters parameter {% append %}

parameter ->
    value_parameter {% (location, parameter) => [{ kind: 'value', location, ...parameter }] %}
  | "(" "type" lowercase_names ")" {% (location, names) => toArray(names).map((name) => ({ kind: 'type', location, name })) %}

value_parameter ->
    simple_pattern {% (_, pattern) => ({ label: '', pattern }) %}
  | %label simple_pattern {% (_, label, pattern) => ({ label: label.text, pattern }) %}
  | "~" %lowercase {% (_, name) => ({ label: name.text, pattern: patterns.variable(name) }) %}
  | "~" "(" label_pattern ")" {% (_, { name, pattern }) => ({ label: name, pattern }) %}
  | "?" %lowercase {% (_, name) => ({ label: `?${name.text}`, pattern: patterns.variable(name) }) %}
  | "?" "(" label_pattern ")" {% (_, { name, pattern }) => ({ label: `?${name}`, pattern }) %}
  | "?" "(" label_pattern "=" sequence ")" {% (_, { name, pattern }, value) => ({ label: `?${name}`, pattern, default: value }) %}
  | %optional_label %lowercase {% (_, label, name) => ({ label: `?${label.text}`, pattern: patterns.variable(name) }) %}
  | %optional_label wildcard {% (_, label, pattern) => ({ label: `?${label.text}`, pattern }) %}
  | %optional_label "(" annotated_pattern ")" {% (_, label, pattern) => ({ label: `?${label.text}`, pattern }) %}
  | %optional_label "(" annotated_pattern "=" sequence ")"
      {% (_, label, pattern, value) => ({ label: `?${label.text}`, pattern, default: value }) %}

label_pattern ->
    %lowercase {% (_, name) => ({ name: name.text, pattern: patterns.variable(name) }) %}
  | %lowercase ":" type {% (at, name, type) => ({ name: name.text, pattern: patterns.constrained(at, patterns.variable(name), type) }) %}

annotated_pattern ->
    pattern
  | pattern ":" type {% patterns.constrained %}
