import { type DeployOptions, diagnose } from './deployment.ts';

/** Mediators that answer with this text, in which `$1`, `$2`… stand for the expressions. */
export function answer(text: string, ...expressions: string[]): string {
  const args = expressions.map((expression) => `<arg expression="${expression}" literal="true"/>`).join('');
  return `<payloadFactory media-type="text"><format>${text}</format><args>${args}</args></payloadFactory>
    <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/><respond/>`;
}

/** Each diagnostic as `severity code: message`. */
export async function problems(definitions: string, options?: DeployOptions): Promise<string[]> {
  return (await diagnose(definitions, options)).map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
}
