import { expect, test } from 'vitest';
import { FAILS, onBothEngines, onOwnEngine, stylesheet } from '../../testing/xslt-engines.ts';

const INPUTS = [
  `<sales xmlns:m="urn:m" xmlns:unused="urn:unused" id="7">
    <!-- note --><?audit on?>
    <sale region="n" amount="10">nut</sale>
    <sale region="s" amount="2.5">bo<![CDATA[<l>]]>t<m:tag m:kind="x">é 🚚</m:tag></sale>
    <sale region="n" amount="7" xml:space="preserve"> <part> <sale amount="1">Axle</sale></part></sale>
    <m:sale region="e" amount="700000"><inner xmlns="urn:d"><leaf xmlns=""/></inner></m:sale>
  </sales>`,
  '<sales/>',
  '<sales><sale amount="many"/><sale amount="3">a</sale><sale amount="">B</sale></sales>',
];

/** The body of a template for the root element. They share one stylesheet, since Saxon is slow to compile one. */
const BODIES = {
  'value-of':
    '<xsl:value-of select="sale"/>|<xsl:value-of select="sale[2]/node()"/>|<xsl:value-of select="*/@*" separator=";"/>',
  'value templates': `<a all="{sale/@amount}" text="{{{count(*)}}} {'}'}" empty="" m:b="{$given}"/>`,
  'copy-of': '<xsl:copy-of select="@* | node()"/><xsl:copy-of select="/"/><xsl:copy-of select="//m:tag"/>',
  'copy-of without namespaces': '<xsl:copy-of select="*" copy-namespaces="no"/>',
  'copy-of a namespace': '<a><xsl:copy-of select="namespace::unused"/></a>',
  'neighbouring values': `<xsl:copy-of select="1"/><xsl:sequence select="'b'"/>c<xsl:copy-of select="true()"/>`,
  identity: '<xsl:apply-templates select="/" mode="identity"/>',
  'built-in rules': '<xsl:apply-templates select="node() | @*" mode="none"/>',
  patterns: '<xsl:apply-templates select="//node() | //@*" mode="patterns"/>',
  'parameters through built-in rules':
    '<xsl:apply-templates mode="given"><xsl:with-param name="p" select="count(*)"/></xsl:apply-templates>',
  'computed names': `<xsl:for-each select="*"><xsl:element name="{name()}-x" namespace="{namespace-uri()}">
    <xsl:attribute name="m:{local-name()}">a<xsl:value-of select="@region"/></xsl:attribute>
    <xsl:attribute name="n" select="@amount"/><xsl:attribute name="o">1</xsl:attribute><xsl:attribute name="o">2</xsl:attribute>
    </xsl:element></xsl:for-each>`,
  'default namespaces':
    '<a xmlns="urn:a"><xsl:element name="b"><xsl:copy-of select="*[1]"/></xsl:element><c xmlns=""/></a>',
  'excluded namespaces': '<a xmlns:x="urn:x" xmlns:y="urn:y" xsl:exclude-result-prefixes="x"><b/><x:c/></a>',
  'a bad name': '<xsl:element name="{concat(*[1], *[1]/@amount)}"/>',
  'a late attribute': '<a><xsl:copy-of select="*"/><xsl:copy-of select="@id"/></a>',
  'attribute sets': '<a xsl:use-attribute-sets="more" two="own"/><xsl:element name="b" use-attribute-sets="some"/>',
  'comments and instructions': `<xsl:comment>a--b<xsl:value-of select="@id"/>-</xsl:comment>
    <xsl:processing-instruction name="p"> a?>b</xsl:processing-instruction>`,
  'text and layout': '<a> </a><b> x <!-- c --> </b><xsl:text> </xsl:text><xsl:text/>',
  choices: `<xsl:for-each select="*"><xsl:choose><xsl:when test="@region = 'n'">N</xsl:when>
    <xsl:when test="position() = last()">L</xsl:when><xsl:otherwise>O</xsl:otherwise></xsl:choose>
    <xsl:if test="$given">!</xsl:if><xsl:if test="$blank">?</xsl:if></xsl:for-each>`,
  'sorting text': `<xsl:for-each select="//sale"><xsl:sort select="string(@region)" order="descending"/><xsl:sort/>
    <xsl:value-of select="concat(position(), @amount, ' ')"/></xsl:for-each>`,
  'sorting numbers': `<xsl:apply-templates select="*/@amount" mode="none"><xsl:sort data-type="number"/></xsl:apply-templates>
    <xsl:for-each select="*"><xsl:sort select="position()" order="descending"/><xsl:value-of select="@amount"/></xsl:for-each>`,
  variables: `<xsl:variable name="v" select="1"/><xsl:for-each select="*"><xsl:variable name="v" select="$v + position()"/>
    <xsl:value-of select="$v"/></xsl:for-each><xsl:value-of select="concat($v, $total, $given * 2, $unset)"/>`,
  trees: `<xsl:variable name="t"><a><xsl:copy-of select="*"/></a>x</xsl:variable><xsl:variable name="none"/>
    <xsl:copy-of select="exsl:node-set($t)/a/*[last()]"/><xsl:value-of select="concat(count($t//*), boolean($none))"/>`,
  keys: `<xsl:for-each select="//sale[generate-id() = generate-id(key('by', @region)[1])]">
    <r n="{count(key('by', @region))}" all="{count(key('by', ../*[position() &lt; 3]/@region))}"/></xsl:for-each>`,
  groups: `<xsl:for-each-group select="*" group-by="@region"><xsl:sort select="count(current-group())"/>
    <g key="{current-grouping-key()}" at="{position()}/{last()}" sum="{sum(current-group()/@amount)}"/></xsl:for-each-group>`,
  numbering: `<xsl:for-each select="//*"><xsl:number/><xsl:number count="sale | sales" format="(a)"/>
    <xsl:number value="position() * 9" format="A "/><xsl:number value="position()" format="001."/></xsl:for-each>`,
  'numbering across levels': `<xsl:for-each select="//*">
    <xsl:number level="any" count="sales | sale" format="i "/><xsl:number level="any" count="*" from="m:sale"/></xsl:for-each>`,
  'decimal formats': `<xsl:for-each select="*"><xsl:value-of select="format-number(number(@amount), '#.##0,00 kr', 'nordic')"/></xsl:for-each>`,
  'regular expressions': String.raw`<xsl:for-each select="//text() | //@*"><xsl:value-of select="matches(., '^\d+(\.\d)?$')"/>
    <xsl:value-of select="replace(replace(., '(\w)(.)', '$2\$$1'), '[\s\-t]+|\S$', '($0\\)')"/></xsl:for-each>`,
  documents: `<xsl:copy-of select="document('names.xml')//name[@id = current()/*/@region]"/>
    <xsl:value-of select="count(document('names.xml') | document('names.xml'))"/>`,
  'a missing document': `<xsl:copy-of select="document('gone.xml')"/>`,
  imports: '<xsl:apply-templates select="sale" mode="layers"/><xsl:call-template name="sign"/>',
  'long recursion': '<xsl:call-template name="down"><xsl:with-param name="n" select="200"/></xsl:call-template>',
  'a terminating message': '<xsl:if test="*"><xsl:message terminate="yes">no</xsl:message></xsl:if>',
};

