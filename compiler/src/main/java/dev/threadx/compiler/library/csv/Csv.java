package dev.threadx.compiler.library.csv;

import dev.threadx.compiler.library.io.Block;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.library.io.TextCursor;
import dev.threadx.compiler.library.io.TextInput;
import dev.threadx.compiler.library.io.TextRows;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Site;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of CSV or TSV: maps from the header's names, or lists where there is no header. */
public final class Csv extends TextRows {
  /** Some rows of one file. */
  record Piece(Table table, Block block) {}

  final CsvOptions options;
  final Keys keys;
  final @Nullable Piece piece;

  private Csv(@Nullable Object source, CsvOptions options, Site site) {
    super(source, site, options.readsAhead());
    this.options = options;
    this.keys = Keys.ALL;
    this.piece = null;
  }

  private Csv(Csv whole, Keys keys, @Nullable Piece piece) {
    super(whole, piece != null && whole.piece == null);
    this.options = whole.options;
    this.keys = keys;
    this.piece = piece;
  }

  public static Csv csv(@Nullable Object source, Site site) {
    return csv(source, Map.of(), site);
  }

  public static Csv csv(@Nullable Object source, @Nullable Object options, Site site) {
    return new Csv(source, CsvOptions.of(options), site);
  }

  /** Bad rows are counted in their order. */
  @Override
  public boolean canBeCut() {
    return super.canBeCut() && !options.skipsBad();
  }

  @Override
  protected Csv reading(Keys wanted) {
    return new Csv(
        this, wanted, piece == null ? null : new Piece(piece.table.reading(wanted), piece.block));
  }

  @Override
  protected TextCursor cursor() {
    return new CsvCursor(
        this, piece != null ? List.of(this).iterator() : pieces(false), keys.isAll());
  }

  @Override
  protected Cutter cut(TextInput input, boolean fills) throws IOException {
    InputStream in = input.utf8();
    try {
      return new CsvCutter(this, input, in, fills);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  Csv pieceOf(Piece rows) {
    return new Csv(this, keys, rows);
  }

  RuntimeException error(String problem) {
    return site.error(Fault.of(problem));
  }
}
