package dev.threadx.compiler.library.csv;

import dev.threadx.compiler.library.io.TextCursor;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One pass over the rows in some pieces of CSV. */
final class CsvCursor extends TextCursor {
  private static final String TOTAL = "total";

  private final Csv owner;
  private final Iterator<?> pieces;

  /** Whether a row may be kept, and so must not hold on to its whole block. */
  private final boolean copies;

  private Csv.@Nullable Piece piece;
  private @Nullable Scanner scanner;
  private long bad;

  CsvCursor(Csv owner, Iterator<?> pieces, boolean copies) {
    this.owner = owner;
    this.pieces = pieces;
    this.copies = copies;
    if (owner.piece != null) {
      name = owner.piece.block().name();
    }
  }

  @Override
  protected @Nullable Object advance() {
    Scanner row = scanner;
    try {
      if (row == null || piece == null || !row.advance()) {
        return nextPiece();
      }
    } catch (Fault fault) {
      if (row == null) {
        throw fault;
      }
      throw owner.failure(fault, position(row.line(), name));
    }
    line = row.line();
    length = row.endOf(row.cells() - 1) - row.startOf(0);
    owner.account(length, true);
    Table table = piece.table();
    int width = table.names.size();
    // In a file of one column, "" is a row and an empty line is none.
    if (row.isEmpty(0)
        && row.width() == 0
        && !(width == 1 && length == 2 && row.text(0).isEmpty() && row.cells() == 1)) {
      return Marker.SKIP;
    }
    byte[] bytes = piece.block().bytes();
    if (width == 0) {
      return list(row, table, bytes);
    }
    if (row.cells() != width && (row.cells() < width || row.width() > width)) {
      return ragged(row.cells(), table);
    }
    if (row.endOf(0) - row.startOf(0) >= TOTAL.length() && isTotal(row, bytes)) {
      table.note("seems to have a row of totals, which counts as a row unless a filter drops it");
    }
    return copies ? copy(row, table, bytes) : new CsvRow(table, bytes, row.bounds(width), line);
  }

  @Override
  protected void release() {
    Sequences.close(pieces);
  }

  private static boolean isTotal(Scanner row, byte[] bytes) {
    int at = row.startOf(0) + (bytes[row.startOf(0)] == '"' ? 1 : 0);
    return (bytes[at] | ' ') == 't'
        && (bytes[at + 1] | ' ') == 'o'
        && row.text(0).equalsIgnoreCase(TOTAL);
  }

  private Object nextPiece() {
    if (!pieces.hasNext()) {
      return Marker.STOP;
    }
    Csv.Piece next = Objects.requireNonNull(((Csv) pieces.next()).piece);
    bad = piece != null && piece.table().equals(next.table()) ? bad : 0;
    piece = next;
    name = next.block().name();
    scanner = new Scanner(next.table().dialect.syntax(), next.block());
    return Marker.SKIP;
  }

  private CsvRow copy(Scanner row, Table table, byte[] bytes) {
    int start = row.startOf(0);
    int[] bounds = row.bounds(table.names.size());
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] -= start;
    }
    return new CsvRow(
        table, Arrays.copyOfRange(bytes, start, start + bounds[bounds.length - 1]), bounds, line);
  }

  private List<@Nullable Object> list(Scanner row, Table table, byte[] bytes) {
    int[] bounds = row.bounds(row.cells());
    List<@Nullable Object> values = new ArrayList<>(row.cells());
    for (int i = 0; i < row.cells(); i++) {
      values.add(table.read(bytes, bounds, i, line));
    }
    return values;
  }

  private Object ragged(int cells, Table table) {
    String problem =
        "a row of "
            + cells
            + (cells == 1 ? " cell" : " cells")
            + " under a header of "
            + table.names.size();
    if (!owner.options.skipsBad()) {
      throw owner.failure(
          Fault.of(
              "found "
                  + problem
                  + "; see the option delimiter and the option headerLine, or the option skipBad to skip such rows"),
          position());
    }
    table.listener.skipped(position(), problem, ++bad);
    return Marker.SKIP;
  }
}
