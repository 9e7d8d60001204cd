# Module expressions and module types. Plain brackets around one leave its location as it is.

@{%
interface Yields {
  module_expression: ModuleExpression;
  applied_module: ModuleExpression;
  bracketed_module: ModuleExpression;
  packed_value: Expression;
  functor_parameters: Chain<FunctorParameter>;
  functor_parameter: FunctorParameter;
  module_body: ModuleExpression;
  declared_module_type: ModuleTypeExpression;
  module_type: ModuleTypeExpression;
  functor_type: ModuleTypeExpression;
  refined_module_type: ModuleTypeExpression;
  simple_module_type: ModuleTypeExpression;
  unrefined_module_type: ModuleTypeExpression;
  substituted_module_type: ModuleTypeExpression;
  with_constraints: Chain<WithConstraint>;
  with_constraint: WithConstraint;
  equated_module_type: ModuleTypeExpression;
}
%}

module_expression ->
    applied_module NOT_BEFORE_bracketed_module NOT_BEFORE_attribute
  | "functor" attributes functor_parameters "->" module_expression
      {% (at, attributes, parameters, body) => attributed(modules.functor(at, parameters, body), attributes) %}

applied_module ->
    module_path {% (location, name) => ({ kind: 'path', location, name }) %}
  | "struct" attributes structure "end"
      {% (location, attributes, items) => attributed({ kind: 'structure', location, items: toArray(items) }, attributes) %}
  | bracketed_module
  | applied_module bracketed_module {% (location, functor, argument) => ({ kind: 'apply', location, functor, argument }) %}
  | applied_module "(" ")" {% (location, functor) => ({ kind: 'apply', location, functor }) %}
  | applied_module attribute {% withAttribute %}
  | extension

bracketed_module ->
    "(" module_expression ")"
  | "(" module_expression ":" module_type ")" {% (location, module, type) => ({ kind: 'constraint', location, module, type }) %}
  | "(" "val" attributes packed_value ")"
      {% (location, attributes, expression) => attributed({ kind: 'unpack', location, expression }, attributes) %}

packed_value ->
    expression
  | expression ":" package_type {% (at, value, type) => expressions.annotated(at, value, { type }) %}
  | expression ":" package_type ":>" package_type {% (at, value, type, target) => expressions.annotated(at, value, { type, target }) %}
  | expression ":>" package_type {% (at, value, target) => expressions.annotated(at, value, { target }) %}

functor_parameters ->
    functor_parameter {% single %}
  | functor_parameters functor_parameter {% append %}

functor_parameter ->
    "(" ")" {% (location) => ({ location, name: { text: '_', location } }) %}
  | "(" module_name ":" module_type ")" {% (location, name, type) => ({ location, name, type }) %}

# What follows the name in `module M (X : S) : T = E`.
module_body ->
    "=" module_expression
  | ":" module_type "=" module_expression {% (location, type, module) => ({ kind: 'constraint', location, module, type }) %}
  | functor_parameter module_body {% (location, parameter, body) => ({ kind: 'functor', location, parameter, body }) %}

# What follows the name in `module M (X : S) : T`.
declared_module_type ->
    ":" module_type
  | functor_parameter declared_module_type {% (location, parameter, result) => ({ kind: 'functor', location, parameter, result }) %}

# Module types

module_type ->
    refined_module_type NOT_BEFORE_module_type_continuation
  | refined_module_type "->" module_type {% modules.arrowType %}
  | functor_type

module_type_continuation -> "->" | "with" | attribute

functor_type ->
    "functor" attributes functor_parameters "->" module_type
      {% (at, attributes, parameters, result) => attributed(modules.functorType(at, parameters, result), attributes) %}
  | functor_parameters "->" module_type {% modules.functorType %}

refined_module_type ->
    simple_module_type
  | refined_module_type attribute {% withAttribute %}
  | refined_module_type "with" with_constraints NOT_BEFORE_and
      {% (location, type, constraints) => ({ kind: 'with', location, type, constraints: toArray(constraints) }) %}

simple_module_type ->
    module_type_path {% (location, name) => ({ kind: 'path', location, name }) %}
  | "sig" attributes signature "end"
      {% (location, attributes, items) => attributed({ kind: 'signature', location, items: toArray(items) }, attributes) %}
  | "module" "type" "of" attributes module_expression
      {% (location, attributes, module) => attributed({ kind: 'typeOf', location, module }, attributes) %}
  | "(" module_type ")"
  | extension

with_constraints ->
    with_constraint {% single %}
  | with_constraints "and" with_constraint {% append %}

with_constraint ->
    "type" type_parameters field_path "=" privacy bare_type type_constraints
      {% (at, parameters, name, isPrivate, manifest, constraints) =>
        modules.typeConstraint(at, name, false, { parameters, manifest, isPrivate, constraints: toArray(constraints) }) %}
  | "type" type_parameters field_path ":=" bare_type
      {% (at, parameters, name, manifest) =>
        modules.typeConstraint(at, name, true, { parameters, manifest, isPrivate: false, constraints: [] }) %}
  | "module" module_path "=" applied_module_path
      {% (location, name, target) => ({ kind: 'module', location, name, destructive: false, target }) %}
  | "module" module_path ":=" applied_module_path
      {% (location, name, target) => ({ kind: 'module', location, name, destructive: true, target }) %}
  | "module" "type" module_type_path "=" equated_module_type
      {% (location, name, target) => ({ kind: 'moduleType', location, name, destructive: false, target }) %}
  | "module" "type" module_type_path ":=" substituted_module_type
      {% (location, name, target) => ({ kind: 'moduleType', location, name, destructive: true, target }) %}

# After `with module type T =`, a further `with` or `->` belongs to the outer module type. After `:=`, only `with` does.

equated_module_type -> unrefined_module_type NOT_BEFORE_attribute | functor_type

substituted_module_type ->
    equated_module_type NOT_BEFORE_arrow
  | unrefined_module_type "->" module_type {% modules.arrowType %}

unrefined_module_type ->
    simple_module_type
  | unrefined_module_type attribute {% withAttribute %}
