package dev.threadx;

import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.util.Optional;

/** Sees through a reference such as {@code Order::total}, so that the tree can name the method. */
final class MethodReferences {
  private static final ClassValue<Optional<Method>> WRITE_REPLACE =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          try {
            return Optional.of(type.getDeclaredMethod("writeReplace"))
                .filter(method -> type.isSynthetic() && method.trySetAccessible());
          } catch (NoSuchMethodException notALambda) {
            return Optional.empty();
          }
        }
      };

  private MethodReferences() {}

  /** The name of the public method, without parameters, that {@code getter} refers to. */
  static Optional<String> nameOf(Expr.Getter<?, ?> getter) {
    Optional<Method> writeReplace = WRITE_REPLACE.get(getter.getClass());
    try {
      if (writeReplace.isPresent()
          && writeReplace.get().invoke(getter) instanceof SerializedLambda lambda
          && lambda.getCapturedArgCount() == 0
          && (lambda.getImplMethodKind() == MethodHandleInfo.REF_invokeVirtual
              || lambda.getImplMethodKind() == MethodHandleInfo.REF_invokeInterface)) {
        String owner = lambda.getImplClass().replace('/', '.');
        return Optional.of(
                Class.forName(owner, false, getter.getClass().getClassLoader())
                    .getMethod(lambda.getImplMethodName()))
            .filter(Method::trySetAccessible)
            .map(Method::getName);
      }
      return Optional.empty();
    } catch (ReflectiveOperationException notPublic) {
      return Optional.empty();
    }
  }
}
