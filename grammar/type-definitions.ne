# Type definitions, type extensions and exceptions.

@{%
type Contents = Pick<TypeDefinition, 'manifest' | 'isPrivate' | 'representation'>;
type Unlocated = Omit<TypeDefinition, 'location'>;

interface Yields {
  type_item: SharedItem;
  first_type: { nonrec: Token | undefined; definition: TypeDefinition };
  and_types: Chain<TypeDefinition> | undefined;
  and_type: TypeDefinition;
  type_definition: Unlocated;
  type_substitution_item: SignatureItem;
  first_substitution: TypeDefinition;
  and_substitutions: Chain<TypeDefinition> | undefined;
  and_substitution: TypeDefinition;
  substitution: Unlocated;
  nonrec: Token | undefined;
  privacy: boolean;
  type_contents: Contents;
  representation: TypeDefinition['representation'];
  type_constraints: Chain<TypeDefinition['constraints'][number]> | undefined;
  type_constraint: TypeDefinition['constraints'][number];
  type_parameters: TypeParameter[];
  type_parameter_list: Chain<TypeParameter>;
  type_parameter: TypeParameter;
  variance: Name | undefined;
  constructors: Chain<ConstructorDefinition>;
  barred_constructor: ConstructorDefinition;
  constructor_definition: ConstructorDefinition;
  constructor_signature: Pick<ConstructorDefinition, 'variables' | 'args' | 'fields' | 'result'>;
  constructor_type: Pick<ConstructorDefinition, 'args' | 'fields' | 'result'>;
  constructor_arguments: Pick<ConstructorDefinition, 'args' | 'fields'>;
  argument_types: Chain<TypeExpression>;
  record_definition: FieldDefinition[];
  terminated_fields: Chain<FieldDefinition> | undefined;
  terminated_field: FieldDefinition;
  field_definition: FieldDefinition;
  mutability: boolean;
  field_type: TypeExpression;
  extension_head: Omit<Extract<SharedItem, { kind: 'typeExtension' }>, 'constructors'>;
  extension_constructors: Chain<ExtensionDefinition>;
  barred_extension_constructor: ExtensionDefinition;
  extension_constructor: ExtensionDefinition;
  type_equation: TypeDefinition['constraints'][number];
}
%}

type_item -> first_type and_types
  {% (location, { nonrec, definition }, others) =>
    ({ kind: 'type', location, recursive: !nonrec, definitions: [definition, ...toArray(others)] }) %}

first_type -> "type" keyword_attributes nonrec type_definition item_attributes
  {% (location, before, nonrec, definition, after) => ({ nonrec, definition: attributed({ location, ...definition }, before, after) }) %}

and_types ->
    null
  | and_types and_type {% append %}

and_type -> "and" attributes type_definition item_attributes
  {% (location, before, definition, after) => attributed({ location, ...definition }, before, after) %}

type_definition ->
    type_parameters lowercase_name type_constraints
      {% (_, parameters, name, constraints) =>
        ({ name, parameters, isPrivate: false, representation: { kind: 'abstract' }, constraints: toArray(constraints) }) %}
  | type_parameters lowercase_name "=" type_contents type_constraints
      {% (_, parameters, name, contents, constraints) => ({ name, parameters, ...contents, constraints: toArray(constraints) }) %}

type_substitution_item -> first_substitution and_substitutions
  {% (location, first, others) => ({ kind: 'typeSubstitution', location, definitions: [first, ...toArray(others)] }) %}

first_substitution -> "type" keyword_attributes nonrec substitution item_attributes
  {% (location, before, nonrec, definition, after) => {
    types.refuseNonrec(nonrec);
    return attributed({ location, ...definition }, before, after);
  } %}

and_substitutions ->
    null
  | and_substitutions and_substitution {% append %}

and_substitution -> "and" attributes substitution item_attributes
  {% (location, before, definition, after) => attributed({ location, ...definition }, before, after) %}

substitution -> type_parameters lowercase_name ":=" type_contents type_constraints
  {% (_, parameters, name, contents, constraints) => ({ name, parameters, ...contents, constraints: toArray(constraints) }) %}

nonrec -> null | %nonrec

privacy -> null {% () => false %} | "private" {% () => true %}

type_contents ->
    privacy type {% (_, isPrivate, manifest) => ({ manifest, isPrivate, representation: { kind: 'abstract' } }) %}
  | privacy representation {% (_, isPrivate, representation) => ({ isPrivate, representation }) %}
  | type "=" privacy representation {% (_, manifest, isPrivate, representation) => ({ manifest, isPrivate, representation }) %}

