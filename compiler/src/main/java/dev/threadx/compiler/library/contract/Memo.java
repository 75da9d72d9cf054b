package dev.threadx.compiler.library.contract;

import dev.threadx.compiler.value.error.Marker;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The value of one {@code once}, for one evaluation. */
public final class Memo {
  private @Nullable Object value = Marker.ABSENT;

  private Memo() {}

  /** What holds the memos of an evaluation. */
  public static Object table() {
    return new ConcurrentHashMap<Object, Memo>();
  }

  @SuppressWarnings("unchecked")
  public static Memo of(Object table, Object key) {
    return ((Map<Object, Memo>) table).computeIfAbsent(key, unused -> new Memo());
  }

  /** A failure is not kept. */
  public synchronized @Nullable Object get(Supplier<?> compute) {
    if (value == Marker.ABSENT) {
      value = compute.get();
    }
    return value;
  }
}