const PATTERNS = [
  'node()',
  '@*',
  'm:*',
  '*:inner',
  'sale',
  'sale[2]',
  'sale[last()]/@amount',
  '/sales/sale[@amount > 8]',
  'sales//part//text()',
  '//leaf | @m:kind',
  'comment()',
  "processing-instruction('audit')",
];

const DECLARATIONS = `
  <xsl:import href="base.xsl"/><xsl:include href="part.xsl"/>
  <xsl:param name="case"/><xsl:param name="given"/><xsl:param name="blank"/><xsl:param name="unset" select="'u'"/>
  <xsl:variable name="total" select="count(//sale)"/>
  <xsl:decimal-format name="nordic" decimal-separator="," grouping-separator="." NaN="-"/>
  <xsl:key name="by" match="sale" use="@region"/>
  <xsl:attribute-set name="some"><xsl:attribute name="one"><xsl:value-of select="name()"/></xsl:attribute></xsl:attribute-set>
  <xsl:attribute-set name="more" use-attribute-sets="some"><xsl:attribute name="two">2</xsl:attribute></xsl:attribute-set>
  <xsl:template match="/ | @* | node()" mode="identity">
    <xsl:copy><xsl:apply-templates select="@* | node()" mode="identity"/></xsl:copy>
  </xsl:template>
  ${PATTERNS.map((pattern, n) => `<xsl:template match="${pattern}" mode="patterns">${n},</xsl:template>`).join('')}
  <xsl:template match="part" mode="patterns" priority="-1">never</xsl:template>
  <xsl:template match="text()" mode="given"><xsl:param name="p"/><xsl:param name="q" select="$p + 1"/>
    <xsl:value-of select="$q"/></xsl:template>
  <xsl:template match="*[@region]" mode="layers"><over><xsl:apply-imports/></over></xsl:template>
  <xsl:template name="down"><xsl:param name="n"/><xsl:value-of select="$n mod 2"/><xsl:if test="$n > 0">
    <xsl:call-template name="down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if></xsl:template>
  <xsl:template match="/*"><out>
    ${Object.entries(BODIES)
      .map(([name, body]) => `<xsl:if test="$case = '${name}'">${body}</xsl:if>`)
      .join('')}
  </out></xsl:template>`;

