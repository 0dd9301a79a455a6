import { parseElement } from '@ganglion/shared/xml';
import { describe, expect, test } from 'vitest';
import { compileXsd } from './index.ts';

const schema = (content, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${content}</xs:schema>`;

function validator(texts, resources = {}) {
  const resolve = (key) => (key in resources ? { key, text: resources[key] } : undefined);
  const validate = compileXsd(
    texts.map((text, index) => ({ key: `s${index}`, text })),
    resolve,
  );
  return (xml) => validate(parseElement(xml));
}

describe('XML Schema', () => {
  test('reports every problem', () => {
    const validate = validator([
      schema(`<xs:element name="a"><xs:complexType><xs:sequence><xs:element name="n" type="xs:int"/></xs:sequence>
        <xs:attribute name="id" use="required"/></xs:complexType></xs:element>`),
    ]);
    expect(validate('<a id="é"><n>1</n></a>')).toEqual([]);
    expect(validate('<a><n>many</n></a>')).toEqual([expect.stringContaining("'id'"), expect.stringContaining('many')]);
  });

  test('uses several schemas together, of one namespace or of several', () => {
    const validate = validator([
      schema('<xs:element name="a"/>'),
      schema('<xs:element name="b"/>'),
      schema('<xs:element name="c"/>', 'targetNamespace="urn:c"'),
    ]);
    expect(['<a/>', '<b/>', '<c xmlns="urn:c"/>', '<c/>'].map((xml) => validate(xml).length)).toEqual([0, 0, 0, 1]);
  });

  test('follows includes and imports, even in a circle', () => {
    const validate = validator([schema('<xs:include schemaLocation="one"/>')], {
      one: schema(
        '<xs:include schemaLocation="two"/><xs:import namespace="urn:t" schemaLocation="../t.xsd"/><xs:element name="a" type="t:T"/>',
        'xmlns:t="urn:t"',
      ),
      two: schema('<xs:include schemaLocation="one"/>'),
      '../t.xsd': schema(
        '<xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>',
        'targetNamespace="urn:t"',
      ),
    });
    expect([validate('<a>1</a>').length, validate('<a>x</a>').length]).toEqual([0, 1]);
  });

  test('knows xml:lang, and ignores an import that nothing needs', () => {
    const validate = validator([
      schema(`<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="xml.xsd"/>
        <xs:import namespace="urn:unused" schemaLocation="unused.xsd"/>
        <xs:element name="a"><xs:complexType><xs:attribute ref="xml:lang"/></xs:complexType></xs:element>`),
    ]);
    expect(validate('<a xml:lang="en"/>')).toEqual([]);
  });

  test.each([
    [schema('<xs:include schemaLocation="gone.xsd"/>'), '"s0" refers to "gone.xsd"'],
    [schema('<xs:element name="a" type="nothing"/>'), /"s0" does not compile: .*nothing/],
    ['<a/>', '"s0" is not an XML Schema'],
    [`<!DOCTYPE s [<!ENTITY e "a">]>${schema('<xs:element name="&e;"/>')}`, '"s0" is not well-formed'],
  ])('refuses %s', (text, message) => {
    expect(() => validator([text])).toThrow(message);
  });
});
