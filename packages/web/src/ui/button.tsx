import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "react-router";

interface Look {
  readonly look?: "primary" | "quiet" | "danger" | "primary large" | "large";
  readonly icon?: LucideIcon;
}

type ButtonProps = Look & ComponentProps<"button"> & { readonly busy?: boolean };

export function Button({ look, icon: Icon, busy, disabled, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${look ?? ""}`} disabled={disabled || busy} {...rest}>
      {busy ? <LoaderCircle className="spinning" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { readonly label: string }): ReactNode {
  return <Button look="quiet" aria-label={label} title={label} {...rest} />;
}

export function LinkButton({ look, icon: Icon, children, ...rest }: Look & ComponentProps<typeof Link>): ReactNode {
  return (
    <Link className={`button ${look ?? ""}`} {...rest}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}
