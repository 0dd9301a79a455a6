export const transformationSwitches = {
  /** `xslt` without a `source` passes over an empty body with a warning instead of faulting. */
  xsltSkipsEmptyBody: { wso2: true, apache: false },
  /** `validate` runs `on-fail` when there is no element to check, instead of faulting. */
  missingSourceIsInvalid: { wso2: true, apache: false },
  /** After `validate`, `ERROR_MESSAGE` holds every XML Schema error, one a line, instead of the last. */
  validateReportsEveryError: { wso2: true, apache: false },
};
