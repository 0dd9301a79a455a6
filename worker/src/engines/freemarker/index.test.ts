import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { parseJson } from '@ganglion/shared/json';
import { parseXml } from '@ganglion/shared/xml';
import { expect, test } from 'vitest';
import { compileTemplate, Nodes, PlainOutput } from './index.ts';

const model = {
  payload: parseJson(
    '{"name":"Ada","n":3,"off":false,"tags":["x","y"],"lines":[{"sku":"pen","qty":2},{"sku":"ink","qty":1}]}',
  ),
  doc: new Nodes([
    parseXml('<order id="7"><line>pen</line><line>ink</line><t:rate xmlns:t="urn:tax">20</t:rate></order>'),
  ]),
};

function fill(template, limits = {}) {
  return compileTemplate(template)({
    model: (name) => model[name],
    createOutput: () => new PlainOutput(),
    limits: { ...DEFAULT_LIMITS, ...limits },
  });
}

// Each result is what Apache FreeMarker 2.3.30 gives.
test.each([
  [
    '${payload.name?upper_case} ${payload.name?length} ${payload["name"][0]} ${payload.name[1..]} ${payload.name[0..<2]}',
    'ADA 3 A da Ad',
  ],
  [
    '${payload.none!"d"} ${(payload.a.b.c)!"deep"} [${payload.none!}] ${payload.none???c} ${(payload.a.b)???c} ${payload.name?has_content?c}',
    'd deep [] false false true',
  ],
  ['<#if payload.n gt 5>big<#elseif (payload.n > 2) && !payload.off>mid<#else>small</#if>', 'mid'],
  ['<#list payload.tags as t>${t?index}:${t}<#sep>, </#list>', '0:x, 1:y'],
  ['<#list payload.tags as t>${t_index}${t?counter}<#if t_has_next>|</#if><#if t?is_last>.</#if></#list>', '01|12.'],
  [
    '<#list payload.tags>[<#items as t>${t}<#sep>;</#sep></#items>]<#else>none</#list> <#list [] as t>x<#else>none</#list>',
    '[x;y] none',
  ],
  ['<#list {"a": 1, "b": 2} as k, v>${k}=${v} </#list><#list payload.none! as x>x</#list>', 'a=1 b=2 '],
  [
    '<#list 1..5 as i><#if i == 2><#continue></#if><#if i == 4><#break></#if>${i}</#list> <#list 3..1 as i>${i}</#list> <#list 0..<0 as i>x</#list><#list 2..*2 as i>${i}</#list>',
    '13 321 23',
  ],
  ['<#assign a = 1 b = a + 1><#assign a += 10><#assign b++><#assign c>x${a}</#assign>${a} ${b} ${c}', '11 3 x11'],
  [
    '<#switch payload.n><#case 1>one<#break><#case 3>three<#case 4>four<#break><#default>other</#switch><#switch "z"><#case "a">a<#default>d</#switch>',
    'threefourd',
  ],
  [
    '${0.1 + 0.2} ${7 / 2} ${7 % 4} ${-payload.n * 1.5} ${2 + 3 * 4} ${(1 / 3)?c} ${"a" + 1} ${(99999999999999999999 + 1)?c}',
    '0.3 3.5 3 -4.5 14 0.333333333333 a1 100000000000000000000',
  ],
  [
    '${1.5?round} ${(-1.5)?round} ${(-1.5)?floor} ${1.2?ceiling} ${1.9?int} ${(-2)?abs} ${"12.50"?number}',
    '2 -1 -2 2 1 2 12.5',
  ],
  [
    '${1234.5?string("#,##0.00")} ${1234.5?string["0"]} ${5?string("000")} ${0.25?string.percent} ${payload.off?string("y", "n")} ${payload.off?then("y", "n")}',
    '1,234.50 1234 005 25% n n',
  ],
  ['<#setting number_format="0.00"><#setting boolean_format="yes,no">${payload.n} ${payload.off}', '3.00 no'],
  [
    '${"a b"?capitalize} ${" a"?cap_first} ${"a.b.c"?replace(".", "$")} ${"a1b22"?replace("[0-9]+", "#", "r")} ${"aA"?replace("a", "x", "i")} ${"a,b,"?split(",")?size} ${"ab"?matches("a.")?c}',
    'A B  A a$b$c a#b# xx 3 true',
  ],
  [
    '${"a/b/c"?keep_after("/")} ${"a/b/c"?keep_before_last("/")} ${"7"?left_pad(3, "0")} ${"a"?right_pad(4, "xy")} ${"abc"?substring(1, 2)} ${"abc"?index_of("c")} ${"abc"?remove_ending("c")?ensure_starts_with("/")}',
    'b/c a/b 007 ayxy b 2 /ab',
  ],
  [
    '${"<\\"a\\">\\n"?json_string?keep_after("<")} ${"<a&\'>"?xml} ${r"\\d${x}"} ${"Hi ${payload.name}!"}',
    '\\"a\\">\\n &lt;a&amp;&apos;&gt; \\d${x} Hi Ada!',
  ],
  [
    '${payload.tags?reverse?join("-")} ${payload.tags?first} ${payload.tags?seq_contains("y")?c} ${["b", "A", "c"]?sort?join("")} ${([1] + [2, 3])[1..]?join("")} ${[1, 3, 2]?max}',
    'y-x x true Abc 23 3',
  ],
  [
    '${payload.lines?sort_by("qty")?map(l -> l.sku)?join(",")} ${payload.lines?filter(l -> l.qty gt 1)?size} ${(1..3)?chunk(2)?map(r -> r?join(""))?join("|")} ${{"a": 1}?keys?join("")}',
    'ink,pen 1 12|3 a',
  ],
  [
    '${payload.n?switch(1, "a", 3, "c", "z")} ${9?switch(1, "a", "z")} ${payload.name?is_string?c} ${payload.tags?is_sequence?c} ${payload.name?upper_case}',
    'c z true true ADA',
  ],
  ['<@row label="a"/><@row "b" 2/><#macro row label times=1><#list 1..times as i>${label}</#list></#macro>', 'abb'],
  [
    '<#macro each xs><#list xs as x><#nested x, x?index></#list></#macro><@each xs=payload.tags; t, i>${i}${t}</@each>',
    '0x1y',
  ],
  [
    '<#function factorial n><#if n <= 1><#return 1></#if><#local m = n - 1><#return n * factorial(m)></#function>${factorial(5)}',
    '120',
  ],
  [
    '<#attempt>lost${payload.none}<#recover>recovered</#attempt><#-- ${x} --><#noparse>${x}</#noparse> $ a<b',
    'recovered${x} $ a<b',
  ],
  ['<#compress>  a   b \n\n c </#compress>|<@compress single_line=true>a\n b</@compress>', 'a b\nc|a b'],
  ['${"a"}\n  <#list 1..2 as i>\n  ${i}\n  </#list>\n  <#-- note -->\nb\n  c  <#t>\nd', 'a\n  1\n  2\nb\nc  d'],
  [
    '<#setting time_zone="UTC">${"31/01/2024"?date("dd/MM/yyyy")?string("yyyy-MM-dd")} ${"2024-01-31T10:00:00+02:00"?datetime.iso?iso_utc} ${86400000?number_to_datetime?string("d MMM yyyy")} ${(.now?long gt 0)?c}',
    '2024-01-31 2024-01-31T08:00:00Z 2 Jan 1970 true',
  ],
  [
    '${doc.order.@id} ${doc.order.line?size} ${doc.order.line[1]} <#list doc.order.* as e>${e?node_name};</#list> ${doc.order.none[0]!"d"} ${doc.order.none?has_content?c} ${doc.order.line[0].@@markup}',
    '7 2 ink line;line;rate; d false <line>pen</line>',
  ],
  [
    '<#ftl ns_prefixes={"t": "urn:tax"}>${doc.order["t:rate"]?number + 1} ${doc.order.t\\:rate?parent?node_name} ${(doc.order.line[0] == "pen")?c}',
    '21 order true',
  ],
])('%s', (template, result) => {
  expect(fill(template)).toBe(result);
});

