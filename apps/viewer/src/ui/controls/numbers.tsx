import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { roundWithin } from '../../numbers.js';
import type { Span } from '../../steps/spans.js';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NOTCHES = 200;

interface NumbersInputProps {
  readonly label: string;
  readonly values: readonly number[];
  /** How many numbers it takes. Default: any. */
  readonly count?: number;
  /** Shown while it is empty. Only with this may it be left so. */
  readonly placeholder?: string;
  readonly onChange: (values: number[]) => void;
}

/** Numbers to type, parted by commas or spaces. They count on Enter, or on leaving the box. */
export function NumbersInput({
  label,
  values,
  count,
  placeholder,
  onChange,
}: NumbersInputProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  const parse = (text: string): number[] | undefined => {
    const words = text
      .replaceAll('−', '-')
      .split(/[\s,]+/)
      .filter(Boolean);
    const fits =
      words.length === 0 ? placeholder !== undefined : words.length === (count ?? words.length);
    const areNumbers = words.every((word) => DECIMAL.test(word) && Number.isFinite(Number(word)));
    return fits && areNumbers ? words.map(Number) : undefined;
  };
  const commit = (text: string): void => {
    const numbers = parse(text);
    if (numbers) onChange(numbers);
    setDraft(undefined);
  };
  const isInvalid = draft !== undefined && !parse(draft);
  return (
    <input
      class="number"
      autocomplete="off"
      spellcheck={false}
      aria-label={label}
      aria-invalid={isInvalid}
      placeholder={placeholder}
      value={draft ?? values.join(', ')}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onBlur={({ currentTarget }) => draft !== undefined && commit(currentTarget.value)}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter' && parse(currentTarget.value)) commit(currentTarget.value);
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly span: Span;
  readonly onChange: (value: number) => void;
}

/** The notches of a slider, and the round value at each. */
function notchesOf({ min, max, scale }: Span): {
  count: number;
  at(notch: number): number;
  of(value: number): number;
} {
  if (scale === 'integer')
    return { count: max - min, at: (notch) => min + notch, of: (value) => value - min };
  if (scale === 'logarithmic') {
    return {
      count: NOTCHES / 4,
      at: (notch) => Number((min * (max / min) ** ((4 * notch) / NOTCHES)).toPrecision(2)),
      of: (value) => (NOTCHES * Math.log(Math.max(value, min) / min)) / Math.log(max / min) / 4,
    };
  }
  return {
    count: NOTCHES,
    at: (notch) => roundWithin(min + ((max - min) * notch) / NOTCHES, max - min),
    of: (value) => (NOTCHES * (value - min)) / (max - min),
  };
}

export function Slider({ label, value, span, onChange }: SliderProps): JSX.Element {
  const notches = notchesOf(span);
  const notch = Math.max(0, Math.min(Math.round(notches.of(value)), notches.count));
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={String(value)}
      max={notches.count}
      value={notch}
      style={{ '--share': notch / notches.count }}
      onInput={({ currentTarget }) => onChange(notches.at(currentTarget.valueAsNumber))}
    />
  );
}
