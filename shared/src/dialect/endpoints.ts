export const endpointSwitches = {};
