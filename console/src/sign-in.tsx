import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api, keepToken, useAction } from './api.ts';
import { Notice } from './parts/notices.tsx';

export function SignIn({ onAccepted }: { onAccepted: () => void }): VNode {
  const [token, setToken] = useState('');
  const { run, error } = useAction();
  const submit = (event: Event): void => {
    event.preventDefault();
    keepToken(token.trim());
    run(() => api('overview').then(onAccepted));
  };
  return (
    <main class="sign-in">
      <form class="card padded stack" onSubmit={submit}>
        <h1 class="brand">
          <img src="icon.svg" alt="" /> Ganglion
        </h1>
        <p class="quiet">
          Enter the value of this server's <code>--admin-token</code>. It is kept until you close this tab.
        </p>
        <label>
          Admin token
          <input
            type="password"
            required
            autocomplete="current-password"
            autofocus
            pattern="[ -~]+"
            value={token}
            onInput={(event) => setToken(event.currentTarget.value)}
          />
        </label>
        {error && <Notice tone="bad">{error.status === 401 ? 'That is not the token.' : error.message}</Notice>}
        <button type="submit" class="primary">
          Open the console
        </button>
      </form>
    </main>
  );
}
