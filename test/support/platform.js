/** The options of a test that needs what Windows lacks: signals, file modes, or a script as a program. */
export const posixOnly = { skip: process.platform === "win32" };