test('a key that is not a name is an XPath', () => {
  expect(fill('${doc["//line[2]"]} ${doc.order["count(line)"]}')).toBe('ink 2');
});

test('a number keeps its digits and gets no separators', () => {
  expect(fill('${12345678901234567890.12345} ${1000 * 1000}')).toBe('12345678901234567890.12345 1000000');
});

test.each([
  ['a\n<#include "b.ftl">', 'the directive <#include> is not supported (line 2 of the template)'],
  ['${a?eval}', 'the built-in ?eval is not supported (line 1 of the template)'],
  ['<#setting locale="de_DE">', 'the setting locale="de_DE" is not supported'],
  ['<#if a>', '</#if> is missing'],
  ['</#list>', '</#list> does not belong here'],
  ['<#break>', '<#break> must be inside <#list> or <#switch>'],
  ['${a +}', 'expected an expression, but found "}"'],
  ['${a', '"}" is missing'],
])('%j is refused when it is compiled', (template, reason) => {
  expect(() => compileTemplate(template)).toThrow(reason);
});

test.each([
  ['\n${payload.a.b!"only the last step"}', 'payload.a is null or missing (line 2 of the template)'],
  ['${doc.order.line}', 'expected a string, but found 2 XML nodes'],
  ['<#if payload.n == "3"></#if>', 'expected a number to compare with, but found a string'],
  ['${1 / 0}', 'division by zero'],
  ['<#stop "no lines">', 'no lines'],
  ['<#list 1..999999999 as i></#list>', 'a range is longer than the limit of 250000 (--max-branches)'],
  ['<#macro m><@m/></#macro><@m/>', 'calls nest beyond the limit of 50 (--max-recursion)'],
  ['<#list 1..5000 as i></#list>', 'the template ran beyond the limit of 0 (--script-timeout-ms)'],
])('%j fails when it is filled', (template, reason) => {
  expect(() => fill(template, { recursion: 50, scriptMs: 0 })).toThrow(reason);
});
