import { availableParallelism } from 'node:os';
import { LIMITS, type LimitName, type Limits, LONGEST_TIMER_MS } from '@ganglion/shared/config';
import { DIALECT_NAMES } from '@ganglion/shared/dialect';
import { LOG_FORMATS, LOG_LEVELS } from '@ganglion/shared/telemetry';
import { InvalidArgumentError, Option } from 'commander';

/** Every flag is also a variable: `--admin-port` is `GANGLION_ADMIN_PORT`. */
function option(flags: string, description: string): Option {
  const made = new Option(flags, description);
  const variable = `GANGLION_${made.name().toUpperCase().replaceAll('-', '_')}`;
  // To commander, any value turns a switch on.
  const isOff =
    made.isBoolean() && ['', '0', 'false', 'no', 'off'].includes(process.env[variable]?.toLowerCase() ?? 'unset');
  return isOff ? made : made.env(variable);
}

function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`}.`,
    );
  };
}

const port = wholeNumber(0, 65_535);

function prefix(text: string): string {
  if (/^[\w.:-]+$/.test(text)) return text;
  throw new InvalidArgumentError('It may hold letters, digits and _ . : - only.');
}

function under(heading: string, options: Option[]): Option[] {
  return options.map((each) => each.helpGroup(heading));
}

export const DEFAULTS = { host: '127.0.0.1', port: 8280, adminPort: 9201, prefix: 'ganglion' };

export const dialectOption = (): Option =>
  option('--dialect <name>', 'whose behaviour to follow where WSO2 and Apache Synapse differ')
    .choices(DIALECT_NAMES)
    .default('wso2');

export const adminOptions = (): Option[] => [
  option('--host <address>', 'address on which the server listens').default(DEFAULTS.host),
  option('--admin-port <port>', 'port of health, metrics, the admin API and the console')
    .argParser(port)
    .default(DEFAULTS.adminPort),
  option('--admin-token <token>', 'bearer token for the admin API, which needs one off loopback'),
];

const redisOptions = (): Option[] =>
  under('Cluster:', [
    option('--redis <url>', 'redis://, rediss://, redis+sentinel:// or redis+cluster:// address'),
    option('--prefix <name>', 'keeps deployments apart in one Redis').argParser(prefix).default(DEFAULTS.prefix),
  ]);

export const processOptions = (): Option[] => [
  dialectOption(),
  ...adminOptions(),
  option('--log-format <format>', 'how log lines are written').choices(LOG_FORMATS).default('text'),
  option('--log-level <level>', 'least severe level that is logged').choices(LOG_LEVELS).default('info'),
  option('--watch', 'reload when the configuration changes, as on SIGHUP'),
  ...redisOptions(),
  ...under('Cluster:', [
    option('--shards <count>', "queues of a new deployment (default: one for each of Redis's masters)").argParser(
      wholeNumber(1, 256),
    ),
    option('--processes <count|auto>', 'processes to run, or one for each core')
      .argParser((text) => (text === 'auto' ? availableParallelism() : wholeNumber(1)(text)))
      .default(1),
  ]),
];

export const ingressOptions = (): Option[] =>
  under('Ingress:', [
    option('--port <port>', 'port for requests').argParser(port).default(DEFAULTS.port),
    option('--tls-cert <file>', 'PEM certificate chain, with which --port serves HTTPS'),
    option('--tls-key <file>', 'PEM private key of that certificate'),
    option(
      '--tls-client-ca <file>',
      'PEM authorities, one of which must have signed a certificate that each client shows',
    ),
    option('--https-port <port>', 'serve HTTPS here, and plain HTTP on --port').argParser(port),
  ]);

export const workerOptions = (): Option[] =>
  under('Worker:', [
    option(
      '--forward-hosts <hosts>',
      'comma-separated hosts to which <send/> may follow an address that the client named',
    ).argParser((text) => text.split(',').flatMap((host) => host.trim() || [])),
    option('--backend-ca <file>', 'PEM authorities to trust for backends, besides the public ones'),
    option('--backend-cert <file>', 'PEM client certificate to show to backends'),
    option('--backend-key <file>', 'PEM private key of that certificate'),
    option('--backend-verify <true|false>', "verify backends' certificates").choices(['true', 'false']).default('true'),
    option('--capture', 'keep the latest requests step by step, payloads included, for the console'),
    option('--on-crash <action>', "repeat a dead worker's work, or answer 502")
      .choices(['repeat', 'fail'])
      .default('repeat'),
  ]);

export const testOptions = (): Option[] => [
  new Option('--tests <paths...>', 'test files or folders to run, instead of those beside the configuration'),
  new Option('--filter <text>', 'run only the tests whose names contain this'),
  new Option('--junit <file>', 'also write the results there, as JUnit XML'),
  new Option('--timeout-ms <n>', 'time for a test that sets none')
    .argParser(wholeNumber(1, LONGEST_TIMER_MS))
    .default(30_000),
];

export const limitOptions = (): Option[] =>
  under(
    'Limits:',
    Object.values(LIMITS).map(({ flag, description, fallback }) =>
      option(`--${flag} <n>`, description)
        .argParser(wholeNumber(1, flag.endsWith('-ms') ? LONGEST_TIMER_MS : undefined))
        .default(fallback),
    ),
  );

/** Gathers what `limitOptions` parsed. */
export function limitsFrom(flags: Readonly<Record<string, unknown>>): Limits {
  const entries = Object.entries(LIMITS).map(([name, { flag, fallback }]) => [
    name,
    flags[new Option(`--${flag}`).attributeName()] ?? fallback,
  ]);
  return Object.fromEntries(entries) as Record<LimitName, number>;
}
