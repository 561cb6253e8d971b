import { useState } from "preact/hooks";
import { hasKey, keepKey, type Session } from "../api/client";
import { Field, Form } from "../parts/Form";
import { Page } from "../parts/Page";
import { Notice } from "../parts/States";

export function SignIn({ session, hasExpired, onRetry }: { session: Session; hasExpired: boolean; onRetry: () => void }) {
  if (hasExpired) {
    return (
      <Page title="Your sign-in has expired">
        <p>Sign in again in a new tab, and then go on here. Edits that you have not saved are kept while this tab is open.</p>
        <p class="actions">
          <a class="button primary" href={session.signIn} target="_blank">
            Sign in
          </a>
          <button onClick={onRetry}>Go on</button>
        </p>
      </Page>
    );
  }

  if (session.user !== undefined) {
    return (
      <Page title="You are not among the planners">
        <p>
          You are signed in as {session.user}. Ask whoever runs ato to add you to the planners, and then sign out and in again.
        </p>
      </Page>
    );
  }

  return (
    <Page title="Sign in">
      <p>ato shows its plans only to your company's planners.</p>
      <a class="button primary" href={session.signIn}>
        Sign in with your work account
      </a>
    </Page>
  );
}

export function KeyForm({ onEntered }: { onEntered: () => void }) {
  const [key, setKey] = useState("");
  const enter = () => {
    keepKey(key.trim());
    onEntered();
  };
  return (
    <Page title="Enter your access key">
      <p>This service has no sign-in, so it needs a key from whoever runs it. The key is forgotten when you close this tab.</p>
      {hasKey() && <Notice kind="error">That key was not accepted.</Notice>}
      <Form onSubmit={enter}>
        <Field label="Access key">
          <input
            type="password"
            required
            pattern="\s*[!-~]+\s*"
            value={key}
            onInput={(event) => setKey(event.currentTarget.value)}
          />
        </Field>
        <button class="primary">Open ato</button>
      </Form>
    </Page>
  );
}
