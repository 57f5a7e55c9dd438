/** What is wrong with a version of Node that patfuzz starts on, if anything is. See nodejs/node issue 65446. */
export function nodeProblem(version = process.versions.node): string | undefined {
  const [major, minor = 0] = version.split('.').map(Number);
  if (major !== 24 || minor < 19 || minor >= 22) return undefined;
  return `Node ${version} can abort a program that uses SQLite, within seconds. Use 24.22 or later.`;
}
