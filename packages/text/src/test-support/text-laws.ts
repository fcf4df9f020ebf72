/** The departure from law 6 that all text operators share. */
export const skipsNullish = { nullish: "null and undefined chunks, which model SDKs produce, are skipped" };
