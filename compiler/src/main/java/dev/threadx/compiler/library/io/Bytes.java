package dev.threadx.compiler.library.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches bytes, eight at a time. Each search gives {@code end} if it finds nothing. */
public final class Bytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** Moves the high bit of each byte into the top byte. */
  private static final long GATHER = 0x0002040810204081L;

  private Bytes() {}

  /** The first byte that is a control character up to CR, or is not ASCII. */
  static int endOfAsciiText(byte[] bytes, int start, int end) {
    int i = start;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, i);
      long found = below(word, '\r' + 1) | (word & HIGH_BITS);
      if (found != 0) {
        return i + (Long.numberOfTrailingZeros(found) >>> 3);
      }
    }
    while (i < end && bytes[i] > '\r') {
      i++;
    }
    return i;
  }

  /** The first quote, backslash or control character. */
  static int endOfPlainText(byte[] bytes, int start, int end) {
    int i = start;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, i);
      long found =
          below(word, ' ') | below(word ^ (ONES * '"'), 1) | below(word ^ (ONES * '\\'), 1);
      if (found != 0) {
        return i + (Long.numberOfTrailingZeros(found) >>> 3);
      }
    }
    while (i < end && (bytes[i] & 0xFF) >= ' ' && bytes[i] != '"' && bytes[i] != '\\') {
      i++;
    }
    return i;
  }

  static int endOfDigits(byte[] bytes, int start, int end) {
    int i = start;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      long values = (long) WORDS.get(bytes, i) ^ (ONES * '0');
      long found = (values | (values + ONES * (0x80 - 10))) & HIGH_BITS;
      if (found != 0) {
        return i + (Long.numberOfTrailingZeros(found) >>> 3);
      }
    }
    while (i < end && bytes[i] >= '0' && bytes[i] <= '9') {
      i++;
    }
    return i;
  }

  public static int indexOf(byte[] bytes, int start, int end, char sought) {
    int i = start;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      long found = below((long) WORDS.get(bytes, i) ^ (ONES * sought), 1);
      if (found != 0) {
        return i + (Long.numberOfTrailingZeros(found) >>> 3);
      }
    }
    while (i < end && bytes[i] != sought) {
      i++;
    }
    return i;
  }

  /** Whether all are ASCII. */
  public static boolean isAscii(byte[] bytes, int start, int end) {
    long bits = 0;
    int i = start;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      bits |= (long) WORDS.get(bytes, i);
    }
    for (; i < end; i++) {
      bits |= bytes[i];
    }
    return (bits & HIGH_BITS) == 0;
  }

  /** A bit for each of up to 64 bytes, which is set if that is a line break or one of these two. */
  public static long breaksOr(byte[] bytes, int start, int end, byte one, byte other) {
    long bits = 0;
    if (end - start < Long.SIZE) {
      for (int i = start; i < end; i++) {
        byte b = bytes[i];
        bits |= b == '\n' || b == '\r' || b == one || b == other ? 1L << (i - start) : 0;
      }
      return bits;
    }
    long ones = ONES * (one & 0xFF);
    long others = ONES * (other & 0xFF);
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, start + i);
      long found =
          zeros(word ^ ones)
              | zeros(word ^ others)
              | zeros(word ^ (ONES * '\n'))
              | zeros(word ^ (ONES * '\r'));
      bits |= (found * GATHER) >>> (Long.SIZE - Long.BYTES) << i;
    }
    return bits;
  }

  /** Up to eight bytes from here, as one number. */
  static long head(byte[] bytes, int start, int end) {
    if (start <= bytes.length - Long.BYTES) {
      long word = (long) WORDS.get(bytes, start);
      return end - start >= Long.BYTES ? word : word & ((1L << (Byte.SIZE * (end - start))) - 1);
    }
    long word = 0;
    for (int i = end - 1; i >= start; i--) {
      word = word << Byte.SIZE | (bytes[i] & 0xFF);
    }
    return word;
  }

  /** How many lines end here, at LF, CRLF or CR. */
  static int countLines(byte[] bytes, int start, int end) {
    int count = 0;
    long returns = 0;
    int i = start;
    for (; i <= end - Long.BYTES && returns == 0; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, i);
      count += Long.bitCount(zeros(word ^ (ONES * '\n')));
      returns = below(word ^ (ONES * '\r'), 1);
    }
    return returns == 0 ? count + countAnyBreaks(bytes, i, end) : countAnyBreaks(bytes, start, end);
  }

  private static int countAnyBreaks(byte[] bytes, int start, int end) {
    int count = 0;
    long returns = 0;
    int i = start;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, i);
      long feeds = zeros(word ^ (ONES * '\n'));
      long afterReturn = returns >>> (Long.SIZE - Byte.SIZE);
      returns = zeros(word ^ (ONES * '\r'));
      count += Long.bitCount(returns | (feeds & ~(afterReturn | (returns << Byte.SIZE))));
    }
    for (; i < end; i++) {
      count +=
          bytes[i] == '\r' || (bytes[i] == '\n' && (i == start || bytes[i - 1] != '\r')) ? 1 : 0;
    }
    return count;
  }

  /** Sets the high bit of each byte that is zero, and no other bit. */
  private static long zeros(long word) {
    return ~(((word & ~HIGH_BITS) + ~HIGH_BITS) | word) & HIGH_BITS;
  }

  /** Sets the high bit of the first byte that is below the limit; later bits may be wrong. */
  private static long below(long word, int limit) {
    return (word - ONES * limit) & ~word & HIGH_BITS;
  }
}
