package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.value.key.Table;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The other side of a {@code join}, by its keys. */
@SuppressWarnings("NonApiType") // Compiled code gains from the exact class.
public final class Index {
  private static final ArrayList<@Nullable Object> NONE = new ArrayList<>();

  private final Table<ArrayList<@Nullable Object>> rows = new Table<>(false);

  private Index() {}

  public static Index of(@Nullable Object sequence, Function<@Nullable Object, ?> key) {
    Index index = new Index();
    for (Object row : Sequences.toList(sequence)) {
      Object own = key.apply(row);
      ArrayList<@Nullable Object> same = index.rows.get(own);
      if (same == null) {
        same = new ArrayList<>(1);
        index.rows.put(own, same);
      }
      same.add(row);
    }
    return index;
  }

  /** The list never reaches user code. */
  public ArrayList<@Nullable Object> find(@Nullable Object key) {
    ArrayList<@Nullable Object> found = rows.get(key);
    return found != null ? found : NONE;
  }
}
