import type { ComponentChildren, VNode } from 'preact';

interface HeadingProps {
  title: ComponentChildren;
  about?: ComponentChildren;
  /** Its buttons. */
  children?: ComponentChildren;
}

export function Heading({ title, about, children }: HeadingProps): VNode {
  return (
    <header class="heading">
      <div>
        <h1>{title}</h1>
        {about && <p class="quiet">{about}</p>}
      </div>
      {children}
    </header>
  );
}

export function Table({ columns, children }: { columns: readonly string[]; children: ComponentChildren }): VNode {
  return (
    <div class="card scrolls">
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function Figures({ figures }: { figures: Readonly<Record<string, string>> }): VNode {
  return (
    <dl class="figures">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
