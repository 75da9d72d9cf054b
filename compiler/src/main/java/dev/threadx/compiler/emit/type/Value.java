package dev.threadx.compiler.emit.type;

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
}