const FILES = {
  'names.xml': '<names><name id="n">North</name><name id="w">West</name></names>',
  'part.xsl': stylesheet('1.0', '<xsl:template name="sign"><signed/></xsl:template>'),
  'base.xsl': stylesheet(
    '1.0',
    `<xsl:template match="sale[@region != 's'] | sale[not(@region)]" mode="layers" priority="9"><base/></xsl:template>
     <xsl:template name="sign">overridden</xsl:template>`,
  ),
};
const NAMESPACES = 'xmlns:m="urn:m" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl"';

for (const version of ['1.0', '2.0']) {
  const { own, saxon } = await onBothEngines(stylesheet(version, DECLARATIONS, NAMESPACES), FILES);
  test.each(Object.keys(BODIES))(`XSLT ${version}, as on Saxon: %s`, (name) => {
    const parameters = { case: name, given: '21', blank: '' };
    const expected = INPUTS.map((input) => saxon(input, parameters));
    expect(INPUTS.map((input) => own(input, parameters))).toEqual(expected);
    expect(expected.every((outcome) => outcome === FAILS)).toBe(name === 'a missing document');
  });
}

test.each([
  [
    'stripped space, as text',
    stylesheet(
      '1.0',
      `<xsl:output method="text"/><xsl:strip-space elements="*"/><xsl:preserve-space elements="m:sale"/>
       <xsl:template match="text()"><a>[<xsl:value-of select="." disable-output-escaping="yes"/>]</a></xsl:template>`,
      NAMESPACES,
    ),
  ],
  [
    'a simplified stylesheet',
    '<a xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="name(*)"/></a>',
  ],
])('as on Saxon: %s', async (_name, text) => {
  const { own, saxon } = await onBothEngines(text);
  expect(INPUTS.map((input) => own(input))).toEqual(INPUTS.map((input) => saxon(input)));
});

/** Saxon-JS gives something else for each of these. The expected text is what Saxon-HE 9.9 for Java gives. */
test.each([
  ['<xsl:value-of select="//text()"/>', '1.5'],
  ['<xsl:value-of select="floor(a)"/>', '1'],
  ['<xsl:value-of select="-(a[1] * 0)"/>', '-0'],
  [`<xsl:value-of select="count(key('by', a/@k))"/>`, '2'],
  ['<xsl:variable name="v" select="sum(//@k)"/><xsl:if test="b"><xsl:value-of select="$v"/></xsl:if>unread', 'unread'],
  [
    '<xsl:for-each select="a"><xsl:sort select="@k" order="descending"/><xsl:value-of select="."/></xsl:for-each>',
    '1.532',
  ],
  ['<xsl:number count="b" format="(1)"/>', '()'],
  [
    '<xsl:for-each select="a"><xsl:number level="multiple" count="*" format="[I.a]"/></xsl:for-each>',
    '[I.a][I.b][I.c]',
  ],
])('as on Saxon for Java: %s', (body, expected) => {
  const text = stylesheet(
    '1.0',
    `<xsl:output method="text"/><xsl:key name="by" match="a" use="@k"/><xsl:template match="r">${body}</xsl:template>`,
  );
  expect(onOwnEngine(text)('<r><a k="x">1.5</a><a>2</a><a k="x">3</a></r>')).toBe(expected);
});

test.each([
  '<xsl:value-of select="0.1 + 0.2"/>',
  '<xsl:value-of select="count(*) div 3"/>',
  `<xsl:value-of select="matches(., '[a-z-[b]]')"/>`,
  '<xsl:value-of select="." disable-output-escaping="yes"/>',
  '<xsl:variable name="v" as="item()*" select="1"/>',
  '<xsl:for-each select="*"><xsl:sort lang="de"/></xsl:for-each>',
  '<a xsl:xpath-default-namespace="urn:a"/>',
  '<xsl:call-template name="none"/>',
])('leaves %s to Saxon', (body) => {
  const text = stylesheet('2.0', `<xsl:template match="/">${body}</xsl:template>`);
  expect(() => onOwnEngine(text)).toThrow('left to Saxon');
});
