import { Tokenizer, TokenParser, TokenType } from '@streamparser/json';
import { badInput, messageOf, RecommenderError } from '../../base/errors.js';
import { checkRowLength } from './limits.js';
import { readLines } from './readLines.js';

export interface JsonRecord {
  /** The keys that lead to the list that holds it, joined by dots. */
  readonly list: string;
  readonly line: number;
  readonly value: unknown;
  readonly problem?: string;
}

const MAX_LIST_DEPTH = 32;

/** A whole number that a double would round stays text: it is probably an id. */
class LosslessTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    const rounded = /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text));
    return rounded ? (text as unknown as number) : Number(text);
  }
}

export function parseJson(text: string): unknown {
  let value: unknown = JSON.parse(text);
  if (!/[:,[]\s*-?\d{16}/.test(text)) return value;
  const [tokenizer, parser] = [new LosslessTokenizer(), new TokenParser({ paths: ['$'] })];
  tokenizer.onToken = (token) => parser.write(token);
  parser.onValue = (parsed) => (value = parsed.value);
  tokenizer.write(text);
  return value;
}

export async function* jsonLineRecords(
  name: string,
  text: AsyncIterable<string>,
): AsyncGenerator<JsonRecord[]> {
  let line = 0;
  for await (const lines of readLines(name, text)) {
    yield lines.flatMap((source): JsonRecord[] => {
      line++;
      if (source.trim() === '') return [];
      try {
        return [{ list: '', line, value: parseJson(source) }];
      } catch {
        return [
          {
            list: '',
            line,
            value: source,
            problem: 'this is not valid JSON. Put one whole object on each line.',
          },
        ];
      }
    });
  }
}

/** The entries of every list in a JSON document that is not itself inside a list, one at a time. */
export async function* jsonListRecords(
  name: string,
  text: AsyncIterable<string>,
): AsyncGenerator<JsonRecord[]> {
  const records: JsonRecord[] = [];
  const tokenizer = new LosslessTokenizer({ separator: '' });
  const parser = new TokenParser({ paths: ['$'], separator: '' });
  const keys: string[] = [];
  let [line, firstLine, depth, unfinished] = [1, 1, 0, 0];
  let list: string | undefined;
  let lastText = '';

  parser.onValue = ({ value }) => records.push({ list: list!, line: firstLine, value });
  tokenizer.onToken = (info) => {
    const { token } = info;
    if (depth === 0) [firstLine, unfinished] = [line, 0];
    if (list === undefined) {
      if (token === TokenType.STRING) lastText = String(info.value);
      else if (token === TokenType.COLON) keys[keys.length - 1] = lastText;
      else if (token === TokenType.LEFT_BRACKET) list = keys.join('.');
      else if (token === TokenType.RIGHT_BRACE) keys.pop();
      else if (token === TokenType.LEFT_BRACE && keys.push('') > MAX_LIST_DEPTH)
        throw new Error('it is nested too deep');
    } else if (depth === 0 && token === TokenType.RIGHT_BRACKET) list = undefined;
    else if (depth > 0 || token !== TokenType.COMMA) {
      if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) depth++;
      if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
      parser.write(info);
    }
  };

  try {
    for await (const piece of text) {
      for (const part of piece.split(/(?<=\n)/)) {
        tokenizer.write(part);
        checkRowLength(name, firstLine, (unfinished += part.length));
        if (part.endsWith('\n')) line++;
      }
      yield records.splice(0);
    }
    if (list !== undefined || keys.length > 0) throw new Error('it ends before its brackets are closed');
  } catch (error) {
    if (error instanceof RecommenderError) throw error;
    const reason = messageOf(error)
      .replace(/ (at position|in state) .*/s, '')
      .slice(0, 120);
    throw badInput(
      `${name} line ${line}: this is not valid JSON (${reason}). Correct it, or export it again.`,
    );
  }
}
