# The items of structures and signatures.

@{%
interface Yields {
  structure: Chain<StructureItem> | undefined;
  expression_item: StructureItem;
  structure_item: StructureItem;
  open_item: Extract<StructureItem, { kind: 'open' }>;
  override: boolean;
  recursive_modules: Chain<ModuleBinding<ModuleExpression>>;
  first_recursive_module: ModuleBinding<ModuleExpression>;
  and_module: ModuleBinding<ModuleExpression>;
  signature: Chain<SignatureItem> | undefined;
  signature_item: SignatureItem;
  module_alias: ModuleTypeExpression;
  recursive_declarations: Chain<ModuleBinding<ModuleTypeExpression>>;
  first_recursive_declaration: ModuleBinding<ModuleTypeExpression>;
  and_declaration: ModuleBinding<ModuleTypeExpression>;
  shared_item: SharedItem;
  value_declaration: SharedItem;
  declared_type: TypeExpression;
  primitive_names: Chain<Token>;
}
%}

# A bare expression stands only at the start, or after `;;`.
structure ->
    null
  | expression_item {% single %}
  | structure ";;"
  | structure ";;" expression_item {% append %}
  | structure structure_item {% append %}

expression_item -> sequence item_attributes
  {% (_, expression, attributes) => attributed({ kind: 'expression', location: expression.location, expression }, attributes) %}

structure_item ->
    shared_item
  | let_bindings {% (location, { recursive, bindings }) => ({ kind: 'let', location, recursive, bindings }) %}
  | value_declaration {% (location) => fail(location, messages.valueDeclarationInStructure()) %}
  | extension_head extension_constructors item_attributes
      {% (location, head, constructors, after) => attributed({ ...head, location, constructors: toArray(constructors) }, after) %}
  | "exception" keyword_attributes extension_constructor item_attributes {% types.exception %}
  | "module" keyword_attributes module_name module_body item_attributes
      {% (location, before, name, body, after) =>
        ({ kind: 'module', location, binding: attributed({ location, name, body }, before, after) }) %}
  | recursive_modules {% (location, bindings) => ({ kind: 'recursiveModules', location, bindings: toArray(bindings) }) %}
  | open_item item_attributes {% (at, item, attributes) => attributed(relocated(at, item), attributes) %}
  | "include" keyword_attributes module_expression item_attributes
      {% (location, before, module, after) => attributed({ kind: 'include', location, module }, before, after) %}

open_item -> "open" override keyword_attributes module_expression
  {% (location, override, attributes, module) => attributed({ kind: 'open', location, module, override }, attributes) %}

override -> null {% () => false %} | "!" {% () => true %}

recursive_modules ->
    first_recursive_module {% single %}
  | recursive_modules and_module {% append %}

first_recursive_module -> "module" keyword_attributes "rec" module_name module_body item_attributes {% modules.binding %}

and_module -> "and" attributes module_name module_body item_attributes {% modules.binding %}

# Signatures

signature ->
    null
  | signature ";;"
  | signature signature_item {% append %}

signature_item ->
    shared_item
  | value_declaration
  | type_substitution_item
  | extension_head constructors item_attributes
      {% (location, head, constructors, after) => attributed({ ...head, location, constructors: toArray(constructors) }, after) %}
  | "exception" keyword_attributes constructor_definition item_attributes {% types.exception %}
  | "module" keyword_attributes module_name declared_module_type item_attributes
      {% (location, before, name, body, after) =>
        ({ kind: 'module', location, binding: attributed({ location, name, body }, before, after) }) %}
  | "module" keyword_attributes module_name "=" module_alias item_attributes
      {% (location, before, name, body, after) =>
        ({ kind: 'module', location, binding: attributed({ location, name, body }, before, after) }) %}
  | "module" keyword_attributes %uppercase ":=" applied_module_path item_attributes
      {% (location, before, name, target, after) =>
        attributed({ kind: 'moduleSubstitution', location, name: nameOf(name), target }, before, after) %}
  | recursive_declarations {% (location, bindings) => ({ kind: 'recursiveModules', location, bindings: toArray(bindings) }) %}
  | "module" "type" keyword_attributes identifier ":=" module_type item_attributes
      {% (location, before, name, type, after) => attributed({ kind: 'moduleTypeSubstitution', location, name, type }, before, after) %}
  | "open" override keyword_attributes applied_module_path item_attributes
      {% (location, override, before, name, after) => attributed({ kind: 'open', location, name, override }, before, after) %}
  | "include" keyword_attributes module_type item_attributes
      {% (location, before, type, after) => attributed({ kind: 'include', location, type }, before, after) %}

module_alias -> module_path {% (location, name) => ({ kind: 'alias', location, name }) %}

recursive_declarations ->
    first_recursive_declaration {% single %}
  | recursive_declarations and_declaration {% append %}

first_recursive_declaration -> "module" keyword_attributes "rec" module_name ":" module_type item_attributes {% modules.binding %}

and_declaration -> "and" attributes module_name ":" module_type item_attributes {% modules.binding %}

# Items of both

shared_item ->
    type_item
  | "external" keyword_attributes value_name ":" declared_type "=" primitive_names item_attributes
      {% (location, before, name, type, names, after) =>
        attributed({ kind: 'value', location, name, type, primitives: toArray(names).map(stringOf) }, before, after) %}
  | "module" "type" keyword_attributes identifier item_attributes
      {% (location, before, name, after) => attributed({ kind: 'moduleType', location, name }, before, after) %}
  | "module" "type" keyword_attributes identifier "=" module_type item_attributes
      {% (location, before, name, type, after) => attributed({ kind: 'moduleType', location, name, type }, before, after) %}
  | floating_attribute {% (location, attribute) => ({ kind: 'attribute', location, attribute }) %}
  | item_extension
  | "class" BEFORE_anything {% refuse('Classes') %}

value_declaration -> "val" keyword_attributes value_name ":" declared_type item_attributes
  {% (location, before, name, type, after) => attributed({ kind: 'value', location, name, type, primitives: [] }, before, after) %}

declared_type -> type | quantified_type

primitive_names ->
    %string {% single %}
  | primitive_names %string {% append %}
