export const payloadSwitches = {};
