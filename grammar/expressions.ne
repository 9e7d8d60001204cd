# Expressions. Operators are read flat, as steps after a first operand; `src/syntax/precedence.ts` groups them.
#
# `let`, `match`, `fun` and `if` are operands like any other. Each ends in an expression, a sequence or cases, and
# those refuse to end before a token that could continue them. So in `a + let x = b in c * d`, `* d` has one reading.

@{%
interface Yields {
  sequence: Expression;
  statements: Chain<Expression>;
  expression: Expression;
  steps: Chain<Step<Expression>>;
  step: Step<Expression>;
  binary_operator: Name;
  tuple_comma: Name;
  labelled_component: Operand<Expression>;
  operand: Expression;
  keyword_expression: Expression;
  local_item: LocalItem;
  range: Range;
  cases: Case[];
  case_list: Chain<Case>;
  case: Case;
  result_annotation: Annotation | undefined;
  arguments: Chain<Labelled<Expression>>;
  arguments_from_label: Chain<Labelled<Expression>>;
  argument: Labelled<Expression>;
  labelled_argument: Labelled<Expression>;
  tilde_argument: Labelled<Expression>;
  simple: Expression;
  applicable: Expression;
  hash_operand: Expression;
  prefix_operand: Expression;
  constant_constructor: Expression;
  atom: Expression;
  access: expressions.Access;
  indices: expressions.Indices;
  collection: Expression;
  empty_collection: Expression;
  constrained_pack: Expression;
  elements: Expression[];
  element_list: Chain<Expression>;
  clauses: Chain<Clause>;
  generator: Clause;
  clause: Clause;
  record_fields: FieldOf<Expression>[];
  record_field_list: Chain<FieldOf<Expression>>;
  record_field: FieldOf<Expression>;
  field_annotation: expressions.LocatedAnnotation | undefined;
  annotation: Annotation;
  first_component: Operand<Expression>;
  refutation: Expression;
  annotated_pun: Labelled<Expression>;
  hash_step: { operator: Name; right: Expression };
}
%}

sequence ->
    expression NOT_BEFORE_semicolon
  | statements expression NOT_BEFORE_semicolon {% (at, earlier, last) => expressions.sequence(at, { earlier, last }) %}
  | statements NOT_BEFORE_expression NOT_BEFORE_extension_suffix {% expressions.sequence %}
  | statements extension_suffix {% (_, _statements, refused) => refused %}

statements ->
    expression ";" {% single %}
  | statements expression ";" {% append %}

expression ->
    operand NOT_BEFORE_step
  | operand steps NOT_BEFORE_step {% (at, first, steps) => expressions.operations(at, unlabelled(first), steps) %}
  | first_component steps NOT_BEFORE_step {% expressions.operations %}

steps ->
    step {% single %}
  | steps step {% append %}

step ->
    binary_operator operand {% (at, operator, operand) => infixStep(at, operator, unlabelled(operand)) %}
  | binary_operator first_component {% infixStep %}
  | tuple_comma operand {% (at, comma, operand) => infixStep(at, comma, unlabelled(operand)) %}
  | tuple_comma labelled_component {% infixStep %}
  | attribute {% attributeStep %}

binary_operator -> infix_operator | "::" {% spelling('::') %}

tuple_comma -> "," {% spelling(',') %}

first_component -> labelled_component BEFORE_comma

labelled_component -> tilde_argument {% (location, { label, item }) => ({ label, item, location }) %}

operand ->
    simple
  | applicable arguments {% (location, callee, args) => ({ kind: 'apply', location, callee, args: toArray(args) }) %}
  | constant_constructor arguments_from_label
      {% (location, callee, args) => ({ kind: 'apply', location, callee, args: toArray(args) }) %}
  | constructor_path simple {% (location, name, argument) => ({ kind: 'construct', location, name, argument }) %}
  | tag simple {% (location, tag, argument) => ({ kind: 'variant', location, tag, argument }) %}
  | sign operand {% expressions.signed %}
  | simple access "<-" expression {% expressions.accessed %}
  | %lowercase "<-" expression {% (location, { text }) => fail(location, messages.assignmentToVariable(text)) %}
  | keyword_expression

