package dev.threadx.compiler.library.contract;

import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a map, a record or a bean as a map, as far as the expression is allowed to. */
public interface Fields {
  /** Null for a scalar or a sequence. A getter is called only when its value is asked for. */
  @Nullable Map<?, ?> of(@Nullable Object value);

  default Map<?, ?> require(@Nullable Object value) {
    Map<?, ?> fields = of(value);
    if (fields == null) {
      String hint =
          value != null && Sequences.isSequence(value)
              ? "; inside map it works on each element"
              : "";
      throw Fault.of("needs a map or a record, but found " + Phrases.describe(value) + hint);
    }
    return fields;
  }
}
