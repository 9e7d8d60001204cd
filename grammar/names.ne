# Names, paths, operators and constants.

@{%
interface Yields {
  identifier: Name;
  lowercase_name: Name;
  lowercase_names: Chain<Name>;
  value_name: Name;
  operator_name: Name;
  operator: Name;
  infix_operator: Name;
  sign: Name;
  prefix_operator: Name;
  index_operator: Name;
  multiple_indices: boolean;
  assignment: boolean;
  module_name: Name;
  constructor_name: Name;
  builtin_constructor: Name;
  empty_brackets: Name;
  cons_name: Name;
  tag: string;
  module_path: LongName;
  applied_module_path: LongName;
  value_path: LongName;
  field_path: LongName;
  constructor_path: LongName;
  type_path: LongName;
  module_type_path: LongName;
  constant: Constant;
  signed_constant: Constant;
}
%}

identifier ->
    %lowercase {% (_, token) => nameOf(token) %}
  | %uppercase {% (_, token) => nameOf(token) %}

lowercase_name -> %lowercase {% (_, token) => nameOf(token) %}

lowercase_names ->
    lowercase_name {% single %}
  | lowercase_names lowercase_name {% append %}

value_name ->
    %lowercase {% (_, token) => nameOf(token) %}
  | operator_name

module_name ->
    %uppercase {% (_, token) => nameOf(token) %}
  | "_" {% spelling('_') %}

constructor_name ->
    %uppercase {% (_, token) => nameOf(token) %}
  | builtin_constructor
  | cons_name

builtin_constructor ->
    empty_brackets
  | "true" {% spelling('true') %}
  | "false" {% spelling('false') %}

empty_brackets ->
    "(" ")" {% spelling('()') %}
  | "[" "]" {% spelling('[]') %}

cons_name -> "(" "::" ")" {% spelling('::') %}

tag -> "`" identifier {% (_, name) => name.text %}

# Operators

operator_name -> "(" operator ")" {% (location, { text }) => ({ text, location }) %}

operator -> infix_operator | prefix_operator | index_operator | %hash_operator | %let_operator | %and_operator

infix_operator ->
    %infix
  | sign
  | "*" {% spelling('*') %}
  | "%" {% spelling('%') %}
  | "+=" {% spelling('+=') %}
  | "=" {% spelling('=') %}
  | "<" {% spelling('<') %}
  | ">" {% spelling('>') %}
  | "or" {% spelling('or') %}
  | "||" {% spelling('||') %}
  | "&" {% spelling('&') %}
  | "&&" {% spelling('&&') %}
  | ":=" {% spelling(':=') %}

sign ->
    "+" {% spelling('+') %}
  | "+." {% spelling('+.') %}
  | "-" {% spelling('-') %}
  | "-." {% spelling('-.') %}

prefix_operator ->
    %prefix
  | "!" {% spelling('!') %}

index_operator ->
    %dot_operator "(" multiple_indices ")" assignment
      {% (location, { text }, many, assigns) => ({ location, text: expressions.indexOperatorName(text, '()', many, assigns) }) %}
  | %dot_operator "[" multiple_indices "]" assignment
      {% (location, { text }, many, assigns) => ({ location, text: expressions.indexOperatorName(text, '[]', many, assigns) }) %}
  | %dot_operator "{" multiple_indices "}" assignment
      {% (location, { text }, many, assigns) => ({ location, text: expressions.indexOperatorName(text, '{}', many, assigns) }) %}

multiple_indices -> null {% () => false %} | ";" ".." {% () => true %}

assignment -> null {% () => false %} | "<-" {% () => true %}

# Paths

module_path ->
    %uppercase {% (_, name) => shortName(name) %}
  | module_path "." %uppercase {% dottedName %}

applied_module_path ->
    %uppercase {% (_, name) => shortName(name) %}
  | applied_module_path "." %uppercase {% dottedName %}
  | applied_module_path "(" applied_module_path ")"
      {% (location, functor, argument) => ({ kind: 'apply', location, functor, argument }) %}

value_path ->
    %lowercase {% (_, name) => shortName(name) %}
  | operator_name {% (_, name) => shortName(name) %}
  | module_path "." value_name {% dottedName %}

field_path ->
    %lowercase {% (_, name) => shortName(name) %}
  | module_path "." %lowercase {% dottedName %}

# `A.x` is a path, never a field of the constructor `A`.
constructor_path ->
    module_path NOT_BEFORE_dot
  | builtin_constructor {% (_, name) => shortName(name) %}
  | cons_name {% (_, name) => shortName(name) %}
  | module_path "." cons_name {% dottedName %}

type_path ->
    %lowercase {% (_, name) => shortName(name) %}
  | applied_module_path "." %lowercase {% dottedName %}

module_type_path ->
    identifier {% (_, name) => shortName(name) %}
  | applied_module_path "." identifier {% dottedName %}

# Constants

constant ->
    %integer {% constantOf %}
  | %float {% constantOf %}
  | %char {% constantOf %}
  | %string {% constantOf %}

signed_constant ->
    constant
  | "+" %integer {% constantOf %}
  | "+" %float {% constantOf %}
  | "-" %integer {% negatedConstantOf %}
  | "-" %float {% negatedConstantOf %}

# Single tokens, named for use in conditions.

and -> "and"
arrow -> "->"
bar -> "|"
comma -> ","
dot -> "."
else -> "else"
semicolon -> ";"
