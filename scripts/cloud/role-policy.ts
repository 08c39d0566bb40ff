/** A statement of an IAM policy, with its references resolved. */
export interface PolicyStatement {
  readonly Effect: string;
  readonly Action: string | readonly string[];
  readonly Resource: string | readonly string[];
}

export interface Permission {
  readonly action: string;
  readonly resource: string;
}

const UNDERSTOOD_FIELDS = ["Effect", "Action", "Resource", "Sid"];

function matches(patterns: string | readonly string[], text: string): boolean {
  return [patterns].flat().some((pattern) => {
    const escaped = pattern.replace(/[.+^${}()|[\]\\]/g, "\\$&");
    return new RegExp(`^${escaped.replaceAll("*", ".*").replaceAll("?", ".")}$`).test(text);
  });
}

/** IAM's rule: some statement allows it, and none denies it. A statement beyond this small model is an error. */
export function allows(statements: readonly PolicyStatement[], { action, resource }: Permission): boolean {
  const unknown = statements.flatMap(Object.keys).find((field) => !UNDERSTOOD_FIELDS.includes(field));
  if (unknown) throw new Error(`The local policy check does not understand ${unknown}.`);
  const applying = statements.filter(({ Action, Resource }) => matches(Action, action) && matches(Resource, resource));
  return applying.length > 0 && applying.every(({ Effect }) => Effect === "Allow");
}
