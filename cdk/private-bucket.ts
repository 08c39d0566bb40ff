import { RemovalPolicy } from "aws-cdk-lib";
import { BlockPublicAccess, Bucket, BucketEncryption, type BucketProps, type CfnBucket } from "aws-cdk-lib/aws-s3";
import type { Construct } from "constructs";
import { acknowledge } from "./acknowledge.ts";

/** A bucket that only the pipeline writes to, and that outlives the stack. */
export class PrivateBucket extends Bucket {
  constructor(scope: Construct, id: string, props: Pick<BucketProps, "versioned" | "lifecycleRules"> = {}) {
    super(scope, id, {
      ...props,
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      // With a KMS key an ETag is no longer the body's MD5, and every page would be rewritten on every run.
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    });
    // A new logical id means a new, empty bucket, so it must not follow the shape of the construct tree.
    (this.node.defaultChild as CfnBucket).overrideLogicalId(id);
    acknowledge(this, {
      S1: "Only the stack's own roles use the bucket, and access logs would cost more than it does.",
    });
  }
}
