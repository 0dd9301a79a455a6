import { createClientAsync } from 'soap';
import { describe, expect, test } from 'vitest';
import { deploy, problems, startBackend } from '../../testing/index.ts';

const NAMESPACES = `xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:tns="urn:books"`;
const SCHEMA = `<xs:schema ${NAMESPACES} targetNamespace="urn:books" elementFormDefault="qualified">
  <xs:element name="find"><xs:complexType><xs:sequence><xs:element name="isbn" type="xs:string"/></xs:sequence></xs:complexType></xs:element>
  <xs:element name="book"><xs:complexType><xs:sequence><xs:element name="title" type="xs:string"/></xs:sequence></xs:complexType></xs:element>
</xs:schema>`;
const abstractPart = (schema) => `<w:types>${schema}</w:types>
  <w:message name="question"><w:part name="body" element="tns:find"/></w:message>
  <w:message name="answer"><w:part name="body" element="tns:book"/></w:message>
  <w:portType name="Books"><w:operation name="lookUp"><w:input message="tns:question"/><w:output message="tns:answer"/></w:operation></w:portType>`;
const CONCRETE_PART = `<w:binding name="Bound" type="tns:Books">
    <soap:binding transport="http://schemas.xmlsoap.org/soap/http" style="document"/>
    <w:operation name="lookUp"><soap:operation soapAction="urn:look"/>
      <w:input><soap:body use="literal"/></w:input><w:output><soap:body use="literal"/></w:output></w:operation></w:binding>
  <w:service name="Library"><w:port name="Main" binding="tns:Bound"><soap:address location="http://inside.example/books"/></w:port></w:service>`;
const definitions = (content) => `<w:definitions ${NAMESPACES} targetNamespace="urn:books">${content}</w:definitions>`;
const including = (location) =>
  `<xs:schema targetNamespace="urn:books"><xs:include schemaLocation="${location}"/></xs:schema>`;
const WSDL = definitions(abstractPart(SCHEMA) + CONCRETE_PART);

const files = {
  'wsdl/books.wsdl': WSDL,
  'wsdl/split.wsdl': definitions(`<w:import namespace="urn:books" location="parts/abstract.wsdl"/>${CONCRETE_PART}`),
  'wsdl/parts/abstract.wsdl': definitions(abstractPart(including('../books.xsd'))),
  'wsdl/mapped.wsdl': definitions(abstractPart(including('http://inside.example/books?xsd')) + CONCRETE_PART),
  'wsdl/books.xsd': SCHEMA,
};
const FROM_FILE = '<publishWSDL uri="file:wsdl/books.wsdl"/>';
const parameter = (name, value) => `<parameter name="${name}">${value}</parameter>`;
const proxy = (publication) => `
  <localEntry key="contract" src="file:wsdl/books.wsdl"/><localEntry key="types" src="file:wsdl/books.xsd"/>
  <proxy name="Test"><target><inSequence>
    <payloadFactory><format><book xmlns="urn:books"><title>$1 $2</title></book></format>
      <args><arg expression="get-property('OperationName')"/><arg expression="string(//*[local-name()='isbn'])"/></args></payloadFactory>
    <respond/>
  </inSequence></target>${publication}</proxy>`;

async function fetchDocument(publication, query) {
  const { send } = await deploy(proxy(publication), { files });
  return send('', { method: 'GET', path: `/services/Test?${query}`, headers: { Host: 'front.example' } });
}

test.each([
  ['a file', FROM_FILE],
  ['a key', '<publishWSDL key="contract"/>'],
  ['an inline document', `<publishWSDL>${WSDL}</publishWSDL>`],
  ['a document with imports', '<publishWSDL uri="file:wsdl/split.wsdl"/>'],
  [
    'mapped imports',
    '<publishWSDL uri="file:wsdl/mapped.wsdl"><resource location="http://inside.example/books?xsd" key="types"/></publishWSDL>',
  ],
  ['the original document', FROM_FILE + parameter('useOriginalwsdl', true)],
])('a SOAP client reads the WSDL of %s and calls through it', async (_, publication) => {
  const { send } = await deploy(proxy(publication), { files });
  const { url } = await startBackend(async ({ method, url: path, headers, body }, response) => {
    const reply = await send(body, { method, path, headers });
    response.writeHead(reply.status, reply.headers.flat).end(reply.body);
  });
  const client = await createClientAsync(`${url}/services/Test?wsdl`, { disableCache: true });
  const [book] = await client.lookUpAsync({ isbn: '0-14' }, { proxy: false });
  expect(book).toEqual({ title: 'lookUp 0-14' });
});

