export type SearchEntry = [name: string, context: string, page: string];

const MOST_MATCHES = 8;
/** Letters that Unicode does not split into a plain letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ø: "o",
  đ: "d",
  ð: "d",
  ł: "l",
  ı: "i",
  ß: "ss",
  æ: "ae",
  œ: "oe",
};

function plain(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’ʻ.]/gu, "")
    .replace(/./gu, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .replace(/\bsaint\b/g, "st")
    .trim();
}

/** Lower is better; -1 is no match. */
function rankOf(query: string, name: string, context: string): number {
  const words = ` ${name} ${context}`;
  return [
    name === query,
    name.startsWith(query),
    name.includes(` ${query}`),
    query.split(" ").every((word) => words.includes(` ${word}`)) &&
      query.split(" ").some((word) => name.includes(word)),
    name.replaceAll(" ", "").includes(query.replaceAll(" ", "")),
  ].indexOf(true);
}

/** A search that ignores accents, case and punctuation. */
export function placeMatcher(entries: readonly SearchEntry[]): (text: string) => SearchEntry[] {
  const places = entries.map((entry) => ({ entry, name: plain(entry[0]), context: plain(entry[1]) }));
  return (text) => {
    const query = plain(text);
    if (query === "") return [];
    return places
      .map(({ entry, name, context }) => ({ entry, rank: rankOf(query, name, context) }))
      .filter(({ rank }) => rank >= 0)
      .sort((left, right) => left.rank - right.rank)
      .slice(0, MOST_MATCHES)
      .map(({ entry }) => entry);
  };
}
