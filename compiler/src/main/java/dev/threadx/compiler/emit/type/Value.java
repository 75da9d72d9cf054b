package dev.threadx.compiler.emit.type;

import dev.threadx.compiler.value.sequence.Pair;
import org.jspecify.annotations.Nullable;

/** Something already computed, which can be loaded any number of times. */
public sealed interface Value {
  Type type();

  record Local(Type type, int slot) implements Value {}

  record Known(Type type, @Nullable Object constant) implements Value {
    public Known(@Nullable Object constant) {
      this(Type.ofConstant(constant), constant);
    }
  }

  /** The pair of a zip, which is made only if something needs it whole. */
  record Both(Value left, Value right) implements Value {
    @Override
    public Type type() {
      return Type.exactly(Pair.class);
    }
  }
}
