export interface Scenario {
  readonly proxy: string;
  readonly type: string;
  readonly body: string;
  /** Something that a right reply holds. */
  readonly expected: string;
  readonly connections?: number;
}

function parcels(length: number): { zone: string; recipient: string; grams: number }[] {
  return Array.from({ length }, (_, n) => ({
    zone: 'ABCD'.charAt(n % 4),
    recipient: `Recipient number ${n}`,
    grams: (n * 137) % 1000,
  }));
}

/** Ten parcels are about 1 KB. */
export function xml(proxy: string, count: number, expected: string = `number ${count - 1}<`): Scenario {
  const items = parcels(count).map(
    ({ zone, recipient, grams }) =>
      `<s:parcel zone="${zone}"><s:recipient>${recipient}</s:recipient><s:grams>${grams}</s:grams></s:parcel>`,
  );
  const manifest = `<s:manifest xmlns:s="urn:example:shipping">${items.join('')}</s:manifest>`;
  const body = `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>${manifest}</e:Body></e:Envelope>`;
  return { proxy, type: 'text/xml; charset=UTF-8', body, expected };
}

export function json(proxy: string, count: number, expected: string = `number ${count - 1}"`): Scenario {
  return { proxy, type: 'application/json', body: JSON.stringify(parcels(count)), expected };
}

export const SCENARIOS = {
  'forward 1 KB': xml('forward', 10),
  'forward 100 KB': xml('forward', 1000),
  'choose 1 KB': xml('choose', 10),
  'choose 100 KB': xml('choose', 1000),
  'summarize 10 KB': xml('summarize', 100, 'heavy="'),
  'transform 10 KB': xml('transform', 100),
  'script 1 KB': xml('script', 10, '>10<'),
  'split into 8': xml('split', 8),
  'split into 200': { ...xml('split', 200), connections: 4 },
  'JSON reshape 6 KB': json('reshape', 100, '"heavy":["'),
  'JSON split into 8': json('scatter', 8),
} satisfies Record<string, Scenario>;

export function headersOf({ type }: Scenario): Record<string, string> {
  return { 'Content-Type': type, SOAPAction: '"urn:bench"' };
}
