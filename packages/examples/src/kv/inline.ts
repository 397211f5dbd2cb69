const SPACE = /[ \t\r\v\f]*/y;
/** Bare characters, then at most one quoted part, which must end the word. */
const WORD = /([^ \t\r"']*)(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\'|\\(?!'))*)')?(?=[ \t\r]|$)/sy;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', a: '\x07' };

/** Splits a command as typed into netcat. Gives `undefined` if its quotes do not balance. */
export function splitInline(line: string): string[] | undefined {
  const words: string[] = [];
  for (let at = 0; ; at = WORD.lastIndex) {
    SPACE.lastIndex = at;
    SPACE.test(line);
    if (SPACE.lastIndex === line.length) return words;
    WORD.lastIndex = SPACE.lastIndex;
    const match = WORD.exec(line);
    if (!match) return undefined;
    const [, bare = '', double = '', single = ''] = match;
    words.push(bare + unescape(double) + single.replaceAll("\\'", "'"));
  }
}

function unescape(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|.)/gs, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}