describe('the published documents', () => {
  test('?wsdl names the proxy and hides the backend', async () => {
    const { text } = await fetchDocument(FROM_FILE + parameter('disableREST', true), 'wsdl');
    expect(text).toContain('<w:binding name="TestSoap12Binding" type="tns:TestPortType">');
    expect(text.match(/location="[^"]*"/g)).toEqual([
      'location="http://front.example/services/Test.TestHttpSoap11Endpoint"',
      'location="http://front.example/services/Test.TestHttpSoap12Endpoint"',
    ]);
  });

  test('the original keeps its addresses only when asked to', async () => {
    const original = FROM_FILE + parameter('useOriginalwsdl', true);
    expect((await fetchDocument(original, 'wsdl')).text).toContain('location="http://front.example/services/Test"');
    const kept = await fetchDocument(original + parameter('modifyUserWSDLPortAddress', false), 'wsdl');
    expect(kept.text).toContain('location="http://inside.example/books"');
  });

  test.each([
    [FROM_FILE, 'wsdl2', '<wsdl2:input element="tns:find"/>'],
    [FROM_FILE, 'xsd', '<xs:element name="book">'],
    ['', 'wsdl', 'soapAction="urn:mediate"'],
  ])('%s gives ?%s', async (publication, query, part) => {
    expect((await fetchDocument(publication, query)).text).toContain(part);
  });

  test('only imported documents can be fetched', async () => {
    expect((await fetchDocument(FROM_FILE, 'xsd=../synapse.xml')).status).toBe(404);
  });
});

describe('operations', () => {
  const call = async (publication, action, payload, path) => {
    const { send } = await deploy(proxy(publication), { files });
    const envelope = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${payload}</s:Body></s:Envelope>`;
    return send(envelope, { path, headers: { 'Content-Type': 'text/xml', SOAPAction: `"${action}"` } });
  };

  test.each([
    ['action', 'urn:look', '<other/>', undefined],
    ['path', '', '<other/>', '/services/Test/lookUp'],
    ['input element', 'urn:other', '<find xmlns="urn:books"/>', undefined],
    ['name', '', '<lookUp/>', undefined],
  ])('one is found by its %s', async (_, action, payload, path) => {
    expect((await call(FROM_FILE, action, payload, path)).text).toContain('<title>lookUp ');
  });

  test('a WSDL 2.0 document declares them too', async () => {
    const { text } = await fetchDocument(FROM_FILE, 'wsdl2');
    const publication = `<publishWSDL>${text.replace(/^<\?.*?\?>/, '')}</publishWSDL>`;
    expect((await call(publication, 'urn:look', '<other/>')).text).toContain('<title>lookUp ');
    expect((await call(publication, '', '<find xmlns="urn:books"/>')).text).toContain('<title>lookUp ');
  });

  test('an unknown one is a Client fault, unless validation is off', async () => {
    const refused = await call(FROM_FILE, 'urn:a<b', '<burn/>');
    expect(refused.status).toBe(500);
    expect(refused.text).toMatch(/:Client<\/faultcode>.*not found is \/services\/Test and the WSA Action = urn:a&lt;b/);
    const lenient = FROM_FILE + parameter('disableOperationValidation', true);
    expect((await call(lenient, 'urn:burn', '<burn/>')).text).toContain('<title>mediate ');
  });
});

test.each([
  ['<publishWSDL key="none"/>', 'error missing-key: <publishWSDL>: the project does not hold "none"'],
  [
    '<publishWSDL uri="http://inside.example/books?wsdl"/>',
    'error missing-file: <publishWSDL>: the project does not hold "http://inside.example/books?wsdl"; nothing is downloaded, so save it in the project and name it with file:',
  ],
  [
    `<publishWSDL uri="file:none.wsdl"/>${parameter('enablePublishWSDLSafeMode', true)}`,
    'warning missing-file: <publishWSDL>: the project does not hold "file:none.wsdl"',
  ],
  [
    '<publishWSDL key="types"/>',
    "error invalid-wsdl: <publishWSDL>: the document's root is <schema>, so it is not a WSDL",
  ],
])('%s is reported', async (publication, problem) => {
  expect(await problems(proxy(publication), { files })).toEqual([problem]);
});
