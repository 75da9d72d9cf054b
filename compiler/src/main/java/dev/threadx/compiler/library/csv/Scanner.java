package dev.threadx.compiler.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.compiler.library.io.Block;
import dev.threadx.compiler.library.io.Bytes;
import dev.threadx.compiler.library.io.TextInput;
import dev.threadx.compiler.value.error.Fault;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.MalformedInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the cells of each row in a block. It marks the bytes that matter, 64 at a time and without
 * a branch, since a guess at where each cell ends would often be wrong.
 */
final class Scanner {
  private static final int CHECKED_AT_ONCE = 2048;

  private final Syntax syntax;
  private final byte[] bytes;
  private final int first;
  private final int end;

  /** A bit for each mark not yet taken, among the 64 bytes from {@code window}. */
  private long marks;

  private int window;

  /** Where the first byte that is no UTF-8 is; or the end. */
  private final int invalid;

  private int start;
  private int[] bounds = new int[16];
  private int cells;
  private long line;
  private long nextLine;

  Scanner(Syntax syntax, Block block) {
    this.syntax = syntax;
    bytes = block.bytes();
    first = block.start();
    end = block.end();
    start = first;
    window = first - Long.SIZE;
    invalid = Bytes.isAscii(bytes, first, end) ? end : firstInvalid(first);
    nextLine = block.linesBefore() + 1;
  }

  /** Moves to the next row, which may be an empty line. Throws a {@link Fault} for a bad one. */
  boolean advance() {
    if (start >= end) {
      return false;
    }
    line = nextLine++;
    int gap = syntax.separator.length;
    int count = 0;
    int cell = start;
    bounds[0] = start - gap;
    while (true) {
      int at = nextMark();
      byte mark = at < end ? bytes[at] : (byte) '\n';
      if (mark == '"') {
        passQuote(at);
      } else if (mark == '\n' || mark == '\r') {
        if (at >= start) {
          end(++count, at);
          cells = count;
          start = mark == '\r' && at + 1 < end && bytes[at + 1] == '\n' ? at + 2 : at + 1;
          if (invalid < at) {
            throw TextInput.unreadable("the input", new MalformedInputException(1));
          }
          return true;
        }
      } else if (gap == 1 || (at >= cell && syntax.hasSeparator(bytes, at, end))) {
        end(++count, at);
        cell = at + gap;
      }
    }
  }

  int cells() {
    return cells;
  }

  /** The row's first line. */
  long line() {
    return line;
  }

  /** The rest of the block. */
  Block rest(String name) {
    return new Block(bytes, Math.min(start, end), end, name, nextLine - 1);
  }

  /** Where each of the first cells ends, after the place where a cell before them would. */
  int[] bounds(int count) {
    return Arrays.copyOf(bounds, count + 1);
  }

  int startOf(int cell) {
    return bounds[cell] + syntax.separator.length;
  }

  int endOf(int cell) {
    return bounds[cell + 1];
  }

  String text(int cell) {
    return syntax.text(bytes, startOf(cell), endOf(cell));
  }

  List<String> texts() {
    List<String> all = new ArrayList<>(cells);
    for (int i = 0; i < cells; i++) {
      all.add(text(i));
    }
    return all;
  }

  /** Without the empty cells at its end. */
  int width() {
    int width = cells;
    while (width > 0 && isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  boolean isEmpty(int cell) {
    int from = startOf(cell);
    if (from == endOf(cell) || bytes[from] > '"') {
      return from == endOf(cell);
    }
    String text = text(cell);
    return text.isBlank() || text.equals("\u001a");
  }

  private void end(int count, int at) {
    if (count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * count);
    }
    bounds[count] = at;
  }

  /** Takes the marks of the quoted cell that starts here, if one does. */
  private void passQuote(int quote) {
    if (!syntax.opens(bytes, first, quote)) {
      return;
    }
    int at = nextMark();
    for (; at < end; at = nextMark()) {
      if (bytes[at] != '"') {
        nextLine += bytes[at] == '\r' || (bytes[at] == '\n' && bytes[at - 1] != '\r') ? 1 : 0;
      } else if (at + 1 < end && bytes[at + 1] == '"') {
        nextMark();
      } else {
        break;
      }
    }
    int after = at + 1;
    while (after < end && syntax.isBlank(bytes[after])) {
      after++;
    }
    if (at == end
        || (after < end
            && bytes[after] != '\n'
            && bytes[after] != '\r'
            && !syntax.hasSeparator(bytes, after, end))) {
      throw Fault.of(
          "found a quoted cell that is not closed, or has text after its closing quote; the option quotes: false takes quotes as text");
    }
  }

  /** The end of the block, after the last. */
  private int nextMark() {
    long left = marks != 0 ? marks : furtherMarks();
    marks = left & (left - 1);
    return left == 0 ? end : window + Long.numberOfTrailingZeros(left);
  }

  private long furtherMarks() {
    long found = 0;
    while (found == 0 && window < end - Long.SIZE) {
      window += Long.SIZE;
      found =
          Bytes.breaksOr(
              bytes, window, end, syntax.separator[0], (byte) (syntax.quotes ? '"' : '\n'));
    }
    return found;
  }

  private int firstInvalid(int from) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, end - from);
    CharBuffer out = CharBuffer.allocate(CHECKED_AT_ONCE);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return result.isError() ? in.position() : end;
  }
}
