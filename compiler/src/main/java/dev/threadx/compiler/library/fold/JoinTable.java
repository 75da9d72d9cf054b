package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.key.KeyTable;
import dev.threadx.compiler.value.sequence.Matches;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The other side of a {@code join}, by its keys. */
public final class JoinTable {
  private static final Matches ONLY_NULL = new Matches(null);

  private final KeyTable keys;
  private final Budget budget;
  private @Nullable Matches[] firsts = new Matches[8];
  private @Nullable Matches[] lasts = new Matches[8];

  private JoinTable(Budget budget) {
    this.keys = new KeyTable(false, budget);
    this.budget = budget;
    firsts[0] = Matches.NONE;
  }

  public static JoinTable start(@Nullable Object budget) {
    return new JoinTable(Budget.of(budget));
  }

  public KeyTable keys() {
    return keys;
  }

  public void add(@Nullable Object row, int id) {
    budget.cells(2);
    if (id >= firsts.length) {
      firsts = Arrays.copyOf(firsts, id < 1 << 15 ? 4 * id : 2 * id);
      lasts = Arrays.copyOf(lasts, firsts.length);
    }
    Matches first = firsts[id];
    if (first == null) {
      firsts[id] = new Matches(row);
    } else {
      lasts[id] = Objects.requireNonNullElse(lasts[id], first).append(row);
    }
  }

  /** The rows of the key with this number, or none for 0. */
  public Matches rows(int id) {
    return Objects.requireNonNull(firsts[id]);
  }

  /** The same, but for 0 one row that is null. */
  public Matches rowsOrNull(int id) {
    return id == 0 ? ONLY_NULL : rows(id);
  }
}
