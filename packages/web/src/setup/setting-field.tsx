import type { SettingInfo } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Check, NumberField, SelectField, TextField } from "../ui/fields.tsx";

interface FieldProps {
  readonly setting: SettingInfo;
  readonly value: unknown;
  /** Undefined leaves the setting to its default. */
  readonly onChange: (value: unknown) => void;
}

function SettingField({ setting, value, onChange }: FieldProps): ReactNode {
  const { kind, label, help, choices = {}, defaultText: placeholder, min = 0.001, max } = setting;
  if (kind === "choice") {
    const options = [...(setting.optional ? [["", placeholder ?? "None"] as const] : []), ...Object.entries(choices)];
    const chosen = String(value ?? options[0]![0]);
    return <SelectField {...{ label, options }} value={chosen} onChange={(next) => onChange(next || undefined)} />;
  }
  if (kind === "switch") {
    const hint = `${help[0]!.toUpperCase()}${help.slice(1)}.`;
    return <Check label={label} hint={hint} checked={value === true} onChange={onChange} />;
  }
  if (kind === "text" || kind === "list") {
    return (
      <TextField
        label={label}
        placeholder={kind === "list" ? "NAME or NAME=HOST:PORT, with commas between" : placeholder}
        value={String(value ?? "")}
        onChange={(text) => onChange(text === "" ? undefined : kind === "list" ? text.split(",") : text)}
      />
    );
  }
  return (
    <NumberField
      {...{ label, placeholder, min, max }}
      step={kind === "integer" ? 1 : "any"}
      value={value as number | undefined}
      onChange={onChange}
      onClear={() => onChange(undefined)}
    />
  );
}

interface FieldsProps<T> {
  readonly settings: readonly SettingInfo[];
  readonly values: T;
  readonly onChange: (values: T) => void;
}

/** A field for each of the settings that the server declares. */
export function SettingFields<T extends object>({ settings, values, onChange }: FieldsProps<T>): ReactNode {
  return settings.map((setting) => (
    <SettingField
      key={setting.name}
      setting={setting}
      value={values[setting.name as keyof T]}
      onChange={(value) => onChange({ ...values, [setting.name]: value })}
    />
  ));
}
