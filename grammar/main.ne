# OCaml's grammar. It is unambiguous, and `src/build/grammar.ts` compiles it under these conventions:
#
# - An action receives the location of the whole rule, then the value of each nonterminal and of each `%token`.
#   A "quoted" token gives no value. A rule without an action yields its only value, if it has one.
# - `Yields` states the type of each nonterminal's value, and tsc checks every action against it.
# - A rule may end in conditions on the next token, which they leave unread: `BEFORE_x` when it must be one that can
#   start an `x`, and `NOT_BEFORE_x` when it must not. This is how a construct extends as far as it can.
#   `BEFORE_anything` makes an action run even when an error follows, for those that refuse a feature.
# - Lists are left-recursive chains, and actions are pure: they also run on readings that later die.

@{%
import { fail } from '../src/diagnostics/diagnostic.ts';
import type { Location } from '../src/diagnostics/location.ts';
import * as messages from '../src/diagnostics/messages/syntax.ts';
import {
  type Attributes, attribute, attributed, attributeStep, constantOf, dottedName, nameOf, negatedConstantOf, refuse,
  refuseExtension, refuseQuotedExtension, relocated, shortName, spelling, stringOf, withAttribute,
} from '../src/syntax/actions/common.ts';
import * as expressions from '../src/syntax/actions/expressions.ts';
import * as modules from '../src/syntax/actions/modules.ts';
import * as patterns from '../src/syntax/actions/patterns.ts';
import * as types from '../src/syntax/actions/types.ts';
import { append, type Chain, single, toArray } from '../src/syntax/chain.ts';
import { infixStep, type Operand, type Step, unlabelled } from '../src/syntax/precedence.ts';
import type { Token } from '../src/syntax/tokens.ts';
import type {
  Annotation, Attribute, Binding, Bound, Case, Clause, Constant, ConstructorDefinition, DirectiveArgument, Expression,
  ExtensionDefinition, FieldDefinition, FieldOf, FunctorParameter, Label, Labelled, LocalItem, LongName, ModuleBinding,
  ModuleExpression, ModuleTypeExpression, Name, OperatorBinding, Parameter, Pattern, Phrase, Range, RowField,
  SharedItem, SignatureItem, StructureItem, TypeDefinition, TypeExpression, TypeParameter, WithConstraint,
} from '../src/syntax/tree.ts';

/** What the parser gives for each goal. */
export interface Results {
  a_script: Phrase[];
  toplevel_input: Phrase[];
  a_structure: StructureItem[];
  a_signature: SignatureItem[];
}

interface Yields {
  input: Results[keyof Results];
  script: Chain<Phrase> | undefined;
  script_expression: Phrase;
  script_element: Phrase;
  toplevel_phrases: Chain<Phrase> | undefined;
  toplevel_phrase: Phrase;
  structure_items: Chain<StructureItem>;
  directive: Phrase;
  directive_argument: DirectiveArgument;
}
%}

input ->
    "a_script" script "end_of_input" {% (_, phrases) => toArray(phrases) %}
  | "toplevel_input" toplevel_phrases "end_of_input" {% (_, phrases) => toArray(phrases) %}
  | "toplevel_input" toplevel_phrases toplevel_phrase "end_of_input" {% (at, earlier, last) => toArray(append(at, earlier, last)) %}
  | "a_structure" structure "end_of_input" {% (_, items) => toArray(items) %}
  | "a_signature" signature "end_of_input" {% (_, items) => toArray(items) %}

# In a script, each item is a phrase of its own: it runs before the next one is checked.
script ->
    null
  | script_expression {% single %}
  | script ";;"
  | script ";;" script_expression {% append %}
  | script script_element {% append %}

script_expression -> expression_item {% (location, item) => ({ kind: 'items', location, items: [item] }) %}

script_element ->
    structure_item {% (location, item) => ({ kind: 'items', location, items: [item] }) %}
  | directive

toplevel_phrases ->
    null
  | toplevel_phrases ";;"
  | toplevel_phrases toplevel_phrase ";;" {% append %}

toplevel_phrase ->
    script_expression
  | structure_items {% (location, items) => ({ kind: 'items', location, items: toArray(items) }) %}
  | directive

structure_items ->
    structure_item {% single %}
  | structure_items structure_item {% append %}

directive ->
    "#" identifier {% (location, name) => ({ kind: 'directive', location, name }) %}
  | "#" identifier directive_argument {% (location, name, argument) => ({ kind: 'directive', location, name, argument }) %}
  | "#" %repr_directive sequence
      {% (location, name, expression) => ({ kind: 'directive', location, name, argument: { kind: 'expression', expression } }) %}

directive_argument ->
    %string {% (_, token) => ({ kind: 'string', value: stringOf(token) }) %}
  | %integer {% (_, { text }) => ({ kind: 'integer', value: Number(text.replaceAll('_', '')) }) %}
  | value_path {% (_, name) => ({ kind: 'name', name }) %}
  | module_path {% (_, name) => ({ kind: 'name', name }) %}
  | "true" {% () => ({ kind: 'boolean', value: true }) %}
  | "false" {% () => ({ kind: 'boolean', value: false }) %}

@include "names.ne"
@include "attributes.ne"
@include "expressions.ne"
@include "bindings.ne"
@include "patterns.ne"
@include "types.ne"
@include "type-definitions.ne"
@include "modules.ne"
@include "items.ne"
