package dev.threadx.bench.work;

import dev.cel.common.CelException;
import dev.cel.common.types.CelType;
import dev.cel.common.types.ListType;
import dev.cel.common.types.SimpleType;
import dev.cel.compiler.CelCompilerBuilder;
import dev.cel.compiler.CelCompilerFactory;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import dev.cel.runtime.CelVariableResolver;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** The set-up of {@link Peer#CEL}: each key is a variable, of the type that all rows give it. */
final class Cel {
  private static final CelRuntime RUNTIME = CelRuntimeFactory.plannerRuntimeBuilder().build();

  private Cel() {}

  static Predicate<Object> compile(String source, List<?> rows) throws CelException {
    CelCompilerBuilder compiler = CelCompilerFactory.standardCelCompilerBuilder();
    Map<?, ?> sample = rows.get(0) instanceof Map<?, ?> map ? map : Map.of("qty", 0, "total", 0);
    for (Object key : sample.keySet()) {
      List<CelType> types =
          rows.stream().map(row -> typeOf(read(row, (String) key))).distinct().toList();
      compiler.addVar((String) key, types.size() == 1 ? types.get(0) : SimpleType.DYN);
    }
    CelRuntime.Program program = RUNTIME.createProgram(compiler.build().compile(source).getAst());
    return row -> {
      try {
        return (Boolean) program.eval((CelVariableResolver) name -> Optional.of(read(row, name)));
      } catch (CelException e) {
        throw new IllegalStateException(e);
      }
    };
  }

  private static Object read(Object row, String name) {
    if (row instanceof Order order) {
      return name.equals("qty") ? (Object) (long) order.qty() : (Object) order.total();
    }
    return Objects.requireNonNull(((Map<?, ?>) row).get(name));
  }

  private static CelType typeOf(Object value) {
    if (value instanceof Number) {
      return value instanceof Double ? SimpleType.DOUBLE : SimpleType.INT;
    }
    return value instanceof List<?> ? ListType.create(SimpleType.INT) : SimpleType.STRING;
  }
}
