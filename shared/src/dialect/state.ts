export const stateSwitches = {};
