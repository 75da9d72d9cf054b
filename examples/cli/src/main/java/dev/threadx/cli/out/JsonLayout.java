package dev.threadx.cli.out;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One indented JSON value. A sequence is an array. */
final class JsonLayout implements Layout {
  private final Consumer<String> out;
  private boolean started;

  JsonLayout(Consumer<String> out) {
    this.out = out;
  }

  @Override
  public void row(@Nullable Object row) {
    out.accept((started ? ",\n  " : "[\n  ") + indented(Values.plain(row), "  "));
    started = true;
  }

  @Override
  public void whole(@Nullable Object value) {
    out.accept(indented(Values.plain(value), "") + "\n");
  }

  @Override
  public void end() {
    out.accept(started ? "\n]\n" : "[]\n");
  }

  private static String indented(@Nullable Object value, String indent) {
    String inner = indent + "  ";
    if (value instanceof Map<?, ?> map && !map.isEmpty()) {
      return map.entrySet().stream()
          .map(e -> Values.json(e.getKey()) + ": " + indented(e.getValue(), inner))
          .collect(Collectors.joining(",\n" + inner, "{\n" + inner, "\n" + indent + "}"));
    }
    if (value instanceof List<?> list && !list.isEmpty()) {
      return list.stream()
          .map(element -> indented(element, inner))
          .collect(Collectors.joining(",\n" + inner, "[\n" + inner, "\n" + indent + "]"));
    }
    return Values.json(value);
  }
}
