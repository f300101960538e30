import type { JSX } from 'preact';
import type { Options } from '../../protocol.js';
import { shownField } from '../../state/result.js';
import type { StepContext } from '../../steps/spans.js';
import { mainOptions, withOption, withVariant } from '../../steps/suggestions.js';
import { variantIn, variantsOf } from '../../steps/variants.js';
import { Segmented } from '../controls/buttons.js';
import { OptionControl } from './option-control.js';

interface StepFormProps {
  readonly context: StepContext;
  readonly onChange: (options: Options) => void;
}

/** A form made from a filter's declaration. Options that can be left alone are folded away. */
export function StepForm({ context, onChange }: StepFormProps): JSX.Element | null {
  const { declaration, options } = context;
  const [variants, variant] = [variantsOf(declaration), variantIn(declaration, options)];
  const inVariants = variants.flatMap((each) => each.options);
  const main = [...mainOptions(declaration), ...(variant?.options ?? [])];
  const names = Object.keys(declaration.options);
  const shown = names.filter((name) => main.includes(name));
  const more = names.filter((name) => !main.includes(name) && !inVariants.includes(name));
  const control = (name: string): JSX.Element => (
    <OptionControl
      key={name}
      name={name}
      context={context}
      isNeeded={inVariants.includes(name)}
      onChange={(value) => onChange(withOption(name, value, context))}
    />
  );
  if (names.length === 0) return null;
  return (
    <div class="form">
      {variants.length > 0 && (
        <Segmented
          label="Given by"
          value={variant?.label}
          choices={variants.map(({ label }) => [label, label])}
          onChange={(chosen) =>
            onChange(
              withVariant(
                variants.find(({ label }) => label === chosen)!,
                context,
                shownField.value,
              ),
            )
          }
        />
      )}
      {(shown.length > 0 ? shown : more).map(control)}
      {shown.length > 0 && more.length > 0 && (
        <details>
          <summary>More options</summary>
          <div class="form">{more.map(control)}</div>
        </details>
      )}
    </div>
  );
}
