export const serviceSwitches = {};
