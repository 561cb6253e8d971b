import type { FamilyState } from "../api/families";
import { Badge } from "../parts/States";

const STATES = {
  waiting: ["plain", "Waiting"],
  planning: ["plain", "Planning"],
  planned: ["good", "Planned"],
  rejected: ["error", "Needs mending"],
  canceled: ["warning", "Canceled"],
} as const;

export function FamilyBadge({ family }: { family: FamilyState }) {
  const [kind, label] = STATES[family.state];
  return <Badge kind={kind}>{label}</Badge>;
}
