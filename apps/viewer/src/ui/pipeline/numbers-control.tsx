import { Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { inWords } from '../../steps/names.js';
import { along, axisOf, isDirection, type Numeric, spanOf } from '../../steps/spans.js';
import { IconButton } from '../controls/buttons.js';
import { NumbersInput, Slider } from '../controls/numbers.js';
import type { OptionProps } from './option-control.js';

type Props = OptionProps & { readonly option: Numeric };

/** Gives numbers to a step, or takes them all away. */
type Setter = (numbers: number[]) => void;

/** One number: a slider where its span is known, and a box to type it in. */
function Entry({
  props,
  values,
  index,
  label,
  set,
}: {
  props: Props;
  values: readonly number[];
  index: number;
  label: string;
  set: Setter;
}): JSX.Element {
  const span = spanOf(props.option, index, props.context);
  const put = (value: number): void => set(values.with(index, value));
  return (
    <>
      {span ? (
        <Slider label={label} value={values[index]} span={span} onChange={put} />
      ) : (
        <span class="gap" />
      )}
      <NumbersInput
        label={label}
        values={[values[index]]}
        count={1}
        onChange={([value]) => put(value)}
      />
    </>
  );
}

/** Three boxes, and a button for each axis. Pressing that again turns it round. */
function Direction({
  label,
  axes,
  values,
  set,
}: {
  label: string;
  axes: readonly string[];
  values: readonly number[];
  set: Setter;
}): JSX.Element {
  return (
    <div class="stack">
      <div class="line">
        <span class="label gap">{label}</span>
        {axes.map((name, axis) => {
          const isAlong = values.every((x, c) => (x !== 0) === (c === axis));
          const sign = isAlong && values[axis] > 0 ? -1 : 1;
          return (
            <button
              key={axis}
              class="chip"
              aria-pressed={isAlong}
              aria-label={`${label} along ${name}`}
              onClick={() => set([0, 0, 0].with(axis, sign))}
            >
              {isAlong && (sign < 0 ? '+' : '−')}
              {name}
            </button>
          );
        })}
      </div>
      <div class="line even">
        {axes.map((name, axis) => (
          <NumbersInput
            key={axis}
            label={`${label} ${name}`}
            values={[values[axis]]}
            count={1}
            onChange={([x]) => set(values.with(axis, x))}
          />
        ))}
      </div>
    </div>
  );
}

/** A contour's levels. A new one goes into the middle of the widest gap. */
function Levels({
  props,
  values,
  set,
}: {
  props: Props;
  values: readonly number[];
  set: Setter;
}): JSX.Element {
  const label = inWords(props.name);
  const add = (): void => {
    const span = spanOf(props.option, 0, props.context) ?? { min: values[0], max: values[0] + 2 };
    const marks = [span.min, span.max, ...values].sort((a, b) => a - b);
    const gaps = marks.slice(1).map((max, n) => ({ min: marks[n], max }));
    set([
      ...values,
      along(
        gaps.reduce((a, b) => (b.max - b.min > a.max - a.min ? b : a)),
        0.5,
      ),
    ]);
  };
  return (
    <div class="stack">
      <div class="line">
        <span class="label gap">{label}</span>
        <IconButton icon={Plus} label="Add a value" onClick={add} />
      </div>
      {values.map((_, index) => (
        <div key={index} class="line">
          <Entry {...{ props, values, index, set }} label={`Value ${index + 1}`} />
          {values.length > 1 && (
            <IconButton
              icon={Minus}
              label={`Remove value ${index + 1}`}
              onClick={() => set(values.toSpliced(index, 1))}
            />
          )}
        </div>
      ))}
    </div>
  );
}

/** What entry `index` of `count` coordinates is called. */
function partName(
  option: Props['option'],
  index: number,
  count: number,
  axes: readonly string[],
): string {
  const axis = axes[axisOf(option, index) ?? index];
  if (option.quantity === 'box') return `${axis} ${index % 2 ? 'max' : 'min'}`;
  return count > 3 ? `${axis}${Math.floor(index / 3) + 1}` : axis;
}

export function NumbersControl(props: Props): JSX.Element {
  const { name, option, context, isNeeded, onChange } = props;
  const [label, { axes }] = [inWords(name), context.input];
  const values = [
    (context.options[name] as number | number[] | undefined) ?? option.default ?? [],
  ].flat();
  const set: Setter = (numbers) =>
    onChange(option.type === 'numbers' && numbers.length > 0 ? numbers : numbers[0]);
  const count = option.type === 'number' ? 1 : option.length;
  const isFixed = count === values.length;
  const mayBeUnset = option.optional && !isNeeded;

  if (option.quantity === 'level' && option.type === 'numbers' && values.length > 0)
    return <Levels {...{ props, values, set }} />;
  if (isDirection(option) && values.length === 3 && !mayBeUnset)
    return <Direction {...{ label, axes, values, set }} />;

  const isShift = option.quantity === 'length' && count === 3;
  const isPlace = (axisOf(option, 0) !== undefined || isShift) && !mayBeUnset;
  if (isPlace && (isFixed || values.length === 3)) {
    return (
      <div class="stack">
        <span class="label">{label}</span>
        {values.map((_, index) => {
          const part = partName(option, index, values.length, axes);
          return (
            <div key={index} class="line">
              <span class={option.quantity === 'box' ? 'part wide' : 'part'}>{part}</span>
              <Entry {...{ props, values, index, set }} label={`${label} ${part}`} />
            </div>
          );
        })}
      </div>
    );
  }

  const span = values.length === 1 ? spanOf(option, 0, context) : undefined;
  return (
    <div class={span ? 'row sliding' : 'row'}>
      <span class="label">{label}</span>
      {span && (
        <Slider label={label} value={values[0]} span={span} onChange={(value) => set([value])} />
      )}
      <NumbersInput
        key="box"
        {...{ label, values, count }}
        placeholder={mayBeUnset ? 'Default' : undefined}
        onChange={set}
      />
    </div>
  );
}
