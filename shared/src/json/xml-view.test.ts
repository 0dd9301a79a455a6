import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseElement, serializeXml } from '../xml/index.ts';
import { jsonSettingsFrom, jsonToXml, parseJson, stringifyJson, xmlToJson } from './index.ts';

const settings = (properties = {}) => jsonSettingsFrom((name) => properties[name]);
const toXml = (json, properties) => serializeXml(jsonToXml(parseJson(json), settings(properties)));
const pattern = (source) => ({
  matches: (text) => new RegExp(`^(?:${source})$`).test(text),
  replaceAll: (text, replacement) => text.replace(new RegExp(source, 'g'), replacement),
});
const toJson = (xml, properties) => stringifyJson(xmlToJson(parseElement(xml), settings(properties), pattern));

describe('jsonToXml', () => {
  it.each([
    ['{"a":1.50,"b":9007199254740993}', '<a>1.50</a><b>9007199254740993</b>'],
    ['{"a":[1,"R&D"],"b":[]}', '<a>1</a><a>R&amp;D</a>'],
    ['{"a":[[1]]}', '<a><jsonArray><jsonElement>1</jsonElement></jsonArray></a>'],
    ['{"a":null,"b":"","c":{}}', '<a/><b/><c/>'],
    ['{"a":{"$":"x","@id":7}}', '<a id="7">x</a>'],
    ['{"1a":null,"$a":null,"a b":null,"é":null}', '<_JsonReader_PD_1a/><_JsonReader_PS_a/><a_JsonReader_32_b/><é/>'],
    ['{"p:a":{"@xmlns:p":"urn:p","p:b":1},"q:c":null}', '<p:a xmlns:p="urn:p"><p:b>1</p:b></p:a><q_JsonReader_58_c/>'],
    ['{"a":{"@xmlns":"urn:d","b":1}}', '<a xmlns="urn:d"><b>1</b></a>'],
  ])('converts %s', (json, xml) => {
    expect(toXml(json)).toBe(`<jsonObject>${xml}</jsonObject>`);
  });

  it('wraps an array or a scalar', () => {
    expect(toXml('[1,2]')).toBe('<jsonArray><jsonElement>1</jsonElement><jsonElement>2</jsonElement></jsonArray>');
    expect(toXml('"x"')).toBe('<jsonValue>"x"</jsonValue>');
  });
});

describe('xmlToJson', () => {
  it.each([
    ['<r>\n <a>1</a>\n <b> </b>\n <a>2</a></r>', '{"r":{"a":[1,2],"b":null}}'],
    ['<p:r xmlns:p="urn:p" id="7">5</p:r>', '{"r":{"@id":"7","$":5}}'],
    ['<r xmlns:p="urn:p" p:id="1" id="2"/>', '{"r":{"@p_id":"1","@id":"2"}}'],
    [
      '<r><a>007</a><a>True</a><a>1.50</a><a>null</a><a>false</a><a> 1</a></r>',
      '{"r":{"a":["007","True",1.50,null,false," 1"]}}',
    ],
    ['<r><a>1e3</a><a>15e-1</a><a>-0.25E-9</a></r>', '{"r":{"a":[1E+3,1.5,-2.5E-10]}}'],
    ['<r>a<!-- b --><![CDATA[<c>]]></r>', '{"r":"a<c>"}'],
    ['<r><?xml-multiple a?><a>1</a><?xml-multiple b?><?xml-multiple?><c>1</c></r>', '{"r":{"a":[1],"b":[],"c":[1]}}'],
    ['<jsonObject/>', 'null'],
    ['<jsonArray><jsonElement>1</jsonElement></jsonArray>', '1'],
    ['<r><jsonObject><a>1</a></jsonObject></r>', '{"r":{"a":1}}'],
    ['<r><jsonObject>1</jsonObject><b>2</b></r>', '{"r":{"jsonObject":1,"b":2}}'],
  ])('converts %j', (xml, json) => {
    expect(toJson(xml)).toBe(json);
  });

  it('rejects mixed content', () => {
    expect(() => toJson('<r>x<a/></r>')).toThrow("Mixed content is not supported: 'x'");
  });

  it.each([
    [{ 'synapse.commons.json.output.autoPrimitive': 'false' }, '<a>1</a>', '{"a":"1"}'],
    [
      { 'synapse.commons.json.output.disableAutoPrimitive.regex': '\\d{2}' },
      '<r><a>12</a><a>123</a></r>',
      '{"r":{"a":["12",123]}}',
    ],
    [
      {
        'synapse.commons.json.output.disableAutoPrimitive.regex': '@@.*',
        'synapse.commons.json.json.output.disableAutoPrimitive.customReplaceRegex': '@@',
      },
      '<a>@@1</a>',
      '{"a":"1"}',
    ],
    [{ 'synapse.commons.json.preserve.namespace': 'true' }, '<p:a xmlns:p="u">1</p:a>', '{"p_a":1}'],
    [
      { 'synapse.commons.json.preserve.namespace': 'true', 'synapse.commons.json.output.enableNSDeclarations': 'true' },
      '<p:a xmlns:p="u"/>',
      '{"p_a":{"@xmlns_p":"u"}}',
    ],
    [{ 'synapse.commons.enableXmlNullForEmptyElement': 'false' }, '<a/>', '{"a":""}'],
    [{ PRESERVE_SPACES: 'true' }, '<r>\n<a>  </a></r>', '{"r":{"a":"  "}}'],
  ])('follows %j', (properties, xml, json) => {
    expect(toJson(xml, properties)).toBe(json);
  });
});

describe('a round trip', () => {
  it.each([
    ['[[1,2],[3,4]]', {}],
    ['"a\\"b"', {}],
    ['{"a":[1],"b":[],"c":[[],[2]]}', { 'synapse.json.to.xml.processing.instruction.enabled': 'true' }],
    ['{"a":null,"b":""}', { 'synapse.commons.enableXmlNilReadWrite': 'true' }],
  ])('keeps %s', (json, properties) => {
    expect(toJson(toXml(json, properties), properties)).toBe(json);
  });

  it('keeps any key', () => {
    const pieces = fc.constantFrom(
      ...'_JsonReader _JsonReader_32_ _PD_ 32 _ $ @ : - . a · 🚚 < xml xmlns'.split(' '),
      ' ',
    );
    const key = fc.array(fc.oneof(pieces, fc.string({ unit: 'binary', maxLength: 1 })), { maxLength: 4 });
    fc.assert(
      fc.property(key, fc.constantFrom('x', { b: 'x' }), (parts, value) => {
        // A lone `$` is the text of its element, and JSON shows neither namespace prefixes nor their declarations.
        fc.pre(!/^\$$|^@?xml:|^@xmlns(:|$)/.test(parts.join('')));
        const json = JSON.stringify({ a: { [parts.join('')]: value } });
        expect(toJson(toXml(json))).toBe(json);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
