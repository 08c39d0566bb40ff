// Compares lockdown policies. Settings that are left out come from the replication preset.
import { scenario } from "epitide";

for (const policy of ["none", "on-off", "linear", "exponential"]) {
  const { outcome } = scenario({ policy, lowThreshold: 25, highThreshold: 75 });
  const peak = (100 * outcome.peakInfected).toFixed(1);
  console.log(`${policy}: ${peak}% infected at the peak, ${outcome.lockdowns} lockdowns`);
}
