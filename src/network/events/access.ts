export const ACCESS_METHODS = ['slotted-aloha', 'aloha', 'load-sensing', 'saturated'] as const;
export type Access = (typeof ACCESS_METHODS)[number];

export function hasSlots(access: Access): boolean {
  return access === 'slotted-aloha' || access === 'saturated';
}
