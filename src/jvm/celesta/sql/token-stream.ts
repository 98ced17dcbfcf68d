import { abort, refuse } from "../places.ts";
import { RESERVED, type Token } from "./lexer.ts";
import { syntaxMessage } from "./syntax-message.ts";

const LONGEST_NAME = 30;

/** The parsers' position in a file. It remembers what they have tried there, which is what a syntax error lists. */
export class TokenStream {
  private tried: string[] = [];
  position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get next(): Token {
    return this.tokens[this.position] as Token;
  }

  take(): Token {
    const token = this.next;
    if (token.kind !== "end") this.position++;
    this.tried = [];
    return token;
  }

  /** Takes the next token if it is one of these keywords or symbols, or of one of these kinds, such as `string`. */
  accept(...choices: string[]): Token | undefined {
    if (choices.includes(this.next.key || this.next.kind)) return this.take();
    this.tried.push(...choices);
    return undefined;
  }

  /** Takes all the words if the first is there. */
  acceptPhrase(first: string, ...rest: string[]): Token | undefined {
    const token = this.accept(first);
    if (token) for (const key of rest) this.expect(key);
    return token;
  }

  acceptName(reserved = RESERVED.elsewhere): Token | undefined {
    const { kind, key } = this.next;
    if (kind !== "word" || reserved.has(key)) {
      this.tried.push("name");
      return undefined;
    }
    if (key.length > LONGEST_NAME)
      refuse(this.next, `This name has ${key.length} characters, and Celesta allows ${LONGEST_NAME}. Shorten it.`);
    return this.take();
  }

  expect(...choices: string[]): Token {
    return this.accept(...choices) ?? this.fail();
  }

  expectName(reserved?: Set<string>): Token {
    return this.acceptName(reserved) ?? this.fail();
  }

  commaSeparated<Item>(parseItem: () => Item): Item[] {
    const items = [parseItem()];
    while (this.accept(",")) items.push(parseItem());
    return items;
  }

  parenthesized<Content>(parseContent: () => Content): Content {
    this.expect("(");
    const content = parseContent();
    this.expect(")");
    return content;
  }

  /** Parses `(a, b, c)`. */
  list<Item>(parseItem: () => Item): Item[] {
    return this.parenthesized(() => this.commaSeparated(parseItem));
  }

  /** Celesta's lexer knows no comments in some stretches. This one starts at `from` and includes the next token. */
  forbidComments(from = this.position): void {
    const comment = this.tokens.slice(from, this.position + 1).find((token) => token.comment)?.comment;
    if (comment) refuse(comment, "Celesta cannot read a comment at this point. Move it before the statement.");
  }

  fail(): never {
    return abort(this.next, syntaxMessage(this.next, [...new Set(this.tried)]));
  }
}
