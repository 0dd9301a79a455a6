import { defineMediator, required, text } from '../../compiler/index.ts';
import { dynamicText } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';

export const throwError = defineMediator({
  element: 'throwError',
  summary: 'Faults the message, so that its fault handler runs.',
  fields: {
    type: required(text, 'Becomes `ERROR_CODE`.'),
    errorMessage: required(dynamicText, 'Becomes `ERROR_MESSAGE`.'),
  },
  example: {
    definitions: `<sequence name="explain">
  <payloadFactory media-type="json">
    <format>{"error":"$1"}</format>
    <args><arg expression="$ctx:ERROR_CODE"/></args>
  </payloadFactory>
  <respond/>
</sequence>`,
    flow: `<sequence onError="explain">
  <throwError type="OUT_OF_STOCK" errorMessage="Nothing is left"/>
</sequence>`,
    request: '{"order":7}',
    response: '{"error":"OUT_OF_STOCK"}',
  },
  build:
    ({ type, errorMessage }) =>
    (message) => {
      const fault = new Fault(errorMessage.text(message) ?? '');
      // A fault without a numeric code keeps the properties that it finds, so they are set here.
      message.properties.delete('ERROR_CODE');
      fault.recordOn(message);
      message.properties.set('ERROR_CODE', type).set('ERROR_MESSAGE', fault.message);
      throw fault;
    },
});
