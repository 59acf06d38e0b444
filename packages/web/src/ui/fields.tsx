import { type ComponentProps, type ReactNode, useId, useState } from "react";

interface Labelled {
  readonly label: string;
  readonly hint?: ReactNode;
}

type InputProps = Omit<ComponentProps<"input">, "value" | "onChange">;

interface ControlAttributes {
  readonly id: string;
  readonly "aria-describedby": string | undefined;
}

function Field({
  label,
  hint,
  children,
}: Labelled & { readonly children: (attributes: ControlAttributes) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-describedby": hint ? `${id}-hint` : undefined })}
      {hint && (
        <span className="hint" id={`${id}-hint`}>
          {hint}
        </span>
      )}
    </div>
  );
}

type TextProps = Labelled & InputProps & { readonly value: string; readonly onChange: (value: string) => void };

export function TextField({ label, hint, onChange, ...rest }: TextProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(attributes) => (
        <input autoComplete="off" {...attributes} {...rest} onChange={(event) => onChange(event.target.value)} />
      )}
    </Field>
  );
}

type TextAreaProps = Labelled &
  Pick<TextProps, "value" | "onChange" | "maxLength" | "placeholder"> & { readonly rows?: number };

export function TextArea({ label, hint, onChange, ...rest }: TextAreaProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(attributes) => (
        <textarea rows={3} {...attributes} {...rest} onChange={(event) => onChange(event.target.value)} />
      )}
    </Field>
  );
}

type NumberProps = InputProps & {
  readonly value: number | undefined;
  readonly onChange: (value: number) => void;
  /** Lets the field be left empty. */
  readonly onClear?: () => void;
};

const BUILT_IN_VALIDITY_ERRORS = [
  "badInput",
  "valueMissing",
  "rangeUnderflow",
  "rangeOverflow",
  "stepMismatch",
] as const;

/** Reports only valid numbers. Other text stays in the field, marked, and stops its form from being sent. */
function NumberInput({ value, onChange, onClear, ...rest }: NumberProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; valid: boolean; value: number | undefined } | null>(null);
  const current = typed?.value === value ? typed : null;
  return (
    <input
      type="number"
      step="any"
      required={!onClear}
      {...rest}
      aria-invalid={current?.valid === false}
      value={current?.text ?? (value === undefined ? "" : Number(value.toFixed(4)) || value)}
      onChange={({ target }) => {
        // Custom validity is ignored here: it compares this field with another, and only a new value can clear it.
        const valid = !BUILT_IN_VALIDITY_ERRORS.some((fault) => target.validity[fault]);
        const number = target.value === "" ? undefined : target.valueAsNumber;
        setTyped({ text: target.value, valid, value: valid ? number : value });
        if (valid && number !== undefined) onChange(number);
        else if (valid) onClear?.();
      }}
    />
  );
}

export function NumberField({ label, hint, ...rest }: Labelled & NumberProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(attributes) => <NumberInput {...attributes} {...rest} />}
    </Field>
  );
}

interface SelectProps<T extends string> extends Labelled {
  readonly value: T;
  readonly options: readonly (T | readonly [value: T, label: string])[];
  readonly onChange: (value: T) => void;
}

export function SelectField<T extends string>({ label, hint, value, options, onChange }: SelectProps<T>): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(attributes) => (
        <select {...attributes} value={value} onChange={(event) => onChange(event.target.value as T)}>
          {options.map((option) => {
            const [key, text] = typeof option === "string" ? [option, option] : option;
            return (
              <option key={key} value={key}>
                {text}
              </option>
            );
          })}
        </select>
      )}
    </Field>
  );
}

interface CheckProps extends Labelled {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  /** Makes it a radio button of this group. */
  readonly group?: string;
  readonly boxed?: boolean;
}

export function Check({ label, hint, checked, onChange, group, boxed }: CheckProps): ReactNode {
  const id = useId();
  return (
    <label className={boxed ? "check option" : "check"} title={boxed && typeof hint === "string" ? hint : undefined}>
      <input
        type={group ? "radio" : "checkbox"}
        name={group}
        checked={checked}
        aria-labelledby={id}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => onChange(event.target.checked)}
      />
      <span>
        <span id={id}>{label}</span>
        {hint && (
          <span className="hint" id={`${id}-hint`}>
            {hint}
          </span>
        )}
      </span>
    </label>
  );
}

interface SliderProps {
  readonly label: string;
  /** Said before the label to a screen reader, as "Weight of". */
  readonly context?: string;
  readonly value: number;
  readonly onChange: (value: number) => void;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  /** What the number beside the slider accepts, where that is not the slider's range. */
  readonly typed?: InputProps;
  readonly disabled?: boolean;
  readonly children?: ReactNode;
}

export function Slider(props: SliderProps): ReactNode {
  const { label, context, value, onChange, min = 0, max = 1, step = 0.01, typed = { min, max }, disabled } = props;
  const name = context ? `${context} ${label}` : label;
  return (
    <div className="slider">
      <span>{label}</span>
      <input
        type="range"
        aria-label={name}
        {...{ min, max, step, value, disabled }}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <NumberInput aria-label={name} {...typed} {...{ value, onChange, disabled }} />
      {props.children}
    </div>
  );
}
