export const expressionSwitches = {};
