package dev.threadx.validate;

import dev.threadx.Result;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Validators for the arguments and results of an interface's methods. It is immutable. A name
 * stands for all the methods that have it.
 *
 * @param <I> the interface
 */
public final class Contract<I> {
  private static final int RESULT = -1;

  private record Clause(Method method, int place, Validator<?> validator) {}

  private final Class<I> type;
  private final List<Clause> clauses;

  private Contract(Class<I> type, List<Clause> clauses) {
    this.type = type;
    this.clauses = clauses;
  }

  /** One that asks nothing yet. */
  public static <I> Contract<I> of(Class<I> type) {
    if (!type.isInterface()) {
      throw new IllegalArgumentException(
          "A contract is for an interface, and " + type.getName() + " is none");
    }
    return new Contract<>(type, List.of());
  }

  /**
   * Validates the argument at this index, from 0. The method gets the value that the validator
   * gives.
   */
  public Contract<I> argument(String method, int index, Validator<?> validator) {
    return with(
        method,
        index,
        validator,
        own -> index >= 0 && index < own.getParameterCount(),
        " with an argument at index " + index);
  }

  /** Validates the result. The caller gets the value that the validator gives. */
  public Contract<I> result(String method, Validator<?> validator) {
    return with(
        method, RESULT, validator, own -> own.getReturnType() != void.class, " with a result");
  }

  /**
   * A proxy that calls the target, or throws a {@link ViolationException}. The target's own
   * exceptions pass through.
   */
  public I around(I target) {
    Objects.requireNonNull(target, "target");
    Map<Method, List<Clause>> byMethod =
        clauses.stream().collect(Collectors.groupingBy(Clause::method));
    InvocationHandler handler =
        (proxy, method, args) -> {
          if (method.getDeclaringClass() == Object.class && !method.getName().equals("toString")) {
            return method.getName().equals("equals")
                ? (Object) (proxy == args[0])
                : (Object) System.identityHashCode(proxy);
          }
          List<Clause> own = byMethod.getOrDefault(method, List.of());
          validate(method, own, args, false, true);
          method.trySetAccessible();
          try {
            @Nullable Object[] result = {method.invoke(target, args)};
            if (result[0] instanceof CompletionStage<?> later
                && method.getReturnType().isAssignableFrom(CompletableFuture.class)
                && own.stream().anyMatch(clause -> clause.place == RESULT)) {
              return later.thenApply(
                  value -> {
                    @Nullable Object[] arrived = {value};
                    validate(method, own, arrived, true, false);
                    return arrived[0];
                  });
            }
            validate(method, own, result, true, true);
            return result[0];
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /**
   * Replaces each value that has a clause by the valid one. A future's value is not {@code
   * declared}.
   */
  private void validate(
      Method method,
      List<Clause> own,
      @Nullable Object[] values,
      boolean ofResult,
      boolean declared) {
    List<Violation> violations = new ArrayList<>();
    for (Clause clause : own) {
      if ((clause.place == RESULT) == ofResult) {
        int index = Math.max(clause.place, 0);
        Object given = values[index];
        Result<?, List<Violation>> verdict =
            clause.validator.apply(given instanceof Optional<?> maybe ? maybe.orElse(null) : given);
        if (verdict.isOk()) {
          values[index] =
              fit(
                  verdict.unwrap(),
                  !declared
                      ? null
                      : ofResult ? method.getReturnType() : method.getParameterTypes()[index],
                  given);
        }
        for (Violation found : verdict.<List<Violation>>fold(valid -> List.of(), all -> all)) {
          String start = ofResult ? "result" : "args[" + index + "]";
          violations.add(
              new Violation(
                  start
                      + (found.path().isEmpty() || found.path().startsWith("[") ? "" : ".")
                      + found.path(),
                  found.code(),
                  found.message()));
        }
      }
    }
    if (!violations.isEmpty()) {
      throw new ViolationException(
          type.getSimpleName() + "." + method.getName(), violations, ofResult);
    }
  }

  /** A validator may give another class, as a list for a set. Then the value goes on as it came. */
  private static @Nullable Object fit(
      @Nullable Object valid, @Nullable Class<?> wanted, @Nullable Object given) {
    if (given instanceof Optional<?> maybe) {
      return maybe.map(held -> fit(valid, null, held));
    }
    boolean fits =
        wanted != null
            ? MethodType.methodType(wanted).wrap().returnType().isInstance(valid)
            : given != null && given.getClass().isInstance(valid);
    return fits ? valid : given;
  }

  private Contract<I> with(
      String name, int place, Validator<?> validator, Predicate<Method> suits, String needed) {
    Objects.requireNonNull(validator, "validator");
    List<Clause> more =
        Stream.of(type.getMethods())
            .filter(
                method ->
                    method.getName().equals(name)
                        && !Modifier.isStatic(method.getModifiers())
                        && suits.test(method))
            .map(method -> new Clause(method, place, validator))
            .toList();
    if (more.isEmpty()) {
      throw new IllegalArgumentException(type.getSimpleName() + " has no method " + name + needed);
    }
    return new Contract<>(type, Stream.concat(clauses.stream(), more.stream()).toList());
  }
}
