import type { JSX } from 'preact';
import type { FieldSummary, OptionValue } from '../../protocol.js';
import { inWords } from '../../steps/names.js';
import { fieldsFor, type StepContext } from '../../steps/spans.js';
import { Select } from '../controls/select.js';
import { NumbersControl } from './numbers-control.js';

export interface OptionProps {
  readonly name: string;
  readonly context: StepContext;
  /** Whether the step's variant needs the option, though the filter calls it optional. */
  readonly isNeeded: boolean;
  readonly onChange: (value: OptionValue | undefined) => void;
}

/** Filters are given a field's name, so two of one name are one choice. */
function fieldChoices(
  fields: readonly FieldSummary[],
  chosen: string | undefined,
): [string, string][] {
  const choices = new Map(fields.map(({ name, label }) => [name, label]));
  if (chosen !== undefined && !choices.has(chosen)) choices.set(chosen, `${chosen} (not found)`);
  return [...choices];
}

function Control(props: OptionProps): JSX.Element {
  const { name, context, isNeeded, onChange } = props;
  const [option, given, label] = [
    context.declaration.options[name],
    context.options[name],
    inWords(name),
  ];
  const [text, mayBeUnset] = [given as string | undefined, option.optional && !isNeeded];
  const select = (choices: [string, string][], value = ''): JSX.Element => {
    const blank = mayBeUnset ? 'Default' : choices.length > 0 ? 'Choose…' : 'None fits';
    const all: [string, string][] =
      mayBeUnset || value === '' ? [['', blank], ...choices] : choices;
    return (
      <Select
        label={label}
        value={value}
        choices={all}
        onChange={(chosen) => onChange(chosen || undefined)}
      />
    );
  };
  switch (option.type) {
    case 'field':
      return select(fieldChoices(fieldsFor(name, context), text), text);
    case 'boolean':
      return (
        <label class="row switch">
          {label}
          <input
            type="checkbox"
            role="switch"
            checked={Boolean(given ?? option.default)}
            onChange={({ currentTarget: { checked } }) =>
              onChange(checked === option.default ? undefined : checked)
            }
          />
        </label>
      );
    case 'text':
      if (option.choices)
        return select(
          option.choices.map((each) => [each, each]),
          text ?? option.default,
        );
      return (
        <label class="row">
          {label}
          <input
            defaultValue={text}
            placeholder={option.default ?? 'Default'}
            onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}
          />
        </label>
      );
    case 'number':
    case 'numbers':
      return <NumbersControl {...props} option={option} />;
  }
}

/** The control that suits an option's declaration, with its description as a tip. */
export function OptionControl(props: OptionProps): JSX.Element {
  return (
    <div title={props.context.declaration.options[props.name].description}>
      <Control {...props} />
    </div>
  );
}