keyword_expression ->
    let_bindings "in" sequence
      {% (location, { recursive, bindings }, body) => ({ kind: 'let', location, recursive, bindings, body }) %}
  | "let" local_item "in" sequence {% expressions.letItem %}
  | operator_bindings "in" sequence
      {% (location, bindings, body) => ({ kind: 'letOperator', location, bindings: toArray(bindings), body }) %}
  | "fun" keyword_attributes parameters result_annotation "->" sequence
      {% (at, attributes, parameters, result, body) => attributed(expressions.lambda(at, parameters, result, body), attributes) %}
  | "function" keyword_attributes cases
      {% (location, attributes, cases) => attributed({ kind: 'function', location, casesLocation: location, cases }, attributes) %}
  | "match" keyword_attributes sequence "with" cases
      {% (location, attributes, scrutinee, cases) => attributed({ kind: 'match', location, scrutinee, cases }, attributes) %}
  | "try" keyword_attributes sequence "with" cases
      {% (location, attributes, body, cases) => attributed({ kind: 'try', location, body, cases }, attributes) %}
  | "if" keyword_attributes sequence "then" expression NOT_BEFORE_else
      {% (location, attributes, condition, ifTrue) => attributed({ kind: 'if', location, condition, ifTrue }, attributes) %}
  | "if" keyword_attributes sequence "then" expression "else" expression
      {% (location, attributes, condition, ifTrue, ifFalse) =>
        attributed({ kind: 'if', location, condition, ifTrue, ifFalse }, attributes) %}
  | "while" keyword_attributes sequence "do" sequence "done"
      {% (location, attributes, condition, body) => attributed({ kind: 'while', location, condition, body }, attributes) %}
  | "for" keyword_attributes range "do" sequence "done"
      {% (location, attributes, range, body) => attributed({ kind: 'for', location, ...range, body }, attributes) %}
  | "assert" keyword_attributes simple
      {% (location, attributes, condition) => attributed({ kind: 'assert', location, place: location, condition }, attributes) %}
  | "lazy" keyword_attributes simple
      {% (location, attributes, body) => attributed({ kind: 'lazy', location, body }, attributes) %}

local_item ->
    open_item
  | "module" keyword_attributes module_name module_body
      {% (location, attributes, name, body) => attributed({ kind: 'module', location, binding: { location, name, body } }, attributes) %}
  | "exception" keyword_attributes constructor_definition
      {% (location, attributes, definition) => attributed({ kind: 'exception', location, definition }, attributes) %}

range ->
    pattern "=" sequence "to" sequence {% (_, pattern, from, to) => ({ pattern, from, to, ascending: true }) %}
  | pattern "=" sequence "downto" sequence {% (_, pattern, from, to) => ({ pattern, from, to, ascending: false }) %}

result_annotation -> null | ":" atomic_type {% (_, type) => ({ type }) %}

annotation ->
    ":" type {% (_, type) => ({ type }) %}
  | ":" type ":>" type {% (_, type, target) => ({ type, target }) %}
  | ":>" type {% (_, target) => ({ target }) %}

# Cases

cases -> case_list NOT_BEFORE_bar {% (_, cases) => toArray(cases) %}

case_list ->
    case {% single %}
  | "|" case {% single %}
  | case_list "|" case {% append %}

case ->
    pattern "->" sequence {% (_, pattern, body) => ({ pattern, body }) %}
  | pattern "when" sequence "->" sequence {% (_, pattern, guard, body) => ({ pattern, guard, body }) %}
  | pattern "->" refutation {% (_, pattern, body) => ({ pattern, body }) %}

refutation -> "." {% (location) => ({ kind: 'unreachable', location }) %}

# Arguments

arguments ->
    argument {% single %}
  | arguments argument {% append %}

# In `Some ~x y`, the constructor has no argument of its own: it is applied like a function.
arguments_from_label ->
    labelled_argument {% single %}
  | arguments_from_label argument {% append %}

argument ->
    simple {% (_, item) => ({ label: '', item }) %}
  | labelled_argument

labelled_argument ->
    tilde_argument
  | %optional_label simple {% (_, label, item) => ({ label: `?${label.text}`, item }) %}
  | "?" %lowercase {% (_, name) => ({ label: `?${name.text}`, item: expressions.variable(name) }) %}

tilde_argument ->
    %label simple {% (_, label, item) => ({ label: label.text, item }) %}
  | "~" %lowercase {% (_, name) => ({ label: name.text, item: expressions.variable(name) }) %}
  | "~" annotated_pun

annotated_pun -> "(" %lowercase annotation ")"
  {% (at, name, annotation) => ({ label: name.text, item: expressions.annotated(at, expressions.variable(name), annotation) }) %}

# Simple expressions, which may be arguments. From loosest to tightest: `a #= b`, `a.b`, `!a`.

simple -> applicable | constant_constructor

applicable ->
    atom
  | simple access {% expressions.accessed %}
  | simple hash_step {% (at, left, { operator, right }) => expressions.applyOperator(at, operator, left, right) %}

hash_step ->
    %hash_operator hash_operand NOT_BEFORE_access {% (_, operator, right) => ({ operator, right }) %}
  | "#" %lowercase BEFORE_anything {% refuse('Method calls') %}

hash_operand ->
    prefix_operand
  | hash_operand access {% expressions.accessed %}

prefix_operand -> atom | constant_constructor

constant_constructor ->
    constructor_path {% (location, name) => ({ kind: 'construct', location, name }) %}
  | tag {% (location, tag) => ({ kind: 'variant', location, tag }) %}

