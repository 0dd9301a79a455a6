import { expect, test } from 'vitest';
import { BOX, picture } from './graph.ts';

const node = (element, lanes = {}) => ({
  element,
  lanes: Object.entries(lanes).map(([label, nodes]) => ({ label, nodes })),
});

function arrowsOf(root) {
  const { boxes, arrows } = picture(root);
  const boxAt = ({ x, y }) => boxes.find((box) => box.x === x && Math.abs(box.y - y) === BOX.height / 2).node.element;
  return arrows.map(({ points, label }) => `${boxAt(points[0])} -${label}> ${boxAt(points.at(-1))}`).sort();
}

test('lanes lead back to the way through, unless they end or stand aside', () => {
  const choice = node('switch', { a: [node('log')], b: [node('drop')] });
  const check = node('validate', { 'on-fail': [node('makefault')] });
  expect(arrowsOf(node('proxy', { inSequence: [choice, check, node('respond')] }))).toEqual([
    'log -> validate',
    'proxy -inSequence> switch',
    'switch -> validate',
    'switch -a> log',
    'switch -b> drop',
    'validate -> respond',
    'validate -on-fail> makefault',
  ]);
});

test('nothing passes by a switch that has a default', () => {
  const choice = node('switch', { a: [node('log')], default: [node('header')] });
  expect(arrowsOf(node('sequence', { '': [choice, node('respond')] }))).not.toContain('switch -> respond');
});
