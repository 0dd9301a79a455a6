export const contentSwitches = {};
