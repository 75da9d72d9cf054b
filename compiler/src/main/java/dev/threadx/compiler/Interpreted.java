package dev.threadx.compiler;

import dev.threadx.Condition;
import dev.threadx.compiler.interpret.Interpreter;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The interpreter's functions, as objects of the interfaces that compiled ones have. */
final class Interpreted {
  private Interpreted() {}

  static <F> F as(Class<F> type, Lambda function, Node tree, Serializable serialForm) {
    Interpreter interpreter = new Interpreter(null, null);
    if (type == Function.class || type == Condition.Compiled.class) {
      Function<@Nullable Object, ?> plain = x -> interpreter.call(function, x, null);
      return type.cast(
          type == Function.class
              ? new AsFunction<>(plain, serialForm)
              : new AsCondition(plain, serialForm));
    }
    InvocationHandler handler =
        (proxy, method, args) -> {
          if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, args);
          }
          if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
              case "equals" -> proxy == args[0];
              case "hashCode" -> System.identityHashCode(proxy);
              default -> Printer.print(tree);
            };
          }
          int count = method.getParameterCount();
          return interpreter.call(function, count > 0 ? args[0] : null, count > 1 ? args[1] : null);
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @SuppressWarnings("serial") // It is replaced by its form.
  private static class AsFunction<R extends @Nullable Object>
      implements Function<@Nullable Object, R>, Serializable {
    private final Function<@Nullable Object, ?> function;
    private final Serializable serialForm;

    AsFunction(Function<@Nullable Object, ?> function, Serializable serialForm) {
      this.function = function;
      this.serialForm = serialForm;
    }

    @Override
    @SuppressWarnings("unchecked")
    public R apply(@Nullable Object x) {
      return (R) function.apply(x);
    }

    final Object writeReplace() {
      return serialForm;
    }
  }

  @SuppressWarnings("serial")
  private static final class AsCondition extends AsFunction<Boolean> implements Condition.Compiled {
    AsCondition(Function<@Nullable Object, ?> function, Serializable serialForm) {
      super(function, serialForm);
    }

    @Override
    public boolean test(@Nullable Object x) {
      return apply(x);
    }
  }
}
