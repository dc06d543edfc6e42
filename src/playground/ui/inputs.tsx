import type { VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { boxText, boxValue } from '../form/box.js';
import type { Field } from '../form/fields.js';
import { chosen } from '../form/groups.js';

interface Props {
  readonly field: Field;
  readonly value: unknown;
  readonly isWrong: boolean;
  readonly onSet: (value: unknown, gesture?: string) => void;
}

const TYPING_MS = 600;

export function Menu({ field, value, isWrong, onSet }: Props): VNode {
  const { choices = [] } = field;
  const current = chosen(field, value);
  return (
    <select
      aria-label={field.label}
      aria-invalid={isWrong}
      value={current?.name ?? ''}
      onChange={({ currentTarget }) =>
        onSet(choices.find(({ name }) => name === currentTarget.value)?.value)
      }
    >
      {!current && (
        <option value="" disabled>
          {boxText(value) || 'default'}
        </option>
      )}
      {choices.map(({ name }) => (
        <option value={name}>{name}</option>
      ))}
    </select>
  );
}

/** It keeps what is typed until it loses the focus, since a half-typed list would come back tidied. */
export function Box({ field, value, isWrong, onSet }: Props): VNode {
  const { syntax, suggestions = [] } = field;
  const [draft, setDraft] = useState<{ text: string; isSent: boolean } | null>(null);
  const list = useId();
  const send = (): void => {
    if (draft === null || draft.isSent) return;
    onSet(boxValue(draft.text, syntax), field.path.join());
    setDraft({ ...draft, isSent: true });
  };
  useEffect(() => {
    const timer = setTimeout(send, TYPING_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  const shown = boxText(value, syntax);
  // Back, or an edit elsewhere, has overtaken it.
  const isLive =
    draft !== null && (!draft.isSent || boxText(boxValue(draft.text, syntax), syntax) === shown);
  return (
    <>
      <input
        type="text"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={isWrong}
        list={suggestions.length > 0 ? list : undefined}
        placeholder={isWrong ? 'needed' : field.unset}
        value={isLive ? draft.text : shown}
        onInput={({ currentTarget }) => setDraft({ text: currentTarget.value, isSent: false })}
        onKeyDown={({ key }) => key === 'Enter' && send()}
        onBlur={() => {
          send();
          setDraft(null);
        }}
      />
      <datalist id={list}>
        {suggestions.map((word) => (
          <option value={word} />
        ))}
      </datalist>
    </>
  );
}

/** A menu of things to do, which always shows its own name. */
export function Actions(props: {
  readonly label: string;
  readonly names: readonly string[];
  readonly onChoose: (place: number) => void;
}): VNode | null {
  if (props.names.length === 0) return null;
  return (
    <select
      class="quiet"
      aria-label={props.label}
      onChange={({ currentTarget }) => {
        props.onChoose(currentTarget.selectedIndex - 1);
        currentTarget.selectedIndex = 0;
      }}
    >
      <option value="">{props.label}…</option>
      {props.names.map((name) => (
        <option>{name}</option>
      ))}
    </select>
  );
}
