import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { download } from "../api/client";
import { useAction } from "../hooks/useAction";
import { Failure } from "./States";

export function Form({ onSubmit, children }: { onSubmit: () => void; children: ComponentChildren }) {
  const submit = (event: Event) => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <form class="form" onSubmit={submit}>
      {children}
    </form>
  );
}

export function Field({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface InputProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

export function NumberField({ label, value, onChange, min, takesFocus }: InputProps & { min?: number; takesFocus?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (takesFocus) {
      input.current?.focus();
    }
  }, []);
  return (
    <Field label={label}>
      <input
        ref={input}
        type="number"
        step="any"
        min={min}
        required
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </Field>
  );
}

export function Choice({ label, value, onChange, options }: InputProps & { options: { value: string; label: string }[] }) {
  return (
    <Field label={label}>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map((option) => (
          <option value={option.value}>{option.label}</option>
        ))}
      </select>
    </Field>
  );
}

/** A button that shows when its work is under way, and why it failed. */
export function ActionButton(props: { work: () => Promise<unknown>; isPrimary?: boolean; children: ComponentChildren }) {
  const action = useAction();
  return (
    <>
      <button
        type="button"
        class={props.isPrimary ? "primary" : ""}
        aria-busy={action.isBusy}
        onClick={() => action.start(props.work)}
      >
        {props.children}
      </button>
      <Failure error={action.error} />
    </>
  );
}

export function Download({ path, fileName, children }: { path: string; fileName: string; children: ComponentChildren }) {
  return <ActionButton work={() => download(path, fileName)}>{children}</ActionButton>;
}
