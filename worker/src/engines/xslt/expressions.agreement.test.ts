import { escapeAttribute } from '@ganglion/shared/xml';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FAILS, onBothEngines, stylesheet } from '../../testing/xslt-engines.ts';

const SEED = 1;
const EXPRESSIONS = 100;

/** Fills each `N`, `S`, `B` and `P` of a form with a number, a string, a boolean or a path. */
const FORMS = {
  T: ['(if (B) then 1 else 0)'],
  P: [
    'a',
    'b',
    'a/@n',
    '//b',
    '.',
    '@n',
    'none',
    'a[1]',
    'b[last()]',
    '(a | b)[2]',
    '*[B]',
    '(P)[B]',
    '*:a[N]',
    '../*',
  ],
  N: [
    ...['3', '1000', 'count(P)', 'position()', 'string-length(S)', 'number(S)', 'number(P)', 'sum(P)', '(N + N)'],
    ...['(N * N)', '(P - N)', '($p * N)', '(P div N)', '(P * 1.5)', '(P mod 4)', '(-(P + 7))', 'round(N)', 'floor(N)'],
    ...['abs(N)', 'max(P)', 'avg(P)', '(if (B) then N else N)'],
  ],
  S: [
    ...["'5'", "'b'", "''", 'string(P)', 'string(N)', 'concat(S, N, P, B)', 'name(P)', 'substring(S, 2)', 'string($p)'],
    ...[
      'normalize-space(P)',
      'upper-case(S)',
      "translate(S, 'b1', 'x')",
      'substring-after(P, S)',
      "string-join(P, '-')",
    ],
    "format-number(N, '#,##0.0#')",
  ],
  B: [
    ...['true()', 'boolean(P)', 'not(S)', 'not(N)', '(P = S)', '(P != P)', '(P > N)', '(P <= P)', '(N < N)', '(S < S)'],
    ...['(P = N)', '($p = P)', '(P eq S)', '(N ge N)', '(B = B)', 'contains(S, S)', 'starts-with(P, S)', 'exists(P)'],
  ],
};

function expressionOf(kind, depth) {
  const forms = FORMS[kind].filter((form) => depth > 0 || !/\b[NSBP]\b/.test(form));
  return fc.constantFrom(...forms).chain((form) => {
    const parts = form
      .split(/\b([NSBP])\b/)
      .map((part) => (part in FORMS ? expressionOf(part, depth - 1) : fc.constant(part)));
    return fc.tuple(...parts).map((filled) => filled.join(''));
  });
}

const numeric = fc.constantFrom('1', '5', ' 12 ', '2.5', '-3', '0', '4000', '0.25');
const documentOf = (value) =>
  fc
    .array(fc.tuple(fc.constantFrom('a', 'b'), value, value), { maxLength: 3 })
    .map(
      (children) => `<r n="2">${children.map(([tag, n, text]) => `<${tag} n="${n}">${text}</${tag}>`).join('')}</r>`,
    );

test.each(['1.0', '2.0'])(
  'random expressions give what they give on Saxon in XSLT %s',
  async (version) => {
    const expressions = fc.sample(fc.oneof(...[...'NSTP'].map((kind) => expressionOf(kind, kind === 'T' ? 3 : 2))), {
      seed: SEED,
      numRuns: EXPRESSIONS,
    });
    const cases = expressions.map(
      (expression, n) =>
        `<xsl:when test="$case = '${n}'"><xsl:value-of select="${escapeAttribute(expression)}"/></xsl:when>`,
    );
    const { own, saxon } = await onBothEngines(
      stylesheet(
        version,
        `<xsl:output method="text"/><xsl:param name="case"/><xsl:param name="p"/>
       <xsl:template match="r"><xsl:choose>${cases.join('')}</xsl:choose></xsl:template>`,
      ),
    );
    const anything = fc.oneof(numeric, fc.constantFrom('b', '', '5d', 'B 🚚'));
    const documents = fc.sample(fc.oneof(documentOf(numeric), documentOf(anything)), { seed: SEED, numRuns: 8 });
    const outcomes = expressions.flatMap((expression, n) =>
      documents.map((document) => {
        const parameters = { case: String(n), p: '5' };
        return { expression, document, own: own(document, parameters), saxon: saxon(document, parameters) };
      }),
    );
    // An engine that finds one operand empty is free to leave a failing one unread.
    const isOpen = ({ own, saxon }) => [own, saxon].includes(FAILS) && [own, saxon].includes('');
    expect(outcomes.filter((outcome) => outcome.own !== outcome.saxon && !isOpen(outcome))).toEqual([]);
    expect(outcomes.filter(({ own }) => own !== FAILS).length).toBeGreaterThan(outcomes.length / 2);
  },
  60_000,
);
