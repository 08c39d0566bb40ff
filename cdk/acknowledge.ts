import { Validations } from "aws-cdk-lib";
import type { Construct } from "constructs";

/** Accepts cdk-nag findings on a construct, each rule with its reason. */
export function acknowledge(construct: Construct, reasons: Readonly<Record<string, string>>): void {
  for (const [rule, reason] of Object.entries(reasons)) {
    Validations.of(construct).acknowledge({ id: `AwsSolutions-${rule}`, reason });
  }
}