representation ->
    constructors NOT_BEFORE_bar {% (_, constructors) => ({ kind: 'variant', constructors: toArray(constructors) }) %}
  | "|" {% () => ({ kind: 'variant', constructors: [] }) %}
  | record_definition {% (_, fields) => ({ kind: 'record', fields }) %}
  | ".." {% () => ({ kind: 'open' }) %}

type_constraints ->
    null
  | type_constraints type_constraint {% append %}

type_constraint -> "constraint" type_equation

type_equation -> type "=" type {% (location, left, right) => ({ location, left, right }) %}

# Parameters

type_parameters ->
    null {% () => [] %}
  | type_parameter {% (_, parameter) => [parameter] %}
  | "(" type_parameter_list ")" {% (_, parameters) => toArray(parameters) %}

type_parameter_list ->
    type_parameter {% single %}
  | type_parameter_list "," type_parameter {% append %}

type_parameter ->
    variance type_variable {% (_, variance, { location, text }) => types.parameter(variance, location, text) %}
  | variance %_ {% (_, variance, { location }) => types.parameter(variance, location, undefined) %}

variance ->
    null
  | "+" {% spelling('+') %}
  | "-" {% spelling('-') %}
  | "!" {% spelling('!') %}
  | "+" "!" {% spelling('+!') %}
  | "-" "!" {% spelling('-!') %}
  | "!" "+" {% spelling('!+') %}
  | "!" "-" {% spelling('!-') %}
  | %infix BEFORE_anything {% types.varianceOperator %}
  | %prefix BEFORE_anything {% types.varianceOperator %}

# Constructors

constructors ->
    constructor_definition {% single %}
  | barred_constructor {% single %}
  | constructors barred_constructor {% append %}

barred_constructor -> "|" constructor_definition {% relocated %}

constructor_definition -> constructor_name constructor_signature attributes
  {% (location, name, signature, attributes) => attributed({ kind: 'declare', location, name, ...signature }, attributes) %}

constructor_signature ->
    null {% () => ({ args: [] }) %}
  | "of" constructor_arguments
  | ":" constructor_type
  | ":" type_variables "." constructor_type {% (_, variables, type) => ({ variables: toArray(variables), ...type }) %}

constructor_type ->
    atomic_type {% (_, result) => ({ args: [], result }) %}
  | constructor_arguments "->" atomic_type {% (_, args, result) => ({ ...args, result }) %}

constructor_arguments ->
    argument_types {% (_, args) => ({ args: toArray(args) }) %}
  | record_definition {% (_, fields) => ({ args: [], fields }) %}

argument_types ->
    atomic_type {% single %}
  | argument_types "*" atomic_type {% append %}

# Fields. The location of one includes its `;`.

record_definition ->
    "{" terminated_fields field_definition "}" {% (at, earlier, last) => toArray(append(at, earlier, last)) %}
  | "{" terminated_fields terminated_field "}" {% (at, earlier, last) => toArray(append(at, earlier, last)) %}

terminated_fields ->
    null
  | terminated_fields terminated_field {% append %}

terminated_field -> field_definition ";" attributes {% (at, field, attributes) => attributed(relocated(at, field), attributes) %}

field_definition -> mutability lowercase_name ":" field_type attributes
  {% (location, mutable, name, type, attributes) => attributed({ location, name, mutable, type }, attributes) %}

mutability -> null {% () => false %} | "mutable" {% () => true %}

field_type ->
    bare_type
  | type_variables "." bare_type {% types.polymorphic %}

# Extensions

extension_head -> "type" keyword_attributes nonrec type_parameters type_path "+=" privacy BEFORE_anything
  {% (location, attributes, nonrec, parameters, name, isPrivate) => {
    types.refuseNonrec(nonrec);
    return attributed({ kind: 'typeExtension', location, name, parameters, isPrivate }, attributes);
  } %}

extension_constructors ->
    extension_constructor {% single %}
  | barred_extension_constructor {% single %}
  | extension_constructors barred_extension_constructor {% append %}

barred_extension_constructor -> "|" extension_constructor {% relocated %}

extension_constructor ->
    constructor_definition
  | constructor_name "=" constructor_path attributes
      {% (location, name, original, attributes) => attributed({ kind: 'rebind', location, name, original }, attributes) %}
