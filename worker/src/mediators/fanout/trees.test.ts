import { useRedis } from '@ganglion/shared/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deploy } from '../../testing/index.ts';

const redis = useRedis();
const DEPTH = 3;

/** Each level splits a node by the mediator that the node names, and joins its children's results into an array. */
function level(depth) {
  const onward = `<sequence key="${depth === 1 ? 'answer' : `join${depth - 1}`}"/>`;
  const child = depth < DEPTH ? `<sequence key="level${depth + 1}"/>` : '<drop/>';
  const iterate = (sequential) =>
    `<iterate id="${depth}" expression="json-eval($.children)" sequential="${sequential}"><target><sequence>${child}</sequence></target></iterate>`;
  const pick = (index) =>
    `<target><sequence><enrich><source type="custom" xpath="json-eval($.children[${index}])"/><target type="body"/></enrich>${child}</sequence></target>`;
  return `
    <sequence name="level${depth}">
      <switch source="json-eval($.kind)">
        <case regex="leaf">${onward}</case>
        <case regex="dropped"><drop/></case>
        <case regex="faulty"><sequence key="{'absent'}"/></case>
        <case regex="parallel">${iterate(false)}</case>
        <case regex="sequential">${iterate(true)}</case>
        <case regex="pair"><clone id="${depth}">${pick(0)}${pick(1)}</clone></case>
      </switch>
    </sequence>
    <sequence name="join${depth}">
      <aggregate id="${depth}">
        <completeCondition timeout="600"/>
        <onComplete expression="json-eval($)">${onward}<drop/></onComplete>
      </aggregate>
    </sequence>`;
}

const CONFIGURATION = `
  <proxy name="Test"><target inSequence="level1"/></proxy>
  <sequence name="answer"><respond/></sequence>
  ${[1, 2, 3].map(level).join('')}`;

function tree(depth) {
  const end = fc.record({ kind: fc.constantFrom('leaf', 'leaf', 'leaf', 'dropped', 'faulty'), n: fc.nat() });
  if (depth === DEPTH) return end;
  // A split of more than 32 goes through the queue.
  const sizes = fc.oneof({ weight: 4, arbitrary: fc.nat(4) }, fc.integer({ min: 33, max: 70 }));
  const children = (length) => fc.array(tree(depth + 1), { minLength: length, maxLength: length });
  const split = fc.record({
    kind: fc.constantFrom('parallel', 'parallel', 'sequential'),
    children: sizes.chain(children),
  });
  return fc.oneof(end, fc.record({ kind: fc.constant('pair'), children: children(2) }), {
    weight: 3,
    arbitrary: split,
  });
}

/** What a node contributes to its parent's join, if anything. */
function expected(node) {
  if (!node.children) return node.kind === 'leaf' ? node : undefined;
  const parts = node.children.map(expected).filter(Boolean);
  return parts.length > 0 ? parts : undefined;
}

const faults = (node) => node.kind === 'faulty' || (node.children ?? []).some(faults);

test('a random tree of splits and joins gives the same, right result in memory and on Redis', async () => {
  const connect = redis.deployment();
  const inMemory = await deploy(CONFIGURATION);
  const onRedis = await deploy(CONFIGURATION, { state: await connect() });
  await deploy(CONFIGURATION, { state: await connect() });
  await fc.assert(
    fc.asyncProperty(tree(1), async (root) => {
      const result = expected(root);
      for (const { send } of [inMemory, onRedis]) {
        const { status, text } = await send(JSON.stringify(root));
        expect(status).toBe(result ? 200 : faults(root) ? 500 : 202);
        if (result) expect(text).toBe(JSON.stringify(result));
      }
    }),
    { seed: 8280, numRuns: 80 },
  );
}, 180_000);
