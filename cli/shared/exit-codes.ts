/** As `git bisect run` reads them. */
export const bisectCodes = { good: 0, bad: 1, skip: 125, abort: 128 };

const isBisecting = process.argv.some((word) => /^--bisect(=|$)/.test(word));

/** How any command exits on an error. To git, the usual 2 would call a commit bad. */
export const errorCode = isBisecting ? bisectCodes.abort : 2;
