import type { Processor, StoresListing } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { api, apiPath, useAction, usePolled } from '../api.ts';
import { count } from '../format.ts';
import { Heading, Table } from '../parts/layout.tsx';
import { Empty, Pending, Problem } from '../parts/notices.tsx';

export function Stores(): VNode {
  const polled = usePolled<StoresListing>('stores');
  const { run, error } = useAction();
  if (!polled.data) return <Pending polled={polled} />;
  const { stores, processors } = polled.data;
  const toggle = ({ name, active }: Processor): void =>
    run(() => api(apiPath('processors', name, active ? 'deactivate' : 'activate'), 'POST').then(polled.refresh));
  return (
    <section class="page">
      <Heading title="Stores" about="Messages that wait for a processor to take them on." />
      <Problem error={error} />
      {stores.length === 0 ? (
        <Empty title="No message stores">
          <p>
            Declare a <code>{'<messageStore>'}</code> and put messages in it with <code>{'<store>'}</code>. Its size and
            its processors then show here.
          </p>
        </Empty>
      ) : (
        <Table columns={['Store', 'Holds']}>
          {stores.map(({ name, size }) => (
            <tr key={name}>
              <td class="main">{name}</td>
              <td>{count(size, 'message')}</td>
            </tr>
          ))}
        </Table>
      )}
      {processors.length > 0 && (
        <Table columns={['Processor', 'Store', 'State', '']}>
          {processors.map((processor) => (
            <tr key={processor.name}>
              <td class="main">{processor.name}</td>
              <td>{processor.store}</td>
              <td>
                <span class="badge" data-tone={processor.active ? 'good' : 'warn'}>
                  {processor.active ? 'active' : 'inactive'}
                </span>
              </td>
              <td>
                <button type="button" class="small" onClick={() => toggle(processor)}>
                  {processor.active ? 'Deactivate' : 'Activate'}
                </button>
              </td>
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}
