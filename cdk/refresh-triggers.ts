import { Stack } from "aws-cdk-lib";
import { Rule, RuleTargetInput, Schedule } from "aws-cdk-lib/aws-events";
import { SfnStateMachine } from "aws-cdk-lib/aws-events-targets";
import type { IStateMachine } from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { cronExpression, type RefreshSchedule } from "./schedule.ts";

/** Starts a refresh on the schedule, and after each deploy, so that new code and settings show at once. */
export class RefreshTriggers extends Construct {
  constructor(scope: Construct, id: string, machine: IStateMachine, schedule: RefreshSchedule) {
    super(scope, id);
    const targets = [new SfnStateMachine(machine, { input: RuleTargetInput.fromObject({}) })];
    new Rule(this, "OnSchedule", { schedule: Schedule.expression(cronExpression(schedule)), targets });
    new Rule(this, "AfterDeploy", {
      eventPattern: {
        source: ["aws.cloudformation"],
        detailType: ["CloudFormation Stack Status Change"],
        detail: {
          "stack-id": [Stack.of(this).stackId],
          "status-details": { status: ["CREATE_COMPLETE", "UPDATE_COMPLETE"] },
        },
      },
      targets,
    });
  }
}
