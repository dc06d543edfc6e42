// The controls for a scenario: a group for each map in it, so a new key needs no code here.
import type { Kind } from '../../codes/kinds.js';
import { isMap, keysOf, looseName } from '../../scenario/reading/forms.js';
import { SETTINGS, takes, type SettingKey } from '../../scenario/keys/settings.js';
import { fieldAt, mapsAt, titleOf, type Choice, type Field } from './fields.js';
import { STARTS } from './starts.js';
import { flowText, valueAt, type Path } from './yaml-edit.js';

export interface Group {
  readonly path: Path;
  readonly title: string;
  readonly fields: readonly Field[];
  /** Its other keys, which are shown when they are asked for. */
  readonly spare: readonly Field[];
  /** The maps that it may hold and does not, each with a value to start from. */
  readonly additions: readonly (Choice & { readonly path: Path })[];
}

/** A group with no more keys than this shows them all. */
const FEW_KEYS = 6;

/** Of the scenario's own keys, these are shown only if they are given. */
const RARE = ['name', 'seed', 'repeats', 'wavelengthNm'];
/** These set nothing. */
const RECORDS = ['$schema', 'plugins'];

const isControl = ({ choices, syntax }: Field): boolean => Boolean(choices ?? syntax);
const startsOf = (path: Path): Choice[] =>
  Object.entries(STARTS[path.join('.')] ?? {}).map(([name, value]) => ({ name, value }));

/** A menu also offers the maps that may stand in place of its words. */
function withMapChoices(field: Field): Field {
  const starts = startsOf(field.path);
  if (field.choices === undefined) {
    const none = { name: 'none', value: undefined };
    return starts.length > 1 ? { ...field, choices: [none, ...starts], unset: none.name } : field;
  }
  const others = mapsAt(field.path)
    .map((map) => keysOf([map])[0])
    .map((key) => ({ name: key, value: { [key]: null } }));
  const choices = [...field.choices, ...starts, ...others].filter(
    ({ name }, place, all) => all.findIndex((other) => other.name === name) === place,
  );
  return { ...field, choices };
}

/** The choice that a value stands for; undefined for a sweep, or anything else that no choice gives. */
export function chosen({ choices = [], unset }: Field, value: unknown): Choice | undefined {
  if (isMap(value)) {
    const marks = (start: object): boolean =>
      valueAt(value, Object.keys(start).slice(-1)) !== undefined;
    return choices.find((choice) => isMap(choice.value) && marks(choice.value));
  }
  const text = value === undefined || value === null ? unset : flowText(value);
  return choices.find(({ name }) => looseName(name) === looseName(text));
}

/** `isKept` names the keys that stay in view though they have no value. */
export function groupsOf(
  values: object,
  kinds: readonly Kind[],
  isKept: (path: Path) => boolean,
): Group[] {
  const isTaken = (key: string): boolean =>
    !(key in SETTINGS) || kinds.some((kind) => takes(kind, SETTINGS[key as SettingKey]));

  const groupsAt = (path: Path, value: unknown): Group[] => {
    if (Array.isArray(value)) return value.flatMap((item, at) => groupsAt([...path, at], item));
    if (!isMap(value)) return [];
    const has = (key: string): boolean => valueAt(value, [key]) !== undefined;
    const maps = mapsAt(path);
    const meant = maps.filter((map) => keysOf([map]).some(has));
    const forms = meant.length > 0 ? meant : maps;
    const isTop = path.length === 0;
    const keys = keysOf(forms).filter(
      (key) => !RECORDS.includes(key) && (has(key) || !isTop || isTaken(key)),
    );
    if (keys.length === 0) return [];

    const isUsual = (key: string): boolean =>
      isTop
        ? !RARE.includes(key)
        : keys.length <= FEW_KEYS ||
          forms.every(({ required }) => required?.includes(key)) ||
          (meant.length === 0 && key === keys[0]);
    const all = keys.map((key) => {
      const field = withMapChoices(fieldAt([...path, key]));
      return { key, field, isShown: has(key) || isKept(field.path) || isUsual(key) };
    });
    const controls = all.filter(({ field }) => isControl(field));
    const group = {
      path,
      title: titleAt(path),
      fields: controls.filter(({ isShown }) => isShown).map(({ field }) => field),
      spare: controls.filter(({ isShown }) => !isShown).map(({ field }) => field),
      additions: all
        .filter(
          ({ key, field }) =>
            !isControl(field) && mapsAt(field.path).length > 0 && !valueAt(value, [key]),
        )
        .map(({ key, field: { path } }) => ({
          path,
          name: titleOf(key),
          value: startsOf(path)[0]?.value ?? {},
        })),
    };
    // A lone code is the first of a list, to which others can be added.
    const inner = (key: string): unknown =>
      key === 'codes' ? [valueAt(value, [key])].flat() : valueAt(value, [key]);
    return [group, ...keys.flatMap((key) => groupsAt([...path, key], inner(key)))];
  };

  const groups = groupsAt([], values);
  const isCode = ({ path }: Group): boolean => path[0] === 'codes';
  return [...groups.filter(isCode), ...groups.filter((group) => !isCode(group))];
}

/** `codes[1]` is "Code 2". */
function titleAt(path: Path): string {
  const [name, last] = [path.findLast((step) => typeof step === 'string'), path.at(-1)];
  if (name === undefined) return 'Link';
  if (typeof last !== 'number') return titleOf(name);
  return `${titleOf({ codes: 'code', classes: 'class' }[name] ?? name)} ${last + 1}`;
}
