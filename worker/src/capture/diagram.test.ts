import { DEFAULT_LIMITS, projectOf } from '@ganglion/shared/config';
import { expect, test } from 'vitest';
import { compile } from '../compiler/compile.ts';
import { drawFlow, listFlows } from './index.ts';

const XML = `<definitions xmlns="http://ws.apache.org/ns/synapse">
  <proxy name="Orders">
    <target faultSequence="apologize">
      <inSequence>
        <property name="db.password" value="written-out"/>
        <switch source="//kind">
          <case regex="bulk"><clone><target endpoint="north"/><target sequence="apologize"/></clone></case>
          <default><payloadFactory><format><a xmlns="" sequence="1"><sequence/></a></format></payloadFactory></default>
        </switch>
      </inSequence>
      <endpoint><address uri="http://ann:written-out@backend.example/"/></endpoint>
    </target>
  </proxy>
  <api name="Stock" context="/stock">
    <resource methods="PUT DELETE" uri-template="/{id}"><inSequence><call-template target="note"/></inSequence></resource>
  </api>
  <sequence name="apologize"><respond/></sequence>
  <template name="note"><sequence><log/></sequence></template>
  <endpoint name="north"><address uri="http://backend.example/"/></endpoint>
</definitions>`;

const project = projectOf(new Map([['synapse.xml', Buffer.from(XML)]]));
const { program } = await compile(project, { dialect: 'wso2', limits: DEFAULT_LIMITS });

function sketch({ element, detail, runs, lanes }) {
  const inner = lanes.map(({ label, nodes }) => `[${label}: ${nodes.map(sketch).join(', ')}]`);
  return [element, detail, ...runs.map((address) => `-> ${address}`), ...inner].filter(Boolean).join(' ');
}

test('flows are listed with a request that reaches them', () => {
  expect(listFlows(program).flows).toEqual([
    {
      address: 'api:Stock/0',
      group: 'Stock',
      title: 'PUT, DELETE /stock/{id}',
      sample: { method: 'PUT', path: '/stock/{id}' },
    },
    {
      address: 'proxy:Orders',
      group: 'Proxies',
      title: 'Orders',
      sample: { method: 'POST', path: '/services/Orders' },
    },
    { address: 'sequence:apologize', group: 'Sequences', title: 'apologize' },
    { address: 'template:note', group: 'Templates', title: 'note' },
  ]);
});

test.each([
  [
    'proxy:Orders',
    'proxy Orders [inSequence: property db.password, switch //kind' +
      ' [bulk: clone [: endpoint north] [: sequence apologize -> sequence:apologize]] [default: payloadFactory],' +
      ' endpoint http://ann:********@backend.example/] [faultSequence: sequence apologize -> sequence:apologize]',
  ],
  ['api:Stock/0', 'resource PUT, DELETE /stock/{id} [inSequence: call-template note -> template:note]'],
  ['template:note', 'template note [: log]'],
])('%s is drawn as it is written', (address, expected) => {
  expect(sketch(drawFlow(program, address))).toBe(expected);
});

test('a node has its XML and its line, without credentials', () => {
  const root = drawFlow(program, 'proxy:Orders');
  expect(root.lanes[0].nodes[0]).toMatchObject({
    source: '<property name="db.password" value="********"/>',
    place: 'synapse.xml:5',
  });
  expect(JSON.stringify(root)).not.toContain('written-out');
});
