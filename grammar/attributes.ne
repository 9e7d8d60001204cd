# Attributes, and the extension nodes that camlet refuses.

@{%
interface Yields {
  attribute: Attribute;
  item_attribute: Attribute;
  floating_attribute: Attribute;
  attributes: Attributes;
  keyword_attributes: Attributes;
  item_attributes: Attributes;
  attribute_name: Name;
  attribute_word: Name;
  payload: StructureItem[] | undefined;
  extension: never;
  item_extension: never;
  extension_suffix: never;
}
%}

attribute -> "[@" attribute_name payload "]" {% attribute %}

item_attribute -> "[@@" attribute_name payload "]" {% attribute %}

floating_attribute -> "[@@@" attribute_name payload "]" {% attribute %}

attributes ->
    null
  | attributes attribute {% append %}

item_attributes ->
    null
  | item_attributes item_attribute {% append %}

# What may directly follow a keyword: `let[@inline]`, `let%lwt`.
keyword_attributes ->
    null
  | extension_suffix
  | keyword_attributes attribute {% append %}

attribute_name ->
    attribute_word
  | attribute_name "." attribute_word {% (location, prefix, last) => ({ location, text: `${prefix.text}.${last.text}` }) %}

attribute_word ->
    %lowercase | %uppercase | %and | %as | %assert | %begin | %class | %constraint | %do | %done | %downto | %effect
  | %else | %end | %exception | %external | %false | %for | %fun | %function | %functor | %if | %in | %include
  | %inherit | %initializer | %lazy | %let | %match | %method | %module | %mutable | %new | %nonrec | %object | %of
  | %open | %or | %private | %rec | %sig | %struct | %then | %to | %true | %try | %type | %val | %virtual | %when
  | %while | %with

payload ->
    structure {% (_, items) => toArray(items) %}
  | ":" signature {% () => undefined %}
  | ":" type {% () => undefined %}
  | "?" pattern {% () => undefined %}
  | "?" pattern "when" sequence {% () => undefined %}

extension ->
    "[%" attribute_name BEFORE_anything NOT_BEFORE_dot {% refuseExtension %}
  | %quoted_extension BEFORE_anything {% refuseQuotedExtension %}

item_extension ->
    "[%%" attribute_name BEFORE_anything NOT_BEFORE_dot {% refuseExtension %}
  | %quoted_item_extension BEFORE_anything {% refuseQuotedExtension %}

extension_suffix -> "%" attribute_name BEFORE_anything NOT_BEFORE_dot {% refuseExtension %}