access ->
    "." field_path {% (_, name) => ({ kind: 'field', name }) %}
  | "." "(" sequence ")" {% (_, index) => ({ kind: 'index', brackets: '()', index }) %}
  | "." "[" sequence "]" {% (_, index) => ({ kind: 'index', brackets: '[]', index }) %}
  | "." "{" sequence "}" {% (_, index) => ({ kind: 'index', brackets: '{}', index }) %}
  | %dot_operator indices {% (_, { text }, indices) => ({ kind: 'operator', operator: text, ...indices }) %}
  | "." module_path %dot_operator indices
      {% (_, module, { text }, indices) => ({ kind: 'operator', module, operator: text, ...indices }) %}

indices ->
    "(" elements ")" {% (_, indices) => ({ brackets: '()', indices }) %}
  | "[" elements "]" {% (_, indices) => ({ brackets: '[]', indices }) %}
  | "{" elements "}" {% (_, indices) => ({ brackets: '{}', indices }) %}

atom ->
    value_path {% expressions.identifier %}
  | constant {% (location, constant) => ({ kind: 'constant', location, constant }) %}
  | prefix_operator prefix_operand {% expressions.applyOperator %}
  | "(" sequence ")" {% relocated %}
  | "(" sequence annotation ")" {% expressions.annotated %}
  | "begin" keyword_attributes sequence "end" {% (at, attributes, body) => attributed(relocated(at, body), attributes) %}
  | "begin" keyword_attributes "end"
      {% (location, attributes) => attributed({ kind: 'construct', location, name: shortName({ text: '()', location }) }, attributes) %}
  | "(" "module" keyword_attributes module_expression ")"
      {% (location, attributes, module) => attributed({ kind: 'pack', location, module }, attributes) %}
  | constrained_pack
  | collection
  | module_path "." "(" sequence ")" {% expressions.opened %}
  | module_path "." constrained_pack {% expressions.opened %}
  | module_path "." collection {% expressions.opened %}
  | module_path "." empty_collection {% expressions.opened %}
  | "[%" attribute_name payload "]" {% expressions.extension %}
  | %quoted_extension BEFORE_anything {% refuseQuotedExtension %}
  | "object" BEFORE_anything {% refuse('Objects') %}
  | "new" BEFORE_anything {% refuse('Objects') %}
  | "{<" BEFORE_anything {% refuse('Objects') %}

constrained_pack -> "(" "module" keyword_attributes module_expression ":" package_type ")"
  {% (location, attributes, module, type) =>
    attributed(expressions.annotated(location, { kind: 'pack', location, module }, { type }), attributes) %}

# Lists, arrays and records

collection ->
    "[" elements "]" {% (location, elements) => ({ kind: 'list', location, elements }) %}
  | "[|" elements "|]" {% (location, elements) => ({ kind: 'array', location, elements }) %}
  | "[|" "|]" {% (location) => ({ kind: 'array', location, elements: [] }) %}
  | "[" expression clauses "]"
      {% (location, body, clauses) => ({ kind: 'comprehension', location, brackets: 'list', body, clauses: toArray(clauses) }) %}
  | "[|" expression clauses "|]"
      {% (location, body, clauses) => ({ kind: 'comprehension', location, brackets: 'array', body, clauses: toArray(clauses) }) %}
  | "{" record_fields "}" {% (location, fields) => ({ kind: 'record', location, fields }) %}
  | "{" simple "with" record_fields "}" {% (location, base, fields) => ({ kind: 'record', location, fields, base }) %}

empty_collection -> empty_brackets {% (location, name) => ({ kind: 'construct', location, name: shortName(name) }) %}

elements ->
    element_list {% (_, elements) => toArray(elements) %}
  | element_list ";" BEFORE_closing_bracket {% (_, elements) => toArray(elements) %}

closing_bracket -> ")" | "]" | "|]" | "}"

element_list ->
    expression {% single %}
  | element_list ";" expression {% append %}

clauses ->
    generator {% single %}
  | clauses clause {% append %}

generator ->
    "for" range {% (location, range) => ({ kind: 'range', location, ...range }) %}
  | "for" pattern "in" sequence {% (location, pattern, source) => ({ kind: 'in', location, pattern, source }) %}

clause ->
    generator
  | "when" sequence {% (location, condition) => ({ kind: 'when', location, condition }) %}

record_fields ->
    record_field_list {% (_, fields) => toArray(fields) %}
  | record_field_list ";" BEFORE_closing_bracket {% (_, fields) => toArray(fields) %}

record_field_list ->
    record_field {% single %}
  | record_field_list ";" record_field {% append %}

record_field ->
    field_path field_annotation {% expressions.recordField %}
  | field_path field_annotation "=" expression {% expressions.recordField %}

field_annotation -> null | annotation {% (location, annotation) => ({ location, ...annotation }) %}
