import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { listFamilies } from '../../codes/catalogue.js';
import type { Kind } from '../../codes/kinds.js';
import { keyOf } from '../../scenario/reading/forms.js';
import type { Field } from '../form/fields.js';
import { groupsOf, type Group } from '../form/groups.js';
import { withSetting } from '../form/starts.js';
import { valueAt, valuesOf, type Path } from '../form/yaml-edit.js';
import { Actions, Box, Menu } from './inputs.js';
import type { Edits } from './use-edits.js';

interface Props {
  readonly text: string;
  readonly kinds: readonly Kind[];
  /** The key that a mistake names. */
  readonly wrongKey?: string;
  readonly edits: Edits;
}

const FAMILIES = listFamilies().map(({ family }) => family);

export function Controls({ text, kinds, wrongKey, edits }: Props): VNode {
  const [last] = useState({ values: {} });
  const parsed = useMemo(() => valuesOf(text), [text]);
  const values = (last.values = parsed ?? last.values);
  // A box that was asked for or typed in stays while it is empty, until what holds it is replaced.
  const [kept, setKept] = useState<readonly string[]>([]);
  const keep = (path: Path): void => setKept((keys) => [...keys, keyOf(path)]);
  const release = (path: Path): void =>
    setKept((keys) => keys.filter((key) => !key.startsWith(keyOf(path))));
  const groups = useMemo(
    () => groupsOf(values, kinds, (path) => [...kept, wrongKey].includes(keyOf(path))),
    [values, kinds.join(), kept, wrongKey],
  );
  const codeCount = groups.filter(({ path }) => path[0] === 'codes').length;

  const set = (path: Path, value: unknown, gesture?: string): void => {
    const isFamily = path.at(-1) === 'family';
    release(isFamily ? path.slice(0, -1) : path);
    if (gesture) keep(path);
    if (isFamily) edits.setFamily(Number(path[1]), String(value));
    else edits.apply((latest) => withSetting(latest, path, value), gesture);
  };

  const control = (field: Field): VNode => {
    const { path, label, about, choices, unset } = field;
    const [key, value] = [keyOf(path), valueAt(values, path)];
    // A map that lacks a key is itself blamed.
    const isLacking = value === undefined && !unset && wrongKey === keyOf(path.slice(0, -1));
    const Input = choices ? Menu : Box;
    return (
      <label
        class={`field ${key === 'users' ? 'wide' : ''}`}
        key={key}
        title={about ? `${key}: ${about}` : key}
      >
        <span>{label}</span>
        <Input
          field={field}
          value={value}
          isWrong={wrongKey === key || (isLacking && kept.includes(key))}
          onSet={(chosen, gesture) => set(path, chosen, gesture)}
        />
      </label>
    );
  };

  const group = ({ path, title, fields, spare, additions }: Group): VNode => (
    <div class="group" role="group" aria-label={title} key={keyOf(path)}>
      <header>
        <h3>{title}</h3>
        {keyOf(path) === `codes[${codeCount - 1}]` && (
          <Actions
            label="Add a code"
            names={FAMILIES}
            onChoose={(place) => edits.setFamily(codeCount, FAMILIES[place])}
          />
        )}
        <Actions
          label="More"
          names={spare.map(({ label }) => label)}
          onChoose={(place) => keep(spare[place].path)}
        />
        {path.length > 0 && (path[0] !== 'codes' || codeCount > 1) && (
          <button type="button" class="quiet" onClick={() => set(path, undefined)}>
            Remove
          </button>
        )}
      </header>
      <div class="fields">{fields.map(control)}</div>
      <div>
        {additions.map((addition) => (
          <button type="button" class="quiet" onClick={() => set(addition.path, addition.value)}>
            + {addition.name}
          </button>
        ))}
      </div>
    </div>
  );

  return (
    // Text that is not YAML has no settings to change.
    <fieldset class="controls" disabled={parsed === null} aria-label="Settings">
      {groups.map(group)}
      <p class="muted">
        Any number can be swept: <code>4, 8, 12</code> or <code>4 to 20 step 4</code>.
      </p>
    </fieldset>
  );
}
