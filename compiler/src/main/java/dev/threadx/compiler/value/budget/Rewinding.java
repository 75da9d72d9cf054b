package dev.threadx.compiler.value.budget;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A lazy result of restricted text, once it has left the text. Each pass gets the whole budget. */
public final class Rewinding implements LazySequence {
  private final LazySequence sequence;
  private final Runnable rewind;

  private Rewinding(LazySequence sequence) {
    this.sequence = sequence;
    this.rewind = sequence.budget().rewinder();
  }

  public static @Nullable Object release(@Nullable Object result) {
    return result instanceof LazySequence lazy && lazy.budget().isLimited()
        ? new Rewinding(lazy)
        : result;
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    rewind.run();
    return sequence.iterator();
  }

  @Override
  public long sizeHint() {
    return sequence.sizeHint();
  }

  @Override
  public Budget budget() {
    return Budget.NONE;
  }

  @Override
  public String toString() {
    return sequence.toString();
  }
}
