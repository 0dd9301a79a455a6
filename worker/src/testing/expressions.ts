import { escapeAttribute } from '@ganglion/shared/xml';
import { type DeployOptions, deploy, diagnose, flow, type TestRequest } from './deployment.ts';

export interface EvaluateOptions extends DeployOptions, TestRequest {
  readonly body?: string;
  /** Mediators that run first. */
  readonly before?: string;
  /** Further top-level elements. */
  readonly definitions?: string;
}

function logging(expression: string): string {
  return `<log level="custom"><property name="result" expression="${escapeAttribute(expression)}"/></log>`;
}

/** What an expression prints as, or `fault: ` and the message of the fault that it or `before` raises. */
export async function evaluate(expression: string, options: EvaluateOptions = {}): Promise<string | undefined> {
  const { body, before = '', definitions = '' } = options;
  const onFault = logging("concat('fault: ', $ctx:ERROR_MESSAGE)");
  const { send, logs } = await deploy(definitions + flow(before + logging(expression), onFault), options);
  await send(body, options);
  return logs.find((line) => line.startsWith('result = '))?.slice('result = '.length);
}

/** The diagnostics of some mediators, each as `severity: message`. */
export async function mistakesIn(mediators: string, options?: DeployOptions): Promise<string[]> {
  return (await diagnose(flow(mediators), options)).map(({ severity, message }) => `${severity}: ${message}`);
}

/** The same for an expression, without the words that say where it stands. */
export async function mistakesInExpression(expression: string, options?: DeployOptions): Promise<string[]> {
  const mistakes = await mistakesIn(logging(expression), options);
  return mistakes.map((text) => text.replace(/<property>: ("expression": )?/, ''));
}
