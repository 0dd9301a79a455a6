import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { folderWith } from '@ganglion/shared/testing';
import { describe, expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';
import { stylesheet } from '../../testing/xslt-engines.ts';

const entry = (key, text) => `<localEntry key="${key}"><![CDATA[${text}]]></localEntry>`;
const atRoot = (body, more = '') => stylesheet('2.0', `${more}<xsl:template match="/">${body}</xsl:template>`);
const SOAP = { headers: { 'Content-Type': 'text/xml', SOAPAction: '"urn:a"' } };
const S11 = 'xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"';
const envelope = (body) => `<s:Envelope ${S11}><s:Body>${body}</s:Body></s:Envelope>`;
const RENAME = stylesheet(
  '1.0',
  `<xsl:template match="*"><xsl:copy><xsl:apply-templates/></xsl:copy></xsl:template>
   <xsl:template match="a"><b/></xsl:template>`,
);

async function run(text, mediator = '<xslt key="s"/>', body = '<r><a/><a/></r>', request = {}) {
  const { send } = await deploy(entry('s', text) + flow(mediator));
  return (await send(body, request)).text;
}

describe('xslt', () => {
  test('replaces only the source', async () => {
    expect(await run(RENAME, '<xslt key="s" source="//a[2]"/>')).toBe('<r><a/><b/></r>');
  });

  test.each(['source="s:Body"', 'source="/s:Envelope"', ''])('transforms a SOAP message with %j', async (source) => {
    expect(await run(RENAME, `<xslt key="s" ${S11} ${source}/>`, envelope('<a/>'), SOAP)).toMatch(
      /Body><b\/><\/s:Body>/,
    );
  });

  test('keeps the result in a target, and passes properties as parameters', async () => {
    const mediators = `<xslt key="s" target="first"><property name="p" expression="count(//a)"/></xslt>
      <xslt key="s"><property name="p" expression="$ctx:first"/><property name="q" expression="$ctx:none"/></xslt>`;
    const text = atRoot(
      '<n q="{$q}"><xsl:value-of select="$p * 2"/></n>',
      '<xsl:param name="p"/><xsl:param name="q" select="0"/>',
    );
    expect(await run(text, mediators)).toBe('<n q="0">8</n>');
  });

  test('wraps text, and indents as Synapse does', async () => {
    expect(await run(atRoot('a &lt; b', '<xsl:output method="text"/>'))).toBe(
      '<text xmlns="http://ws.apache.org/commons/ns/payload">a &lt; b</text>',
    );
    expect(await run(atRoot('<a><b><c>x<d/></c></b></a>', '<xsl:output indent="yes"/>'))).toBe(
      '<a>\n   <b>\n      <c>x<d/></c>\n   </b>\n</a>',
    );
  });

  test('takes a payload as deep as the limit allows, and recursion of any length in tail position', async () => {
    const deep = `${'<d>'.repeat(990)}<a/>${'</d>'.repeat(990)}`;
    expect(await run(RENAME, undefined, deep)).toBe(deep.replace('<a/>', '<b/>'));
    const down = `<xsl:template name="down"><xsl:param name="n" select="100000"/><xsl:if test="$n = 0"><done/></xsl:if>
      <xsl:if test="$n > 0"><xsl:call-template name="down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if>
      </xsl:template>`;
    expect(await run(atRoot('<xsl:call-template name="down"/>', down))).toBe('<done/>');
  });

  test('a computed key picks a stylesheet for each message', async () => {
    const { send } = await deploy(
      entry('one', atRoot('<one/>')) +
        entry('two', atRoot('<two/>')) +
        entry('bad', '<a/>') +
        flow('<xslt key="{//@key}"/>'),
    );
    const replies = await Promise.all(['one', 'two', 'one', 'bad', 'none'].map((key) => send(`<r key="${key}"/>`)));
    expect(replies.map(({ text }) => text)).toEqual([
      '<one/>',
      '<two/>',
      '<one/>',
      expect.stringContaining('is not a stylesheet'),
      expect.stringContaining('No stylesheet is available with the key'),
    ]);
  });

  test('an empty body is passed over by WSO2, and faults in Apache Synapse', async () => {
    const statusIn = async (dialect) => {
      const { send } = await deploy(entry('s', RENAME) + flow('<xslt key="s"/>'), { dialect });
      return (await send(envelope(''), SOAP)).status;
    };
    expect([await statusIn('wso2'), await statusIn('apache')]).toEqual([200, 500]);
  });

  test.each([
    ['words', 'should be an element, but begins with text'],
    ['', 'should be an element, but is empty'],
    ['<xsl:message terminate="yes">refused</xsl:message>', 'Terminated with refused'],
    ['<a><xsl:apply-templates select="."/></a>', 'templates nest too deeply'],
  ])('faults on the template %j', async (body, reason) => {
    expect(await run(atRoot(body))).toContain(reason);
  });

  test.each([
    ['<xsl:stylesheet', 'invalid-stylesheet', 'is not well-formed XML'],
    [atRoot('<xsl:value-of select="$none"/>'), 'invalid-stylesheet', 'XPST0008'],
    [atRoot('', '<xsl:import href="gone.xsl"/>'), 'missing-key', '"s" refers to "gone.xsl"'],
    [atRoot('', '<xsl:include href="s"/>'), 'invalid-stylesheet', 'includes itself'],
  ])('refuses %s at load', async (text, code, reason) => {
    expect(await diagnose(entry('s', text) + flow('<xslt key="s"/>'))).toMatchObject([
      { severity: 'error', code, message: expect.stringContaining(reason) },
    ]);
  });
});

describe('a stylesheet that needs Saxon', () => {
  test('runs, with imports and documents from the resources', async () => {
    const library = stylesheet(
      '3.0',
      `<xsl:function name="f:words"><xsl:param name="s"/><xsl:sequence select="reverse(tokenize($s))"/></xsl:function>`,
      'xmlns:f="urn:f"',
    );
    const main = atRoot(
      `<w><xsl:value-of xmlns:f="urn:f" select="f:words(document('../data.xml'))"/></w>`,
      '<xsl:import href="lib/words.xsl"/>',
    );
    const mediator = `<xslt key="s"><resource location="lib/words.xsl" key="library"/><resource location="../data.xml" key="data"/></xslt>`;
    const { send } = await deploy(
      entry('s', main) + entry('library', library) + entry('data', '<d>a b</d>') + flow(mediator),
    );
    expect((await send()).text).toBe('<w>b a</w>');
  });

  test('neither reads nor writes a file', async () => {
    const folder = folderWith({ 'in.xml': '<private/>' });
    const url = pathToFileURL(folder);
    const text = atRoot(`<r>
      <xsl:if test="document"><xsl:copy-of select="document('${url}/in.xml')"/></xsl:if>
      <xsl:if test="text"><xsl:value-of select="unparsed-text('${url}/in.xml')"/></xsl:if>
      <xsl:if test="write"><xsl:result-document href="${url}/out.xml"><a/></xsl:result-document></xsl:if></r>`);
    const { send } = await deploy(entry('s', text) + flow('<xslt key="s"/>'));
    for (const body of ['<document/>', '<text/>']) expect((await send(body)).text).toContain('is not a resource');
    expect((await send('<write/>')).status).toBe(500);
    expect(readdirSync(folder)).toEqual(['in.xml']);
  });
});

describe('fastXSLT', () => {
  const naming = atRoot('<seen root="{local-name(*)}"/>');

  test('shows the stylesheet the message as it travels', async () => {
    expect(await run(naming, '<fastXSLT key="s"/>')).toBe('<seen root="r"/>');
    expect(await run(naming, '<fastXSLT key="s"/>', envelope('<a/>'), SOAP)).toContain('Body><seen root="Envelope"/>');
  });

  test('takes an envelope as the new message', async () => {
    expect(await run(RENAME, '<fastXSLT key="s"/>', envelope('<a/>'), SOAP)).toContain(envelope('<b/>'));
  });
});
