// Decodes a file so that an edited version can be written back in the same encoding.
import { isUtf8 } from 'node:buffer';

export interface Encoded {
  /** Without a byte-order mark. */
  text: string;
  /** Encodes a text in the original encoding, with a byte-order mark if the original had one. */
  encode(text: string): Buffer;
}

const BYTE_ORDER_MARK = '\ufeff';

/**
 * Anything that is neither UTF-8 nor UTF-16 is read as Latin-1, which preserves every byte whatever the real encoding
 * is.
 */
export function decodeAny(bytes: Buffer): Encoded {
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0);
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0);
  const isWide = (isLittleEndian || isBigEndian) && bytes.length % 2 === 0;
  const encoding = isWide ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1';
  const ordered = (buffer: Buffer): Buffer => (isWide && isBigEndian ? Buffer.from(buffer).swap16() : buffer);
  const whole = ordered(bytes).toString(encoding);
  const mark = whole.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  return { text: whole.slice(mark.length), encode: (text) => ordered(Buffer.from(mark + text, encoding)) };
}
