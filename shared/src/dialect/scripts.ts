export const scriptSwitches = {
  /** `language="js"` has the habits of Rhino, such as an E4X payload, instead of those of GraalJS. */
  jsIsRhino: { wso2: false, apache: true },
};
