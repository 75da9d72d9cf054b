package dev.threadx.compiler.check;

import dev.threadx.tree.Selector;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** What checking found out about the targets of selectors, which it tells apart by identity. */
public final class Receivers {
  /**
   * The class that a selector's target is declared to have.
   *
   * @param property the name of the property that the selector reads, if it does no more than that
   * @param inOptional whether the target is an {@code Optional} that holds one
   */
  public record Receiver(Class<?> type, @Nullable String property, boolean inOptional) {}

  private final IdentityHashMap<Selector, Receiver> found = new IdentityHashMap<>();

  public @Nullable Receiver of(Selector selector) {
    return found.get(selector);
  }

  void put(Selector selector, Class<?> type, @Nullable String property) {
    found.put(selector, new Receiver(type, property, false));
  }

  void addAll(Receivers more) {
    found.putAll(more.found);
  }

  void noteOptional(Selector selector) {
    Receiver plain = found.get(selector);
    if (plain != null) {
      found.put(selector, new Receiver(plain.type, plain.property, true));
    }
  }
}
