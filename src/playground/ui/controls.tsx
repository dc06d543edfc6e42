import type { VNode } from 'preact';
import { useEffect, useId, useMemo, useState } from 'preact/hooks';
import type { Kind } from '../../codes/kinds.js';
import {
  boxText,
  boxValue,
  chosen,
  codeFields,
  settingFields,
  withField,
  type Field,
} from '../form/fields.js';
import { valueAt, valuesOf } from '../form/yaml-edit.js';

interface Props {
  readonly text: string;
  readonly kinds: readonly Kind[];
  readonly onEdit: (text: string, gesture?: string) => void;
  readonly onFamily: (index: number, family: string) => void;
}

interface FieldProps {
  readonly field: Field;
  readonly value: unknown;
  readonly onSet: (value: unknown, gesture?: string) => void;
}

const TYPING_MS = 600;

function Menu({ field, value, onSet }: FieldProps): VNode {
  const { choices = [] } = field;
  const current = chosen(field, value);
  return (
    <select
      aria-label={field.label}
      value={current?.name ?? ''}
      onChange={({ currentTarget }) =>
        onSet(choices.find(({ name }) => name === currentTarget.value)?.value)
      }
    >
      {!current && (
        <option value="" disabled>
          {boxText(value) || 'your own'}
        </option>
      )}
      {choices.map(({ name }) => (
        <option value={name}>{name}</option>
      ))}
    </select>
  );
}

/** It keeps what is typed until it loses the focus, since a half-typed list would come back tidied. */
function Box({ field, value, onSet }: FieldProps): VNode {
  const [draft, setDraft] = useState<{ text: string; isSent: boolean } | null>(null);
  const list = useId();
  const send = (): void => {
    if (draft === null || draft.isSent) return;
    onSet(boxValue(draft.text), field.label);
    setDraft({ ...draft, isSent: true });
  };
  useEffect(() => {
    const timer = setTimeout(send, TYPING_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  // Back, or an edit elsewhere, has overtaken it.
  const isLive =
    draft !== null && (!draft.isSent || boxText(boxValue(draft.text)) === boxText(value));
  return (
    <>
      <input
        type="text"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        list={field.suggestions && list}
        placeholder={field.placeholder}
        value={isLive ? draft.text : boxText(value)}
        onInput={({ currentTarget }) => setDraft({ text: currentTarget.value, isSent: false })}
        onKeyDown={({ key }) => key === 'Enter' && send()}
        onBlur={() => {
          send();
          setDraft(null);
        }}
      />
      {field.suggestions && (
        <datalist id={list}>
          {field.suggestions.map((word) => (
            <option value={word} />
          ))}
        </datalist>
      )}
    </>
  );
}

export function Controls({ text, kinds, onEdit, onFamily }: Props): VNode {
  const [last] = useState({ values: {} });
  const parsed = useMemo(() => valuesOf(text), [text]);
  const values = (last.values = parsed ?? last.values);
  const codes = [valueAt(values, ['codes']) ?? []].flat();
  const [wanted, setWanted] = useState(0);
  const index = wanted < codes.length ? wanted : 0;

  const control = (field: Field): VNode => {
    const isFamily = field.path.at(-1) === 'family';
    const onSet: FieldProps['onSet'] = (value, gesture) =>
      isFamily ? onFamily(index, String(value)) : onEdit(withField(text, field, value), gesture);
    const Input = field.choices ? Menu : Box;
    return (
      <label class={`field ${field.wide ? 'wide' : ''}`} key={field.path.join()}>
        <span>{field.label}</span>
        <Input field={field} value={valueAt(values, field.path)} onSet={onSet} />
      </label>
    );
  };
  return (
    // Text that is not YAML has no settings to change.
    <fieldset class="controls" disabled={parsed === null} aria-label="Settings">
      <div class="fields">
        {codes.length > 1 && (
          <label class="field">
            <span>Code</span>
            <select
              aria-label="Code"
              value={index}
              onChange={({ currentTarget }) => setWanted(Number(currentTarget.value))}
            >
              {codes.map((_, at) => (
                <option value={at}>{`${at + 1} of ${codes.length}`}</option>
              ))}
            </select>
          </label>
        )}
        {codeFields(values, index).map(control)}
      </div>
      <div class="fields">{settingFields(values, kinds).map(control)}</div>
      <p class="muted">
        Any number can be swept: <code>4, 8, 12</code> or <code>4 to 20 step 4</code>.
      </p>
    </fieldset>
  );
}
